// Engines and distributions.
#include "effects/StdReader.h"
#include "effects/StdTypes.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

// All that a draw changes is then in the engine's bytes; readCallbacks sees that it does no more.
bool StdReader::checkEngine(const Expr &Engine) {
  const QualType Type = Engine.getType();
  const bool IsPlain = Type.isTriviallyCopyableType(Function.getASTContext()) &&
                       Type->isRecordType() && isUsers(*classOf(Type));
  if (!Engine.isLValue() || !(familyOf(Type) || IsPlain)) {
    refuse(Engine,
           "cannot undo a draw from this " + quoted(Type) +
               ": name a standard engine, one of unstep's, or one that is trivially copyable");
    return false;
  }
  return true;
}

void StdReader::readEngine(const StdCall &Call) {
  const Expr &Engine = *Call.Arguments.back();
  if (checkEngine(Engine) && !needsNoRecord(Engine))
    addSite(*Call.Syntax, "random", {StdChange::Wrap, "recorded_engine", &Engine}, &Engine,
            "each draw is recorded");
}

// A call leaves a distribution's parameters alone.
static bool holdsOnlyParameters(QualType Distribution) {
  const CXXRecordDecl &Class = *classOf(Distribution);
  return !Class.getNumBases() && llvm::all_of(Class.fields(), [](const FieldDecl *Field) {
    return isStdClass(Field->getType(), "param_type");
  });
}

void StdReader::readDraw(const StdCall &Call) {
  const Expr *Engine = Call.Name == "()" && !Call.Arguments.empty() ? Call.Arguments[0] : nullptr;
  if (Engine && !checkEngine(*Engine))
    return;
  const bool IsSettled =
      needsNoRecord(*Call.Object) || (Engine && holdsOnlyParameters(Call.ObjectType));
  if (IsSettled && (!Engine || needsNoRecord(*Engine)))
    return;
  StdSite &Site =
      addSite(*Call.Syntax, "random", wrapObject(Call, IsSettled ? "drawing_locally" : "drawing"),
              Engine, "the draws are counted, or the words that they change are saved");
  Site.OnlyDraws = IsSettled;
  if (!IsSettled)
    Site.Written.push_back(Call.Object);
}

} // namespace unstep

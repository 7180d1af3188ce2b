// The algorithms that write.
#include "effects/StdReader.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

void StdReader::readAlgorithm(const StdCall &Call) {
  const Expr &First = *Call.Arguments[0];
  if (isListed("erase erase_if", Call.Name)) {
    checkContainer(*Call.Syntax, First.getType(), Call.Name);
  } else {
    const QualType Element = elementOf(First.getType());
    if (Element.isNull())
      return refuse(First, "cannot undo writes through an iterator of this kind");
    const bool Copies = Call.Role == StdRole::Overwrites;
    checkHeld(Call.Syntax->getBeginLoc(), Element, true, Copies);
    if (Copies && holdsStdClass(Element, Reach::Elements, "unique_ptr"))
      return refuse(*Call.Syntax, unknown(Call));
  }
  if (Call.Name == "shuffle" &&
      (!Call.Arguments[2]->isLValue() || !familyOf(Call.Arguments[2]->getType())))
    return refuse(
        *Call.Arguments[2],
        "cannot undo a draw from this engine: name a standard engine, or one of unstep's");
  StdSite &Site = addSite(*Call.Syntax, "algorithms",
                          {StdChange::StandIn, "recorded_" + Call.Name, Call.Syntax}, &First,
                          "the range is saved, or for elements that own memory its order");
  if (isListed("shuffle iter_swap swap_ranges", Call.Name))
    Site.Written.push_back(Call.Arguments.back());
}

void StdReader::readOutput(const StdCall &Call) {
  const Expr *Output = Call.output();
  if (!Output)
    return refuse(*Call.Syntax, unknown(Call));
  const QualType Source = elementOf(Call.Arguments[0]->getType());
  if (isListed("move move_backward", Call.Name) && (Source.isNull() || ownsMemory(Source)))
    return refuse(*Call.Syntax,
                  "cannot undo a move of a range of objects that own memory: move them one by one");
  if (isStdClass(Output->getType(), "back_insert_iterator front_insert_iterator insert_iterator"))
    checkContainer(*Output, typeArguments(Output->getType())[0], "insert");
  else if (const QualType Element = elementOf(Output->getType()); !Element.isNull())
    checkHeld(Output->getBeginLoc(), Element, true);
  else
    return refuse(*Output, "cannot undo writes through an iterator of this kind");
  addSite(*Call.Syntax, "outputs", {StdChange::WrapPlain, "unwrapped", Call.Syntax}, Output,
          "each element is recorded as it is written")
      .Changes.push_back({StdChange::Wrap, "writing", Output});
}

} // namespace unstep

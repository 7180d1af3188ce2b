// Printing and scanning.
#include "effects/StdReader.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

using namespace clang;

namespace unstep {

static constexpr StringRef WaitsForCommit = "the text waits for the commit";

bool StdReader::checkPrinted(const Expr &Stream, QualType Type) {
  if (isStdClass(Type, "basic_ostringstream basic_stringstream") &&
      !isa<DeclRefExpr>(rootOf(Stream)))
    refuse(
        Stream,
        "cannot undo a write to a string stream that outlives the call: append to a std::string");
  else if (typeArguments(Type).empty() || !typeArguments(Type)[0]->isCharType())
    refuse(Stream, "cannot undo a write to " + quoted(Type) + ": print to a std::ostream");
  else
    return true;
  return false;
}

void StdReader::readPrintingIterator(const Expr &Output) {
  const Expr *Written = &spelled(Output);
  if (const auto *Cast = dyn_cast<CXXFunctionalCastExpr>(Written))
    Written = Cast->getSubExpr();
  const auto *Made = dyn_cast<CXXConstructExpr>(Written);
  const QualType Printed = typeArguments(Output.getType())[0];
  if (!Made || Made->getConstructor()->isCopyOrMoveConstructor() ||
      Made->getParenOrBraceRange().isInvalid() || !isNameable(Printed))
    return refuse(Output,
                  "cannot follow this std::ostream_iterator to its stream: make it in the call");
  const Expr &Stream = *Made->getArg(0);
  if (localOf(Stream) || !checkPrinted(Stream, Stream.IgnoreImpCasts()->getType()))
    return;
  StdChange Change{StdChange::Remake, "printing_iterator", Made};
  Change.Type = Printed;
  addSite(*Made, "streams", Change, nullptr, WaitsForCommit);
}

void StdReader::readPrint(const StdCall &Call, const Expr &Stream) {
  if (localOf(Stream) || needsNoRecord(Stream) ||
      !checkPrinted(Stream, Call.Object ? Call.ObjectType : Stream.IgnoreImpCasts()->getType()))
    return;
  if (!Call.Object && Call.Name != "<<")
    return refuse(*Call.Syntax, unknown(Call));
  for (const Expr *Argument : Call.Arguments)
    if (Argument->getType()->isPointerType() &&
        isStdClass(Argument->getType()->getPointeeType(), "basic_streambuf"))
      return refuse(*Call.Syntax, "cannot undo reading from a stream's buffer");
  addSite(*Call.Syntax, "streams",
          Call.Object ? wrapObject(Call, "printing")
                      : StdChange{StdChange::Wrap, "printing", &Stream},
          nullptr, WaitsForCommit);
}

void StdReader::readScan(const StdCall &Call, const Expr &Stream, ArrayRef<const Expr *> Targets) {
  if (!localOf(Stream))
    return refuse(*Call.Syntax, "cannot undo reading from a stream that outlives the call");
  for (const Expr *Target : Targets) {
    if (Target->getType()->isFunctionPointerType() || Target->getType().isConstQualified() ||
        Target->getType()->isFunctionType())
      continue;
    if (Target->getType()->isPointerType())
      return refuse(*Call.Syntax, unknown(Call));
    if (Target->isLValue() && !needsNoRecord(*Target))
      addSite(*Call.Syntax, "objects", {StdChange::Wrap, "saved", Target}, Target, WholeObject);
  }
}

void StdReader::readStreamMember(const StdCall &Call) {
  const bool IsLocal = localOf(*Call.Object) || needsNoRecord(*Call.Object);
  if (Call.Name == ">>")
    readScan(Call, *Call.Object, Call.Arguments);
  else if (Call.Does == StdCall::Recorded)
    readPrint(Call, *Call.Object);
  else if (Call.Name == "str" && !IsLocal && !isa<DeclRefExpr>(rootOf(*Call.Object)))
    refuse(*Call.Syntax,
           "cannot read a string stream that outlives the call: its text waits for the commit");
  else if (Call.Does != StdCall::Reads &&
           !(IsLocal && isListed("str clear peek ignore", Call.Name)))
    refuse(*Call.Syntax, unknown(Call));
}

} // namespace unstep

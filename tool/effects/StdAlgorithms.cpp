// The algorithms that write.
#include "effects/StdMovability.h"
#include "effects/StdReader.h"
#include "effects/StdTypes.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static constexpr StringRef UnknownIterator =
    "cannot undo writes through an iterator of this kind: use a pointer, a standard container's "
    "iterator or an inserter, or write a loop";

// As elementOf, but `bool` for an iterator of a std::vector<bool>.
static QualType writtenBy(QualType Iterator, const ASTContext &AST) {
  const StdFamily *Family = familyOf(Iterator);
  if (Family && Family->Is == StdFamily::Iterator && typeArguments(Iterator).empty())
    for (const CXXMethodDecl *Method : Iterator->getAsCXXRecordDecl()->methods())
      if (const StdFamily *Result = familyOf(Method->getReturnType());
          Result && Result->Is == StdFamily::Bit)
        return AST.BoolTy;
  return elementOf(Iterator);
}

static QualType elementOfRange(const Expr &Range, const ASTContext &AST) {
  if (const ArrayType *Array = AST.getAsArrayType(Range.getType()))
    return Array->getElementType();
  return Range.isLValue() && isStdClass(Range.getType(), "vector deque list array basic_string")
             ? typeArguments(Range.getType())[0]
             : QualType();
}

void StdReader::readAlgorithm(const StdCall &Call) {
  const ASTContext &AST = Function.getASTContext();
  const Expr &First = *Call.Arguments[0];
  const bool TakesTwo = isListed("iter_swap swap_ranges", Call.Name);
  if (isListed("erase erase_if", Call.Name)) {
    checkContainer(*Call.Syntax, First.getType(), Call.Name);
  } else {
    QualType Element = TakesTwo ? elementOf(First.getType()) : writtenBy(First.getType(), AST);
    if (Element.isNull() && Call.IsRanged)
      Element = elementOfRange(First, AST);
    if (Element.isNull())
      return refuse(First, UnknownIterator);
    checkHeld(Call.Syntax->getBeginLoc(), Element, true);
  }
  if (Call.Name == "shuffle" && !checkEngine(*Call.Arguments.back()))
    return;
  StdSite &Site = addSite(
      *Call.Syntax, Call.IsRanged ? "ranges" : "algorithms",
      Call.IsRanged ? StdChange{StdChange::Wrap, rangedStandIn(Call.Name), Call.Syntax->getArg(0)}
                    : StdChange{StdChange::StandIn, "recorded_" + Call.Name, Call.Syntax},
      &First, "the range is saved, or for elements that own memory each change");
  if (TakesTwo || Call.Name == "shuffle")
    Site.Written.push_back(Call.Arguments.back());
}

// Whether each element can be taken whole, and so be given back.
static bool canHand(QualType Source, QualType Target, const ASTContext &AST) {
  return !Target.isNull() && AST.hasSameType(Source, Target) && !holdsCopiedClass(Source);
}

void StdReader::readRangeMove(const StdCall &Call, const Expr &Output) {
  const QualType Type = Output.getType();
  const QualType Target = isStdClass(Type, "back_insert_iterator front_insert_iterator")
                              ? typeArguments(typeArguments(Type)[0])[0]
                              : elementOf(Type);
  if (!canHand(elementOf(Call.Arguments[0]->getType()), Target, Function.getASTContext()))
    return refuse(*Call.Syntax,
                  "cannot undo a move of a range of these objects: move them one by one");
  addSite(*Call.Syntax, "outputs", {StdChange::StandIn, "recorded_" + Call.Name, Call.Syntax},
          &Output, "each value is moved back")
      .Written.push_back(Call.Arguments[0]);
}

void StdReader::readMoveIterator(const StdCall &Call) {
  const QualType Element = elementOf(Call.Arguments[0]->getType());
  const Stmt *Consumer = consumerOf(*Call.Syntax);
  if (const auto *Copy = dyn_cast_or_null<CXXConstructExpr>(Consumer); Copy && Copy->isElidable())
    Consumer = consumerOf(*Copy);
  const auto Taker = asStdCall(Consumer);
  const bool Copies = !Element.isNull() && (!ownsMemory(Element) || isCopiedClass(Element));
  if (Element.isNull() || !Taker || Taker->Name != "insert" || !Taker->Object ||
      !isStdClass(Taker->ObjectType, "vector deque list") ||
      !(Copies || canHand(Element, typeArguments(Taker->ObjectType)[0], Function.getASTContext())))
    return refuse(*Call.Syntax,
                  "cannot follow this std::move_iterator: give it straight to 'insert' of "
                  "a vector, deque or list, or call std::move on the range");
  checkHeld(Call.Syntax->getBeginLoc(), Element, true);
  addSite(*Call.Syntax, "objects",
          {StdChange::StandIn, Copies ? "copying" : "handing", Call.Syntax}, Call.Arguments[0],
          "each value is moved back");
}

void StdReader::readOutput(const StdCall &Call) {
  const ASTContext &AST = Function.getASTContext();
  const Expr *Output = Call.output();
  if (!Output)
    return refuse(*Call.Syntax, unknown(Call));
  if (Call.Name == "sample")
    readEngine(Call);
  const QualType Source = writtenBy(Call.Arguments[0]->getType(), AST);
  const bool Moves = isListed("move move_backward", Call.Name);
  if (Moves && Source.isNull())
    return refuse(*Call.Arguments[0], UnknownIterator);
  if (isStdClass(Output->getType(), "ostream_iterator"))
    return readPrintingIterator(*Output);
  if (isStdClass(Output->getType(), "back_insert_iterator front_insert_iterator insert_iterator"))
    checkContainer(*Output, typeArguments(Output->getType())[0], "insert");
  else if (const QualType Element = writtenBy(Output->getType(), AST); !Element.isNull())
    checkHeld(Output->getBeginLoc(), Element, true);
  else
    return refuse(*Output, UnknownIterator);
  if (Moves && !Source.isConstQualified() && ownsMemory(Source) && !isCopiedClass(Source))
    return readRangeMove(Call, *Output);
  if (Moves)
    checkHeld(Call.Syntax->getBeginLoc(), Source, false);
  addSite(*Call.Syntax, Call.IsRanged ? "ranges" : "outputs",
          {StdChange::WrapPlain, "unwrapped", Call.Syntax}, Output,
          "each element is recorded as it is written")
      .Changes.push_back({StdChange::Wrap, "writing", Output});
}

} // namespace unstep

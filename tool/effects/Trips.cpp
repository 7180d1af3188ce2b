#include "effects/Trips.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;

namespace unstep {
namespace {

// Sums of these cannot overflow.
std::optional<int64_t> modestValue(const Term *Value) {
  constexpr int64_t Most = int64_t(1) << 30;
  const std::optional<int64_t> Number = bare(Value)->Number;
  return Number && -Most < *Number && *Number < Most ? Number : std::nullopt;
}

int64_t strideOf(const LoopFacts::Variable &Variable) {
  const Term *Sum = Variable.Again ? bare(Variable.Again) : nullptr;
  const QualType Type = Variable.Head->Type;
  if (!Sum || Sum->Is != Term::Binary || (Sum->Operator != "+" && Sum->Operator != "-") ||
      bare(Sum->operand()) != Variable.Head || !isSameType(Sum->Type, Type))
    return 0;
  if (!Type->isPointerType() &&
      (!Type->isIntegerType() || Type->isEnumeralType() ||
       Sum->AST->isPromotableIntegerType(Type) || Sum->AST->getIntWidth(Type) > 64))
    return 0;
  const int64_t Amount = modestValue(Sum->operand(1)).value_or(0);
  return Sum->Operator == "+" ? Amount : -Amount;
}

// The loop goes on while `Counter Operator Bound`.
struct Test {
  const LoopFacts::Variable *Counter;
  StringRef Operator;
  const Term *Bound;
};

std::optional<Test> testOf(const Node &Loop, Terms &Make) {
  const Term *Tested = Loop.Value, *Bound = nullptr;
  StringRef Operator = "!=";
  if (Tested->Is == Term::Binary) {
    Operator = Tested->Operator;
    Bound = Tested->operand(1);
    Tested = Tested->operand();
  }
  const bool IsConverted = Tested->Is == Term::Cast && Tested->IsImplicit;
  const Term *Head = IsConverted ? Tested->operand() : Tested;
  if (Head->CarriedBy != &Loop || (!Bound && !Head->Type->isIntegerType()))
    return std::nullopt;
  const LoopFacts::Variable &Counter = Loop.Looping->Variables.find(Head->variable())->second;
  const ASTContext &AST = *Head->AST;
  const bool Fits = Operator == "!="     ? std::abs(Counter.Stride) == 1
                    : Counter.Stride > 0 ? Operator == "<" || Operator == "<="
                                         : Counter.Stride && (Operator == ">" || Operator == ">=");
  if (!Fits)
    return std::nullopt;
  if (!Bound)
    return Test{&Counter, Operator, Make.number(0, AST.IntTy, AST)};
  if (anyPart(Bound, [&](const Term *Part) {
        return Part->Is == Term::Local && Part->When > Loop.start().End;
      }))
    return std::nullopt;
  // A counter that is compared as another type must mean the same there.
  if (IsConverted && !(Tested->Type->isUnsignedIntegerType() && Counter.Stride > 0 &&
                       modestValue(Counter.Before).value_or(-1) >= 0 && Operator != "!="))
    return std::nullopt;
  // With a longer stride, a narrow unsigned counter may wrap past its bound and go on.
  const std::optional<int64_t> Last = modestValue(Bound);
  if (std::abs(Counter.Stride) > 1 && Head->Type->isUnsignedIntegerType() &&
      AST.getIntWidth(Head->Type) < 64 && !(Last && *Last + Counter.Stride >= 0))
    return std::nullopt;
  return Test{&Counter, Operator, IsConverted ? Make.converted(Bound, Head->Type, AST) : Bound};
}

const Term *countOf(const Test &Goes, Terms &Make) {
  const Term *Before = Goes.Counter->Before;
  const ASTContext &AST = *Before->AST;
  const QualType Type = Before->Type, Wide = AST.UnsignedLongLongTy;
  const Term *Bound = Make.converted(Goes.Bound, Type, AST);
  auto Number = [&](int64_t Value) { return Make.number(Value, AST.IntTy, AST); };
  const bool CountsUp = Goes.Counter->Stride > 0;
  const Term *Low = CountsUp ? Before : Bound, *High = CountsUp ? Bound : Before;
  const QualType Modular = Type->isPointerType() ? Type : AST.getCorrespondingUnsignedType(Type);
  const Term *Distance =
      Make.binary("-", Type->isPointerType() ? AST.getPointerDiffType() : Modular,
                  Make.converted(High, Modular, AST), Make.converted(Low, Modular, AST));
  if (Goes.Operator == "!=")
    return bare(Low)->Number == 0 ? Make.converted(High, Modular, AST) : Distance;
  const bool TakesBound = Goes.Operator.ends_with("=");
  const Term *Count = Make.converted(Distance, Wide, AST);
  if (const int64_t Stride = std::abs(Goes.Counter->Stride); Stride != 1 || TakesBound)
    Count = Make.binary("+", Wide,
                        Make.binary("/", Wide,
                                    TakesBound ? Count : Make.binary("-", Wide, Count, Number(1)),
                                    Number(Stride)),
                        Number(1));
  return Make.make(Term::Conditional, Wide, AST,
                   {Make.binary(Goes.Operator, AST.IntTy, Before, Bound), Count, Number(0)});
}

// The value of a test on the first trip, if constants settle it.
std::optional<double> firstValue(const Term *Part, const LoopFacts &Facts) {
  Part = bare(Part);
  if (Part->CarriedBy) {
    const auto Found = Facts.Variables.find(Part->variable());
    return Found != Facts.Variables.end() && Found->second.Head == Part
               ? firstValue(Found->second.Before, Facts)
               : std::nullopt;
  }
  if (Part->Is == Term::Constant) {
    llvm::APFloat Real(0.0);
    // The largest unsigned numbers are held as negative ones.
    if (Part->Number)
      return std::abs(double(*Part->Number)) < 1e15 &&
                     (*Part->Number >= 0 || Part->Type->isSignedIntegerType())
                 ? std::optional(double(*Part->Number))
                 : std::nullopt;
    if (Part->Type->isSpecificBuiltinType(BuiltinType::Double) &&
        Part->Syntax->EvaluateAsFloat(Real, *Part->AST))
      return Real.convertToDouble();
  }
  if (Part->Is != Term::Cast && Part->Is != Term::Unary && Part->Is != Term::Binary)
    return std::nullopt;
  const std::optional<double> Left = firstValue(Part->operand(), Facts);
  if (!Left)
    return std::nullopt;
  if (Part->Is == Term::Cast)
    return *Left == 0 || *Left == 1 ? Left : std::nullopt;
  if (Part->Is == Term::Unary)
    return Part->Operator == "!" ? std::optional<double>(*Left == 0) : std::nullopt;
  if (Part->Operator == "||" && *Left != 0)
    return 1;
  const std::optional<double> Right = firstValue(Part->operand(1), Facts);
  if (!Right)
    return std::nullopt;
  return llvm::StringSwitch<std::optional<double>>(Part->Operator)
      .Case("<", *Left < *Right)
      .Case("<=", *Left <= *Right)
      .Case(">", *Left > *Right)
      .Case(">=", *Left >= *Right)
      .Case("==", *Left == *Right)
      .Case("!=", *Left != *Right)
      .Case("||", *Right != 0)
      .Default(std::nullopt);
}

} // namespace

bool isSurelyEntered(const Node &Loop) {
  return Loop.Looping->Is != LoopFacts::TestFirst || !Loop.Value ||
         firstValue(Loop.Value, *Loop.Looping).value_or(0) != 0;
}

void findTrips(const Function &In, Node &Loop, Terms &Make) {
  LoopFacts &Facts = *Loop.Looping;
  for (auto &[Declared, Variable] : Facts.Variables)
    Variable.Stride = strideOf(Variable);
  if (Facts.Is != LoopFacts::TestFirst || !Loop.Value ||
      llvm::any_of(In.jumpsIn(Loop),
                   [&](const Node *Jump) { return !Loop.body().contains(*Jump->Target); }))
    return;
  const std::optional<Test> Goes = testOf(Loop, Make);
  if (!Goes)
    return;
  const int64_t Stride = Goes->Counter->Stride, Sign = Stride > 0 ? 1 : -1;
  const QualType Type = Goes->Counter->Head->Type;
  const bool TakesBound = Goes->Operator == "<=" || Goes->Operator == ">=";
  if (Stride == Sign && Type->isIntegerType() && Goes->Operator != "!=") {
    Facts.Counter = Goes->Counter;
    Facts.Limit = !TakesBound ? Goes->Bound
                              : Make.binary(Sign > 0 ? "+" : "-", Type,
                                            Make.converted(Goes->Bound, Type, In.ast()),
                                            Make.number(1, In.ast().IntTy, In.ast()));
  } else {
    Facts.Count = countOf(*Goes, Make);
  }
  const std::optional<int64_t> First = modestValue(Goes->Counter->Before),
                               Last = modestValue(Goes->Bound);
  if (!First || !Last || (Type->isUnsignedIntegerType() && (*First < 0 || *Last < 0)))
    return;
  const int64_t Distance = (*Last - *First) * Sign + TakesBound;
  if (Distance >= 0 || Goes->Operator != "!=")
    Facts.Trips =
        llvm::divideCeil(uint64_t(std::max<int64_t>(Distance, 0)), uint64_t(Stride * Sign));
}

} // namespace unstep

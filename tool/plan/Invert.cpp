// Updates of integers and pointers that lose nothing, and swaps.
#include "frontend/Syntax.h"
#include "plan/Planner.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static unsigned bitsOf(const Term &Value) { return Value.AST->getIntWidth(Value.Type); }

static bool isModular(const Term &Value) {
  return Value.Type->isIntegerType() && !Value.Type->isBooleanType() && bitsOf(Value) <= 64 &&
         !(Value.Type->isEnumeralType() && Value.AST->getLangOpts().CPlusPlus);
}

// Modulo 2^64, by Newton's method: each round doubles the bits that are right.
static uint64_t inverseOfOdd(uint64_t Factor) {
  uint64_t Inverse = Factor;
  for (int Round = 0; Round < 5; ++Round)
    Inverse *= 2 - Factor * Inverse;
  return Inverse;
}

static const Term *throughLocals(const Term *Value) {
  while (Value->definition())
    Value = Value->definition();
  return Value;
}

static const Term *withoutCasts(const Term *Value) {
  for (Value = throughLocals(Value); Value->Is == Term::Cast;)
    Value = throughLocals(Value->operand());
  return Value;
}

namespace {

// Takes operators off the new value, outermost first, until only the old value is left.
struct Peeler {
  const Term &Place;
  llvm::function_ref<bool(const Term *)> IsOld;
  std::vector<Update> Updates = {};
  unsigned Budget = 64;

  bool peel(const Term *Value) {
    Value = throughLocals(Value);
    if (Value->Is == Term::Load)
      return IsOld(Value);
    // Arithmetic that is at least as wide as the place agrees with it in the bits that are kept.
    if (!Budget ||
        (Place.Type->isPointerType() ? !isSameType(Value->Type, Place.Type)
                                     : !isModular(*Value) || bitsOf(*Value) < bitsOf(Place)))
      return false;
    --Budget;
    if (Value->Is == Term::Cast)
      return peel(Value->operand());
    if (Value->Is == Term::Unary && Value->Operator == "+")
      return peel(Value->operand());
    if (Value->Is == Term::Unary && Value->Operator != "!")
      return attempt(*Value, 0, Value->Operator == "-" ? Update::SubtractFrom : Update::Xor);
    if (Value->Is != Term::Binary)
      return false;
    if (Value->Operator == "+")
      return attempt(*Value, 0, Update::Subtract) || attempt(*Value, 1, Update::Subtract);
    if (Value->Operator == "-")
      return attempt(*Value, 0, Update::Add) || attempt(*Value, 1, Update::SubtractFrom);
    const Update::Kind Is = Value->Operator == "^" ? Update::Xor : Update::Multiply;
    return (Value->Operator == "^" || Value->Operator == "*") &&
           (attempt(*Value, 0, Is) || attempt(*Value, 1, Is));
  }

  // The exact inverse of a sum that did not overflow does not either, but a conversion may wrap.
  bool mayOverflow(const Term &Value, const Update &Made) const {
    const unsigned IntBits = Place.AST->getIntWidth(Place.AST->IntTy);
    const unsigned Bits = Place.bitField() ? widthOf(*Place.bitField()) : bitsOf(Place);
    if (Made.Is == Update::SubtractFrom || !Made.Operand)
      return true;
    if (const std::optional<int64_t> Amount = bare(Made.Operand)->Number;
        Amount && std::abs(double(*Amount)) < (1 << 16) && Bits < IntBits - 1)
      return false;
    const Term *Written = Made.Operand->IsImplicit && Made.Operand->Is == Term::Cast
                              ? Made.Operand->operand()
                              : Made.Operand;
    if (Bits >= IntBits && Place.Type->isUnsignedIntegerType())
      return bitsOf(*Written) > Bits && Written->Type->isSignedIntegerType();
    return Place.bitField() || !isSameType(Value.Type, Place.Type);
  }

  bool attempt(const Term &Value, unsigned Side, Update::Kind Is) {
    Update Made;
    Made.Is = Is;
    Made.Operand = Value.Is == Term::Binary ? Value.operand(1 - Side) : nullptr;
    if (Made.Operand && !Made.Operand->Type->isIntegerType())
      return false;
    if (Is == Update::Multiply) {
      const int64_t Factor = bare(Made.Operand)->Number.value_or(0);
      if (Factor % 2 == 0)
        return false;
      Made.Factor = inverseOfOdd(Factor);
      Made.Operand = nullptr;
    }
    Made.Wraps = Is != Update::Xor && Place.Type->isIntegerType() && mayOverflow(Value, Made);
    Updates.push_back(Made);
    if (peel(Value.operand(Side)))
      return true;
    Updates.pop_back();
    return false;
  }
};

} // namespace

std::optional<std::vector<Update>> inverseOf(const Node &Write,
                                             llvm::function_ref<bool(const Term *)> IsOld) {
  const Term &Place = *Write.Effects.front().Place;
  if (Place.Type->isBooleanType()) {
    const Term *Value = withoutCasts(Write.Value);
    if (Value->Is == Term::Unary && Value->Operator == "!" &&
        withoutCasts(Value->operand())->Is == Term::Load && IsOld(withoutCasts(Value->operand())))
      return {{{Update::Toggle}}};
    return std::nullopt;
  }
  Peeler Inverse = {Place, IsOld};
  if (!(isModular(Place) || Place.Type->isPointerType()) || !Inverse.peel(Write.Value))
    return std::nullopt;
  // Between two statements of the inverse, the place holds less than the forward code's sum did.
  if (Inverse.Updates.size() > 1)
    for (Update &Each : Inverse.Updates)
      Each.Wraps = Place.Type->isIntegerType();
  return Inverse.Updates;
}

std::string whyDestructive(const Node &Write) {
  const auto *Compound = dyn_cast<CompoundAssignOperator>(Write.Syntax);
  if (!Compound && isa<BinaryOperator>(Write.Syntax))
    return "overwritten";
  const bool Adds =
      !Compound || Compound->getOpcode() == BO_AddAssign || Compound->getOpcode() == BO_SubAssign;
  if (Write.Written->getType()->hasFloatingRepresentation() ||
      (Compound && Compound->getRHS()->getType()->hasFloatingRepresentation()))
    return Adds ? "floating-point addition rounds" : "floating-point arithmetic rounds";
  if (Write.Written->getType()->isBooleanType())
    return "a bool does not count";
  return Adds || Compound->getOpcode() == BO_XorAssign ? "the operand cannot be worked out again"
                                                       : "the operator loses bits";
}

std::optional<Step> Planner::invert(const Node &Write, Keeps *Kept) const {
  const Effect &Written = Write.Effects.front();
  const bool IsShared = isShared(All, Written);
  auto Updates = inverseOf(Write, [&](const Term *Load) {
    return Load->operand() == Written.Place
               ? IsShared || Times.isSteady(Written.Touches, Load->When, Write.End - 1) ||
                     // A compound assignment reads its place last.
                     Write.contains(Load->When)
               : Times.isSameValue(Load->operand(), Written.Place) &&
                     Times.isSteady(Written.Touches, Load->When, Write.End - 1);
  });
  Keeps Tried = Kept ? *Kept : Keeps();
  if (!Updates || !Times.isKnown(Written.Place, Write.End, Kept ? &Tried : nullptr))
    return std::nullopt;
  if (!IsShared && Times.isTorn(Written.Touches, *sizeOf(Written.Place->Type, In.ast()), Write.End))
    return std::nullopt;
  const uint64_t ForPlace = Tried.bytes();
  for (Update &Each : *Updates) {
    if (Each.Operand && !Times.isKnown(Each.Operand, Write.End, Kept ? &Tried : nullptr))
      return std::nullopt;
    // What a record around it will restore, or others have added to, may hold any value.
    Each.Wraps |= Each.Is != Update::Xor && Written.Place->Type->isSignedIntegerType() &&
                  !Times.isSteady(Written.Touches, Write.End, Write.End);
  }
  if (!IsShared && Tried.bytes() - ForPlace >= sizeOf(Written.Place->Type, In.ast()))
    return std::nullopt;
  if (Kept)
    *Kept = Tried;
  Step Inverse = makeStep(Step::Invert, Write, Write, "");
  Inverse.Place = Written.Place;
  Inverse.Updates = std::move(*Updates);
  return Inverse;
}

size_t Planner::addSwap(Items Rest, Steps &Out) {
  auto SoleWrite = [&](const Node *Item) -> const Node * {
    const ArrayRef<Node *> Sites = In.sitesIn(*Item);
    return Item->Is == Node::Evaluation && Sites.size() == 1 && Sites[0]->Is == Node::Write &&
                   Sites[0]->Parent == Item && hasPending(*Item) &&
                   canCover({Sites[0], &Sites[0]->Effects.front()})
               ? Sites[0]
               : nullptr;
  };
  const Node *First = SoleWrite(Rest[0]);
  const Node *Second = First && Rest.size() > 1 ? SoleWrite(Rest[1]) : nullptr;
  if (!Second)
    return 0;
  auto Receives = [&](const Node &Write, const Node &From) {
    const Effect &Source = From.Effects.front();
    const Term *Place = Source.Place, *Value = bare(Write.Value);
    return Value->Is == Term::Load && Value->When < First->End && !Place->bitField() &&
           isSameType(Place->Type, Write.Written->getType()) && Place->Type->isScalarType() &&
           sizeOf(Place->Type, In.ast()) <= sizeof(uint64_t) &&
           Times.isSameValue(Value->operand(), Place) &&
           Times.isSteady(Source.Touches, Value->When, First->End - 1) &&
           Times.isSteady(Source.Touches, Second->End, Second->End) &&
           Times.isKnown(Place, Second->End);
  };
  if (!Receives(*First, *Second) || !Receives(*Second, *First))
    return 0;
  Out.push_back(makeStep(Step::Swap, *First, *First, "a swap undoes itself"));
  Out.back().Place = First->Effects.front().Place;
  Out.back().Other = Second->Effects.front().Place;
  return 2;
}

} // namespace unstep

#include "effects/Term.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace clang;

namespace unstep {

// A reverse that needs more than this is not worth computing, or reading.
constexpr unsigned MostWeight = 80, MostDepth = 48;

const FieldDecl *Term::bitField() const {
  const auto *Field = Is == Member ? dyn_cast<FieldDecl>(Declaration) : nullptr;
  return Field && Field->isBitField() ? Field : nullptr;
}

Term *Terms::add(Term Made) {
  Made.Weight = Made.Depth = 1;
  for (const Term *Operand : Made.Operands) {
    Made.Weight += Made.Is == Term::Local ? 0 : Operand->Weight;
    Made.Depth = std::max(Made.Depth, Operand->Depth + 1);
  }
  const bool IsLocal = Made.Is == Term::Local;
  if (Made.Weight > MostWeight || Made.Depth > (IsLocal ? MostDepth / 2 : MostDepth)) {
    Made.Is = IsLocal ? Term::Local : Term::Unknown;
    Made.Operands.clear();
    Made.Weight = Made.Depth = 1;
  }
  return &Arena.emplace_back(std::move(Made));
}

Term *Terms::make(Term::Kind Is, QualType Type, const ASTContext &AST,
                  ArrayRef<const Term *> Operands) {
  Term Made;
  Made.Is = Is;
  Made.Type = Type;
  Made.AST = &AST;
  Made.Operands.assign(Operands.begin(), Operands.end());
  return add(std::move(Made));
}

const Term *Terms::number(int64_t Value, QualType Type, const ASTContext &AST) {
  Term *Made = make(Term::Constant, Type, AST);
  Made->Number = Value;
  return Made;
}

const Term *Terms::binary(StringRef Operator, QualType Type, const Term *Left, const Term *Right) {
  Term *Made = make(Term::Binary, Type, *Left->AST, {Left, Right});
  Made->Operator = Operator;
  return Made;
}

const Term *Terms::negation(const Term *Condition) {
  if (Condition->Number)
    return number(!*Condition->Number, Condition->AST->IntTy, *Condition->AST);
  Term *Made = make(Term::Unary, Condition->AST->IntTy, *Condition->AST, Condition);
  Made->Operator = "!";
  return Made;
}

const Term *Terms::converted(const Term *Value, QualType Type, const ASTContext &AST) {
  if (Value->Is == Term::Cast && Value->IsImplicit) {
    // Where it goes, nothing else would ask for the conversion.
    const Term *From = Value->operand();
    const bool AddsQualifiers = Type->isPointerType() && From->Type->isPointerType() &&
                                isSameType(Type->getPointeeType(), From->Type->getPointeeType());
    if (AddsQualifiers)
      return From;
    Term Explicit = *Value;
    Explicit.IsImplicit = false;
    Value = add(std::move(Explicit));
  }
  // A literal is spelled without its conversion, and a bit-field is promoted unlike its type.
  const Term *Read = Value->Is == Term::Load ? Value->operand() : Value;
  if (isSameType(Value->Type, Type) && !Value->IsImplicit && !Read->bitField())
    return Value;
  return make(Term::Cast, Type.getUnqualifiedType(), AST, Value);
}

const Term *Terms::standingAlone(const Term *Value) {
  return Value->IsImplicit ? converted(Value, Value->Type, *Value->AST) : Value;
}

const Term *Terms::pointee(const Term *Pointer, Origin Where) {
  const QualType Type =
      Pointer->Type->isPointerType() ? Pointer->Type->getPointeeType() : Pointer->AST->VoidTy;
  Term *Made = make(Term::Deref, Type, *Pointer->AST, Pointer);
  Made->Where = Where;
  return Made;
}

const Term *Terms::rewrite(const Term *Whole,
                           llvm::function_ref<const Term *(const Term *)> Change) {
  if (const Term *Changed = Change(Whole))
    return Changed;
  if (Whole->Is == Term::Local || Whole->Operands.empty())
    return Whole;
  Term Made = *Whole;
  for (const Term *&Operand : Made.Operands)
    Operand = rewrite(Operand, Change);
  return Made.Operands == Whole->Operands ? Whole : add(std::move(Made));
}

const Term *Terms::inlined(const Term *Whole, llvm::function_ref<bool(const Term *)> IsGone) {
  // Definitions are shared, so the work could be exponential.
  unsigned Visited = 0;
  std::function<const Term *(const Term *)> Change = [&](const Term *Part) -> const Term * {
    if (Part->Is != Term::Local || !IsGone(Part))
      return nullptr;
    if (!Part->definition() || ++Visited > MostWeight)
      return make(Term::Unknown, Part->Type, *Part->AST);
    return converted(rewrite(Part->definition(), Change), Part->Type, *Part->AST);
  };
  return rewrite(Whole, Change);
}

const Term *Terms::inlinedSince(const Term *Whole, Time Since) {
  return inlined(Whole, [&](const Term *Local) { return Local->When > Since; });
}

bool isSameType(QualType First, QualType Second) {
  First = First.getCanonicalType().getUnqualifiedType();
  Second = Second.getCanonicalType().getUnqualifiedType();
  // Types of two sources are the same if they are spelled alike.
  return First == Second || (First->getTypeClass() == Second->getTypeClass() &&
                             First.getAsString() == Second.getAsString());
}

static bool changesNothing(const Term &Cast) {
  const QualType To = Cast.Type, From = Cast.operand()->Type;
  if (To->isPointerType() && From->isPointerType())
    return isSameType(To->getPointeeType(), From->getPointeeType());
  return isSameType(To, From);
}

const Term *bare(const Term *Whole) {
  if (Whole->definition() || (Whole->Is == Term::Cast && changesNothing(*Whole)))
    return bare(Whole->operand());
  if (Whole->Is == Term::Deref || Whole->Is == Term::Address) {
    const Term *Inner = bare(Whole->operand());
    if (Inner->Is == (Whole->Is == Term::Deref ? Term::Address : Term::Deref))
      return bare(Inner->operand());
  }
  return Whole;
}

static bool isSameWithin(const Term *First, const Term *Second, LoadTest AreAlike,
                         unsigned &Budget) {
  if (First == Second && First->Is == Term::Local)
    return true;
  if (!Budget)
    return false;
  --Budget;
  First = bare(First);
  Second = bare(Second);
  if (First->Is != Second->Is || First->Is == Term::Unknown ||
      (First->Is == Term::Call && First != Second) ||
      (First->Is == Term::Load && AreAlike && !AreAlike(First, Second)))
    return false;
  if (First->Is == Term::Local)
    return First == Second;
  if (First->Is == Term::Constant)
    return First->Number ? First->Number == Second->Number && isSameType(First->Type, Second->Type)
                         : First->Syntax == Second->Syntax;
  auto Named = [](const Term *Part) -> const Decl * {
    return Part->Declaration ? Part->Declaration->getCanonicalDecl() : nullptr;
  };
  if (Named(First) != Named(Second) || First->Operator != Second->Operator ||
      First->Text != Second->Text || First->Operands.size() != Second->Operands.size() ||
      (First->Is == Term::Object && !First->Declaration) ||
      (First->Is == Term::Cast && !isSameType(First->Type, Second->Type)))
    return false;
  for (auto [One, Other] : llvm::zip(First->Operands, Second->Operands))
    if (!isSameWithin(One, Other, AreAlike, Budget))
      return false;
  return true;
}

bool isSame(const Term *First, const Term *Second, LoadTest AreAlike) {
  unsigned Budget = 4 * MostWeight;
  return isSameWithin(First, Second, AreAlike, Budget);
}

bool anyPart(const Term *Whole, llvm::function_ref<bool(const Term *)> Test) {
  llvm::SmallPtrSet<const Term *, 16> Seen;
  SmallVector<const Term *> Pending = {Whole};
  while (!Pending.empty()) {
    const Term *Part = Pending.pop_back_val();
    if (!Seen.insert(Part).second)
      continue;
    if (Test(Part))
      return true;
    Pending.append(Part->Operands);
  }
  return false;
}

const Term *enclosing(const Term *Place) {
  Place = bare(Place);
  if (Place->Is == Term::Member)
    return bare(Place->operand());
  if (Place->Is != Term::Element && Place->Is != Term::Deref)
    return nullptr;
  const Term *Pointer = bare(Place->operand());
  while (Pointer->Is == Term::Binary && Pointer->operand()->Type->isPointerType())
    Pointer = bare(Pointer->operand());
  if (Pointer->Is == Term::Decay)
    return bare(Pointer->operand());
  // `(&a[i])[j]` is in `a`, but `(&s->x)[j]` need not be in `x`.
  if (Pointer->Is == Term::Address && bare(Pointer->operand())->Is == Term::Element)
    return enclosing(Pointer->operand());
  return nullptr;
}

const Term *outermost(const Term *Place) {
  while (const Term *Outer = enclosing(Place))
    Place = Outer;
  return bare(Place);
}

const Term *localHolding(const Term *Place) {
  const Term *Root = outermost(Place);
  return Root->Is == Term::Object && Root->Where.Kinds == Origin::Local ? Root : nullptr;
}

} // namespace unstep

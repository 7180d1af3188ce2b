#include "plan/Validity.h"
#include "frontend/RossTypes.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static bool mayStopShort(const Function &In, const Node &Part) {
  return In.escapes(Part) || llvm::any_of(In.sitesIn(Part), [](const Node *Site) {
           return Site->Calling && Site->Calling->Stops;
         });
}

bool surelyRuns(const Function &In, const Node &Inner, const Node &Outer) {
  for (const Node *Part = &Inner; Part != &Outer; Part = Part->Parent) {
    const Node *Parent = Part->Parent;
    if (!Parent || Parent->Is == Node::Tangle)
      return false;
    if ((Parent->Is == Node::Branch || Parent->Is == Node::Switch) && Part != &Parent->test())
      return false;
    if (Parent->Is == Node::Loop && Part != &Parent->start() &&
        !(Part == &Parent->test() && Parent->Looping->Is == LoopFacts::TestFirst) &&
        !(Part == &Parent->body() &&
          (Parent->Looping->IsSurelyEntered || Parent->Looping->Trips.value_or(0))))
      return false;
    if (Parent->Is == Node::Sequence)
      for (const Node *Earlier : Parent->Children) {
        if (Earlier == Part)
          break;
        if (mayStopShort(In, *Earlier))
          return false;
      }
  }
  return true;
}

bool isFlexible(const Term &Place) {
  const ConstantArrayType *Array = Place.AST->getAsConstantArrayType(Place.Type);
  return Place.Is == Term::Member &&
         (Array ? Array->getSize().ule(1) : Place.Type->isIncompleteArrayType());
}

// Whether `Earlier` has run when `Anchor` is reached.
static bool hasRun(const Function &In, const Node &Earlier, const Node &Anchor) {
  const Node *Holder = &Earlier;
  while (Holder->Parent && !Holder->Parent->contains(Anchor))
    Holder = Holder->Parent;
  const Node *Parent = Holder->Parent;
  if (!Parent || Holder->End > Anchor.Begin || !surelyRuns(In, Earlier, *Holder))
    return false;
  if (Parent->Is == Node::Sequence)
    return Parent->Syntax && llvm::none_of(Parent->Children, [&](const Node *Each) {
             return Each->Is == Node::Label && Holder->End < Each->Begin &&
                    Each->End < Anchor.Begin;
           });
  return Parent->Is != Node::Evaluation && Parent->Is != Node::Tangle && Parent->Is != Node::Jump &&
         Holder == &Parent->test();
}

namespace {

enum class Trust { None, UnlessNull, Always };

class Judge {
public:
  Judge(const Analysis &All, const Function &In, const Timeline &Times, const Node &Anchor)
      : All(All), In(In), Times(Times), Anchor(Anchor) {}
  Validity of(const Term *Place);

private:
  bool isTouched(const Term *Object) const;
  Trust trustIn(const Function &Holder, const Term *Pointer, unsigned Depth = 0) const;

  const Analysis &All;
  const Function &In;
  const Timeline &Times;
  const Node &Anchor;
};

// Whether it, or a part of it, is sure to be read or written around the anchor.
bool Judge::isTouched(const Term *Object) const {
  auto Touches = [&](const Term *Place, const Node &Site) {
    for (; Place; Place = enclosing(Place))
      if (Times.isSameValue(Place, Object))
        return Anchor.contains(Site)   ? surelyRuns(In, Site, Anchor)
               : Site.contains(Anchor) ? false
                                       : hasRun(In, Site, Anchor);
    return false;
  };
  // The nearest are the likeliest.
  const auto Earlier = In.accessesIn(0, Anchor.End);
  for (const Function::TimedAccess &Each : llvm::reverse(Earlier)) {
    // An operand's access is filed under its whole expression.
    if (Touches(Each.Place,
                Anchor.contains(Each.When) && Each.In->contains(Anchor) ? Anchor : *Each.In))
      return true;
  }
  for (const Node *Site : In.sitesIn(0, Anchor.End))
    for (const Effect &Each : Site->Effects)
      if (Each.Is == Effect::Draw && Each.Place && Touches(Each.Place, *Site))
        return true;
  return false;
}

// An entry point's pointers to structs are taken to point to whole ones, or to be null.
Trust Judge::trustIn(const Function &Holder, const Term *Pointer, unsigned Depth) const {
  Pointer = bare(Pointer);
  if (Pointer->Is == Term::Address || Pointer->Is == Term::Decay) {
    const Term *Place = bare(Pointer->operand());
    while (Place->Is == Term::Member)
      Place = bare(Place->operand());
    if (Place->Is == Term::Object)
      return Trust::Always;
    return Place->Is == Term::Deref && trustIn(Holder, Place->operand(), Depth) != Trust::None
               ? Trust::Always
               : Trust::None;
  }
  if (Pointer->Is == Term::Load && Pointer->operand()->Is == Term::Member &&
      isLpStreams(*cast<FieldDecl>(Pointer->operand()->Declaration)) &&
      Pointer->operand()->Where.Kinds == Origin::Constant) {
    const Term *Lp = enclosing(Pointer->operand());
    return Lp->Is == Term::Deref && trustIn(Holder, Lp->operand(), Depth) == Trust::Always
               ? Trust::Always
               : Trust::None;
  }
  constexpr unsigned DeepestCaller = 4;
  if (!Pointer->IsParameter || !Pointer->Type->isPointerType() ||
      !Pointer->Type->getPointeeType()->isRecordType() || Depth > DeepestCaller)
    return Trust::None;
  Trust Least = Trust::Always;
  for (const Entry &Each : All.Whole.entries())
    if (Each.Function == Holder.Declaration && Each.IsPublic)
      Least = Trust::UnlessNull;
  const unsigned Index = cast<ParmVarDecl>(Pointer->Declaration)->getFunctionScopeIndex();
  for (auto [Caller, Site] : Holder.Callers) {
    if (!All.Forward.count(Caller) || Site->Calling->IsRetry || !Site->Calling->Body)
      continue;
    if (Index >= Site->Calling->Arguments.size() || Least == Trust::None)
      return Trust::None;
    Least = std::min(Least, trustIn(*Caller, Site->Calling->Arguments[Index], Depth + 1));
  }
  return Least;
}

static bool isInBounds(const Term &Element, const Term &Array) {
  const ConstantArrayType *Type = Array.AST->getAsConstantArrayType(Array.Type);
  if (Element.Is != Term::Element || bare(Element.operand())->Is != Term::Decay || !Type)
    return false;
  const int64_t Index = bare(Element.operand(1))->Number.value_or(-1);
  return Index >= 0 && Type->getSize().ugt(Index);
}

Validity Judge::of(const Term *Place) {
  Place = bare(Place);
  if (Place->Is == Term::Object)
    return {true};
  if (isFlexible(*Place))
    return {};
  const auto *Field = dyn_cast_or_null<FieldDecl>(Place->Declaration);
  const Term *Outer = enclosing(Place);
  if (Outer && (Field || isInBounds(*Place, *Outer))) {
    const Validity Around = of(Outer);
    if (Around && !Around.Unless)
      return Around;
    return isTouched(Place) ? Validity{true} : Around;
  }
  // A character may be part of a string literal, which cannot be written back.
  if (!Place->Type->isCharType() && isTouched(Place))
    return {true};
  if (Place->Is != Term::Deref && Place->Is != Term::Element)
    return {};
  const Trust Given = trustIn(In, Place->operand());
  if (Place->Is == Term::Element)
    return {Given == Trust::Always && bare(Place->operand())->Is == Term::Load &&
            bare(Place->operand(1))->Number};
  return {Given != Trust::None, Given == Trust::UnlessNull ? Place->operand() : nullptr};
}

} // namespace

Validity validityBefore(const Analysis &All, const Function &In, const Timeline &Times,
                        const Term *Place, const Node &Anchor) {
  // A constant may be read, and passed over by a guarded write, but cannot be written back.
  if (Place->Where.Kinds & Origin::Constant)
    return {};
  return Judge(All, In, Times, Anchor).of(Place);
}

} // namespace unstep

// Draws are stepped back where their number is known, and otherwise counted, once for a region.
#include "plan/Planner.h"

using namespace clang;

namespace unstep {

bool Planner::onlyDraws(const Node &Site) const {
  const Function *Body = Site.callee();
  return !Body || llvm::all_of(Site.Effects, [](const Effect &Each) {
    return Each.Is == Effect::Draw || !Each.needsUndoing();
  });
}

bool Planner::canStepBack(const Node &Site, Keeps *Kept) const {
  bool Draws = false;
  for (const Effect &Each : Site.Effects) {
    if (Each.Is != Effect::Draw || Made.Covered.contains(&Each))
      continue;
    const bool IsOne = Each.Count && bare(Each.Count)->Number == 1;
    if (!canCover({&Site, &Each}) || !Each.From->canStepBack() ||
        !Times.isKnown(Each.Place, Site.End, Kept) ||
        (!IsOne && !Times.isKnown(Each.Count, Site.End, Kept)))
      return false;
    Draws = true;
  }
  return Draws && onlyDraws(Site);
}

// What undoing a stream's draws would take, piece by piece.
struct Planner::DrawCost {
  /// Why it would take bytes, or empty.
  std::string Why;
  const Node *Cause = nullptr;
  /// The one loop or callee that makes all draws on a path, or this if there are several.
  const void *Source = nullptr;
  bool Replays = false, Varies = false;

  void takeCause(const DrawCost &Other) {
    if (Why.empty() && (!Other.Why.empty() || !Cause)) {
      Why = Other.Why;
      Cause = Other.Cause;
    }
    Replays |= Other.Replays;
    Varies |= Other.Varies;
  }
};

static const char Several = 0;

Planner::DrawCost Planner::costOfDraws(const Node &Part, const Term *Stream) const {
  DrawCost Cost;
  for (const Pending Each : pendingIn(Part))
    if (!Cost.Cause && Each.Made->Is == Effect::Draw && Each.Made->Place &&
        isSame(Each.Made->Place, Stream) && (Part.Is != Node::Call || Each.Site == &Part))
      Cost.Cause = Each.Site;
  if (!Cost.Cause || Part.Is == Node::Write)
    return {};
  Cost.Source = &Part;

  if (Part.Is == Node::Call) {
    const Function *Body = Part.Calling->Body;
    Cost.Source = Body ? static_cast<const void *>(Body) : &Part;
    if (canStepBack(Part))
      return Cost;
    Cost.Varies = true;
    const Variant *Callee = Body && !Part.Calling->IsRecursive ? &calleeAt(Part) : nullptr;
    if (Callee && Callee->Pushes.isEmpty())
      Cost.Replays = Callee->Pushes.Replays;
    else
      Cost.Why = "the number of draws varies";
    return Cost;
  }
  if (Part.Is == Node::Tangle) {
    Cost.Why = "the draws are among jumps that fit no loop";
    return Cost;
  }
  if (Part.Is == Node::Loop && !Times.isCounted(Part)) {
    llvm::Expected<Step> Replayed = replay(Part);
    Cost.Varies = true;
    Cost.Replays = bool(Replayed);
    if (!Replayed)
      Cost.Why = "the loop cannot be replayed: " + toString(Replayed.takeError());
    return Cost;
  }

  // Of a branch's arms, or a switch's cases, only one runs.
  const bool IsChoice =
      Part.Is == Node::Branch ||
      (Part.Parent && Part.Parent->Is == Node::Switch && Part.Is == Node::Sequence);
  DrawCost Sum;
  Time Primed = 0;
  for (const Node *Child : llvm::reverse(Part.Children)) {
    if (Primed && Child->Begin >= Primed)
      continue;
    const DrawCost Next = costOfDraws(*Child, Stream);
    if (!Next.Cause)
      continue;
    if (Next.Replays && Child->Is == Node::Loop && !Times.isCounted(*Child))
      Primed = cantFail(replay(*Child)).Replayed->First->Begin;
    // What follows an arm that leaves is another arm.
    const bool Leaves = Child->Is == Node::Branch && !Child->isExpression() &&
                        !hasPending(Child->test()) && alwaysJumps(Child->arm(true)) &&
                        !hasPending(Child->arm(false));
    const bool Meets = Sum.Source && !Leaves && !(IsChoice && Child != &Part.test());
    const bool Differs = Sum.Source != Next.Source || Sum.Source == &Several;
    Sum.takeCause(Next);
    if (Meets && Sum.Why.empty() && Sum.Replays && Differs)
      Sum.Why = "a rejection loop shares its stream with other draws";
    if (Meets && Sum.Why.empty() && Sum.Varies && Part.Is == Node::Evaluation)
      Sum.Why = "the order of the draws is the compiler's choice";
    Sum.Source = Sum.Source && Differs ? &Several : Next.Source;
  }
  return Sum;
}

void Planner::countDraws(const Node &Part, Steps &Closing) {
  if (!canEnclose(Part))
    return;
  const std::vector<Pending> Inside = pendingIn(Part);
  std::vector<const Term *> Tried;
  for (const Pending First : Inside) {
    const Effect &Draw = *First.Made;
    if (Draw.Is != Effect::Draw || !Draw.Place || !Draw.From->canCount() ||
        llvm::any_of(Tried, [&](const Term *Each) { return isSame(Each, Draw.Place); }))
      continue;
    Tried.push_back(Draw.Place);
    const DrawCost Cost = costOfDraws(Part, Draw.Place);
    const Reach Found = Cost.Why.empty() ? Reach() : reach(Draw.Place, Part, Part.End);
    if (!Found.Place)
      continue;
    auto IsCounted = [&](const Node &Site, const Effect &Each) {
      return Each.Is == Effect::Draw && canCover({&Site, &Each}) &&
             isSame(Each.Place, Draw.Place) && Times.before(Each.Place, Part);
    };
    // The count takes in every draw from the stream, so nothing else may undo or read one.
    const bool IsAlone = llvm::all_of(Inside, [&](Pending Each) {
      const Node &Site = *Each.Site;
      if (Site.callee())
        return !touches(Site, Draw.Touches) || llvm::all_of(Site.Effects, [&](const Effect &Other) {
          return !Other.needsUndoing() || IsCounted(Site, Other);
        });
      // What a library's draw also writes in its stream is not the position.
      return IsCounted(Site, *Each.Made) || !overlap(Each.Made->Touches, Draw.Touches) ||
             (Each.Made->Is == Effect::Write && Site.Effects.front().Is == Effect::Draw);
    });
    if (!IsAlone)
      continue;
    Step Count = makeStep(Step::CountDraws, Part, *Cost.Cause, Cost.Why);
    Count.Place = Found.Place;
    Count.Base = Found.Base;
    Count.From = Draw.From;
    for (const Pending Each : Inside)
      if (IsCounted(*Each.Site, *Each.Made)) {
        Made.Covered.insert(Each.Made);
        Count.Nodes.push_back(Each.Site);
      }
    Times.unsettle(Draw.Touches, Part.Begin + 1, Part.End);
    Claimed.push_back(Draw.Touches);
    Closing.push_back(std::move(Count));
  }
}

} // namespace unstep

// Saves that serve more than one write: those of a loop, of both arms, or of several statements.
#include "frontend/Syntax.h"
#include "plan/Planner.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

// A save of this size is cheaper than a branch's bit and a record of varying size.
constexpr uint64_t MostBytesForABit = 8;
constexpr uint64_t MostHoistedBytes = 160;

// The place as both directions have it at `Anchor`, and the reverse until `Until`.
Planner::Reach Planner::reach(const Term *Place, const Node &Anchor, Time Until) const {
  Place = Times.before(Place, Anchor);
  if (!Times.isKnown(Place, Anchor.Begin) || !Times.isKnown(Place, Until))
    return {};
  const Validity Valid = validityBefore(All, In, Times, Place, Anchor);
  if (!Valid || (Valid.Unless && !Times.before(Valid.Unless, Anchor)))
    return {};
  return {Place, Times.before(Valid.Unless, Anchor)};
}

// For Timeline::unsettle: a save has the alignment of its place.
uint64_t Planner::grainOf(Pending Write) {
  const Term &Place = *Write.Made->Place;
  if (Write.Made->Bytes || Place.bitField() ||
      (Write.Site->Written && isPacked(*Write.Site->Written)))
    return 0;
  return Place.AST->getTypeAlignInChars(Place.Type).getQuantity();
}

bool Planner::canCover(Pending Write) const {
  const Effect &Made = *Write.Made;
  const Function *Body = Write.Site->callee();
  return Made.Place && !Made.Where.mayBeTransient() && !Made.MayBeNull && !isShared(All, Made) &&
         !MustJournal.contains(Write.Site) && !(Body && All.Whole.strategyOf(*Body->Declaration));
}

// Saves the place before the first item, for all writes up to the last one that destroys it.
bool Planner::saveOnce(const Term *Written, Items Rest, std::string Reason, Steps &Out) {
  const Node &Anchor = *Rest.front();
  const Footprint *Touches = All.Prints.of(Written);
  const std::optional<uint64_t> Size = sizeOf(Written->Type, In.ast());
  if (!Size || *Size >= MostHoistedBytes ||
      llvm::any_of(Claimed, [&](const Footprint *Each) { return overlap(Each, Touches); }))
    return false;
  std::vector<Pending> Writes;
  size_t Needed = 0;
  for (const Node *Item : Rest) {
    const std::vector<Pending> Inside = pendingIn(*Item);
    // A callee's reverse must find the place as the callee left it.
    if (llvm::any_of(Inside, [&](Pending Each) {
          return Each.Site->Is == Node::Call && touches(*Each.Site, Touches);
        }))
      break;
    for (const Pending Each : Inside)
      if (Each.Site->Is == Node::Write && canCover(Each) && isSame(Each.Made->Place, Written) &&
          Times.isSameValue(Each.Made->Place, Written) && Times.before(Each.Made->Place, Anchor)) {
        Writes.push_back(Each);
        if (Item == &Anchor || !invert(*Each.Site, nullptr))
          Needed = Writes.size();
      }
  }
  Writes.resize(Needed);
  if (Writes.empty() || (Writes.size() == 1 && Anchor.Is == Node::Evaluation))
    return false;

  // A loop's last write may come before any other.
  Time Until = Writes.back().Site->End;
  for (const Node *Item : Rest)
    Until = Item->contains(Until) ? Item->End : Until;
  const size_t Mark = Times.unsettle(Touches, Anchor.Begin, Until, grainOf(Writes.front()));
  const Reach Found = reach(Written, Anchor, Anchor.Begin);
  if (!Found.Place || (Found.Base && Written->bitField())) {
    Times.forget(Mark);
    return false;
  }
  Step Save = makeStep(Step::Save, Anchor, *Writes.front().Site, std::move(Reason));
  Save.Place = Found.Place;
  Save.Base = Found.Base;
  for (const Pending Each : Writes) {
    Made.Covered.insert(Each.Made);
    Save.Nodes.push_back(Each.Site);
  }
  Out.push_back(std::move(Save));
  return true;
}

void Planner::hoistSaves(Items Rest, Steps &Out) {
  const Node &Item = *Rest.front();
  const std::vector<Pending> Inside = pendingIn(Item);
  bool IsRepeated = Item.Is == Node::Loop || Item.Is == Node::Tangle, SparesABit = false;
  if (Item.Is == Node::Branch && !Inside.empty()) {
    const Term *Place = Inside.front().Made->Place;
    const bool IsOnePlace = llvm::all_of(Inside, [&](Pending Each) {
      return Each.Site->Is == Node::Write && isSame(Each.Made->Place, Place);
    });
    SparesABit = IsOnePlace && !Times.isKnown(Item.Value, Item.End) &&
                 (sizeOf(Place->Type, In.ast()) <= MostBytesForABit ||
                  (hasPending(Item.arm(true)) && hasPending(Item.arm(false))));
  }
  for (const Pending Each : Inside) {
    if (Each.Site->Is != Node::Write || Made.Covered.contains(Each.Made) || !canCover(Each))
      continue;
    const bool IsInvertible = invert(*Each.Site, nullptr).has_value();
    // In a loop that is journalled, or whose branches need bits, an inverse is not free.
    const bool IsFree =
        IsInvertible &&
        (!IsRepeated ||
         (canEnclose(Item) && Times.isCounted(Item) && hasKnownPath(*Each.Site, Item)) ||
         (canEnclose(Item) && surelyRuns(In, *Each.Site, Item.body())));
    if (!IsFree && (IsRepeated || SparesABit || surelyRuns(In, *Each.Site, Item)))
      saveOnce(Each.Made->Place, Rest,
               IsInvertible ? "one save serves all trips" : whyDestructive(*Each.Site), Out);
  }
}

// Whether the reverse can tell, with no bits, how often the site ran inside the region.
bool Planner::hasKnownPath(const Node &Site, const Node &Region) const {
  for (const Node *Part = &Site; Part != &Region; Part = Part->Parent) {
    const Node &Outer = *Part->Parent;
    if ((Outer.Is == Node::Branch || Outer.Is == Node::Switch) && Part != &Outer.test() &&
        !Times.isKnown(Outer.Value, Outer.End))
      return false;
    if (Outer.Is == Node::Tangle || (Outer.Is == Node::Loop && !Times.isCounted(Outer)))
      return false;
  }
  return true;
}

} // namespace unstep

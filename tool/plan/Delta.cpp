// Records an object as a whole, by a save or a delta, where that is cheaper than each write.
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "plan/Planner.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

// The cost model.
// Below this size a copy is faster than a delta, and hardly larger.
constexpr uint64_t SmallestDelta = 160;
// A snapshot pays when separate records would come to this share of the object.
constexpr double ShareWorthASnapshot = 0.5;
// Taken for a loop whose trips are not known.
constexpr double UsualTrips = 8;

struct Planner::Group {
  Reach Object;
  /// The extent of a heap array; else the object's type gives it.
  const Term *Bytes = nullptr;
  std::vector<Pending> Writes;
  /// What separate records would come to.
  double Estimate = 0;
  bool IsOpenEnded = false;
};

// What is around a place and bounds it. A flexible array, however declared, runs past its struct.
static const Term *bounding(const Term *Place) {
  const Term *Outer = enclosing(Place);
  return Outer && isFlexible(*Outer) ? nullptr : Outer;
}

// `p[i]` in a loop that counts `i` up from 0 and touches each element.
bool Planner::findHeapArray(Group &Found, Pending Write, const Node &Part) const {
  const Term *Element = bare(Write.Made->Place);
  while (bounding(Element))
    Element = bounding(Element);
  if (Part.Is != Node::Loop || Element->Is != Term::Element || enclosing(Element) ||
      !Part.Looping->Counter || !Times.isCounted(Part))
    return false;
  const LoopFacts &Facts = *Part.Looping;
  const std::optional<uint64_t> Size = sizeOf(Element->Type, In.ast());
  if (bare(Element->operand(1)) != Facts.Counter->Head || Facts.Counter->Stride != 1 ||
      bare(Facts.Counter->Before)->Number != 0 || !Size ||
      !surelyRuns(In, *Write.Site, Part.body()))
    return false;
  const ASTContext &AST = In.ast();
  Terms &Make = All.Make;
  const Term *Zero = Make.number(0, AST.IntTy, AST);
  const Term *Limit = Times.before(Facts.Limit, Part);
  const Term *First = Times.before(Make.pointee(Element->operand(), Element->Where), Part);
  if (!Times.isKnown(Limit, Part.End) || !Times.isKnown(First, Part.End))
    return false;
  // The pointer is read even if the loop has no trips.
  const Term *Pointer = bare(First->operand());
  if (Pointer->Is == Term::Load) {
    const Reach Holder = reach(Pointer->operand(), Part, Part.End);
    if (!Holder.Place || Holder.Base)
      return false;
  } else if (Pointer->Is != Term::Local) {
    return false;
  }
  const Term *Bytes =
      Make.binary("*", AST.getSizeType(), Make.converted(Limit, AST.getSizeType(), AST),
                  Make.number(*Size, AST.IntTy, AST));
  Found.Object = {First};
  Found.Bytes = Make.make(Term::Conditional, AST.getSizeType(), AST,
                          {Make.binary(">", AST.IntTy, Limit, Zero), Bytes, Zero});
  return true;
}

// That code can take: a bit-field has none, and nothing names an anonymous struct or union.
static bool hasAddress(const Term *Place) {
  return Place->Is != Term::Member || (!Place->bitField() && Place->Declaration->getDeclName());
}

// Programs index past the end of a row, into the next, so a row does not bound its writes.
static bool isRow(const Term *Place) {
  if (!Place->Type->isArrayType() || (Place->Is != Term::Element && Place->Is != Term::Deref))
    return false;
  const VarDecl *Pointer = bare(Place->operand())->variable();
  return !Pointer || !Pointer->getType()->isReferenceType();
}

void Planner::addToGroup(std::vector<Group> &Groups, Pending Write, const Node &Part) const {
  const Effect &Written = *Write.Made;
  const std::optional<uint64_t> Size = sizeOf(Written.Place->Type, In.ast());
  if (!Size)
    return;
  double Trips = 1;
  bool IsOpenEnded = false;
  for (const Node *Outer = Write.Site; Outer != Part.Parent; Outer = Outer->Parent)
    if (Outer->Is == Node::Loop || Outer->Is == Node::Tangle) {
      const bool IsKnown = Outer->Looping && Outer->Looping->Trips;
      Trips *= IsKnown ? double(*Outer->Looping->Trips) : UsualTrips;
      IsOpenEnded |= !IsKnown;
    }
  // A callee's write at a place that the caller cannot name may be in a loop of its own.
  const bool IsKnown = Times.isKnown(Written.Place, Write.Site->End);
  const bool IsFree = Write.Site->Is == Node::Write
                          ? invert(*Write.Site, nullptr).has_value()
                          : Write.Site->Calling->Body && !Write.Site->Calling->IsRecursive &&
                                calleeAt(*Write.Site).Pushes.isEmpty();
  if (Wanted != Strategy::Delta && Trips == 1 && *Size < SmallestDelta && Groups.empty())
    return;

  Group Found;
  for (const Term *Place = bare(Written.Place); Place && !Found.Object.Place;
       Place = bounding(Place))
    if (hasAddress(Place) && sizeOf(Place->Type, In.ast()) &&
        (Place == bare(Written.Place) || !isRow(Place)))
      Found.Object = reach(Place, Part, Part.End);
  if (!Found.Object.Place && !findHeapArray(Found, Write, Part))
    return;
  Group *Home = &Groups.emplace_back(Found);
  for (Group &Each : llvm::drop_end(Groups))
    for (const Term *Place = Found.Object.Place; Place; Place = bounding(Place))
      if (isSame(Place, Each.Object.Place) && !Each.Bytes == !Found.Bytes &&
          (Place == Found.Object.Place || !isRow(Place)))
        Home = &Each;
  if (Home != &Groups.back())
    Groups.pop_back();
  Home->Writes.push_back(Write);
  if (!IsFree) {
    Home->Estimate += Trips * double(*Size + (IsKnown ? 0 : JournalOverhead));
    Home->IsOpenEnded |= IsOpenEnded;
  }
}

std::vector<Planner::Group> Planner::groupWrites(const Node &Part) const {
  std::vector<Pending> Writes = pendingIn(Part);
  llvm::erase_if(Writes, [&](Pending Each) {
    return Each.Made->Is != Effect::Write || Each.Made->Bytes || !canCover(Each);
  });
  // Those that name the larger objects come first, so that the others find them.
  std::stable_partition(Writes.begin(), Writes.end(), [&](Pending Each) {
    return !Times.before(Each.Made->Place, Part) ||
           sizeOf(Each.Made->Place->Type, In.ast()) >= SmallestDelta;
  });
  std::vector<Group> Groups;
  for (const Pending Each : Writes)
    addToGroup(Groups, Each, Part);
  return Groups;
}

bool Planner::claim(const Group &Found, const Node &Part, Step &Cover) {
  const Footprint *Touches =
      Found.Bytes ? All.Prints.outside(All.Prints.of(Cover.Place)) : All.Prints.of(Cover.Place);
  auto Overlaps = [&](const Footprint *Other) { return overlap(Other, Touches); };
  // What the standard library owns comes back with its value, but not with its bytes.
  if (ownsMemory(Cover.Place->Type) || llvm::any_of(Claimed, Overlaps) ||
      llvm::any_of(Whole.All.Observed, Overlaps) || !Times.isKnown(Cover.Place, Part.End) ||
      llvm::any_of(Found.Writes, [&](Pending Each) { return MustJournal.contains(Each.Site); }))
    return false;
  auto IsOurs = [&](const Effect &Made) {
    return !Made.needsUndoing() ||
           llvm::any_of(Found.Writes, [&](Pending Each) { return Each.Made == &Made; });
  };
  // A lazy delta must hear of each write, and hears of those in calls through the journal.
  auto IsCovered = [&](Pending Each) {
    const Node &Site = *Each.Site;
    if (Cover.IsLazy &&
        (Site.Is != Node::Write || Each.Made->Place->bitField() || isPacked(*Site.Written)))
      return false;
    return Site.callee() ? llvm::all_of(Site.Effects, IsOurs) : IsOurs(*Each.Made);
  };
  std::vector<Pending> Covered;
  std::vector<const Node *> Forced;
  for (const Pending Each : pendingIn(Part)) {
    const bool Writes = Overlaps(Each.Made->Touches);
    if (IsCovered(Each))
      Covered.push_back(Each);
    else if (Writes && (Each.Made->Is != Effect::Write || isShared(All, *Each.Made)) &&
             (Each.Made->Is != Effect::Journalled || Each.Site->Calling->Body ||
              Each.Site->Calling->Is != CallFacts::Plain || !Each.Site->Calling->Targets.empty()))
      return false;
    else if (touches(*Each.Site, Touches))
      Forced.push_back(Each.Site);
  }
  if (Cover.Is == Step::Save && !Forced.empty())
    return false;

  // The journal leaves the whole object to the delta.
  const size_t Mark = Times.unsettle(Touches, Part.Begin, Part.End);
  if (!Times.isKnown(Cover.Place, Part.End) ||
      (Cover.Value && !Times.isKnown(Cover.Value, Part.End))) {
    Times.forget(Mark);
    return false;
  }
  for (const Pending Each : Covered) {
    Made.Covered.insert(Each.Made);
    Cover.Nodes.push_back(Each.Site);
  }
  MustJournal.insert(Forced.begin(), Forced.end());
  Claimed.push_back(Touches);
  return true;
}

void Planner::coverObjects(const Node &Part, Steps &Opening, Steps &Closing) {
  if (!canEnclose(Part) || (Part.Is == Node::Evaluation && Part.Parent->Is != Node::Sequence))
    return;
  const bool IsForced = Wanted == Strategy::Delta;
  for (const Group &Found : groupWrites(Part)) {
    const uint64_t Size = sizeOf(Found.Object.Place->Type, In.ast()).value_or(0);
    const bool IsLarge = Found.Bytes || Size >= SmallestDelta;
    // The smallest region that holds all the writes takes the record.
    const auto Holder = llvm::find_if(Part.Children, [&](const Node *Child) {
      return llvm::all_of(Found.Writes, [&](Pending Each) { return Child->contains(*Each.Site); });
    });
    const bool IsLeftToChild = Part.Is != Node::Loop && Part.Is != Node::Evaluation &&
                               Holder != Part.Children.end() &&
                               (canEnclose(**Holder) || Part.Is == Node::Switch);
    const bool IsWorth =
        Found.Estimate > 0 &&
        (IsLarge ? Found.IsOpenEnded || Found.Estimate >= ShareWorthASnapshot * Size
                 : Found.Estimate > Size &&
                       (Part.Is == Node::Loop || Found.Object.Place->Type->isArrayType()));
    const bool IsOnePlace = llvm::all_of(
        Found.Writes, [&](Pending Each) { return isSame(Each.Made->Place, Found.Object.Place); });
    if (!IsForced && (IsLeftToChild || !IsWorth ||
                      (IsOnePlace && !IsLarge && Found.Writes.front().Site->Is == Node::Write)))
      continue;
    Step Cover = makeStep(IsForced || IsLarge ? Step::Delta : Step::Save, Part,
                          *Found.Writes.front().Site, "");
    Cover.Place = Found.Object.Place;
    Cover.Base = Found.Object.Base;
    Cover.Value = Found.Bytes;
    Cover.IsLazy = !IsForced && IsLarge && !Found.Bytes && Found.IsOpenEnded &&
                   Found.Estimate < ShareWorthASnapshot * Size;
    Cover.Reason = IsForced ? "a delta was asked for"
                   : Cover.IsLazy
                       ? "the number of writes is known only as it runs, so a snapshot is taken "
                         "once they are many"
                   : Found.Bytes ? "a loop rewrites the whole array"
                                 : "separate records would take about " +
                                       std::to_string(uint64_t(Found.Estimate)) + " bytes for " +
                                       std::to_string(Size) + " of state";
    if (claim(Found, Part, Cover))
      (Cover.Is == Step::Save ? Opening : Closing).push_back(std::move(Cover));
  }
}

} // namespace unstep

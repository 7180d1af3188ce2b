// Writes that LPs share, and that cannot wait for the commit: only updates that commute are undone.
#include "frontend/Syntax.h"
#include "plan/Planner.h"

using namespace clang;

namespace unstep {

static std::optional<Commuting> commutingOf(const Node &Site) {
  if (Site.Is != Node::Write || isResultUsed(Site))
    return std::nullopt;
  const Term *Place = Site.Effects.front().Place;
  const auto Updates = inverseOf(Site, [&](const Term *Load) {
    return Site.contains(Load->When) &&
           (Load->operand() == Place || isSame(Load->operand(), Place));
  });
  if (!Updates || Place->bitField() || !Place->Type->isIntegerType())
    return std::nullopt;
  auto AreAll = [&](std::initializer_list<Update::Kind> Kinds) {
    return llvm::all_of(*Updates,
                        [&](const Update &Each) { return llvm::is_contained(Kinds, Each.Is); });
  };
  if (AreAll({Update::Add, Update::Subtract}))
    return Commuting::Adds;
  return AreAll({Update::Xor}) ? std::optional(Commuting::Xors) : std::nullopt;
}

static std::string scratchNameOf(const Effect &Made) {
  if (Made.Where.Global)
    return Made.Where.Global->getQualifiedNameAsString();
  for (const Term *Part = Made.Place ? bare(Made.Place) : nullptr; Part; Part = enclosing(Part))
    if (const auto *Field = dyn_cast_or_null<FieldDecl>(Part->Declaration))
      return recordName(*Field->getParent()) + "." + Field->getNameAsString();
  return "";
}

static void refuseShared(Plan &Whole, const SharedWrite &Write, const Twine &Why) {
  const std::string Name = scratchNameOf(*Write.Made);
  Whole.All.refuse(
      *Write.In, Write.Site->Syntax->getBeginLoc(),
      "cannot undo this write to " + (Name.empty() ? "a struct" : "'" + Name + "'") + ", which " +
          (Write.Made->Where.Global ? "all LPs of a process share"
                                    : "a commit handler or statistics collector writes") +
          ": " + Why +
          (Name.empty()
               ? "; write its fields one by one"
               : "; if no event depends on what another left there, pass --scratch " + Name));
  Whole.All.HasRefusals = true;
}

static void checkGroup(Plan &Whole, ArrayRef<SharedWrite> Group) {
  const SharedWrite &First = Group.front();
  const std::optional<Commuting> Common = commutingOf(*First.Site);
  const auto *Odd = llvm::find_if(
      Group, [&](const SharedWrite &Each) { return !Common || commutingOf(*Each.Site) != Common; });
  const bool Commutes = Odd == Group.end();
  // An LP may read its own state, whoever else writes it.
  const std::optional<SharedRead> Read =
      First.Made->Where.Global || !Commutes ? findReader(Whole.All, Group) : std::nullopt;
  if (Read) {
    refuseShared(Whole, Commutes ? First : *Odd,
                 "what a handler reads there depends on the schedule");
    note(Read->In->ast(), Read->Where, "it is read here");
  } else if (!Commutes) {
    const auto *Hard = llvm::find_if(Group, [](const SharedWrite &Each) { return !Each.Form; });
    const SharedWrite &Blamed = Hard != Group.end() ? *Hard : *Odd;
    refuseShared(Whole, Blamed,
                 Blamed.Site->Is == Node::Write && isResultUsed(*Blamed.Site)
                     ? "its result is used, and depends on the schedule"
                     : "it neither commutes with other events' writes nor can wait for the commit");
    if (const SharedWrite &Other = &Blamed == &First ? Group.back() : First;
        Other.Site != Blamed.Site)
      note(Other.In->ast(), Other.Site->Syntax->getBeginLoc(), "it is also written here");
  } else {
    for (const SharedWrite &Each : Group)
      Whole.Shared[Each.Site] = *Common;
  }
}

void findShared(Plan &Whole) {
  // Without LPs, these are writes to volatile or atomic globals, which have their error already.
  if (Whole.All.HasRefusals && !Whole.All.Pointers->isOnRoss())
    return;
  for (const std::vector<SharedWrite> &Group : findSharedWrites(Whole.All))
    checkGroup(Whole, Group);
}

} // namespace unstep

// Memory that changes in no fixed order with an LP's events: globals, which all LPs of a process
// share, and what commit and sampling handlers write. An old value must never be put back there.
#include "frontend/Syntax.h"
#include "plan/Planner.h"

using namespace clang;

namespace unstep {

bool isShared(const Plan &Whole, const Effect &Made) {
  if (Made.Where.Global && Made.Where.Kinds & Origin::Unsteady)
    return true;
  // Only a write that names its field is taken to meet an observer's.
  return Made.Is == Effect::Write && Made.Touches->Type && !Made.Touches->Legs.empty() &&
         llvm::any_of(Whole.Observed, [&](const Footprint *Each) {
           return Whole.All.Prints.mayOverlap(Each, Made.Touches);
         });
}

static void findObserved(Plan &Whole) {
  for (const FunctionDecl *Observer : Whole.All.Whole.observers())
    for (const Effect &Each : Whole.All.functionOf(*Observer).Does.Effects)
      if (Each.Is == Effect::Write && !Each.Where.Global && Each.Touches->Type &&
          !llvm::is_contained(Whole.Observed, Each.Touches))
        Whole.Observed.push_back(Each.Touches);
}

static std::optional<Sharing> sharingOf(const Node &Site) {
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
    return Sharing::Adds;
  return AreAll({Update::Xor}) ? std::optional(Sharing::Xors) : std::nullopt;
}

namespace {

struct SharedWrite {
  const Function *In;
  const Node *Site;
  const Effect *Made;
};

} // namespace

static void refuseShared(Plan &Whole, const SharedWrite &Write, const Twine &Why) {
  const VarDecl *Global = Write.Made->Where.Global;
  const Term *Place = Write.Made->Place;
  std::string Name = Global ? Global->getQualifiedNameAsString() : "Type.field";
  if (const auto *Field = Global ? nullptr : dyn_cast_or_null<FieldDecl>(bare(Place)->Declaration))
    Name = recordName(*Field->getParent()) + "." + Field->getNameAsString();
  Whole.All.refuse(
      *Write.In, Write.Site->Syntax->getBeginLoc(),
      "cannot undo this write to '" + Name + "', which " +
          (Global ? "all LPs of a process share" : "a commit or sampling handler writes") + ": " +
          Why + "; if no event depends on it, pass --scratch " + Name);
  Whole.All.HasRefusals = true;
}

// The first place where a handler reads what the write changes, other than to update it.
static bool refuseIfRead(Plan &Whole, const SharedWrite &Write) {
  for (const auto &[Reader, Call] : Whole.All.Forward)
    for (const Function::TimedAccess &Read : Reader->Accesses) {
      if (Read.IsWrite || Read.Where.Global != Write.Made->Where.Global ||
          !Whole.All.Prints.mayOverlap(Read.Touches, Write.Made->Touches) ||
          llvm::any_of(Reader->sitesIn(*Read.In), [&](const Node *Site) {
            return Whole.Shared.count(Site) && Site->contains(Read.When) &&
                   (Site->Effects.front().Place == Read.Place ||
                    isSame(Site->Effects.front().Place, Read.Place));
          }))
        continue;
      refuseShared(Whole, Write, "what a handler reads there depends on the schedule");
      note(Reader->ast(),
           Read.Place->Syntax ? Read.Place->Syntax->getExprLoc() : Read.In->Syntax->getBeginLoc(),
           "it is read here");
      return true;
    }
  return false;
}

void findShared(Plan &Whole) {
  findObserved(Whole);
  std::vector<SharedWrite> Writes;
  for (const auto &[Each, Call] : Whole.All.Forward)
    for (const Node *Site : Each->Sites)
      for (const Effect &Made : Site->Effects)
        if (Made.needsUndoing() && !(Site->Calling && Site->Calling->Body) &&
            isShared(Whole, Made)) {
          Writes.push_back({Each, Site, &Made});
          if (const std::optional<Sharing> Is = sharingOf(*Site))
            Whole.Shared[Site] = *Is;
        }
  for (const SharedWrite &Write : Writes) {
    const auto Own = Whole.Shared.find(Write.Site);
    if (Own == Whole.Shared.end()) {
      refuseShared(Whole, Write, "only additions to an integer can be undone in any order");
      continue;
    }
    const auto Other = llvm::find_if(Writes, [&](const SharedWrite &Each) {
      return Whole.Shared.count(Each.Site) && Whole.Shared[Each.Site] != Own->second &&
             Whole.All.Prints.mayOverlap(Each.Made->Touches, Write.Made->Touches);
    });
    if (Other != Writes.end()) {
      refuseShared(Whole, Write, "additions and exclusive ors do not commute");
      note(Other->In->ast(), Other->Site->Syntax->getBeginLoc(), "it is also written here");
    } else if (Write.Made->Where.Global) {
      refuseIfRead(Whole, Write);
    }
  }
}

} // namespace unstep

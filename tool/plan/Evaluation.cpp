// Undoes one expression, whatever order the compiler evaluates its operands in.
//
// Old values are saved before it begins. Inverses and steps back commute with what they do not
// overlap. Only parts that are operands of each other may use the tape while it runs.
#include "frontend/Syntax.h"
#include "plan/Planner.h"

using namespace clang;

namespace unstep {

// Saving more locals than this costs more than the address that the journal stores.
constexpr uint64_t MostKeptBytes = 8;

struct Planner::Choices {
  Steps Saves;
  llvm::DenseMap<const Node *, Step> Inverses;
  Keeps Kept;
  bool MayKeep = false;
  Keeps *keeps() { return MayKeep ? &Kept : nullptr; }
  std::string Why, Advice;
};

// It leaves the tape alone while the expression runs.
bool Planner::isSimple(const Node &Part) const {
  if (Part.Is == Node::Write)
    return true;
  if (Part.Is == Node::Call)
    return canStepBack(Part) || (!Part.Calling->Body && llvm::all_of(Part.Effects, [&](auto &Each) {
             return Each.Is == Effect::Write || !Each.needsUndoing() ||
                    Made.Covered.contains(&Each) ||
                    (Each.Is == Effect::Draw && Each.Count && bare(Each.Count)->Number);
           }));
  return Part.Is == Node::Branch && llvm::all_of(pendingIn(Part), [&](Pending Each) {
           return Each.Site->Is == Node::Call && canStepBack(*Each.Site);
         });
}

std::string Planner::whyTangled(const Node &Whole) const {
  std::vector<const Node *> Parts;
  for (const Node *Child : Whole.Children) {
    if (llvm::none_of(pendingIn(*Child), [&](Pending Each) {
          return Each.Site == Child || (Child->Is != Node::Write && Child->Is != Node::Call);
        }))
      continue;
    if (Child->Is == Node::Sequence)
      return "it is in a statement expression";
    Parts.push_back(Child);
  }
  for (const Pending Each : pendingIn(Whole)) {
    if (MustJournal.contains(Each.Site))
      return "it may touch an object that is recorded as a whole";
    if (Each.Site->Parent == &Whole && Each.Made->Where.mayBeTransient() && !(Each.Site->callee()))
      return "it may lead to a local or a new event, which must not be restored";
  }
  for (const Node *Hard : Parts) {
    if (isSimple(*Hard))
      continue;
    for (const Node *Other : Parts) {
      if (Other == Hard || Hard->contains(*Other) || Other->contains(*Hard))
        continue;
      bool Interferes = !isSimple(*Other);
      for (const Pending Each : pendingIn(*Other))
        for (const Node *Site : In.sitesIn(*Hard))
          Interferes |= touches(*Site, Each.Made->Touches);
      if (Interferes)
        return "the order of its operands is the compiler's choice";
    }
  }
  return "";
}

static bool isInStream(const Term *Place, const Effect &Draw) {
  if (Draw.Is == Effect::Draw && Draw.Place)
    while ((Place = enclosing(Place)))
      if (isSame(Place, Draw.Place))
        return true;
  return false;
}

std::optional<Step> Planner::saveBefore(Pending Write, const Node &Whole, Keeps *Kept) {
  const Effect &Written = *Write.Made;
  if (isShared(All, Written) || Written.MayBeNull ||
      (!Written.Bytes && !sizeOf(Written.Place->Type, In.ast())) ||
      (Written.Place->bitField() && widthOf(*Written.Place->bitField()) > 64))
    return std::nullopt;
  // Until it is restored, nothing else that is undone here may look at the place.
  for (const Pending Other : pendingIn(Whole))
    if (Other.Site != Write.Site && Other.Site->Is == Node::Call &&
        (!isSimple(*Other.Site) || isInStream(Written.Place, *Other.Made)) &&
        touches(*Other.Site, Written.Touches))
      return std::nullopt;
  Step Save = makeStep(Step::Save, Whole, *Write.Site, "");
  Save.Place = Times.before(Written.Place, Whole);
  Save.Value = Times.before(Written.Bytes, Whole);
  Times.unsettle(Written.Touches, Whole.Begin, Write.Site->End, grainOf(Write));
  if (!Times.isKnown(Save.Place, Whole.Begin, Kept) ||
      (Written.Bytes && !Times.isKnown(Save.Value, Whole.Begin, Kept)))
    return std::nullopt;
  Save.Reason = Write.Site->Is == Node::Write ? whyDestructive(*Write.Site) : "overwritten";
  return Save;
}

bool Planner::addWrites(const Node &Whole, Choices &Chosen) {
  std::vector<Pending> Open;
  for (const Pending Each : pendingIn(Whole))
    if (Each.Site->Parent == &Whole && Each.Made->Is == Effect::Write && !(Each.Site->callee()))
      Open.push_back(Each);
  // The outer write first: its place may depend on the inner one's, which is then restored first.
  std::reverse(Open.begin(), Open.end());
  // A save unsettles its place, which may spoil an inverse.
  for (size_t Before = 0; std::exchange(Before, Open.size()) != Open.size();) {
    Chosen.Inverses.clear();
    for (size_t Index = 0; Index < Open.size(); ++Index) {
      const Pending Write = Open[Index];
      if (Write.Site->Is == Node::Write)
        if (std::optional<Step> Inverse = invert(*Write.Site, Chosen.keeps())) {
          Chosen.Inverses[Write.Site] = std::move(*Inverse);
          continue;
        }
      std::optional<Step> Save = saveBefore(Write, Whole, Chosen.keeps());
      if (!Save) {
        Chosen.Why = isShared(All, *Write.Made)
                         ? "other LPs update it too, so the amount is stored"
                         : "its place " + Times.whyUnknown(Write.Made->Place, Write.Site->End);
        return false;
      }
      Chosen.Saves.push_back(std::move(*Save));
      Open.erase(Open.begin() + Index--);
    }
  }
  return true;
}

const Variant &Planner::calleeAt(const Node &Site) const {
  const CallFacts &Facts = *Site.Calling;
  std::vector<bool> Opaque(Facts.Body->Parameters.size());
  const Variant &Plain = variantOf(Whole, *Facts.Body, Opaque);
  bool IsEnough = true;
  for (size_t Index = 0; Index < Opaque.size(); ++Index) {
    Opaque[Index] =
        Index >= Facts.Arguments.size() || !Times.isKnown(Facts.Arguments[Index], Site.End);
    // What a recursive call hides stays hidden, so that the variants come to an end.
    Opaque[Index] = Opaque[Index] || (Facts.Body == &In && Made.Opaque[Index]);
    IsEnough &= !(Opaque[Index] && Plain.Needed[Index]);
  }
  return IsEnough ? Plain : variantOf(Whole, *Facts.Body, Opaque);
}

bool Planner::addCall(const Node &Site, Choices &Chosen, Steps &Out) {
  const CallFacts &Facts = *Site.Calling;
  const bool StepsBack = canStepBack(Site, Chosen.keeps());
  if (Facts.Body && !StepsBack) {
    const Variant *Callee = Facts.IsRecursive && Facts.Body != &In ? nullptr : &calleeAt(Site);
    if (!Callee || (!Callee->IsPlanned && Callee != &Made)) {
      Chosen.Why = "it is one of several functions that call each other";
      return false;
    }
    Made.CallsItself |= Callee == &Made;
    Out.push_back(makeStep(Step::Call, Site, Site, ""));
    Out.back().Callee = Callee;
    return true;
  }
  for (const Effect &Each : Site.Effects) {
    if (!Each.needsUndoing() || Made.Covered.contains(&Each) || Each.Is == Effect::Write)
      continue;
    if (Each.Is == Effect::Draw && StepsBack) {
      Out.push_back(makeStep(Step::StepBack, Site, Site, ""));
      Out.back().Place = Each.Place;
      Out.back().Value = Each.Count;
      Out.back().From = Each.From;
    } else if (Each.Is == Effect::Inverse &&
               llvm::all_of(Facts.Named.Described->UndoneBy->Arguments, [&](int Index) {
                 return Index >= 0 && size_t(Index) < Facts.Arguments.size() &&
                        Times.isKnown(Facts.Arguments[Index], Site.End, Chosen.keeps());
               })) {
      Out.push_back(makeStep(Step::Inverse, Site, Site, ""));
    } else {
      Chosen.Why = Each.Is == Effect::Draw      ? "the stream or its draws cannot be found again"
                   : Each.Is == Effect::Inverse ? "its inverse needs values that must be stored"
                   : Facts.IsIndirect           ? "it is called through a pointer"
                                                : "what it writes is known only as it runs";
      return false;
    }
  }
  return true;
}

void Planner::addEvaluation(const Node &Whole, Steps &Out) {
  const size_t Mark = Times.mark(), Claims = Claimed.size();
  const llvm::DenseSet<const Node *> Forced = MustJournal;
  std::vector<Pending> Before = pendingIn(Whole);
  Choices Chosen;
  Chosen.Kept.Anchor = &Whole;
  Chosen.MayKeep = llvm::all_of(Whole.Children, [&](const Node *Child) {
    return !hasPending(*Child) || (Child->Is != Node::Branch && isSimple(*Child));
  });
  Chosen.Why = whyTangled(Whole);
  // A count around a call takes in the draws of its operands, so it is chosen first.
  llvm::DenseMap<const Node *, Steps> Counts;
  if (Chosen.Why.empty())
    for (const Node *Child : llvm::reverse(Whole.Children))
      if (Child->Is == Node::Call)
        countDraws(*Child, Counts[Child]);

  bool Works = Chosen.Why.empty() && addWrites(Whole, Chosen);
  Steps Inner = std::move(Chosen.Saves);
  for (const Node *Child : Whole.Children) {
    if (!Works)
      break;
    if (const auto Inverse = Chosen.Inverses.find(Child); Inverse != Chosen.Inverses.end())
      Inner.push_back(std::move(Inverse->second));
    else if (Child->Is == Node::Branch)
      add(*Child, Inner);
    else if (Child->Is == Node::Call &&
             llvm::any_of(pendingIn(*Child), [&](Pending Each) { return Each.Site == Child; }))
      Works = addCall(*Child, Chosen, Inner);
    llvm::append_range(Inner, Counts.lookup(Child));
  }
  Claimed.resize(Claims);

  if (Works && Chosen.Kept.bytes() <= MostKeptBytes) {
    for (const Term *Local : Chosen.Kept.Locals) {
      Inner.push_back(makeStep(Step::Keep, Whole, Whole, "it cannot be worked out again"));
      Inner.back().Value = Local;
    }
    llvm::append_range(Out, Inner);
    return;
  }
  Times.forget(Mark);
  MustJournal = Forced;
  for (const Pending Each : Before)
    Made.Covered.erase(Each.Made);
  Out.push_back(journal(Whole, Works ? "its place cannot be found again" : Chosen.Why));
}

} // namespace unstep

#include "emit/Emit.h"
#include "emit/Format.h"
#include "emit/TermPrinter.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {
namespace {

PresumedLoc placeOf(const Function &In, SourceLocation Where) {
  const SourceManager &Files = In.ast().getSourceManager();
  return Files.getPresumedLoc(Files.getExpansionLoc(Where));
}

Cost costOf(const Shape &Pushes) {
  Cost Sum;
  Sum.Varies = Pushes.Varies;
  for (const uint64_t Part : Pushes.Parts)
    Sum.Bytes += Part == Shape::Count ? 1 : Part;
  return Sum;
}

class Teller {
public:
  explicit Teller(HandlerExplanation &Told) : Told(Told) {}
  void addVariant(const Variant &Planned);

private:
  std::string subjectOf(const Node &Site);
  void tell(const Function &In, const Node &Where, StringRef Strategy, std::string Subject,
            std::string Reason, Cost Stores = {}, std::string Advice = "");
  void addJournalled(const Function &In, const Node &Site, const std::string &Reason);
  void addDeferred(const Function &In);
  void addCover(const Function &In, const Step &Each, StringRef Strategy, Cost Stores,
                std::string Advice);
  void addStep(const Variant &Planned, const Step &Each);

  HandlerExplanation &Told;
  TermPrinter Print{nullptr};
  llvm::DenseSet<const void *> Seen, SeenDeferred;
};

std::string Teller::subjectOf(const Node &Site) {
  if (!Site.Calling)
    return Print.value(Site.Effects.front().Place);
  const FunctionDecl *Called = Site.Calling->Named.Declared;
  if (const auto *Call = dyn_cast<CallExpr>(Site.Syntax); Call && !Called)
    Called = Call->getDirectCallee();
  if (!Called && Site.Calling->Is != CallFacts::Plain)
    return Site.Calling->Is == CallFacts::Lambda ? "a lambda"
           : Site.Calling->IsIndirect            ? "a call through a pointer"
                                                 : "an object";
  return Called ? Called->getQualifiedNameAsString() + "()" : "a call through a pointer";
}

void Teller::tell(const Function &In, const Node &Where, StringRef Strategy, std::string Subject,
                  std::string Reason, Cost Stores, std::string Advice) {
  const PresumedLoc At = placeOf(In, locationOf(*Where.Syntax));
  Told.Decisions.push_back({At.getFilename(), At.getLine(), At.getColumn(),
                            In.Declaration->getQualifiedNameAsString(), Strategy.str(),
                            std::move(Subject), std::move(Reason), std::move(Advice), Stores});
}

void Teller::addJournalled(const Function &In, const Node &Site, const std::string &Reason) {
  if (llvm::none_of(Site.Effects, [](const Effect &Each) { return Each.needsUndoing(); }))
    return;
  const uint64_t Size = Site.Calling ? 0 : sizeOf(Site.Written->getType(), In.ast()).value_or(0);
  const Function *Body = Site.callee();
  tell(In, Site, "journal", subjectOf(Site),
       Site.Calling && Site.Calling->Recorder ? Site.Calling->Recorder->Reason : Reason,
       {Body ? 0 : Size + JournalOverhead, 0, !Size},
       "an effect costs less in a statement of its own, at a place that is named from the "
       "arguments");
  if (Body && Seen.insert(Body).second)
    for (const Node *Inner : Body->Sites)
      addJournalled(*Body, *Inner, "its function is called from a journalled region");
}

void Teller::addDeferred(const Function &In) {
  if (!SeenDeferred.insert(&In).second)
    return;
  for (const Node *Site : In.Sites) {
    if (llvm::none_of(Site->Effects,
                      [](const Effect &Each) { return Each.Is == Effect::Deferred; }))
      continue;
    if (!Site->Calling) {
      tell(In, *Site, "defer", subjectOf(*Site),
           "it is a shared statistic that no handler reads, so it waits for the commit",
           {0, 0, true});
      continue;
    }
    const Description *Described = Site->Calling->Named.Described;
    if (Site->Calling->Body)
      addDeferred(*Site->Calling->Body);
    else if (Described && Described->Calls.empty())
      tell(In, *Site, "defer", subjectOf(*Site),
           Described->Release.empty() ? "it waits for the commit" : "the reverse releases it",
           {0, 0, true});
  }
}

void Teller::addCover(const Function &In, const Step &Each, StringRef Strategy, Cost Stores,
                      std::string Advice) {
  tell(In, *Each.Cause, Strategy, Print.value(Each.Place), Each.Reason, Stores, std::move(Advice));
  for (const Node *Site : Each.Nodes)
    if (Site != Each.Cause)
      tell(In, *Site, Strategy, subjectOf(*Site),
           "covered by the record for line " +
               std::to_string(placeOf(In, Each.Cause->Syntax->getBeginLoc()).getLine()));
}

void Teller::addStep(const Variant &Planned, const Step &Each) {
  const Function &In = *Planned.Of;
  const Node &Cause = *Each.Cause;
  switch (Each.Is) {
  case Step::Invert:
  case Step::Swap:
    return tell(In, Cause, "invert", Print.value(Each.Place),
                Each.Is == Step::Swap ? Each.Reason : "the update loses nothing");
  case Step::Save:
    return addCover(
        In, Each, "save", {bytesOf(Each).value_or(0), 0, !bytesOf(Each)},
        holdsPointers(Each.Place->Type)
            ? ""
            : "mark it UNSTEP_SCRATCH if no event reads what an earlier one left there");
  case Step::Keep:
    return tell(In, Cause, "save", Print.value(Each.Value), Each.Reason, {*bytesOf(Each)});
  case Step::StepBack:
    return tell(In, Cause, "step back", Print.value(Each.Place), "the number of draws is known");
  case Step::CountDraws:
    return addCover(
        In, Each, "count draws", {1},
        "a fixed number of draws, or a rejection loop alone on its stream, costs nothing");
  case Step::Replay:
    return tell(In, Cause, "replay", Print.value(Each.Place), Each.Reason);
  case Step::Delta:
    return addCover(In, Each, "delta", {0, 0, true}, "");
  case Step::Journal:
    for (const Node *Site : In.sitesIn(Each.At->Begin, Each.Last->End))
      if (llvm::any_of(Site->Effects, [&](auto &Made) { return !Planned.Covered.contains(&Made); }))
        addJournalled(In, *Site, Each.Reason);
    return;
  case Step::Guarded:
  case Step::Switch:
    if (Each.Value)
      return tell(In, Cause, "recompute", Print.condition(Each.Value),
                  "nothing overwrites its inputs");
    return tell(In, Cause, "record path",
                Cause.Value && Cause.Is == Node::Branch ? Print.condition(Cause.Value) : "",
                Each.Reason, {0, 1});
  case Step::Loop:
    if (Each.IsCounted)
      return tell(In, Cause, "recompute", "the loop's trips", "it counts between known bounds");
    return tell(In, Cause, "record path", "the loop's trips", Each.Reason, {1});
  case Step::Call:
    tell(In, Cause, "call", subjectOf(Cause), "it has a reverse of its own",
         costOf(Each.Callee->Pushes));
    return addVariant(*Each.Callee);
  case Step::Inverse:
    return tell(In, Cause, "inverse", subjectOf(Cause),
                Cause.Calling->Named.Described->UndoneBy->Name + " undoes it");
  case Step::Path:
  case Step::Case:
    return;
  }
}

void Teller::addVariant(const Variant &Planned) {
  if (!Seen.insert(&Planned).second)
    return;
  forEachStep(Planned.Steps, [&](const Step &Each) { addStep(Planned, Each); });
  addDeferred(*Planned.Of);
}

} // namespace

Explanation explain(const Plan &Whole, const Emitted &Code) {
  Explanation All;
  for (auto [Each, Planned, Reverse] :
       llvm::zip(Whole.All.Whole.entries(), Whole.Entries, Code.ReverseCode)) {
    HandlerExplanation &Told = All.emplace_back();
    const PresumedLoc At = placeOf(*Planned->Of, Each.Function->getLocation());
    Told.Name = Each.Function->getQualifiedNameAsString();
    Told.File = At.getFilename();
    Told.Line = At.getLine();
    Told.Stores = costOf(Planned->Pushes);
    Told.Stores.Bytes += framingOf(*Planned) != Framing::None;
    Told.ReverseCode = formatCode(Reverse);
    Teller(Told).addVariant(*Planned);
    llvm::stable_sort(Told.Decisions, [](const Decision &First, const Decision &Second) {
      return std::tie(First.File, First.Line, First.Column) <
             std::tie(Second.File, Second.Line, Second.Column);
    });
    if (!Each.LpTypes.empty())
      Told.Unneeded = Whole.All.Needed->describeUnneeded(Each);
  }
  return All;
}

} // namespace unstep

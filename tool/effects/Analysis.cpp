#include "effects/Analysis.h"

#include "effects/Builder.h"
#include "effects/Sharing.h"
#include "frontend/Syntax.h"

using namespace clang;

namespace unstep {

// Later stages recurse over the calls.
constexpr unsigned DeepestCall = 2000;
constexpr unsigned LongestChainOfNotes = 20;

std::vector<Function *> bodiesOf(const Analysis &All, const Node &Site, bool OnlyDefinite) {
  std::vector<Function *> Bodies;
  if (!Site.Calling)
    return Bodies;
  if (Site.Calling->Named.Definition)
    Bodies.push_back(All.ByDefinition.lookup(Site.Calling->Named.Definition));
  for (const Callee &Target : Site.Calling->Targets)
    if (Target.Definition && (Target.IsDefinite || !OnlyDefinite))
      Bodies.push_back(All.ByDefinition.lookup(Target.Definition));
  return Bodies;
}

void Analysis::refuse(const Function &In, SourceLocation Where, const Twine &Message) const {
  error(In.ast(), Where, Message);
  const Function *Callee = &In;
  for (unsigned Notes = 0; Notes < LongestChainOfNotes; ++Notes) {
    auto [Caller, Site] = Forward.lookup(Callee);
    if (!Caller)
      break;
    note(Caller->ast(), Site->Syntax->getBeginLoc(),
         quoted(*Callee->Declaration) + " is called here, in " + quoted(*Caller->Declaration));
    Callee = Caller;
  }
}

static void findUnusable(Analysis &All) {
  std::vector<const Function *> Pending;
  for (const Function &Each : All.Functions)
    if (!Each.Refusals.empty() && All.Unusable.insert(&Each).second)
      Pending.push_back(&Each);
  while (!Pending.empty()) {
    const Function *Callee = Pending.back();
    Pending.pop_back();
    for (auto [Caller, Site] : Callee->Callers)
      if (llvm::is_contained(bodiesOf(All, *Site, true), Callee) &&
          All.Unusable.insert(Caller).second)
        Pending.push_back(Caller);
  }
}

static bool findForward(Analysis &All) {
  for (const Entry &Each : All.Whole.entries())
    All.Forward.insert({&All.functionOf(*Each.Function), {}});
  llvm::DenseMap<const Function *, unsigned> Depths;
  for (size_t Next = 0; Next < All.Forward.size(); ++Next) {
    const Function *Caller = All.Forward.begin()[Next].first;
    for (const Node *Site : Caller->Sites)
      for (const Function *Callee : bodiesOf(All, *Site)) {
        if ((All.Unusable.contains(Callee) &&
             !llvm::is_contained(bodiesOf(All, *Site, true), Callee)) ||
            !All.Forward.insert({Callee, {Caller, Site}}).second)
          continue;
        const unsigned Depth = Depths.lookup(Caller) + 1;
        Depths[Callee] = Depth;
        if (Depth > DeepestCall) {
          error(Caller->ast(), Site->Syntax->getBeginLoc(),
                "calls are nested more than " + Twine(DeepestCall) + " deep");
          return false;
        }
      }
  }
  return true;
}

static bool isWrittenByAHandler(const Analysis &All, const Footprint *Touches) {
  for (const auto &[Each, Call] : All.Forward)
    for (const Node *Site : Each->Sites)
      for (const Effect &Made : Site->Effects)
        if (Made.needsUndoing() && Made.Touches->Type && Touches->Type &&
            All.Prints.mayOverlap(Made.Touches, Touches))
          return true;
  return false;
}

// At the commit, a pointer into the state would show what later calls have made of it. One that is
// not to const is taken for a handle, as a function that closes something is given.
static void checkDeferredPointers(Analysis &All, const Function &In, const Node &Site) {
  const Description *Described = Site.Calling ? Site.Calling->Named.Described : nullptr;
  if (!Described || !Described->AtCommit || !Described->RecordedBy.empty())
    return;
  const FunctionDecl &Called = *Site.Calling->Named.Declared;
  for (size_t Index = 0; Index < Site.Calling->Arguments.size(); ++Index) {
    const Term *Argument = Site.Calling->Arguments[Index];
    if (Index >= Called.getNumParams() || !Argument->Type->isPointerType() || Argument->Number ||
        !Argument->Type->getPointeeType().isConstQualified() ||
        All.Whole.isFrozen(*Called.getParamDecl(Index)) ||
        llvm::any_of(
            Described->Reads,
            [&](const Span &Read) { return Read.Pointer.onlyParameter() == int(Index); }) ||
        isCopiedString(Argument->Type, false) ||
        !isWrittenByAHandler(All, All.Prints.of(All.Make.pointee(Argument, {}))))
      continue;
    All.refuse(In, Site.Syntax->getBeginLoc(),
               "argument " + Twine(Index + 1) + " of " + quoted(Called) +
                   " points to what later calls may change before the commit: say with "
                   "UNSTEP_READS how many bytes to copy, or mark the parameter UNSTEP_FROZEN if "
                   "none will");
    All.HasRefusals = true;
  }
}

std::unique_ptr<Analysis> analyse(const Program &Whole) {
  auto All = std::make_unique<Analysis>(Whole);
  std::vector<const FunctionDecl *> Roots;
  for (const Entry &Each : Whole.entries())
    Roots.push_back(Each.Function);
  llvm::append_range(Roots, Whole.observers());
  const std::vector<const FunctionDecl *> Definitions = reachableFrom(Whole, Roots);
  All->Pointers.emplace(Whole, Definitions);
  for (const FunctionDecl *Definition : Definitions) {
    Function &Built = All->Functions.emplace_back();
    Built.Declaration = Definition;
    Built.In = &Whole.sourceOf(*Definition);
    All->ByDefinition[Definition] = &Built;
    Builder(Whole, All->Make, *All->Pointers, All->Prints, Built).build();
  }
  for (const Entry &Each : Whole.entries())
    if (Each.Function->isVariadic())
      All->ByDefinition[Each.Function]->Refusals.push_back(
          {Each.Function->getLocation(),
           "an entry point cannot be variadic: call it from one with fixed parameters"});
  for (Function &Caller : All->Functions)
    for (Node *Site : Caller.Sites) {
      for (Function *Callee : bodiesOf(*All, *Site))
        Callee->Callers.emplace_back(&Caller, Site);
      if (Site->Calling && Site->Calling->Named.Definition &&
          Site->Calling->Is != CallFacts::LambdaCall)
        Site->Calling->Body = All->ByDefinition.lookup(Site->Calling->Named.Definition);
    }

  judgeCxx(*All);
  findUnusable(*All);
  if (!findForward(*All))
    return nullptr;
  for (const auto &[Reached, Call] : All->Forward)
    for (const Refusal &Each : Reached->Refusals) {
      All->refuse(*Reached, Each.Where, Each.Message);
      All->HasRefusals = true;
    }
  summarise(*All);
  if (All->Pointers->isOnRoss()) {
    All->Needed.emplace(Whole);
    findObserved(*All);
    if (deferStatistics(*All))
      summarise(*All);
  }
  for (const auto &[Reached, Call] : All->Forward)
    for (const Node *Site : Reached->Sites)
      checkDeferredPointers(*All, *Reached, *Site);
  checkCxx(*All);
  return All;
}

} // namespace unstep

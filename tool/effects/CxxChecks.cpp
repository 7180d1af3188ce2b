// What can be judged of C++ only when all functions are known.
#include "effects/Analysis.h"
#include "effects/CxxFunctionObjects.h"
#include "effects/CxxInstances.h"
#include "effects/CxxRewriting.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdContainment.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

// The journal needs no record of how far a function got.
static void journalThrowers(Analysis &All) {
  std::vector<Function *> Pending;
  for (Function &Each : All.Functions)
    if (Each.Throws)
      Pending.push_back(&Each);
  while (!Pending.empty()) {
    Function &Thrower = *Pending.back();
    Pending.pop_back();
    Thrower.WhyJournalled = "an exception may cut it short";
    if (isNoexcept(*Thrower.Declaration))
      continue;
    for (auto [Caller, Site] : Thrower.Callers)
      if (Function *Known = All.ByDefinition[Caller->Declaration];
          !std::exchange(Known->Throws, true))
        Pending.push_back(Known);
  }
}

void judgeCxx(Analysis &All) {
  journalThrowers(All);
  for (Function &Each : All.Functions) {
    for (const auto &[Maker, Refused] : Each.IfJournalled)
      if (All.Pointers->isJournalled(Maker))
        Each.Refusals.push_back(Refused);
    if (staysTemplate(*Each.Declaration))
      Each.WhyJournalled = "the reverse cannot name its template arguments";
  }
}

bool isFollowedLambda(const Analysis &All, const FunctionDecl &Operator) {
  const Function *Known = All.ByDefinition.lookup(&Operator);
  if (!cast<CXXMethodDecl>(Operator).getParent()->capture_size() && Known &&
      Known->Does.Effects.empty())
    return true;
  return Known && llvm::any_of(Known->Callers, [&](const auto &Caller) {
           return Caller.second->Calling->Is == CallFacts::Lambda &&
                  All.Forward.count(Caller.first);
         });
}

// Whether two instances of a generic lambda have effects of the same kinds at the same tokens.
static bool haveSameSites(const Function &First, const Function &Second) {
  const auto SitesOf = [](const Function &Of) {
    std::vector<std::tuple<SourceRange, Node::Kind, const Function *>> Sites;
    for (const Node *Site : Of.Sites)
      if (!Site->Effects.empty())
        Sites.emplace_back(Site->Syntax->getSourceRange(), Site->Is,
                           Site->Calling ? Site->Calling->Body : nullptr);
    return Sites;
  };
  return SitesOf(First) == SitesOf(Second);
}

static StringRef faultOfLambda(const Analysis &All, const Function &In, const Node &Site) {
  if (!isNameable(In.Declaration->getReturnType()))
    return "cannot undo a lambda with effects that its function may return: use a class";
  const std::vector<Function *> Instances = bodiesOf(All, Site);
  for (const Function *Each : Instances)
    if (!haveSameSites(*Each, *Instances.front()) && testForInstance(*Each->Declaration).empty())
      return UnlikeInstances;
  return "";
}

static StringRef faultOf(Analysis &All, const Function &In, const Node &Site) {
  constexpr StringRef MadeOutside = "cannot undo a call of this lambda, which was made outside the "
                                    "forward call: make it a function";
  const CallFacts::Construct Is = Site.Calling ? Site.Calling->Is : CallFacts::Plain;
  if (Is == CallFacts::LambdaCall)
    return isFollowedLambda(All, *Site.Calling->Named.Definition) ? "" : MadeOutside;
  if (const auto Call = Is == CallFacts::Opaque ? asStdCall(Site.Syntax) : std::nullopt)
    for (const FunctionDecl *Each : All.Pointers->Library.userCode().calledBy(*Call->Syntax))
      if (isLambda(Each) && !isFollowedLambda(All, *Each) &&
          !All.Pointers->Library.containment().isContained(*Each, false))
        return MadeOutside;
  if (Site.Effects.empty())
    return "";
  // These edits go elsewhere: to the start of the function, or into the body of a loop.
  const bool NeedsNoText = (Is == CallFacts::WriteAhead && Site.Calling->Ahead.Global) ||
                           (Is == CallFacts::Library &&
                            Site.Calling->Recorder->Changes.front().Is == StdChange::KeepLocal);
  if (Site.IsUnwritten && !NeedsNoText)
    return "cannot undo this effect, which the compiler repeats where it is not written (in a "
           "default, a loop over a range, a binding or a comparison): write it out";
  if (Is == CallFacts::Lambda)
    return faultOfLambda(All, In, Site);
  if (Is == CallFacts::Construction && Site.Calling->Constructed->Local &&
      ownsMemory(Site.Calling->Constructed->Local->getType()) &&
      bodiesOf(All, Site).front()->Throws)
    return "cannot undo a constructor that may throw, of a class that holds a string: move its "
           "effects into a function";
  const bool IsRedirected = Is == CallFacts::Virtual || Is == CallFacts::MemberPointer ||
                            (Site.Calling && Site.Calling->Body);
  return IsRedirected ? whyNotRedirected(In, Site) : "";
}

// Its copy stands outside all functions, and must name its class and its types there.
static StringRef whyNotCopied(const FunctionDecl &Original) {
  if (!Original.getASTContext().getLangOpts().CPlusPlus ||
      (isLambda(&Original) && !isFreeLambda(&Original)))
    return "";
  if (const CXXRecordDecl *Class = classAround(Original); Class && !isNameable(tagType(*Class)))
    return "cannot copy a member of a class that has no name outside a function: declare the "
           "class, and its template arguments, at namespace scope";
  if (!staysTemplate(Original) && !isNameable(Original.getReturnType()))
    return "cannot copy a function that returns a type with no name outside it: declare the type "
           "at namespace scope";
  return "";
}

// Some effects happen later than their site.
static const char *whyAllJournalled(const Node &Site) {
  if (!Site.Calling ||
      llvm::none_of(Site.Effects, [](const Effect &Made) { return Made.needsUndoing(); }))
    return nullptr;
  if (Site.Calling->Is == CallFacts::Lambda)
    return "it has a lambda with effects";
  return Site.Calling->Constructed && Site.Calling->Constructed->Local
             ? "the constructor or destructor of a local has effects"
             : nullptr;
}

void checkCxx(Analysis &All) {
  for (const auto &[Each, Call] : All.Forward) {
    const auto Report = [&, &In = *Each](SourceLocation Where, StringRef Fault) {
      if (Fault.empty())
        return;
      All.refuse(In, Where, Fault);
      All.HasRefusals = true;
    };
    if (!Each->Does.Effects.empty())
      Report(Each->Declaration->getLocation(), whyNotCopied(*Each->Declaration));
    for (const Node *Site : Each->Sites) {
      Report(Site->Syntax->getBeginLoc(), faultOf(All, *Each, *Site));
      if (const char *Why = whyAllJournalled(*Site))
        All.ByDefinition[Each->Declaration]->WhyJournalled = Why;
    }
  }
  checkFunctionObjects(All);
}

} // namespace unstep

// What can be judged of C++ only when all functions are known.
#include "effects/Analysis.h"
#include "effects/CxxSyntax.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static bool isNoexcept(const FunctionDecl &Function) {
  const auto *Type = Function.getType()->getAs<FunctionProtoType>();
  return Type && !isUnresolvedExceptionSpec(Type->getExceptionSpecType()) && Type->isNothrow();
}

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

static bool isMadeInForward(const Analysis &All, const Function &Lambda) {
  return llvm::any_of(Lambda.Callers, [&](const auto &Caller) {
    return Caller.second->Calling->Is == CallFacts::Lambda && All.Forward.count(Caller.first);
  });
}

static const char *faultOf(Analysis &All, const Function &In, const Node &Site) {
  const CallFacts::Construct Is = Site.Calling ? Site.Calling->Is : CallFacts::Plain;
  if (Is == CallFacts::LambdaCall) {
    const Function &Lambda = All.functionOf(*Site.Calling->Named.Definition);
    const CXXRecordDecl &Closure = *cast<CXXMethodDecl>(Lambda.Declaration)->getParent();
    return isMadeInForward(All, Lambda) || (Lambda.Does.Effects.empty() && !Closure.capture_size())
               ? nullptr
               : "cannot undo a call of this lambda, which was made outside the forward call: "
                 "make it a function";
  }
  if (Site.Effects.empty())
    return nullptr;
  if (Site.IsUnwritten && Is != CallFacts::Library)
    return "cannot undo this effect, which the compiler repeats where it is not written (in a "
           "default, a loop over a range, a binding or a comparison): write it out";
  if (Is == CallFacts::Lambda && !isNameable(In.Declaration->getReturnType()))
    return "cannot undo a lambda with effects that its function may return: use a class";
  return nullptr;
}

void checkCxx(Analysis &All) {
  for (const auto &[Each, Call] : All.Forward)
    for (const Node *Site : Each->Sites) {
      if (const char *Fault = faultOf(All, *Each, *Site)) {
        All.refuse(*Each, Site->Syntax->getBeginLoc(), Fault);
        All.HasRefusals = true;
      }
      if (!Site->Calling ||
          llvm::none_of(Site->Effects, [](const Effect &Made) { return Made.needsUndoing(); }))
        continue;
      // These effects happen later than their site.
      const char *&Why = All.ByDefinition[Each->Declaration]->WhyJournalled;
      if (Site->Calling->Is == CallFacts::Lambda)
        Why = "it has a lambda with effects";
      else if (Site->Calling->Constructed && Site->Calling->Constructed->Local)
        Why = "the constructor or destructor of a local has effects";
    }
}

} // namespace unstep

// Calls of members, operators, templates and overloads, and the making of lambdas.
#include "effects/Builder.h"
#include "effects/CxxDispatch.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdContainment.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

Node &Builder::openOpaque(const Stmt &Syntax, CallFacts::Construct Is) {
  Node &Site = open(Node::Call, &Syntax);
  Site.Calling = std::make_unique<CallFacts>();
  Site.Calling->Is = Is;
  Site.Calling->IsUnrepeatable = true;
  Site.Calling->Accesses.push_back({nullptr, {Origin::State}});
  return Site;
}

// With nothing known of its arguments, and nothing to undo.
static bool isHarmless(const Callee &Target) {
  return isCallableByPointer(Target) && Target.Described->Writes.empty() &&
         !Target.Described->UndoneBy && !Target.Described->AtCommit;
}

void Builder::addDispatch(Node &Site, const CallExpr &Call, CallFacts::Construct Is) {
  CallFacts &Facts = *Site.Calling;
  Facts.Is = Is;
  Facts.IsIndirect = true;
  Facts.Targets = calleesOf(Whole, Call);
  if (Facts.Targets.empty())
    refuse(
        Call.getExprLoc(),
        Is == CallFacts::Virtual
            ? "cannot undo a call of " + quoted(*Call.getDirectCallee()) +
                  ", which no class in these sources implements: add the sources of those that do"
            : "cannot follow this pointer to a member function: add the sources that set it");
  if (!AST.getLangOpts().RTTI && llvm::any_of(Facts.Targets, [](const Callee &Each) {
        return cast<CXXMethodDecl>(Each.Declared)->isVirtual();
      }))
    refuse(Call.getExprLoc(), "cannot follow a virtual call: drop -fno-rtti");
  for (const Callee &Target : Facts.Targets)
    if (!Target.Definition && !isHarmless(Target) &&
        !(isInStd(*Target.Declared) && cast<CXXMethodDecl>(Target.Declared)->isVirtual()))
      refuse(Call.getExprLoc(), "this may call " + quoted(*Target.Declared) +
                                    ", whose source is not given: add its source, or mark it "
                                    "UNSTEP_NO_EFFECT");
}

// Whether the reverse can spell a call of it as C would.
static bool isPlain(const FunctionDecl &Called, const CallExpr &Call) {
  return Call.getStmtClass() == Stmt::CallExprClass && !isa<CXXMethodDecl>(Called) &&
         Called.getDeclContext()->getRedeclContext()->isTranslationUnit() &&
         !Called.getPrimaryTemplate() && !Call.isGLValue() &&
         (Called.isExternC() || Called.getDeclContext()
                                    ->getRedeclContext()
                                    ->lookup(Called.getDeclName())
                                    .isSingleResult()) &&
         llvm::none_of(Call.arguments(), [](const Expr *Each) {
           return Each->isGLValue() || Each->getType()->isRecordType();
         });
}

void Builder::addNamedCallee(Node &Site, const CallExpr &Call, const CallParts &Parts) {
  CallFacts &Facts = *Site.Calling;
  const Description *Described = Facts.Named.Described;
  Facts.Is = isLambda(Parts.Called) && !isFreeLambda(Parts.Called) ? CallFacts::LambdaCall
                                                                   : CallFacts::Plain;
  if (Facts.Is == CallFacts::LambdaCall)
    return;
  Facts.IsUnrepeatable = Described && Parts.Object;
  if (!Facts.IsUnrepeatable || Described->Pure)
    Facts.Accesses.clear();
  if (Described && !Parts.Object)
    addDescribed(Site, Call, *Described);
  else if (Described && !isHarmless(Facts.Named))
    refuse(Call.getExprLoc(), "cannot use the description of the member function " +
                                  quoted(*Parts.Called) +
                                  ": call it from a free function, and describe that");
}

void Builder::addCallee(Node &Site, const CallExpr &Call, const CallParts &Parts) {
  CallFacts &Facts = *Site.Calling;
  const FunctionDecl &Called = *Parts.Called;
  const Callee Named = resolve(Whole, Called);
  if (Named.Described || (Named.Definition && !Parts.IsVirtual)) {
    Facts.Named = Named;
    addNamedCallee(Site, Call, Parts);
  } else if (const auto Library = asStdCall(&Call)) {
    checkLibraryCall(*Library);
    addLibraryDraw(Site, *Library);
    noteThrowsOf(Called, Call);
  } else if (Parts.IsVirtual) {
    addDispatch(Site, Call, CallFacts::Virtual);
  } else if (isa<CXXDestructorDecl>(Called)) {
    refuse(Call.getExprLoc(), "cannot undo an explicit call of a destructor: use std::optional");
  } else if (isa<CXXConversionDecl>(Called) && Called.isImplicit()) {
    refuse(Call.getExprLoc(), "cannot follow a lambda into a function pointer: write a function");
  } else if (!Called.isDefaulted() && !Called.isImplicit()) {
    Facts.Stops = Called.isNoReturn();
    Facts.Named = Named;
    if (!Facts.Stops)
      refuse(Call.getExprLoc(), "cannot undo a call of " + quoted(Called) +
                                    ", whose source is not given: add its source, or mark it "
                                    "UNSTEP_NO_EFFECT");
  } else if (Called.getOverloadedOperator() == OO_Equal ||
             !Pointers.Library.containment().isContained(Called, false)) {
    refuse(Call.getExprLoc(), "cannot undo a call of " + quoted(Called) +
                                  ", which the compiler writes: write it out, member by member");
  }
}

const Term *Builder::addCxxCall(const CallExpr &Call) {
  const CallParts Parts(Call);
  if (isa<CXXPseudoDestructorExpr>(Call.getCallee()->IgnoreParens()))
    return term(Term::Unknown, Call);
  if (Parts.Member) {
    Node &Site = openOpaque(Call, CallFacts::Opaque);
    bind(*Parts.Object);
    evaluate(*Parts.Member);
    for (const Expr *Argument : Parts.Arguments)
      bind(*Argument);
    addDispatch(Site, Call, CallFacts::MemberPointer);
    close();
    return located(term(Term::Unknown, Call), Call);
  }
  if (!Parts.Called || (isPlain(*Parts.Called, Call) && !isStdFunction(*Parts.Called)) ||
      (Parts.Called->getBuiltinID() && !isStdFunction(*Parts.Called)))
    return addCall(Call);

  Node &Site = openOpaque(Call, CallFacts::Opaque);
  if (const auto *Member = dyn_cast<MemberExpr>(Call.getCallee()->IgnoreParenImpCasts());
      Member && !Parts.Object)
    evaluate(*Member->getBase());
  const Term *Object = Parts.Object ? bind(*Parts.Object) : nullptr;
  std::vector<const Term *> &Arguments = Site.Calling->Arguments;
  for (const Expr *Argument : Parts.Arguments)
    Arguments.push_back(bind(*Argument));
  if (Object)
    Arguments.insert(Arguments.begin() + Parts.Called->getNumParams(), Object);
  addCallee(Site, Call, Parts);
  close();
  const Term *Part = accessedBy(Call, *Site.Calling);
  return Part ? Part : located(term(Term::Unknown, Call), Call);
}

void Builder::addLambda(const LambdaExpr &Lambda) {
  Node &Site = openOpaque(Lambda, CallFacts::Lambda);
  for (auto [Capture, Value] : llvm::zip(Lambda.captures(), Lambda.capture_inits())) {
    if (Capture.getCaptureKind() == LCK_StarThis)
      refuse(Capture.getLocation(), "cannot follow a copy of '*this': capture 'this'");
    else if (Lambda.isInitCapture(&Capture))
      bind(*Value);
    // The body exposes what it names.
    else if (Value && Capture.getCaptureKind() == LCK_ByCopy)
      evaluate(*Value);
  }
  for (const FunctionDecl *Operator : callOperatorsOf(*Lambda.getLambdaClass()))
    Site.Calling->Targets.push_back(resolve(Whole, *Operator));
  close();
}

} // namespace unstep

// Member and virtual calls, the standard library, new and delete, and lambdas.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdContainment.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/Support/SaveAndRestore.h"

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

void Builder::noteThrow(const Stmt &Syntax) {
  openOpaque(Syntax, CallFacts::Opaque);
  close();
  Built.Throws = true;
}

void Builder::addLibrarySite(const StdSite &Use) {
  Node &Site = openOpaque(*Use.At, CallFacts::Library);
  Site.Calling->Recorder = &Use;
  Effect &Made = Site.Effects.emplace_back();
  Made.Is = Effect::Journalled;
  Made.Where.Kinds = Origin::State;
  for (const Expr *Written : Use.Written) {
    const ObjectSet Objects = Pointers.writtenThrough(*Written);
    shouldRecord(Objects, Written->getExprLoc());
    Pointers.noteJournalled(Objects);
    const StdFamily *Family = familyOf(Written->getType());
    if (const Origin Where = Pointers.classify(Objects);
        Where.Global && !(Family && Family->Is == StdFamily::Stream))
      Made.Where = Where;
  }
  close();
}

void Builder::addLibrarySites(const Stmt *Within) {
  if (LibrarySites.empty())
    return;
  forEachEvaluated(Within, [&](const Stmt &Part) {
    const auto Found = LibrarySites.find(&Part);
    if (Found == LibrarySites.end())
      return;
    for (const StdSite *Use : Found->second)
      addLibrarySite(*Use);
    LibrarySites.erase(Found);
  });
}

// For a reason other than a lack of memory, which the runtime does not survive either.
static bool throwsByContract(const StdCall &Call) {
  if (Call.Function->getType()->castAs<FunctionProtoType>()->isNothrow())
    return false;
  return isListed("at value substr stoi stol stoll stoul stoull stof stod stold shared_from_this "
                  "test to_ulong to_ullong visit",
                  Call.Name) ||
         (Call.Object && isStdClass(Call.ObjectType, "basic_string basic_string_view bitset") &&
          isListed("insert erase replace compare assign set reset flip", Call.Name)) ||
         (Call.Name == "get" && !Call.Object &&
          isStdClass(Call.Arguments[0]->getType(), "variant"));
}

// Of a function that is run as it is.
static bool mayThrow(const Program &Whole, const FunctionDecl &Function,
                     llvm::DenseSet<const FunctionDecl *> &Seen) {
  const FunctionDecl *Definition = isInStd(Function) ? nullptr : Whole.definitionOf(Function);
  if (!Definition || !Seen.insert(Definition).second)
    return false;
  bool Throws = false;
  const auto Visit = [&](const Stmt &Part) {
    const FunctionDecl *Called = nullptr;
    if (const auto *Call = dyn_cast<CallExpr>(&Part))
      Called = Call->getDirectCallee();
    else if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
      Called = Made->getConstructor();
    const auto Library = asStdCall(&Part);
    Throws = Throws || isa<CXXThrowExpr>(Part) || (Library && throwsByContract(*Library)) ||
             (Called && mayThrow(Whole, *Called, Seen));
  };
  forEachEvaluated(Definition->getBody(), Visit);
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
    for (const CXXCtorInitializer *Each : Constructor->inits())
      forEachEvaluated(Each->getInit(), Visit);
  return Throws;
}

void Builder::noteThrowsOf(const FunctionDecl &Called, const Expr &Use) {
  llvm::DenseSet<const FunctionDecl *> Seen;
  Built.Throws |= mayThrow(Whole, Called, Seen);
  if (isStdFunction(Called))
    for (const FunctionDecl *Each : Pointers.Library.userCode().calledBy(Use))
      Built.Throws |= mayThrow(Whole, *Each, Seen);
}

void Builder::addVirtualTargets(Node &Site, const CallExpr &Call) {
  CallFacts &Facts = *Site.Calling;
  Facts.Is = CallFacts::Virtual;
  Facts.IsIndirect = true;
  Facts.Targets = calleesOf(Whole, Call);
  const std::string Name = quoted(*Call.getDirectCallee());
  if (Facts.Targets.empty())
    refuse(Call.getExprLoc(), "cannot undo a call of " + Name +
                                  ", which no class in these sources implements: add the sources "
                                  "of those that do");
  if (!AST.getLangOpts().RTTI)
    refuse(Call.getExprLoc(), "cannot follow a virtual call of " + Name + ": drop -fno-rtti");
  for (const Callee &Target : Facts.Targets)
    if (!Target.Definition && !isInStd(*Target.Declared) &&
        !(Target.Described && isCallableByPointer(Target) && Target.Described->Writes.empty() &&
          !Target.Described->UndoneBy && !Target.Described->AtCommit))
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

void Builder::addCallee(Node &Site, const CallExpr &Call, const CallParts &Parts) {
  CallFacts &Facts = *Site.Calling;
  const FunctionDecl &Called = *Parts.Called;
  const Callee Named = resolve(Whole, Called);
  if (Named.Described || (Named.Definition && !Parts.IsVirtual)) {
    Facts.Named = Named;
    Facts.Is = isLambda(&Called) ? CallFacts::LambdaCall : CallFacts::Plain;
    if (Facts.Is == CallFacts::LambdaCall)
      return;
    Facts.IsUnrepeatable = false;
    Facts.Accesses.clear();
    if (!Named.Described)
      return;
    if (Parts.Object && !Named.Described->Pure)
      Facts.Accesses.push_back({nullptr, {Origin::State}});
    if (!Parts.Object)
      return addDescribed(Site, Call, *Named.Described);
    Facts.IsUnrepeatable = true;
    if (!isCallableByPointer(Named) || !Named.Described->Writes.empty() ||
        Named.Described->UndoneBy || Named.Described->AtCommit)
      refuse(Call.getExprLoc(), "cannot use the description of the member function " +
                                    quoted(Called) +
                                    ": call it from a free function, and describe that");
  } else if (const auto Library = asStdCall(&Call)) {
    const bool Changes =
        Library->Object ? (Library->changesObject() || Library->Does == StdCall::Unknown) &&
                              !Library->isOf(StdFamily::Iterator)
                        : Library->Role == StdRole::Unknown ||
                              (Library->Role >= StdRole::Swaps && Library->Role != StdRole::Ties);
    if (IsUnwritten && Changes)
      refuse(Call.getExprLoc(), "cannot undo this use of the standard library in a default "
                                "argument or initialiser: write it out");
    for (const Expr *Argument : Library->Arguments)
      if (const QualType Type = Argument->getType();
          Argument->isXValue() && Library->Role != StdRole::Moves && !ownsMemory(Type) &&
          !Type.isConstQualified() &&
          anyClassIn(Type, Reach::Bytes,
                     [](const CXXRecordDecl &Class) {
                       return !isInStd(Class) && Class.hasUserDeclaredMoveConstructor() &&
                              Class.hasNonTrivialMoveConstructor();
                     }) &&
          Pointers.classify(Pointers.objectsOf(*Argument)).needsRecord())
        refuse(Argument->getExprLoc(), "cannot undo this move: move it into a variable first");
    Built.Throws |= throwsByContract(*Library);
    noteThrowsOf(Called, Call);
  } else if (Parts.IsVirtual) {
    addVirtualTargets(Site, Call);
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
  if (!Parts.Called && isa<CXXMemberCallExpr>(Call)) {
    refuse(Call.getExprLoc(), "cannot follow a pointer to a member function: use a switch");
    return term(Term::Unknown, Call);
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

static bool isReplaceable(const FunctionDecl *Operator) {
  return !Operator || (Operator->isReplaceableGlobalAllocationFunction() && !Operator->hasBody());
}

void Builder::addNew(const CXXNewExpr &New) {
  Node &Site = openOpaque(New, CallFacts::New);
  for (const Stmt *Child : New.children())
    if (Child)
      bind(cast<Expr>(*Child));
  const QualType Type = New.getAllocatedType();
  const bool IsPlaced = New.getOperatorNew()->isReservedGlobalPlacementOperator();
  if (IsPlaced ? New.isArray() || Type.isDestructedType() : !isReplaceable(New.getOperatorNew()))
    refuse(New.getBeginLoc(), IsPlaced ? "cannot undo the placing of an array, or of an object "
                                         "with a destructor: use std::optional, or a plain new"
                                       : "cannot undo an operator new of the program's own");
  if (!IsPlaced)
    checkDestructor(Type, New.getBeginLoc());
  if (!IsPlaced || shouldRecord(Pointers.objectsOf(New), New.getBeginLoc())) {
    Site.Effects.emplace_back().Is = Effect::Journalled;
    if (IsPlaced)
      Site.Effects.back().Where = Pointers.classify(Pointers.objectsOf(New));
  }
  close();
}

void Builder::addDelete(const CXXDeleteExpr &Delete) {
  Node &Site = openOpaque(Delete, CallFacts::Delete);
  evaluate(*Delete.getArgument());
  if (!isReplaceable(Delete.getOperatorDelete()))
    refuse(Delete.getBeginLoc(), "cannot undo an operator delete of the program's own");
  checkDestructor(Delete.getDestroyedType(), Delete.getBeginLoc());
  if (const ASTContext *In = nullptr;
      holdsStdClass(Delete.getDestroyedType(), Reach::Pointees, "shared_ptr") &&
      Pointers.Library.userCode().ownerCount(In))
    refuse(Delete.getBeginLoc(), "cannot keep the number of a std::shared_ptr's owners exact: one "
                                 "that is deleted counts until the commit");
  Site.Effects.emplace_back().Is = Effect::Deferred;
  close();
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

// Where the pointers, references and iterators of C++ lead. What an object owns through the
// standard library counts as a part of it.
#include "effects/CxxFunctionObjects.h"
#include "effects/CxxSyntax.h"
#include "effects/Origins.h"
#include "effects/StdCall.h"
#include "effects/StdCallbacks.h"
#include "effects/StdTypes.h"
#include "effects/StdUserCode.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTLambda.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace unstep {

// Stand for the parameters and the results of all std::functions.
static const char WrappedArguments = 0, WrappedResults = 0;

static bool isPointerLike(QualType Type) {
  const StdFamily *Family = familyOf(Type);
  return Family && llvm::is_contained({StdFamily::Iterator, StdFamily::Unique, StdFamily::Shared},
                                      Family->Is);
}

// The member function whose object `this` is, from within a lambda too.
static const FunctionDecl *ownerOfThis(const FunctionDecl *Function) {
  while (isLambda(Function))
    Function = dyn_cast<FunctionDecl>(
        getLambdaAwareParentOfDeclContext(const_cast<FunctionDecl *>(Function)));
  return Function;
}

ObjectSet Origins::storageOfThis(const FunctionDecl &Method) {
  // The instances of a member template may share their `this` expressions.
  if (const FunctionTemplateDecl *Template = Method.getPrimaryTemplate())
    return made(Template->getCanonicalDecl(), Origin::Local);
  return made(Method.getBody(), Origin::Local);
}

void Origins::prepareCxx(const FunctionDecl &Function) {
  const FunctionDecl *Owner = ownerOfThis(&Function);
  // Not those of default initialisers, whose `this` is another object.
  forEachStmt(Function.getBody(), [&](const Stmt &Statement) {
    if (Owner && isa<CXXThisExpr>(Statement))
      Owners[&Statement] = Owner;
  });
  for (const StdSite &Site : Library.usesIn(Function).Sites)
    for (const StdChange &Change : Site.Changes)
      if (Change.Variable && Change.Is != StdChange::LocalStream)
        Kept.insert(Change.Variable);
      else if (Change.Is == StdChange::KeepTemporary)
        Kept.insert(Site.At);
  for (const Lifetime &Each : followedIn(Whole, Library.containment(), Function)) {
    const Lifetime *Object = LifetimesByKey[Each.Value] = &Lifetimes.emplace_back(Each);
    if (Each.Local)
      LifetimesByKey[Each.Local] = Object;
  }
}

ObjectSet Origins::allReachedFrom(ObjectSet Reached) {
  for (bool Grew = true; Grew;)
    Grew = Reached |= load(Reached);
  return Reached;
}

ObjectSet Origins::contentsOf(const Expr &Operand) {
  return Operand.isGLValue() ? load(objectsOf(Operand)) : objectsOf(Operand);
}

ObjectSet Origins::writtenThrough(const Expr &Operand) {
  const bool LeadsOn =
      Operand.isGLValue() && familyOf(Operand.getType()) &&
      (familyOf(Operand.getType())->Is == StdFamily::Iterator ||
       familyOf(Operand.getType())->Is == StdFamily::Bit || holdsReferences(Operand.getType()));
  return LeadsOn ? objectsOf(Operand) | contentsOf(Operand) : objectsOf(Operand);
}

// Whether an algorithm may get a pointer or a reference from a function that is run as it is.
static bool callsForPointer(UserCode &Users, const StdCall &Call) {
  return !Call.Object && llvm::any_of(Users.calledBy(*Call.Syntax), [](const FunctionDecl *Each) {
    const QualType Result = Each->getReturnType();
    return !isLambda(Each) && Each->getOverloadedOperator() != OO_Equal &&
           (Result->isReferenceType() || holdsPointers(Result));
  });
}

ObjectSet Origins::resultOfLibrary(const StdCall &Call) {
  const CallExpr &Syntax = *Call.Syntax;
  if (const Expr *Whole = wholeOf(Syntax); Whole && Syntax.isGLValue())
    return objectsOf(*Whole);
  if (Call.Name == "()" && usesFunctionObject(Syntax))
    return load(made(&WrappedResults, Origin::Local));
  if (Call.Role == StdRole::Element && !Call.Object &&
      holdsReferences(Call.Arguments[0]->getType()) &&
      llvm::all_of(typeArguments(Call.Arguments[0]->getType()),
                   [](QualType Each) { return Each->isReferenceType(); }))
    return contentsOf(*Call.Arguments[0]);
  ObjectSet Result = callsForPointer(Library.userCode(), Call) ? State : ObjectSet();
  const auto Add = [&](const Expr &Operand, QualType Type) {
    const ObjectSet Objects = objectsOf(Operand);
    Result |= load(Objects);
    const bool IsFollowed = isPointerLike(Type) && (Call.Object || isListed("+ -", Call.Name));
    if (!IsFollowed || (!Call.Object && Operand.isPRValue()))
      Result |= Objects;
  };
  if (Call.Object)
    Add(*Call.Object, Call.ObjectType);
  for (const Expr *Argument : Call.Arguments) {
    for (const FunctionDecl *Operator : lambdasIn(Argument->getType()))
      Result |= load(made(Operator, Origin::Local));
    if (const CXXRecordDecl *Class = Argument->getType()->getAsCXXRecordDecl();
        Class && Class->isLambda())
      continue;
    if (!Call.Object)
      Add(*Argument, Argument->getType());
    else if (Syntax.isPRValue())
      Result |= contentsOf(*Argument);
  }
  for (const NamedCallback &Each : namedCallbacksOf(Whole, Syntax))
    Result |= load(made(Each.Definition, Origin::Local) | made(Each.Argument, Origin::Local));
  if (Syntax.isPRValue() && ownsMemory(Syntax.getType()))
    Result |= State;
  return Result;
}

ObjectSet Origins::valueOfConstruction(const CXXConstructExpr &Made) {
  const CXXConstructorDecl &Constructor = *Made.getConstructor();
  ObjectSet Values;
  if (!holdsPointers(Made.getType()))
    return Values;
  const bool IsUsers = !isInStd(Constructor) && !Constructor.isTrivial();
  for (const Expr *Argument : Made.arguments()) {
    Values |= contentsOf(*Argument);
    const bool IsCopied =
        IsUsers ? Constructor.isDefaulted()
                : Constructor.isCopyOrMoveConstructor() || isPointerLike(Argument->getType());
    if (!IsCopied)
      Values |= objectsOf(*Argument);
  }
  if (const Lifetime *Object = lifetimeOf(&Made); Object && !Object->Local)
    Values |= load(made(Object, Origin::Local));
  if (IsUsers)
    return allReachedFrom(Values) | State;
  return ownsMemory(Made.getType()) ? Values | State : Values;
}

ObjectSet Origins::temporary(const MaterializeTemporaryExpr &Temporary) {
  const ObjectSet Place = Kept.contains(&Temporary) ? State : made(&Temporary, Origin::Local);
  store(Place, objectsOf(*Temporary.getSubExpr()));
  if (mayPointIntoItself(Temporary.getType()))
    store(Place, Place);
  return Place;
}

std::optional<ObjectSet> Origins::objectsOfCxx(const Expr &Expression) {
  if (isa<CXXThisExpr>(Expression)) {
    const FunctionDecl *Owner = Owners.lookup(&Expression);
    return Owner ? load(storageOfThis(*Owner)) : State;
  }
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Expression))
    if (const auto *Binding = dyn_cast<BindingDecl>(Name->getDecl()))
      return objectsOf(*Binding->getBinding());
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(&Expression))
    return temporary(*Temporary);
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Expression))
    return valueOfConstruction(*Made);
  if (const auto *New = dyn_cast<CXXNewExpr>(&Expression))
    return New->getOperatorNew()->isReservedGlobalPlacementOperator()
               ? objectsOf(*New->getPlacementArg(0))
               : State;
  if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&Expression))
    return objectsOf(*Argument->getExpr());
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&Expression))
    return objectsOf(*Default->getExpr());
  if (const auto *Replaced = dyn_cast<SubstNonTypeTemplateParmExpr>(&Expression))
    return objectsOf(*Replaced->getReplacement());
  if (const auto *List = dyn_cast<InitListExpr>(&Expression); List && List->isGLValue())
    return objectsOf(*List->getInit(0));
  if (isa<LambdaExpr, CXXThrowExpr>(Expression))
    return ObjectSet();
  if (isa<CXXTypeidExpr>(Expression))
    return Constant;
  if (assignsBytes(Expression))
    return objectsOf(*cast<CallExpr>(Expression).getArg(0));
  if (const auto Call = asStdCall(&Expression))
    return resultOfLibrary(*Call);
  return std::nullopt;
}

void Origins::flowIntoClosures(ArrayRef<const Expr *> Operands) {
  for (const Expr *Operand : Operands) {
    const std::vector<const FunctionDecl *> Operators = lambdasIn(Operand->getType());
    if (Operators.empty())
      continue;
    ObjectSet Given;
    for (const Expr *Each : Operands)
      Given |= objectsOf(*Each);
    for (const FunctionDecl *Operator : Operators)
      for (const ParmVarDecl *Parameter : Operator->parameters())
        store(storageOf(*Parameter), allReachedFrom(Given));
  }
}

void Origins::flowThroughStd(const StdCall &Call) {
  std::vector<const Expr *> Operands(Call.Arguments.begin(), Call.Arguments.end());
  if (Call.Object)
    Operands.push_back(Call.Object);
  flowIntoClosures(Operands);
  ObjectSet Returned = callsForPointer(Library.userCode(), Call) ? State : ObjectSet();
  std::vector<const FunctionDecl *> Callbacks;
  for (const Expr *Operand : Operands)
    llvm::append_range(Callbacks, lambdasIn(Operand->getType()));
  for (const NamedCallback &Each : namedCallbacksOf(Whole, *Call.Syntax)) {
    Callbacks.push_back(Each.Definition);
    // The algorithm has its own copy of a function object.
    const ObjectSet Copy = made(Each.Argument, Origin::Local);
    store(Copy, objectsOf(*Each.Argument));
    store(storageOfThis(*Each.Definition), Copy);
    for (const ParmVarDecl *Parameter : Each.Definition->parameters())
      for (const Expr *Operand : Operands)
        store(storageOf(*Parameter), allReachedFrom(objectsOf(*Operand)));
  }
  for (const FunctionDecl *Each : Callbacks)
    Returned |= load(made(Each, Origin::Local));
  // A projection's result, or a fold's, is passed on.
  if (Call.Name != "visit")
    for (const FunctionDecl *Each : Callbacks)
      for (const ParmVarDecl *Parameter : Each->parameters())
        store(storageOf(*Parameter), allReachedFrom(Returned));
  if (Call.Object
          ? !Call.changesObject() || Call.isOf(StdFamily::Stream) || Call.isOf(StdFamily::Random)
          : llvm::is_contained({StdRole::Reads, StdRole::Element, StdRole::Moves, StdRole::Ties,
                                StdRole::Prints, StdRole::Scans},
                               Call.Role))
    return;
  const bool IsAlgorithm = Call.Role >= StdRole::Rearranges;
  ObjectSet Places = Call.Role == StdRole::Creates ? State : ObjectSet(), Values = Returned,
            Referred;
  for (const Expr *Operand : Operands) {
    const bool IsObject = Operand == Call.Object;
    Values |= IsAlgorithm || IsObject ? load(objectsOf(*Operand)) : contentsOf(*Operand);
    if (IsObject && Call.isOf(StdFamily::Iterator))
      Places |= objectsOf(*Operand);
    else if (IsObject || !Call.Object || Call.takesFromOther())
      Places |= writtenThrough(*Operand);
    else if (Operand->isGLValue() && StringRef(Call.Name).contains("emplace"))
      Referred |= objectsOf(*Operand);
  }
  store(Places, Values);
  // An element's constructor may keep a reference to its argument.
  store(Places - State, Referred);
}

void Origins::flowThroughFunctionObject(const Expr &Use) {
  const ObjectSet Arguments = made(&WrappedArguments, Origin::Local);
  const auto Call = asStdCall(&Use);
  for (const Stmt *Child : Use.children())
    if (const auto &Operand = cast<Expr>(*Child); Call && Call->Name == "()")
      store(Arguments, isStdClass(Operand.getType(), "function")
                           ? ObjectSet()
                           : allReachedFrom(objectsOf(Operand)));
    else
      for (const FunctionDecl *Operator : lambdasIn(Operand.getType())) {
        for (const ParmVarDecl *Parameter : Operator->parameters())
          store(storageOf(*Parameter), load(Arguments));
        store(made(&WrappedResults, Origin::Local), load(made(Operator, Origin::Local)));
      }
}

void Origins::flowIntoLifetime(const Lifetime &Object) {
  const ObjectSet Place = Object.Local ? storageOf(*Object.Local) : made(&Object, Origin::Local);
  if (Object.Destructor)
    store(storageOfThis(*Whole.definitionOf(*Object.Destructor)), Place);
  if (!Object.Constructor)
    return;
  const auto &Constructor = cast<CXXConstructorDecl>(*Whole.definitionOf(*Object.Constructor));
  store(storageOfThis(Constructor), Place);
  for (auto [Parameter, Argument] : llvm::zip(Constructor.parameters(), Object.arguments()))
    store(storageOf(*Parameter), objectsOf(*Argument));
  for (const CXXCtorInitializer *Each : Constructor.inits())
    store(Place, objectsOf(*Each->getInit()));
}

bool Origins::isAddressKept(const Lifetime &Object) {
  const ObjectSet Place = made(&Object, Origin::Local);
  ObjectSet Holders = State | load(Place);
  for (const Expr *Argument : Object.arguments())
    Holders |= objectsOf(*Argument);
  return allReachedFrom(Holders).intersects(Place);
}

void Origins::flowIntoVariable(const VarDecl &Variable) {
  const ObjectSet Place = storageOf(Variable);
  if (Variable.getInit())
    store(Place, objectsOf(*Variable.getInit()));
  if (Variable.hasLocalStorage() && mayPointIntoItself(Variable.getType()))
    store(Place, Place);
  const auto *Whole = dyn_cast<DecompositionDecl>(&Variable);
  for (const BindingDecl *Binding : Whole ? Whole->bindings() : ArrayRef<BindingDecl *>()) {
    if (const VarDecl *Holder = Binding->getHoldingVar())
      flowIntoVariable(*Holder);
    if (Variable.hasLocalStorage() && !Kept.contains(&Variable))
      Makers.try_emplace(Binding, Place.find_first());
  }
}

bool Origins::flowCxx(const Stmt &Statement, const FunctionDecl &Function) {
  if (&Statement == Function.getBody()) {
    for (const ParmVarDecl *Parameter : Function.parameters())
      if (mayPointIntoItself(Parameter->getType()))
        store(storageOf(*Parameter), storageOf(*Parameter));
  } else if (usesFunctionObject(Statement)) {
    flowThroughFunctionObject(cast<Expr>(Statement));
  } else if (const Lifetime *Object = lifetimeOf(&Statement)) {
    flowIntoLifetime(*Object);
  } else if (const auto *Declarations = dyn_cast<DeclStmt>(&Statement)) {
    for (const Decl *Each : Declarations->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Each))
        flowIntoVariable(*Variable);
  } else if (const auto *Lambda = dyn_cast<LambdaExpr>(&Statement)) {
    // A captured copy is taken for its original.
    for (const LambdaCapture &Capture : Lambda->captures())
      if (Lambda->isInitCapture(&Capture))
        flowIntoVariable(*cast<VarDecl>(Capture.getCapturedVar()));
  } else if (const auto *Throw = dyn_cast<CXXThrowExpr>(&Statement)) {
    if (Throw->getSubExpr())
      store(Integers, objectsOf(*Throw->getSubExpr()));
  } else if (const auto *Handler = dyn_cast<CXXCatchStmt>(&Statement)) {
    if (const VarDecl *Caught = Handler->getExceptionDecl()) {
      const ObjectSet Exception = made(Handler, Origin::Local);
      store(Exception, State | load(Integers));
      store(storageOf(*Caught), Caught->getType()->isReferenceType() ? Exception : load(Exception));
    }
  } else if (const auto *New = dyn_cast<CXXNewExpr>(&Statement)) {
    if (New->hasInitializer())
      store(objectsOf(*New), objectsOf(*New->getInitializer()));
  } else if (assignsBytes(Statement)) {
    const auto &Call = cast<CallExpr>(Statement);
    if (holdsPointers(Call.getType()))
      store(objectsOf(*Call.getArg(0)), contentsOf(*Call.getArg(1)));
  } else if (const auto Call = asStdCall(&Statement)) {
    flowThroughStd(*Call);
  } else {
    return false;
  }
  return true;
}

} // namespace unstep

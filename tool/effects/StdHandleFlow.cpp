#include "effects/StdHandleFlow.h"

#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace unstep {

using Depths = HandleFlow::Depths;
constexpr Depths InElement = 1, Deepest = 0x80;

static Depths addressOf(Depths Place) { return Place << 1 | (Place & Deepest); }
static Depths pointeeOf(Depths Pointer) { return Pointer >> 1 | (Pointer & Deepest); }

static bool isHandle(QualType Type) {
  const StdFamily *Family = familyOf(Type);
  return Type->getBaseElementTypeUnsafe()->isPointerType() || Type->isReferenceType() ||
         (Family && (Family->Is == StdFamily::Iterator || Family->Is == StdFamily::Bit)) ||
         isStdClass(Type, "span basic_string_view reference_wrapper function");
}

static bool canHoldHandle(QualType Type) {
  return isHandle(Type) || anyClassIn(Type, Reach::Pointees, [](const CXXRecordDecl &Class) {
           if (isInStd(Class))
             return llvm::any_of(typeArguments(tagType(Class)), isHandle);
           return llvm::any_of(Class.fields(),
                               [](const FieldDecl *Field) { return isHandle(Field->getType()); });
         });
}

// What is left in a copy.
static Depths asValue(Depths Place, QualType Type) {
  return Place & ~InElement && canHoldHandle(Type) ? Place & ~InElement : 0;
}

// A class of the user's holds a reference as it would a pointer.
static Depths asMember(Depths Given, const Expr &Value) {
  return Value.isGLValue() ? addressOf(Given) : Given;
}

HandleFlow::HandleFlow(UserCode &Users, QualType Container, QualType Owner)
    : Users(Users), Name(listedName(*Container->getAsCXXRecordDecl())),
      Spelling(spellingOf(Container)), Owner(Owner) {
  for (const FunctionDecl *Function : Users.definitions())
    if (!Function->isDependentContext())
      findMobile(*Function);
  do {
    HasGrown = false;
    for (const FunctionDecl *Function : Users.definitions()) {
      if (Function->isDependentContext())
        continue;
      forEachPart(*Function, [&](const Stmt &Part) { flow(Part, *Function); });
      if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function))
        initialize(*Constructor);
    }
    for (const ValueDecl *Each : Users.initialized()) {
      const auto *Field = dyn_cast<FieldDecl>(Each);
      const Expr *Value = Field ? Field->getInClassInitializer() : cast<VarDecl>(Each)->getInit();
      store(nullptr, depthsOf(*Value, *Each), *Each);
    }
  } while (HasGrown && !Storer);
}

bool HandleFlow::isContainer(QualType Type) const {
  return isStdClass(Type, Name) && spellingOf(Type) == Spelling;
}

// The variable or field that an expression is, if that is no reference.
static const ValueDecl *holderOf(const Expr &Place) {
  const Expr *Inner = Place.IgnoreParenImpCasts();
  const ValueDecl *Holder = nullptr;
  if (const auto *Member = dyn_cast<MemberExpr>(Inner))
    Holder = Member->getMemberDecl();
  else if (const auto *Name = dyn_cast<DeclRefExpr>(Inner))
    Holder = Name->getDecl();
  if (const auto *Binding = dyn_cast_or_null<BindingDecl>(Holder))
    return Binding->getBinding() ? holderOf(*Binding->getBinding()) : nullptr;
  // The range of a loop.
  if (const auto *Range = dyn_cast_or_null<VarDecl>(Holder);
      Range && Range->isImplicit() && Range->getInit())
    return holderOf(*Range->getInit());
  return Holder && !Holder->getType()->isReferenceType() ? Holder : nullptr;
}

void HandleFlow::findMobile(const FunctionDecl &Function) {
  // Parents come first, and excuse the operands that they only use in place.
  llvm::DenseSet<const Stmt *> InPlace, Unused;
  forEachPart(Function, [&](const Stmt &Part) {
    const auto *Value = dyn_cast<Expr>(&Part);
    // An assignment yields its object, which goes no further if it is a whole statement.
    if (isa<CompoundStmt, IfStmt>(Part) || (isa<ExprWithCleanups>(Part) && Unused.contains(&Part)))
      Unused.insert(Part.child_begin(), Part.child_end());
    if (const auto Call = asStdCall(&Part);
        Call && Call->Object && !Call->takesFromOther() &&
        (Call->Does != StdCall::Assigns || Unused.contains(&Part)))
      InPlace.insert(Call->Object->IgnoreParenImpCasts());
    else if (Call && !Call->Object &&
             (Call->IsRanged || isListed("begin end rbegin rend size empty data as_const inserter "
                                         "back_inserter erase erase_if",
                                         Call->Name)))
      InPlace.insert(Call->Arguments.front()->IgnoreParenImpCasts());
    else if (const auto *Loop = dyn_cast<CXXForRangeStmt>(&Part))
      InPlace.insert(Loop->getRangeInit()->IgnoreParenImpCasts());
    else if (isa<ImplicitCastExpr>(Part) && Value->getType().isConstQualified())
      InPlace.insert(Value->IgnoreParenImpCasts());
    else if (isa<MemberExpr, DeclRefExpr>(Part) && !InPlace.contains(&Part) &&
             isContainer(Value->getType()))
      if (const ValueDecl *Holder = holderOf(*Value))
        Mobile.insert(Holder->getQualifiedNameAsString());
  });
}

bool HandleFlow::isSource(const Expr &Container) const {
  const QualType Type = Container.IgnoreParenImpCasts()->getType();
  if (Type->isPointerType())
    return isContainer(Type->getPointeeType());
  if (!isContainer(Type))
    return false;
  const ValueDecl *Holder = holderOf(Container);
  if (!Holder || Mobile.contains(Holder->getQualifiedNameAsString()))
    return true;
  // A field also moves with its object.
  const auto *Field = dyn_cast<FieldDecl>(Holder);
  return Field && anyClassIn(Owner, Reach::Elements, [&](const CXXRecordDecl &Class) {
           return recordName(Class) == recordName(*Field->getParent());
         });
}

void HandleFlow::add(const void *Holder, Depths Added) {
  if (Added & ~Held.lookup(Holder)) {
    Held[Holder] |= Added;
    HasGrown = true;
  }
}

Depths HandleFlow::depthsOfOperands(const Expr &Value, const NamedDecl &In) {
  Depths Found = 0;
  for (const Stmt *Child : Value.children())
    if (const auto *Operand = dyn_cast_or_null<Expr>(Child))
      Found |= depthsOf(*Operand, In);
  return Found;
}

Depths HandleFlow::depthsOfLibrary(const StdCall &Call, const NamedDecl &In) {
  const CallExpr &Syntax = *Call.Syntax;
  const QualType Type = Syntax.getType();
  if (Syntax.isPRValue() && !canHoldHandle(Type))
    return 0;
  Depths Given = 0;
  if (Call.Object) {
    Given = depthsOf(*Call.Object, In);
    if (Call.Object->isPRValue() && Call.Object->getType()->isPointerType())
      Given = pointeeOf(Given);
    // What a handle leads to does not depend on where the handle lies.
    if (isHandle(Call.ObjectType) && Syntax.isGLValue() && !Call.changesObject())
      return pointeeOf(Given);
    if (isHandle(Call.ObjectType) && Syntax.isPRValue())
      Given &= ~InElement;
    if (Call.isOf(StdFamily::Unique) || Call.isOf(StdFamily::Shared))
      Given &= ~InElement;
    if (isSource(*Call.Object) && !isContainer(Type))
      Given |= InElement;
  } else {
    for (const Expr *Argument : Call.Arguments)
      Given |=
          depthsOf(*Argument, In) | (isSource(*Argument) && !isContainer(Type) ? InElement : 0);
    for (const FunctionDecl *Called : Users.definitionsRunBy(Syntax))
      Given |= Held.lookup(Called);
  }
  if (Syntax.isGLValue())
    return Given;
  const bool Copies = !Call.Object && StringRef(Call.Name).starts_with("make_");
  return (Given & ~InElement) | (Copies ? 0 : addressOf(Given & InElement));
}

Depths HandleFlow::depthsOf(const Expr &Value, const NamedDecl &In) {
  if (Value.getType().isNull() || Value.isTypeDependent() || isa<LambdaExpr>(Value) ||
      (Value.isPRValue() && Value.getType()->isArithmeticType()))
    return 0;
  if (const auto *Named = dyn_cast<DeclRefExpr>(&Value)) {
    const auto *Binding = dyn_cast<BindingDecl>(Named->getDecl());
    if (Binding && Binding->getBinding())
      return depthsOf(*Binding->getBinding(), In);
    return isa<VarDecl>(Named->getDecl()) ? Held.lookup(Named->getDecl()) : 0;
  }
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(&Value))
    return depthsOf(*Default->getExpr(), In);
  if (isa<CXXThisExpr>(Value))
    return addressOf(Held.lookup(In.getBody()));
  if (const auto *Member = dyn_cast<MemberExpr>(&Value)) {
    Depths Whole = depthsOf(*Member->getBase(), In);
    if (Member->isArrow())
      Whole = pointeeOf(Whole);
    if (Member->getMemberDecl()->getType()->isReferenceType())
      return pointeeOf(Whole);
    return isa<FieldDecl>(Member->getMemberDecl())
               ? (Whole & InElement) | asValue(Whole, Value.getType())
               : Whole;
  }
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Value))
    return pointeeOf(depthsOf(*Element->getBase(), In));
  if (const auto *Operator = dyn_cast<UnaryOperator>(&Value)) {
    const Depths Operand = depthsOf(*Operator->getSubExpr(), In);
    if (Operator->getOpcode() == UO_AddrOf || Operator->getOpcode() == UO_Deref)
      return Operator->getOpcode() == UO_AddrOf ? addressOf(Operand) : pointeeOf(Operand);
    return Value.isGLValue() ? Operand : asValue(Operand, Value.getType());
  }
  if (const auto *Cast = dyn_cast<CastExpr>(&Value);
      Cast && Cast->getCastKind() == CK_ArrayToPointerDecay)
    return addressOf(depthsOf(*Cast->getSubExpr(), In));
  if (const auto Call = asStdCall(&Value))
    return depthsOfLibrary(*Call, In);

  Depths Found = 0;
  const auto *Made = dyn_cast<CXXConstructExpr>(&Value);
  if (isa<InitListExpr, CXXParenListInitExpr>(Value) && Value.isPRValue()) {
    for (const Stmt *Child : Value.children())
      Found |= asMember(depthsOf(cast<Expr>(*Child), In), cast<Expr>(*Child));
  } else if (Made && isInStd(*Made->getConstructor()) &&
             !Made->getConstructor()->isCopyOrMoveConstructor()) {
    const QualType Type = Value.getType();
    const bool Refers = isStdClass(Type, "span reference_wrapper") || holdsReferences(Type);
    for (const Expr *Argument : Made->arguments()) {
      const Depths Given = depthsOf(*Argument, In);
      Found |= Given | (Refers ? addressOf(Given | isSource(*Argument)) : 0);
    }
  } else if (const UserCode::Functions Run = Users.definitionsRunBy(Value);
             !Run.empty() && !(Made && isInStd(*Made->getConstructor()))) {
    for (const FunctionDecl *Called : Run)
      Found |= Held.lookup(Called);
  } else {
    Found = depthsOfOperands(Value, In);
  }
  return Value.isGLValue() ? Found : asValue(Found, Value.getType());
}

void HandleFlow::store(const Expr *Place, Depths Stored, const NamedDecl &In) {
  if (!Stored)
    return;
  if (const VarDecl *Local = Place ? localOf(*Place) : nullptr)
    add(Local, Stored);
  else if (!Storer)
    Storer = &In;
}

void HandleFlow::declare(const VarDecl &Variable, const NamedDecl &In) {
  const Depths Given = Variable.getInit() ? depthsOf(*Variable.getInit(), In) : 0;
  if (Variable.hasLocalStorage())
    add(&Variable, Given);
  else
    store(nullptr, Given, In);
  if (const auto *Whole = dyn_cast<DecompositionDecl>(&Variable))
    for (const BindingDecl *Binding : Whole->bindings())
      if (const VarDecl *Holder = Binding->getHoldingVar())
        declare(*Holder, In);
}

void HandleFlow::initialize(const CXXConstructorDecl &Constructor) {
  for (const CXXCtorInitializer *Each : Constructor.inits())
    add(&Constructor, asMember(depthsOf(*Each->getInit(), Constructor), *Each->getInit()));
  // Such an object may be the state, which no function of the sources need make.
  if (Held.lookup(&Constructor) &&
      anyClassIn(tagType(*Constructor.getParent()), Reach::Pointees,
                 [&](const CXXRecordDecl &Part) { return isContainer(tagType(Part)); }))
    store(nullptr, Held.lookup(&Constructor), Constructor);
}

void HandleFlow::flowIntoCallees(const Expr &Call, const NamedDecl &In) {
  const FunctionDecl *Named = calleeOf(Call);
  const bool IsLibrary = Named && isInStd(*Named);
  const auto *Made = dyn_cast<CXXConstructExpr>(&Call);
  const Expr *Object = Made ? nullptr : CallParts(cast<CallExpr>(Call)).Object;
  const ArrayRef<const Expr *> Arguments = Made ? ArrayRef(Made->getArgs(), Made->getNumArgs())
                                                : CallParts(cast<CallExpr>(Call)).Arguments;
  Depths Any = 0, Own = Object ? depthsOf(*Object, In) : 0;
  if (Object && Object->getType()->isPointerType())
    Own = pointeeOf(Own);
  for (const Expr *Argument : Arguments)
    Any |= depthsOf(*Argument, In) | (IsLibrary && isSource(*Argument));
  // The library passes on what it is given, or what its iterators lead to.
  if (IsLibrary && Object)
    Any |= Own | isSource(*Object);
  for (const FunctionDecl *Called :
       Any | Own ? Users.definitionsRunBy(Call) : UserCode::Functions()) {
    if (!isa<CXXConstructorDecl>(Called))
      add(Called->getBody(), IsLibrary ? (Any | pointeeOf(Any)) & InElement : Own);
    for (const auto [Index, Parameter] : llvm::enumerate(Called->parameters())) {
      const QualType Type = Parameter->getType();
      if (IsLibrary)
        add(Parameter, asValue(Any, Type.getNonReferenceType()) |
                           (Type->isReferenceType() ? (Any | pointeeOf(Any)) & InElement : 0));
      else if (Index < Arguments.size())
        add(Parameter, depthsOf(*Arguments[Index], In));
    }
  }
}

// Whether the argument says where to read or write, and is not itself stored.
static bool isPosition(const StdCall &Call, const Expr &Argument) {
  const QualType Type = Argument.getType();
  if (!Call.Object)
    return Call.Role >= StdRole::Rearranges && Argument.isPRValue() && !elementOf(Type).isNull();
  const StdFamily *Family = familyOf(Type);
  return Family && Family->Is == StdFamily::Iterator && isContainer(Call.ObjectType) &&
         !holdsStdClass(Call.ObjectType, Reach::Pointees, listedName(*Type->getAsCXXRecordDecl()));
}

void HandleFlow::flowThroughLibrary(const StdCall &Call, const NamedDecl &In) {
  const bool Stores = Call.Object ? Call.changesObject() && !Call.isOf(StdFamily::Stream)
                                  : Call.Role >= StdRole::Swaps && Call.Role < StdRole::Prints;
  if (!Stores || Call.Role == StdRole::Ties)
    return;
  Depths Stored = 0;
  for (const Expr *Argument : Call.Arguments) {
    const Depths Given = depthsOf(*Argument, In);
    Stored |= isPosition(Call, *Argument) ? pointeeOf(Given) : Given;
  }
  for (const FunctionDecl *Called : Users.definitionsRunBy(*Call.Syntax))
    Stored |= Held.lookup(Called);
  if (Call.Object)
    return store(Call.Object, asValue(Stored, Call.ObjectType), In);
  if (Call.Role == StdRole::Creates)
    return store(nullptr, asValue(Stored, Call.Syntax->getType()), In);
  for (const Expr *Argument : Call.Arguments) {
    if (Call.Role < StdRole::Rearranges && Argument->isLValue())
      store(Argument, asValue(Stored, Argument->getType()), In);
    else if (Argument == Call.output() ||
             (Call.Role == StdRole::Overwrites && Argument == Call.Arguments.front()))
      if (const QualType Element = elementOf(Argument->getType());
          !Element.isNull() || !typeArguments(Argument->getType()).empty())
        store(nullptr,
              asValue(Stored, Element.isNull() ? typeArguments(Argument->getType())[0] : Element),
              In);
  }
}

void HandleFlow::flow(const Stmt &Part, const NamedDecl &In) {
  if (const auto *Declarations = dyn_cast<DeclStmt>(&Part)) {
    for (const Decl *Each : Declarations->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Each))
        declare(*Variable, In);
  } else if (const auto *Return = dyn_cast<ReturnStmt>(&Part); Return && Return->getRetValue()) {
    add(&In, depthsOf(*Return->getRetValue(), In));
  } else if (const auto *Value = dyn_cast<Expr>(&Part); !Value || Value->isTypeDependent()) {
    return;
  } else if (const auto *Lambda = dyn_cast<LambdaExpr>(&Part)) {
    for (const LambdaCapture &Capture : Lambda->captures())
      if (Lambda->isInitCapture(&Capture))
        declare(*cast<VarDecl>(Capture.getCapturedVar()), In);
    for (const FunctionDecl *Operator : callOperatorsOf(*Lambda->getLambdaClass()))
      add(Operator->getBody(), Held.lookup(In.getBody()));
  } else if (const auto *New = dyn_cast<CXXNewExpr>(&Part); New && New->hasInitializer()) {
    store(nullptr, depthsOf(*New->getInitializer(), In), In);
  } else if (const auto *Binary = dyn_cast<BinaryOperator>(&Part);
             Binary && Binary->getOpcode() == BO_Assign) {
    store(Binary->getLHS(), depthsOf(*Binary->getRHS(), In), In);
  } else if (assignsBytes(Part)) {
    const auto &Call = cast<CallExpr>(Part);
    store(Call.getArg(0), asValue(depthsOf(*Call.getArg(1), In), Call.getType()), In);
  } else if (isa<CallExpr, CXXConstructExpr>(Part)) {
    flowIntoCallees(*Value, In);
    if (const auto Call = asStdCall(&Part))
      flowThroughLibrary(*Call, In);
  }
}

} // namespace unstep

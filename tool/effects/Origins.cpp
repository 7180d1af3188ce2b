#include "effects/Origins.h"

#include "effects/CxxDispatch.h"
#include "effects/CxxFunctionObjects.h"
#include "effects/CxxSyntax.h"
#include "effects/Formulas.h"
#include "effects/SplitGlobals.h"
#include "frontend/RossTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace unstep {

bool holdsPointers(QualType Type) {
  const clang::Type *Element = Type->getBaseElementTypeUnsafe();
  if (const auto *Atomic = Element->getAs<AtomicType>())
    return holdsPointers(Atomic->getValueType());
  const RecordDecl *Record = Element->getAsRecordDecl();
  if (!Record)
    return Element->isReferenceType() ||
           (Element->isPointerType() && !Element->isFunctionPointerType());
  Record = Record->getDefinition();
  if (!Record)
    return true;
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
    for (const CXXBaseSpecifier &Base : Class->bases())
      if (holdsPointers(Base.getType()))
        return true;
  return llvm::any_of(Record->fields(),
                      [](const FieldDecl *Field) { return holdsPointers(Field->getType()); });
}

Origins::Origins(const Program &Whole, ArrayRef<const FunctionDecl *> Functions)
    : Library(Whole), Whole(Whole) {
  State = made(&State, Origin::State);
  Constant = made(&Constant, Origin::Constant);
  Frozen = made(&Frozen, Origin::Frozen);
  Scratch = made(&Scratch, Origin::Scratch);
  Unsteady = made(&Unsteady, Origin::Unsteady);
  VariadicArguments = made(&VariadicArguments, Origin::Local);
  Integers = made(&Integers, Origin::Local);
  Objects.front().Contents = State;

  OnRoss = llvm::any_of(Whole.entries(), [](const Entry &Each) { return !Each.LpTypes.empty(); });
  if (OnRoss)
    SplitByLp = findSplitByLp(Functions);
  for (const FunctionDecl *Function : Functions)
    if (Function->getASTContext().getLangOpts().CPlusPlus)
      prepareCxx(*Function);
  for (const Entry &Each : Whole.entries()) {
    store(storageOfThis(*Each.Function), State);
    for (const ParmVarDecl *Parameter : Each.Function->parameters()) {
      // The glue clears an event's bits when it is reversed.
      const bool AreBits = !Each.IsPublic && Parameter->getFunctionScopeIndex() == 1;
      store(storageOf(*Parameter), AreBits ? Scratch : State);
    }
  }
  for (const FunctionDecl *Observer : Whole.observers())
    for (const ParmVarDecl *Parameter : Observer->parameters())
      store(storageOf(*Parameter),
            isEventBits(Parameter->getType()->getPointeeType()) ? Scratch : State);

  std::vector<std::pair<const Stmt *, const FunctionDecl *>> Flows;
  for (const FunctionDecl *Function : Functions)
    forEachEvaluated(Function->getBody(), [&](const Stmt &Statement) {
      if (&Statement == Function->getBody() || lifetimeOf(&Statement) ||
          usesFunctionObject(Statement) ||
          isa<LambdaExpr, CXXThrowExpr, CXXCatchStmt, CXXNewExpr>(Statement) ||
          isa<DeclStmt, BinaryOperator, ReturnStmt, CallExpr, CompoundLiteralExpr, CastExpr>(
              Statement))
        Flows.emplace_back(&Statement, Function);
    });
  do {
    Changed = false;
    for (auto [Statement, Function] : Flows)
      flow(*Statement, *Function);
    // Arguments flow down the calls and results up, so the direction alternates.
    std::reverse(Flows.begin(), Flows.end());
  } while (Changed);
}

ObjectSet Origins::made(const void *Maker, unsigned Kind, const VarDecl *Global) {
  auto [Found, IsNew] = Makers.try_emplace(Maker, Objects.size());
  if (IsNew)
    Objects.push_back({Kind, Global});
  ObjectSet One;
  One.set(Found->second);
  return One;
}

ObjectSet Origins::storageOf(const VarDecl &Variable) {
  if (Variable.hasLocalStorage())
    return Kept.contains(&Variable) ? State : made(&Variable, Origin::Local);
  const ASTContext &AST = Variable.getASTContext();
  const QualType Type = Variable.getType();
  if (!Type->isReferenceType() && isImmutable(Type, AST) &&
      !AST.getBaseElementType(Type).isVolatileQualified())
    return marked(Variable, Constant);
  const VarDecl *Global = Variable.getCanonicalDecl();
  const bool IsShared = OnRoss && !isSplitByLp(*Global);
  return marked(Variable, made(Global, IsShared ? Origin::Unsteady : Origin::State, Global));
}

ObjectSet Origins::marked(const ValueDecl &Declaration, ObjectSet Places) {
  const auto *Field = OnRoss ? dyn_cast<FieldDecl>(&Declaration) : nullptr;
  const ObjectSet *Mark = Whole.isScratch(Declaration)       ? &Scratch
                          : Whole.isFrozen(Declaration)      ? &Frozen
                          : Field && isFixedByRoss(*Field)   ? &Constant
                          : Field && isChangedByRoss(*Field) ? &Unsteady
                                                             : nullptr;
  if (!Mark)
    return Places;
  ObjectSet Result;
  for (const unsigned Index : Places)
    if (Objects[Index].Kind & (Origin::Local | Origin::Fresh | Origin::HandedOver))
      Result.set(Index);
    else
      Result |= *Mark;
  return Result;
}

static bool isPartOfState(unsigned Kind) {
  return !(Kind & (Origin::Local | Origin::Fresh | Origin::HandedOver));
}

ObjectSet Origins::load(const ObjectSet &Places) {
  ObjectSet Values;
  for (const unsigned Index : Places) {
    const Object &From = Objects[Index];
    if (From.Kind == Origin::Frozen) {
      Values |= Frozen;
      continue;
    }
    Values |= isPartOfState(From.Kind) ? Objects.front().Contents : From.Contents;
    // What a global points to is shared as the global is.
    if (From.Global)
      Values.set(Index);
    if (From.Kind == Origin::HandedOver)
      Values |= State;
  }
  return Values;
}

void Origins::store(const ObjectSet &Places, const ObjectSet &Values) {
  for (const unsigned Index : Places) {
    if (!isPartOfState(Objects[Index].Kind)) {
      Changed |= Objects[Index].Contents |= Values;
      continue;
    }
    for (const unsigned Value : Values)
      if (!isPartOfState(Objects[Value].Kind))
        Changed |= Objects.front().Contents.test_and_set(Value);
  }
}

ObjectSet Origins::pointeesOf(const VarDecl &Variable) {
  const ObjectSet Values = load(storageOf(Variable));
  return Variable.hasLocalStorage() && Whole.isFrozen(Variable) ? marked(Variable, Values) : Values;
}

ObjectSet Origins::objectsOf(const Expr &Expression) {
  const Expr &Inner = *Expression.IgnoreParens();
  if (!Inner.isGLValue() && !holdsPointers(Inner.getType()) && !Inner.getType()->isRecordType())
    return {};
  if (const std::optional<ObjectSet> Found = objectsOfCxx(Inner))
    return *Found;
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(&Inner))
    return objectsOf(*Choice->getTrueExpr()) | objectsOf(*Choice->getFalseExpr());
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(&Inner); Opaque && Opaque->getSourceExpr())
    return objectsOf(*Opaque->getSourceExpr());
  if (const auto *Full = dyn_cast<FullExpr>(&Inner))
    return objectsOf(*Full->getSubExpr());
  if (const auto *Comma = dyn_cast<BinaryOperator>(&Inner); Comma && Comma->isCommaOp())
    return objectsOf(*Comma->getRHS());
  if (const auto *Call = dyn_cast<CallExpr>(&Inner)) {
    ObjectSet Results;
    if (holdsPureFunction(Whole, *Call->getCallee()))
      return reachedByArguments(*Call);
    for (const Callee &Target : callees(*Call))
      Results |= resultOf(*Call, Target);
    return Results;
  }
  return Inner.isGLValue() ? placeOf(Inner) : valueOf(Inner);
}

ObjectSet Origins::placeOf(const Expr &Expression) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Expression)) {
    const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
    if (!Variable)
      return Constant;
    return Variable->getType()->isReferenceType() ? pointeesOf(*Variable) : storageOf(*Variable);
  }
  if (const auto *Member = dyn_cast<MemberExpr>(&Expression)) {
    if (const auto *Static = dyn_cast<VarDecl>(Member->getMemberDecl()))
      return storageOf(*Static);
    const ObjectSet Places = marked(*Member->getMemberDecl(), objectsOf(*Member->getBase()));
    return Member->getMemberDecl()->getType()->isReferenceType() ? load(Places) : Places;
  }
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Expression))
    return objectsOf(*Element->getBase());
  if (const auto *Operator = dyn_cast<UnaryOperator>(&Expression))
    return objectsOf(*Operator->getSubExpr());
  if (const auto *Assignment = dyn_cast<BinaryOperator>(&Expression))
    return objectsOf(*Assignment->getLHS());
  if (const auto *Cast = dyn_cast<CastExpr>(&Expression))
    return objectsOf(*Cast->getSubExpr());
  if (isa<CompoundLiteralExpr>(Expression))
    return made(&Expression, Origin::Local);
  if (isa<StringLiteral, PredefinedExpr>(Expression))
    return Constant;
  // A temporary, such as the struct that a call returned.
  const ObjectSet Temporary = made(&Expression, Origin::Local);
  store(Temporary, valueOf(Expression));
  return Temporary;
}

ObjectSet Origins::valueOf(const Expr &Expression) {
  if (const auto *Cast = dyn_cast<CastExpr>(&Expression)) {
    const Expr &Operand = *Cast->getSubExpr();
    if (Cast->getCastKind() == CK_IntegralToPointer)
      return State | load(Integers);
    if (Cast->getCastKind() != CK_LValueToRValue)
      return objectsOf(Operand);
    if (const VarDecl *Variable = namedVariable(Operand);
        Variable && !Variable->getType()->isReferenceType())
      return pointeesOf(*Variable);
    ObjectSet Values = load(objectsOf(Operand));
    const auto *Member = dyn_cast<MemberExpr>(Operand.IgnoreParens());
    const auto *Field = Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
    return Field && Field->getParent()->isUnion() ? Values | State | load(Integers) : Values;
  }
  if (const auto *Operator = dyn_cast<UnaryOperator>(&Expression)) {
    const ObjectSet Operand = objectsOf(*Operator->getSubExpr());
    return Operator->isIncrementDecrementOp() ? load(Operand) : Operand;
  }
  if (const auto *Operator = dyn_cast<BinaryOperator>(&Expression)) {
    if (Operator->isCompoundAssignmentOp())
      return load(objectsOf(*Operator->getLHS()));
    const ObjectSet Right = objectsOf(*Operator->getRHS());
    return Operator->isAssignmentOp() ? Right : Right | objectsOf(*Operator->getLHS());
  }
  if (const auto *Block = dyn_cast<StmtExpr>(&Expression)) {
    const auto *Last = dyn_cast_or_null<ValueStmt>(Block->getSubStmt()->body_back());
    return Last && Last->getExprStmt() ? objectsOf(*Last->getExprStmt()) : State;
  }
  if (isa<VAArgExpr>(Expression))
    return State | load(VariadicArguments);
  ObjectSet Values;
  for (const Stmt *Child : Expression.children())
    if (const auto *Part = dyn_cast_or_null<Expr>(Child))
      Values |= objectsOf(*Part);
  return Values;
}

ObjectSet Origins::objectsOf(const Formula &Pointer, const CallExpr &Call) {
  ObjectSet Mentioned;
  for (const Formula::Piece &Piece : Pointer.Pieces)
    if (Piece.Parameter && *Piece.Parameter >= 0 && unsigned(*Piece.Parameter) < Call.getNumArgs())
      Mentioned |= objectsOf(*Call.getArg(*Piece.Parameter));
  if (Pointer.onlyParameter() || takesAddress(Pointer))
    return Mentioned;
  return Mentioned | load(Mentioned) | State;
}

ObjectSet Origins::reachedByArguments(const CallExpr &Call) {
  ObjectSet Reached;
  for (const Expr *Argument : Call.arguments())
    Reached |= objectsOf(*Argument);
  if (const Expr *Object = CallParts(Call).Object)
    Reached |= objectsOf(*Object);
  // Copied contents name their globals already.
  return Reached | load(Reached) | State;
}

ObjectSet Origins::resultOf(const CallExpr &Call, const Callee &Target) {
  if (Target.Definition)
    return load(made(Target.Definition, Origin::Local));
  if (isAlloca(*Target.Declared))
    return made(&Call, Origin::Local);
  if (Target.Declared->getIdentifier() && Target.Declared->getName() == "__errno_location")
    return Scratch;
  const Description *Described = Target.Described;
  if (!Described)
    return State;
  if (!Described->Release.empty())
    return made(&Call, Origin::Fresh);
  for (const Span &Given : Described->HandsOver)
    if (Given.Pointer.onlyParameter() == ResultOfCall)
      return made(&Call, Origin::HandedOver);
  if (Described->Returns && *Described->Returns < Call.getNumArgs())
    return objectsOf(*Call.getArg(*Described->Returns));
  return reachedByArguments(Call);
}

const std::vector<Callee> &Origins::targets(const Expr &Pointer) {
  auto [Found, IsNew] = Targets.try_emplace(&Pointer);
  if (IsNew)
    Found->second = targetsOf(Whole, Pointer);
  return Found->second;
}

const std::vector<Callee> &Origins::callees(const CallExpr &Call) {
  auto [Found, IsNew] = Targets.try_emplace(Call.getCallee());
  if (IsNew)
    Found->second = calleesOf(Whole, Call);
  return Found->second;
}

// Whether it is `&p->field`, in a struct that holds no pointers.
static bool namesPlainField(const Formula &Pointer, const CallExpr &Call) {
  return takesAddress(Pointer) && llvm::all_of(Pointer.Pieces, [&](const Formula::Piece &Piece) {
           if (!Piece.Parameter)
             return true;
           if (unsigned(*Piece.Parameter) >= Call.getNumArgs())
             return false;
           const QualType Pointee = Call.getArg(*Piece.Parameter)->getType()->getPointeeType();
           return !Pointee.isNull() && Pointee->isRecordType() && !holdsPointers(Pointee);
         });
}

void Origins::flowThroughLibrary(const CallExpr &Call, const Description &Described) {
  HasInverses |= Described.UndoneBy.has_value();
  for (const unsigned Callback : Described.Calls)
    if (Callback < Call.getNumArgs())
      for (const Callee &Target : targets(*Call.getArg(Callback)))
        if (Target.Definition)
          for (const ParmVarDecl *Parameter : Target.Definition->parameters())
            store(storageOf(*Parameter), reachedByArguments(Call));

  // Memory that was there before the call may be handed over too.
  for (const Span &Given : Described.HandsOver)
    if (const auto Parameter = Given.Pointer.onlyParameter();
        Parameter && *Parameter != ResultOfCall && unsigned(*Parameter) < Call.getNumArgs()) {
      const ObjectSet Handed = made(&Call, Origin::HandedOver);
      if (const VarDecl *Variable = namedVariable(*Call.getArg(*Parameter)))
        store(storageOf(*Variable), Handed);
    }

  for (const Span &Written : Described.Writes) {
    if (namesPlainField(Written.Pointer, Call))
      continue;
    const bool IsVariadic = Written.Pointer.Pieces.empty();
    const auto Parameter = Written.Pointer.onlyParameter();
    ObjectSet Values = State;
    if (!Described.HandsOver.empty())
      Values |= made(&Call, Origin::HandedOver);
    // Bytes are copied as memcpy does; only a pointer to a pointer is aimed as strtol does.
    bool IsAimed = !Parameter;
    if (Parameter && unsigned(*Parameter) < Call.getNumArgs()) {
      const QualType Pointee = Call.getArg(*Parameter)->getType()->getPointeeType();
      IsAimed = !Pointee.isNull() && holdsPointers(Pointee);
    }
    for (const Expr *Argument : Call.arguments()) {
      const ObjectSet Given = objectsOf(*Argument);
      const QualType Pointee = Argument->getType()->getPointeeType();
      Values |= load(Given);
      if (IsAimed && !Pointee.isNull() && !Pointee->isPointerType())
        Values |= Given;
    }
    store(IsVariadic ? reachedByArguments(Call) : objectsOf(Written.Pointer, Call),
          IsVariadic ? State : Values);
  }
  if (!Described.Release.empty() && Call.getNumArgs())
    for (const Expr *Argument : Call.arguments())
      if (const ObjectSet Given = objectsOf(*Argument); !Given.empty())
        store(made(&Call, Origin::Fresh), reachedByArguments(Call));
}

void Origins::flowInto(const CallExpr &Call, const Callee &Target) {
  if (Target.Described)
    flowThroughLibrary(Call, *Target.Described);
  if (!Target.Definition)
    return;
  const CallParts Parts(Call);
  if (Parts.Object)
    store(storageOfThis(*Target.Definition), objectsOf(*Parts.Object));
  for (auto [Index, Argument] : llvm::enumerate(Parts.Arguments))
    store(Index < Target.Definition->getNumParams()
              ? storageOf(*Target.Definition->getParamDecl(Index))
              : VariadicArguments,
          objectsOf(*Argument));
}

void Origins::flow(const Stmt &Statement, const FunctionDecl &Function) {
  if (Function.getASTContext().getLangOpts().CPlusPlus && flowCxx(Statement, Function))
    return;
  if (const auto *Declarations = dyn_cast<DeclStmt>(&Statement)) {
    for (const Decl *Each : Declarations->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Each); Variable && Variable->getInit())
        store(storageOf(*Variable), objectsOf(*Variable->getInit()));
  } else if (const auto *Operator = dyn_cast<BinaryOperator>(&Statement)) {
    if (Operator->getOpcode() == BO_Assign && holdsPointers(Operator->getType()))
      store(objectsOf(*Operator->getLHS()), objectsOf(*Operator->getRHS()));
  } else if (const auto *Return = dyn_cast<ReturnStmt>(&Statement)) {
    if (Return->getRetValue())
      store(made(&Function, Origin::Local), objectsOf(*Return->getRetValue()));
  } else if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(&Statement)) {
    store(made(Literal, Origin::Local), objectsOf(*Literal->getInitializer()));
  } else if (const auto *Cast = dyn_cast<CastExpr>(&Statement)) {
    if (Cast->getCastKind() == CK_PointerToIntegral)
      store(Integers, objectsOf(*Cast->getSubExpr()));
  } else if (const auto *Call = dyn_cast<CallExpr>(&Statement)) {
    if (!holdsPureFunction(Whole, *Call->getCallee()))
      for (const Callee &Target : callees(*Call))
        flowInto(*Call, Target);
  }
}

Origin Origins::classify(const ObjectSet &Set) const {
  Origin Found;
  for (const unsigned Index : Set) {
    const Object &Each = Objects[Index];
    // A hand-written inverse may read a new block, and must find it as its call left it.
    Found.Kinds |= Each.Kind == Origin::Fresh && HasInverses ? Origin::State : Each.Kind;
    if (!Found.Global)
      Found.Global = Each.Global;
    else
      Found.HasOtherGlobals |= Each.Global != nullptr;
  }
  return Found;
}

bool Origins::isSplitByLp(const VarDecl &Global) const {
  return !SplitByLp.empty() && SplitByLp.contains(linkName(Global));
}

bool Origins::isJournalled(const void *Maker) const {
  const auto Found = Makers.find(Maker);
  return Found != Makers.end() && Journalled.test(Found->second);
}

} // namespace unstep

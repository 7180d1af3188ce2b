// Which locals and temporaries must last until the commit.
#include "effects/StdMovability.h"
#include "effects/StdReader.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {

static bool isStream(QualType Type) {
  return anyClassIn(Type, Reach::Bytes, [](const CXXRecordDecl &Class) {
    const StdFamily *Family = familyOf(tagType(Class));
    return Family && Family->Is == StdFamily::Stream;
  });
}

static bool hasMutablePart(QualType Type) {
  return anyClassIn(Type, Reach::Elements, [](const CXXRecordDecl &Class) {
    return !isInStd(Class) && Class.hasMutableFields();
  });
}

bool StdReader::isGivenToLibrary(const Expr &Value) const {
  const Stmt *Consumer = consumerOf(Value);
  const auto Call = asStdCall(Consumer);
  if (const auto *Made = dyn_cast_or_null<CXXConstructExpr>(Consumer))
    return !Made->getConstructor()->isUserProvided() || isInStd(*Made->getConstructor()) ||
           Contained.isContained(*Made->getConstructor(), true);
  if (!Call)
    return false;
  const bool IsArgument = llvm::any_of(Call->Arguments, [&](const Expr *Each) {
    return Each->IgnoreParenCasts() == Value.IgnoreParenCasts();
  });
  // Others hand a reference on, or keep it.
  const bool Consumes = Call->Object
                            ? !Call->takesFromOther()
                            : Call->Role == StdRole::Creates ||
                                  (Call->Role == StdRole::Reads && Call->Syntax->isPRValue() &&
                                   isListed("+ make_pair make_tuple make_optional", Call->Name));
  return IsArgument && Consumes;
}

// Whether nothing is written through an iterator but by a call that needs no record either.
bool StdReader::isHarmlessView(const Expr &View) const {
  const Stmt *Consumer = consumerOf(View);
  if (const auto *Copy = dyn_cast_or_null<CXXConstructExpr>(Consumer))
    return !Copy->getType()->isScalarType() && familyOf(Copy->getType()) &&
           (ownsMemory(Copy->getType())
                ? !holdsStdClass(Copy->getType(), Reach::Elements, "pair tuple optional") &&
                      Copy->getNumArgs() > 1
                : isHarmlessView(*Copy));
  const auto Call = asStdCall(Consumer);
  if (!Call)
    return !Consumer;
  if (isListed("== != distance", Call->Name) ||
      (Call->Name == "-" && Call->Syntax->getType()->isIntegerType()))
    return true;
  const bool IsOver = Call->Syntax->isPRValue() &&
                      (Call->Syntax->getType()->isArithmeticType() || !consumerOf(*Call->Syntax));
  return IsOver && !Call->Object && Call->Role == StdRole::Reads &&
         Users.calledBy(*Call->Syntax).empty();
}

// Whether this use of an owning local or temporary lets no record reach it.
bool StdReader::isHarmless(const Expr &Use) const {
  if (Use.getType().isConstQualified() && !hasMutablePart(Use.getType()))
    return true;
  const Stmt *Parent = Parents.getParent(&Use);
  if (const auto *Callee = dyn_cast_or_null<MemberExpr>(Parent);
      Callee && isa<CXXMethodDecl>(Callee->getMemberDecl()))
    Parent = Parents.getParent(Callee);
  if (const auto *Decay = dyn_cast_or_null<ImplicitCastExpr>(Parent);
      Decay && Decay->getCastKind() == CK_ArrayToPointerDecay)
    Parent = Parents.getParent(Decay);
  const auto *Outer = dyn_cast_or_null<Expr>(Parent);
  const auto Call = asStdCall(Parent);
  const bool IsObject =
      Call && Call->Object && Call->Object->IgnoreImpCasts() == Use.IgnoreImpCasts();
  if (Call && (Call->takesFromOther() || (IsObject && Call->changesObject() && Call->IsInherited &&
                                          !Call->isOf(StdFamily::Stream))))
    return false;
  // What is moved in must be given back.
  if (IsObject && llvm::any_of(Call->Arguments, [](const Expr *Each) {
        return isStdClass(Each->getType(), "move_iterator");
      }))
    return false;
  // The library would show its elements to code that records.
  if (IsObject && isStdClass(Call->ObjectType, "list") &&
      llvm::any_of(Users.calledBy(*Call->Syntax),
                   [&](const FunctionDecl *Each) { return !Contained.isContained(*Each, true); }))
    return false;
  if (const Expr *Whole = Outer ? wholeOf(*Outer) : nullptr;
      Whole && Whole->IgnoreImpCasts() == Use.IgnoreImpCasts())
    return isHarmless(*Outer);
  if (IsObject)
    return Call->Syntax->getType()->isArithmeticType() || isStream(Call->ObjectType) ||
           isHarmlessView(*Call->Syntax);
  if (Use.isXValue() && isGivenToLibrary(Use))
    return true;
  if (const auto *Cast = dyn_cast_or_null<CastExpr>(Parent);
      Cast && Cast->getCastKind() == CK_LValueToRValue)
    return true;
  if (const auto *Operator = dyn_cast_or_null<BinaryOperator>(Parent);
      Operator && Operator->isAssignmentOp())
    return isHarmless(*Operator);
  if (const auto *Operator = dyn_cast_or_null<UnaryOperator>(Parent);
      Operator && Operator->isIncrementDecrementOp())
    return Operator->isPostfix() || isHarmless(*Operator);
  if (const auto *Declarations = dyn_cast_or_null<DeclStmt>(consumerOf(Use)))
    if (const auto *Loop = dyn_cast_or_null<CXXForRangeStmt>(Parents.getParent(Declarations));
        Loop && Loop->getRangeStmt() == Declarations) {
      const QualType Element = Loop->getLoopVariable()->getType();
      return !hasMutablePart(Use.getType()) &&
             (!Element->isReferenceType() || Element->getPointeeType().isConstQualified());
    }
  return !consumerOf(Use);
}

void StdReader::findPrivateLocals() {
  llvm::DenseSet<const VarDecl *> Reached;
  for (const Stmt *Each : Statements) {
    const auto *Name = dyn_cast<DeclRefExpr>(Each);
    const ValueDecl *Named = Name ? Name->getDecl() : nullptr;
    if (const auto *Binding = dyn_cast_or_null<BindingDecl>(Named))
      Named = Binding->getDecomposedDecl();
    const auto *Variable = dyn_cast_or_null<VarDecl>(Named);
    if (!Variable || !(ownsMemory(Variable->getType()) || isStream(Variable->getType())))
      continue;
    // A write to a binding is not known for a write to its variable.
    const bool IsBound = Named != Name->getDecl();
    const bool IsRead = isa<ImplicitCastExpr>(Parents.getParent(Name)) &&
                        (cast<Expr>(Parents.getParent(Name))->isPRValue()
                             ? !Name->getType()->isArrayType()
                             : cast<Expr>(Parents.getParent(Name))->getType().isConstQualified());
    if (!isHarmless(*Name) || (IsBound && !IsRead && !Name->getType().isConstQualified()))
      Reached.insert(Variable);
  }
  const auto Consider = [&](const Decl *Declared) {
    const auto *Variable = dyn_cast_or_null<VarDecl>(Declared);
    if (!Variable)
      return;
    // One that takes a value out of the state gives it back, which saves a copy.
    const auto Move = Variable->getInit() && !isa<ParmVarDecl>(Variable)
                          ? asStdCall(&spelled(*Variable->getInit()))
                          : std::nullopt;
    const bool Takes = Move && Move->Role == StdRole::Moves && Move->Syntax->isXValue() &&
                       !localOf(*Move->Arguments[0]) && ownsMemory(Variable->getType());
    if (!Takes && !Reached.contains(Variable) && !holdsSmartPointer(Variable->getType()))
      Found.Private.insert(Variable);
  };
  llvm::for_each(Function.parameters(), Consider);
  for (const Stmt *Each : Statements)
    if (const auto *Declarations = dyn_cast<DeclStmt>(Each))
      llvm::for_each(Declarations->decls(), Consider);
    else if (const auto *Handler = dyn_cast<CXXCatchStmt>(Each))
      Consider(Handler->getExceptionDecl());
}

void StdReader::checkLateDestruction(SourceLocation Where, QualType Type, bool Copies) {
  if (const FunctionDecl *Leak = Contained.leakIn(Type, Copies))
    refuse(Where, "cannot undo this: " + quoted(*Leak) +
                      " would not run when it does now, and it may write outside its object; move "
                      "that effect into a function of its own");
  if (!holdsStdClass(Type, Reach::Pointees, "shared_ptr"))
    return;
  const ASTContext *In = nullptr;
  if (const Expr *Count = Users.ownerCount(In)) {
    const bool IsHere = In == &Function.getASTContext();
    refuse(
        IsHere ? Count->getBeginLoc() : Where,
        "cannot keep the number of a std::shared_ptr's owners exact" +
            (IsHere
                 ? ""
                 : ", as asked at " + Count->getBeginLoc().printToString(In->getSourceManager())) +
            ": one that is given up counts until the commit; keep a count or a flag of your own");
  }
}

void StdReader::checkHeld(SourceLocation Where, QualType Type, bool Exactly, bool Copies) {
  if (const std::string Why = whyNotMovable(Users.Whole, Type, Exactly); !Why.empty())
    refuse(Where, "cannot keep this object until the commit, for " + Why);
  checkLateDestruction(Where, Type, Copies);
  addCopiedClasses(Type, Found.CopiedClasses);
  anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Class) {
    const QualType Part = tagType(Class);
    if (isStdClass(Part, "unique_ptr") && !isStdClass(typeArguments(Part)[1], "default_delete"))
      refuse(Where, "cannot undo the use of a std::unique_ptr with a deleter of its own");
    return false;
  });
}

void StdReader::checkRelocated(SourceLocation Where, QualType Type) {
  checkHeld(Where, Type, false);
  if (keepsOwnAddress(Users.Whole, Type))
    refuse(Where, "cannot move this " + quoted(Type) +
                      ", whose constructor takes its address: make it with std::make_unique");
}

void StdReader::readLocal(const VarDecl &Variable, const Stmt &At) {
  const QualType Type = Variable.getType();
  if (!Variable.hasLocalStorage() || Type->isReferenceType() || Found.Private.contains(&Variable) ||
      isStdClass(Type, "function"))
    return;
  const Stmt *Parent = Parents.getParent(&At);
  if (isStream(Type)) {
    if (!isa<DeclStmt>(At) || !isa_and_nonnull<CompoundStmt>(Parent) || ownsMemory(Type))
      return refuse(Variable.getLocation(),
                    "cannot follow this stream: declare it in a statement of its own");
    addSite(At, "streams", {StdChange::LocalStream, "", nullptr, &Variable, &At}, nullptr,
            "a local stream is written at once");
  }
  if (!ownsMemory(Type))
    return;
  if (Type->isArrayType() || isa<CXXCatchStmt>(At))
    return refuse(
        Variable.getLocation(),
        "cannot keep this variable until the commit: make it a std::array, or a reference");
  checkRelocated(Variable.getLocation(), Type);

  StdChange Change{StdChange::KeepLocal, "", nullptr, &Variable, &At};
  if (const auto *Loop = dyn_cast_or_null<CXXForRangeStmt>(Parent);
      Loop && Loop->getLoopVarStmt() == &At)
    Change.Scope = Loop->getBody();
  const auto IsCondition = [&](const auto *Statement) {
    return Statement && Statement->getConditionVariable() == &Variable;
  };
  Change.IsCondition = isa<DecompositionDecl>(Variable) ||
                       IsCondition(dyn_cast_or_null<IfStmt>(Parent)) ||
                       IsCondition(dyn_cast_or_null<WhileStmt>(Parent)) ||
                       IsCondition(dyn_cast_or_null<ForStmt>(Parent)) ||
                       IsCondition(dyn_cast_or_null<SwitchStmt>(Parent));
  if (Change.IsCondition && (Change.Scope != &At || Variable.getInitStyle() != VarDecl::CInit ||
                             !Function.getASTContext().hasSameUnqualifiedType(
                                 spelled(*Variable.getInit()).getType(), Type)))
    return refuse(Variable.getLocation(), "cannot keep this variable until the commit: declare it "
                                          "as a reference, or in a statement of its own");
  addSite(At, "objects", Change, nullptr,
          "a record may reach what this local owns, so it lasts until the commit");
}

void StdReader::readTemporary(const Expr &Temporary, const Expr &Value) {
  const QualType Type = Temporary.getType().getUnqualifiedType();
  if (isStream(Type) && !isHarmless(Temporary))
    return refuse(Temporary, "cannot follow this stream: declare it in a statement of its own");
  if (!ownsMemory(Type))
    return;
  if (holdsSmartPointer(Type)) {
    const auto Call = asStdCall(consumerOf(Temporary));
    const auto *Made = dyn_cast_or_null<CXXConstructExpr>(consumerOf(Temporary));
    const bool IsEmptied = Made
                               ? Made->getConstructor()->isMoveConstructor() ||
                                     (Made->getNumArgs() == 1 &&
                                      isStdClass(Made->getType(), "unique_ptr shared_ptr optional"))
                               : Call && Call->Name != "try_emplace";
    if (!Temporary.getType().isConstQualified() && IsEmptied && isGivenToLibrary(Temporary))
      return;
  } else if (isHarmless(Temporary)) {
    return;
  }
  if (Type->isArrayType()) {
    // The array behind an initializer_list is only ever copied from.
    if (!isa_and_nonnull<CXXStdInitializerListExpr>(consumerOf(Temporary)))
      refuse(Temporary, "cannot keep this temporary array until the commit");
    return;
  }
  checkRelocated(Temporary.getBeginLoc(), Type);
  const Expr &Written = spelled(Value);
  const auto *Made = dyn_cast<CXXConstructExpr>(&Written);
  const bool IsBraced = isa<InitListExpr>(Written) || (Made && !isa<CXXTemporaryObjectExpr>(Made));
  StdChange Change{StdChange::KeepTemporary, "", &Written};
  if (IsBraced || !Written.isPRValue() ||
      !Function.getASTContext().hasSameUnqualifiedType(Written.getType(), Type)) {
    if (!isNameable(Type))
      return refuse(Temporary, "cannot keep this temporary until the commit: name its type here");
    Change.Type = Type;
  }
  addSite(Temporary, "objects", Change, nullptr,
          "a record may reach what this temporary owns, so it lasts until the commit");
}

} // namespace unstep

#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unstep {

Term *Builder::term(Term::Kind Is, const Expr &Syntax, ArrayRef<const Term *> Operands) {
  Term *Made = Make.make(Is, Syntax.getType(), AST, Operands);
  Made->Syntax = &Syntax;
  return Made;
}

// An operator whose operands are all constants is one, and keeps its spelling.
const Term *Builder::folded(Term *Made) {
  const Expr &Syntax = *Made->Syntax;
  if (!llvm::all_of(Made->Operands, [](const Term *Part) { return Part->Is == Term::Constant; }))
    return Made;
  Term *Constant = term(Term::Constant, Syntax);
  Constant->IsImplicit = Made->IsImplicit;
  llvm::APFloat Real(0.0);
  if (Syntax.getType()->isIntegralOrEnumerationType()) {
    Expr::EvalResult Result;
    if (!Syntax.EvaluateAsInt(Result, AST) || Result.Val.getInt().getBitWidth() > 64)
      return Made;
    const llvm::APSInt &Value = Result.Val.getInt();
    Constant->Number = Value.isSigned() ? Value.getSExtValue() : int64_t(Value.getZExtValue());
    return Constant;
  }
  if (Syntax.getType()->isRealFloatingType())
    return Syntax.EvaluateAsFloat(Real, AST) && Real.isFinite() ? Constant : Made;
  if (!Syntax.isNullPointerConstant(const_cast<ASTContext &>(AST), Expr::NPC_NeverValueDependent) &&
      !(isa<CastExpr>(Syntax) && cast<CastExpr>(Syntax).getCastKind() == CK_NullToPointer))
    return Made;
  Constant->Number = 0;
  return Constant;
}

const Term *Builder::evaluate(const Expr &Expression) {
  if (!Expression.isGLValue() || trackedRoot(Expression))
    return valueOf(Expression);
  if (!IsCxx)
    return placeOf(Expression);
  if (const auto Use = ValueUses.find(&Expression); Use != ValueUses.end())
    return Use->second || assignedBy(*Expression.IgnoreParens()) ? readValue(Expression)
                                                                 : placeOf(Expression);
  const Term *Place = placeOf(Expression);
  exposeRoot(*Place);
  return Place;
}

void Builder::access(const Term *Place, bool IsWrite) {
  const Node *In = Open;
  while (In->Is != Node::Evaluation)
    In = In->Parent;
  Built.Accesses.push_back({{Place, Place->Where, IsWrite}, ++Now, In});
}

const Term *Builder::load(const Term *Place) {
  access(Place, false);
  Term *Made = Make.make(Term::Load, Place->Type.getUnqualifiedType(), AST, Place);
  Made->When = Now;
  return Made;
}

const Term *Builder::located(Term *Place, const Expr &Syntax) {
  Place->Where = Pointers.classify(Pointers.objectsOf(Syntax));
  if (Syntax.getType().isVolatileQualified() || Syntax.getType()->isAtomicType())
    Place->Where.Kinds |= Place->Where.needsRecord() ? Origin::Unsteady : 0U;
  return Place;
}

const Term *Builder::placeOf(const Expr &Expression) {
  const Expr &Inner = *Expression.IgnoreParens();
  if (const Term *Place = IsCxx ? placeOfCxx(Inner) : nullptr)
    return Place;
  Term *Made = nullptr;
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Inner)) {
    Made =
        term(Name->getDecl()->getType()->isReferenceType() ? Term::Unknown : Term::Object, Inner);
    Made->Declaration = Name->getDecl();
  } else if (const auto *Member = dyn_cast<MemberExpr>(&Inner);
             Member && isa<FieldDecl>(Member->getMemberDecl())) {
    const Expr &Base = *Member->getBase();
    const Term *Whole = Base.isGLValue() && !trackedRoot(Base) ? placeOf(Base) : valueOf(Base);
    if (Member->isArrow())
      Whole = Make.pointee(Whole, Pointers.classify(Pointers.objectsOf(Base)));
    Made =
        term(Member->getMemberDecl()->getType()->isReferenceType() ? Term::Unknown : Term::Member,
             Inner, Whole);
    Made->Declaration = Member->getMemberDecl();
  } else if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Inner);
             Element && Element->getBase()->getType()->isPointerType()) {
    const auto *Decay = dyn_cast<ImplicitCastExpr>(Element->getBase()->IgnoreParens());
    const Term *Base = Decay && Decay->getCastKind() == CK_ArrayToPointerDecay
                           ? term(Term::Decay, *Decay, placeOf(*Decay->getSubExpr()))
                           : valueOf(*Element->getBase());
    Made = term(Term::Element, Inner, {Base, valueOf(*Element->getIdx())});
  } else if (const auto *Star = dyn_cast<UnaryOperator>(&Inner);
             Star && Star->getOpcode() == UO_Deref) {
    Made = term(Term::Deref, Inner, valueOf(*Star->getSubExpr()));
  } else if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(&Inner)) {
    evaluate(*Literal->getInitializer());
    Made = term(Term::Object, Inner);
  } else if (const auto *Cast = dyn_cast<CastExpr>(&Inner);
             Cast && Cast->getCastKind() == CK_NoOp) {
    return placeOf(*Cast->getSubExpr());
  } else {
    if (!isa<StringLiteral, PredefinedExpr>(Inner))
      valueOf(Inner);
    Made = term(Term::Unknown, Inner);
  }
  return located(Made, Inner);
}

void Builder::exposeRoot(const Term &Place) {
  const Term *Root = &Place;
  // Only what is written here: a local's value was exposed where it was defined.
  for (; Root->Is == Term::Member || Root->Is == Term::Decay ||
         (Root->Is == Term::Element && Root->operand()->Is == Term::Decay);
       Root = Root->operand())
    if (Root->Is == Term::Member && cast<FieldDecl>(Root->Declaration)->getParent()->isUnion())
      Prints.notePunned(Place.Type, AST);
  if (Root->Is == Term::Object && Root->Where.Kinds == Origin::Local)
    expose(*Root->Syntax, Root->Declaration);
}

const Term *Builder::addressOf(Term::Kind Is, const Expr &Syntax, const Expr &Target) {
  const Term *Place = placeOf(Target);
  exposeRoot(*Place);
  return term(Is, Syntax, Place);
}

const Term *Builder::valueOfCast(const CastExpr &Cast) {
  const Expr &Operand = *Cast.getSubExpr();
  switch (Cast.getCastKind()) {
  case CK_LValueToRValue:
    return readValue(Operand);
  case CK_ArrayToPointerDecay:
    return addressOf(Term::Decay, Cast, Operand);
  case CK_FunctionToPointerDecay:
  case CK_BuiltinFnToFnPtr:
    return term(Term::Decay, Cast, placeOf(Operand));
  default:
    addSizes(isa<ExplicitCastExpr>(Cast) ? Cast.getType() : QualType());
    const Term *From = evaluate(Operand);
    const bool IsPlain =
        Cast.getType()->isScalarType() && Operand.getType()->isScalarType() && !Cast.isGLValue();
    const bool IsChecked = Cast.getCastKind() == CK_Dynamic || Operand.isGLValue() ||
                           Cast.getType()->isMemberPointerType();
    Term *Made = term(IsPlain && !IsChecked ? Term::Cast : Term::Unknown, Cast, From);
    // A derived class may hide its base's member.
    Made->IsImplicit = isa<ImplicitCastExpr>(Cast) && Cast.path_empty();
    return folded(Made);
  }
}

const Term *Builder::valueOfUnary(const UnaryOperator &Operator) {
  const Expr &Operand = *Operator.getSubExpr();
  if (Operator.isIncrementDecrementOp())
    return addWrite(Operator, Operand, nullptr);
  if (Operator.getOpcode() == UO_AddrOf)
    return addressOf(Term::Address, Operator, Operand);
  const Term *From = evaluate(Operand);
  if (!Operator.isArithmeticOp())
    return term(Term::Unknown, Operator);
  Term *Made = term(Term::Unary, Operator, From);
  Made->Operator = UnaryOperator::getOpcodeStr(Operator.getOpcode());
  return folded(Made);
}

const Term *Builder::valueOfBinary(const BinaryOperator &Operator) {
  const Expr &Left = *Operator.getLHS(), &Right = *Operator.getRHS();
  if (Operator.isAssignmentOp())
    return addWrite(Operator, Left, &Right);
  if (Operator.isLogicalOp()) {
    const bool IsAnd = Operator.getOpcode() == BO_LAnd;
    return addChoice(Operator, Left, IsAnd ? &Right : nullptr, IsAnd ? nullptr : &Right);
  }
  const Term *First = evaluate(Left), *Second = evaluate(Right);
  if (Operator.isCommaOp())
    return Second;
  Term *Made =
      term(Operator.isPtrMemOp() ? Term::Unknown : Term::Binary, Operator, {First, Second});
  Made->Operator = Operator.getOpcodeStr();
  return folded(Made);
}

const Term *Builder::addChoice(const Expr &Whole, const Expr &Test, const Expr *Taken,
                               const Expr *Otherwise) {
  Node &Branch = open(Node::Branch, &Whole);
  Branch.Value = addEvaluation(&Test);
  Values Other = Current;
  // An arm's locals are defined only if it runs.
  auto AddArm = [&](const Expr *Arm) {
    const Time Begin = Now;
    const Term *Value = addEvaluation(Arm);
    return Value ? Make.inlinedSince(Value, Begin) : nullptr;
  };
  const Term *First = AddArm(Taken);
  std::swap(Current, Other);
  const Term *Second = AddArm(Otherwise);
  merge(Other, &Branch);
  close();
  if (const auto *Logical = dyn_cast<BinaryOperator>(&Whole)) {
    Term *Made = term(Term::Binary, Whole, {Branch.Value, First ? First : Second});
    Made->Operator = Logical->getOpcodeStr();
    return folded(Made);
  }
  if ((Whole.isGLValue() && !ValueUses.lookup(&Whole)) || !Whole.getType()->isScalarType() ||
      !First)
    return term(Term::Unknown, Whole);
  return folded(term(Term::Conditional, Whole, {Branch.Value, First, Second}));
}

const Term *Builder::newValue(const Expr &Whole, const Term *Old, const Term *Operand) {
  const QualType Type = Old->Type;
  QualType Computed = AST.isPromotableIntegerType(Type) ? AST.getPromotedIntegerType(Type) : Type;
  StringRef Operator;
  if (const auto *Compound = dyn_cast<CompoundAssignOperator>(&Whole)) {
    Computed = Compound->getComputationResultType();
    Operator = Compound->getOpcodeStr().drop_back();
  } else {
    Operator = cast<UnaryOperator>(Whole).isIncrementOp() ? "+" : "-";
    Operand = Make.number(1, AST.IntTy, AST);
  }
  auto Implicitly = [&](const Term *Value, QualType To) -> const Term * {
    if (isSameType(Value->Type, To))
      return Value;
    Term *Cast = Make.make(Term::Cast, To, AST, Value);
    Cast->IsImplicit = true;
    return Cast;
  };
  return Implicitly(Make.binary(Operator, Computed, Implicitly(Old, Computed), Operand), Type);
}

// A part of a vector or complex number has no address of its own.
static const Expr &wholeNumber(const Expr &Target) {
  const Expr &Inner = *Target.IgnoreParens();
  if (const auto *Lane = dyn_cast<ArraySubscriptExpr>(&Inner);
      Lane && Lane->getBase()->getType()->isVectorType())
    return *Lane->getBase();
  const auto *Part = dyn_cast<UnaryOperator>(&Inner);
  return Part && (Part->getOpcode() == UO_Real || Part->getOpcode() == UO_Imag)
             ? *Part->getSubExpr()
             : Target;
}

const Term *Builder::addWrite(const Expr &Whole, const Expr &Target, const Expr *Operand) {
  const bool IsPlain = Operand && !isa<CompoundAssignOperator>(Whole);
  const bool GivesOld = !Operand && cast<UnaryOperator>(Whole).isPostfix();
  if (const VarDecl *Variable = trackedRoot(Target)) {
    const Term *Given = Operand ? evaluate(*Operand) : nullptr;
    if (!isa<DeclRefExpr>(Target.IgnoreParens())) {
      const Term *Rest = read(*Variable);
      assign(*Variable, nullptr)->Merges = {Rest};
      return term(Term::Unknown, Whole);
    }
    const Term *Old = IsPlain ? nullptr : read(*Variable);
    const Term *New = assign(*Variable, IsPlain ? Given : newValue(Whole, Old, Given));
    return GivesOld ? Old : New;
  }

  Node &Site = open(Node::Write, &Whole);
  Site.Written = &wholeNumber(Target);
  const Term *Place = placeOf(*Site.Written);
  if (const auto *Lane = dyn_cast<ArraySubscriptExpr>(Target.IgnoreParens());
      Lane && Site.Written != &Target)
    valueOf(*Lane->getIdx());
  if (Whole.isGLValue() && !ValueUses.contains(&Whole))
    exposeRoot(*Place);
  const Term *Given = Operand ? evaluate(*Operand) : nullptr;
  const Term *Old = IsPlain ? nullptr : load(Place);
  Site.Value = Site.Written != &Target ? term(Term::Unknown, Whole)
               : IsPlain               ? Given
                                       : newValue(Whole, Old, Given);
  access(Place, true);
  if (shouldRecord(Pointers.objectsOf(*Site.Written), Whole.getExprLoc())) {
    if (Target.getType().isVolatileQualified() || Target.getType()->isAtomicType())
      refuse(Whole.getExprLoc(),
             Twine("cannot undo a write to ") +
                 (Target.getType()->isAtomicType() ? "an atomic" : "a volatile") +
                 " object, since others may have seen it: drop the qualifier, or mark the object "
                 "UNSTEP_SCRATCH");
    Effect Made;
    Made.Place = Place;
    Made.Where = Place->Where;
    Site.Effects.push_back(Made);
  }
  close();
  if (Site.Written != &Target || (Place->bitField() && !GivesOld))
    return term(Term::Unknown, Whole);
  if (GivesOld)
    return Old;
  // The place holds the result now, and that may be easier to find again than the operands.
  Term *Result = Make.make(Term::Load, Place->Type.getUnqualifiedType(), AST, Place);
  Result->When = ++Now;
  return IsPlain && Given->Is == Term::Constant ? Make.standingAlone(Given) : Result;
}

void Builder::addSizes(QualType Type) {
  while (!Type.isNull() && Type->isVariablyModifiedType() && !Type->getAs<TypedefType>()) {
    const ArrayType *Array = AST.getAsArrayType(Type);
    if (const auto *Variable = dyn_cast_or_null<VariableArrayType>(Array);
        Variable && Variable->getSizeExpr())
      evaluate(*Variable->getSizeExpr());
    Type = Array ? Array->getElementType() : Type->getPointeeType();
  }
}

const Term *Builder::valueOfOther(const Expr &Expression) {
  if (const auto *Block = dyn_cast<StmtExpr>(&Expression)) {
    const llvm::SaveAndRestore Nested(StatementExpressions, StatementExpressions + 1);
    addSequence(Block->getSubStmt());
  } else if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(&Expression)) {
    if (Size->isArgumentType())
      addSizes(Size->getArgumentType());
    else if (Size->getTypeOfArgument()->isVariableArrayType())
      evaluate(*Size->getArgumentExpr());
  } else if (isa<AtomicExpr>(Expression)) {
    refuse(Expression.getExprLoc(),
           "cannot undo an atomic operation, since others may have seen it: move it into a "
           "function that is marked UNSTEP_AT_COMMIT or UNSTEP_NO_EFFECT");
  } else if (isa<InitListExpr, DesignatedInitUpdateExpr, OffsetOfExpr, VAArgExpr, ShuffleVectorExpr,
                 ConvertVectorExpr, ArraySubscriptExpr, MemberExpr, CompoundLiteralExpr,
                 ImaginaryLiteral>(Expression)) {
    // A range designator repeats its initialiser, which is evaluated once.
    llvm::DenseSet<const Stmt *> Seen;
    for (const Stmt *Child : Expression.children())
      if (Child && Seen.insert(Child).second)
        evaluate(cast<Expr>(*Child));
  } else if (!isa<IntegerLiteral, FloatingLiteral, CharacterLiteral, StringLiteral, PredefinedExpr,
                  DeclRefExpr, ImplicitValueInitExpr, NoInitExpr, OpaqueValueExpr, AddrLabelExpr,
                  TypeTraitExpr, SourceLocExpr, GNUNullExpr, CXXBoolLiteralExpr,
                  CXXNullPtrLiteralExpr>(Expression)) {
    refuse(Expression.getExprLoc(),
           Twine("cannot undo this kind of expression (") + Expression.getStmtClassName() + ")");
  }
  Term *Made = term(Term::Unknown, Expression);
  return Expression.isGLValue() || isa<StmtExpr>(Expression) ? Made : folded(Made);
}

const Term *Builder::valueOf(const Expr &Expression) {
  const Expr &Inner = *Expression.IgnoreParens();
  if (const VarDecl *Variable = trackedRoot(Inner)) {
    const auto *Member = dyn_cast<MemberExpr>(&Inner);
    if (!Member)
      return read(*Variable);
    Term *Made = term(Term::Member, Inner, valueOf(*Member->getBase()));
    Made->Declaration = Member->getMemberDecl();
    return Made;
  }
  if (const Term *Value = IsCxx ? valueOfCxx(Inner) : nullptr)
    return Value;
  if (const auto *Cast = dyn_cast<CastExpr>(&Inner))
    return valueOfCast(*Cast);
  if (const auto *Operator = dyn_cast<UnaryOperator>(&Inner))
    return valueOfUnary(*Operator);
  if (const auto *Operator = dyn_cast<BinaryOperator>(&Inner))
    return valueOfBinary(*Operator);
  if (const auto *Choice = dyn_cast<ConditionalOperator>(&Inner))
    return addChoice(Inner, *Choice->getCond(), Choice->getTrueExpr(), Choice->getFalseExpr());
  if (const auto *Choice = dyn_cast<BinaryConditionalOperator>(&Inner))
    return addChoice(Inner, *Choice->getCommon(), nullptr, Choice->getFalseExpr());
  if (const auto *Call = dyn_cast<CallExpr>(&Inner);
      Call && Call->getStmtClass() == Stmt::CallExprClass)
    return addCall(*Call);
  if (const auto *Full = dyn_cast<ConstantExpr>(&Inner))
    return evaluate(*Full->getSubExpr());
  return valueOfOther(Inner);
}

} // namespace unstep

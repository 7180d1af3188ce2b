// The expressions of C++. A reference is followed as a pointer, and `this` as a last parameter.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprConcepts.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unstep {

void Builder::expose(const Expr &Syntax, const void *Maker, bool CanWrap) {
  if (IsUnwritten || !CanWrap) {
    Built.IfJournalled.push_back(
        {Maker,
         {Syntax.getExprLoc(), "cannot tell writes to this object from those to the state: give it "
                               "a variable of its own, or make it const"}});
    return;
  }
  open(Node::Exposure, &Syntax);
  close();
}

const Term *Builder::bind(const Expr &Operand) {
  if (!Operand.isGLValue())
    return valueOf(Operand);
  if (const Expr &Inner = *Operand.IgnoreParenNoopCasts(AST); trackedRoot(Inner))
    return Make.make(Term::Unknown, AST.getPointerType(Operand.getType()), AST, valueOf(Inner));
  const Term *Place = placeOf(Operand);
  exposeRoot(*Place);
  if (Place->Is == Term::Deref)
    return Place->operand();
  const bool HasAddress = !Place->bitField() && Place->Is != Term::Unknown;
  return Make.make(HasAddress ? Term::Address : Term::Unknown, AST.getPointerType(Place->Type), AST,
                   Place);
}

// The value of a glvalue, which need not be a place.
const Term *Builder::readValue(const Expr &Operand) {
  const Expr &Inner = *Operand.IgnoreParens();
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(&Inner))
    return evaluate(*Temporary->getSubExpr());
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Inner);
      Name && Name->isNonOdrUse() == NOUR_Constant && Inner.getType()->isIntegerType())
    if (const auto Value = constantOf(Inner, AST))
      return Make.number(*Value, Inner.getType().getUnqualifiedType(), AST);
  const auto *Comma = dyn_cast<BinaryOperator>(&Inner);
  const bool IsComputed = assignedBy(Inner) || isa<ConditionalOperator>(Inner) ||
                          (Comma && Comma->isCommaOp()) || Inner.isPRValue();
  return IsComputed || trackedRoot(Inner) ? valueOf(Inner) : load(placeOf(Inner));
}

const Term *Builder::placeOfName(const DeclRefExpr &Name) {
  const auto *Variable = dyn_cast<VarDecl>(Name.getDecl());
  if (const auto *Binding = dyn_cast<BindingDecl>(Name.getDecl())) {
    const QualType Bound = Binding->getDecomposedDecl()->getType();
    // A `get` of the user's may give any object.
    const bool MayLeadOut = Binding->getHoldingVar() &&
                            !isInStd(*Bound.getNonReferenceType()->getAsCXXRecordDecl()) &&
                            Pointers.classify(Pointers.objectsOf(Name)).Kinds != Origin::Local;
    if (!Bound->isReferenceType() && !Binding->getType()->isReferenceType())
      expose(Name, Binding, !Name.refersToBitField() && !MayLeadOut);
    return located(term(Term::Unknown, Name), Name);
  }
  if (Variable && isFollowedReference(*Variable))
    return located(term(Term::Deref, Name, read(*Variable)), Name);
  if (Variable && Variable->hasLocalStorage() && mayPointIntoItself(Variable->getType()))
    expose(Name, Variable);
  return nullptr;
}

const Term *Builder::placeOfCast(const CastExpr &Cast) {
  const Term *From = bind(*Cast.getSubExpr());
  const bool IsPlain =
      llvm::is_contained({CK_DerivedToBase, CK_UncheckedDerivedToBase}, Cast.getCastKind());
  if (Cast.getCastKind() == CK_Dynamic)
    noteThrow(Cast);
  const Term *Pointer = Make.make(IsPlain ? Term::Cast : Term::Unknown,
                                  AST.getPointerType(Cast.getType()), AST, From);
  Term *Place = Make.make(Term::Deref, Cast.getType(), AST, Pointer);
  if (Cast.getCastKind() == CK_LValueBitCast)
    Prints.notePunned(Cast.getType(), AST);
  return located(Place, Cast);
}

const Term *Builder::placeOfCxx(const Expr &Expression) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Expression))
    return placeOfName(*Name);
  if (const auto *Cast = dyn_cast<CastExpr>(&Expression); Cast && Cast->getCastKind() != CK_NoOp)
    return placeOfCast(*Cast);
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(&Expression)) {
    evaluate(*Temporary->getSubExpr());
    if (!Expression.getType().isConstant(AST))
      expose(Expression, Temporary, !Temporary->getExtendingDecl());
    return located(term(Term::Unknown, Expression), Expression);
  }
  if (const auto *Member = dyn_cast<MemberExpr>(&Expression);
      Member && !isa<FieldDecl>(Member->getMemberDecl())) {
    evaluate(*Member->getBase());
    const bool IsObject = !Member->getMemberDecl()->getType()->isReferenceType();
    Term *Made = term(IsObject ? Term::Object : Term::Unknown, Expression);
    Made->Declaration = Member->getMemberDecl();
    return located(Made, Expression);
  }
  if (const auto *Call = dyn_cast<CallExpr>(&Expression);
      Call && !assignsBytes(*Call) && Call->getDirectCallee() && Call->isGLValue() &&
      !Call->getBuiltinCallee())
    return addCxxCall(*Call);
  if (const auto *Full = dyn_cast<ExprWithCleanups>(&Expression))
    return placeOf(*Full->getSubExpr());
  return nullptr;
}

const Term *Builder::valueOfUnwritten(const Expr &Expression) {
  const llvm::SaveAndRestore Hidden(IsUnwritten, true);
  return bind(Expression);
}

const Term *Builder::valueOfCxx(const Expr &Expression) {
  if (const auto *This = dyn_cast<CXXThisExpr>(&Expression))
    return Built.This && !IsInDefault ? read(*Built.This) : term(Term::Unknown, *This);
  if (const Expr *Target = IsUnwritten ? assignedBy(Expression) : nullptr;
      Target && addUnwrittenWrite(Expression, *Target))
    return term(Term::Unknown, Expression);
  if (assignsBytes(Expression))
    return addWrite(Expression, *assignedBy(Expression), copiedBy(Expression));
  if (const auto *Call = dyn_cast<CallExpr>(&Expression))
    return addCxxCall(*Call);
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Expression))
    return addConstruction(*Made);
  if (const auto *Full = dyn_cast<ExprWithCleanups>(&Expression))
    return evaluate(*Full->getSubExpr());
  if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(&Expression)) {
    checkDestruction(Expression.getType(), Expression.getExprLoc(), Bound->getSubExpr());
    return evaluate(*Bound->getSubExpr());
  }
  if (isa<SubstNonTypeTemplateParmExpr, SizeOfPackExpr, CXXNoexceptExpr, CXXScalarValueInitExpr,
          ConceptSpecializationExpr, RequiresExpr, ArrayTypeTraitExpr, ArrayInitIndexExpr>(
          Expression)) {
    const auto Value = constantOf(Expression, AST);
    return Value ? Make.number(*Value, Expression.getType(), AST) : term(Term::Unknown, Expression);
  }
  if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&Expression)) {
    valueOfUnwritten(*Argument->getExpr());
    const auto Value = Expression.isPRValue() ? constantOf(Expression, AST) : std::nullopt;
    return Value ? Make.number(*Value, Expression.getType(), AST) : term(Term::Unknown, Expression);
  }
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&Expression)) {
    const llvm::SaveAndRestore Inside(IsInDefault, true);
    valueOfUnwritten(*Default->getExpr());
  } else if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(&Expression)) {
    valueOfUnwritten(*Rewritten->getSemanticForm());
  } else if (const auto *Copy = dyn_cast<ArrayInitLoopExpr>(&Expression)) {
    load(placeOf(*Copy->getCommonExpr()->getSourceExpr()));
    valueOfUnwritten(*Copy->getSubExpr());
  } else if (isa<InitListExpr, CXXParenListInitExpr, CXXStdInitializerListExpr>(Expression)) {
    for (const Stmt *Child : Expression.children())
      bind(cast<Expr>(*Child));
    if (const auto *List = dyn_cast<InitListExpr>(&Expression); List && List->hasArrayFiller())
      valueOfUnwritten(*List->getArrayFiller());
  } else if (const auto *Type = dyn_cast<CXXTypeidExpr>(&Expression)) {
    if (Type->isPotentiallyEvaluated())
      evaluate(*Type->getExprOperand());
  } else if (const auto *Lambda = dyn_cast<LambdaExpr>(&Expression)) {
    addLambda(*Lambda);
  } else if (const auto *New = dyn_cast<CXXNewExpr>(&Expression)) {
    addNew(*New);
  } else if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&Expression)) {
    addDelete(*Delete);
  } else if (const auto *Throw = dyn_cast<CXXThrowExpr>(&Expression)) {
    if (Throw->getSubExpr())
      evaluate(*Throw->getSubExpr());
    noteThrow(*Throw);
  } else if (const auto *Member = dyn_cast<BinaryOperator>(&Expression);
             Member && Member->isPtrMemOp()) {
    bind(*Member->getLHS());
    evaluate(*Member->getRHS());
  } else if (!Expression.getType()->isMemberPointerType() || !isa<UnaryOperator>(Expression) ||
             cast<UnaryOperator>(Expression).getOpcode() != UO_AddrOf) {
    return nullptr;
  }
  return term(Term::Unknown, Expression);
}

} // namespace unstep

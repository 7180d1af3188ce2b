// A call that only names a part of its object is that part, so that the reverse can find it again.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdTable.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

// An expression of the accessor's, in its caller's terms; null if it is more than a path.
const Term *Builder::partOf(const Expr &Path, const CallFacts &Call) {
  const Expr &Inner = *Path.IgnoreParens();
  const auto Located = [&](Term::Kind Is, ArrayRef<const Term *> Operands) -> Term * {
    if (llvm::is_contained(Operands, nullptr))
      return nullptr;
    Term *Made = Make.make(Is, Inner.getType(), AST, Operands);
    located(Made, Inner);
    return Made;
  };
  if (const auto *Member = dyn_cast<MemberExpr>(&Inner)) {
    const Expr &Base = *Member->getBase();
    if (!isa<FieldDecl>(Member->getMemberDecl()) ||
        Member->getMemberDecl()->getType()->isReferenceType())
      return nullptr;
    const Term *Whole = isa<CXXThisExpr>(Base) ? Call.Arguments.back() : partOf(Base, Call);
    if (Whole && Member->isArrow())
      Whole = Make.pointee(Make.converted(Whole, Base.getType(), AST),
                           Pointers.classify(Pointers.objectsOf(Base)));
    Term *Made = Located(Term::Member, Whole);
    if (Made)
      Made->Declaration = Member->getMemberDecl();
    return Made;
  }
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Inner))
    return Element->getBase()->getType()->isPointerType()
               ? Located(Term::Element,
                         {partOf(*Element->getBase(), Call), partOf(*Element->getIdx(), Call)})
               : nullptr;
  const auto *Cast = dyn_cast<ImplicitCastExpr>(&Inner);
  if (!Cast)
    return nullptr;
  const auto *Parameter = dyn_cast_or_null<ParmVarDecl>(namedVariable(Inner));
  if (Cast->getCastKind() == CK_LValueToRValue && Parameter)
    return Parameter->getType()->isIntegerType()
               ? Make.converted(Call.Arguments[Parameter->getFunctionScopeIndex()], Inner.getType(),
                                AST)
               : nullptr;
  const Term *From = partOf(*Cast->getSubExpr(), Call);
  if (!From || Cast->getCastKind() == CK_NoOp)
    return From;
  if (Cast->getCastKind() == CK_ArrayToPointerDecay)
    return Make.make(Term::Decay, Inner.getType(), AST, From);
  return Cast->getCastKind() == CK_LValueToRValue ? load(From) : nullptr;
}

const Term *Builder::accessedBy(const CallExpr &Call, const CallFacts &Facts) {
  const CallParts Parts(Call);
  const CXXMethodDecl *Method = asInstanceMethod(Parts.Called);
  if (!Method || Parts.IsVirtual || isLambda(Method) || Method->isVariadic())
    return nullptr;
  const CXXRecordDecl &Class = *Method->getParent();
  if (isStdClass(Method->getFunctionObjectParameterType(), "array")) {
    // It is an aggregate of one array.
    const FieldDecl *Elements = Class.field_empty() ? nullptr : *Class.field_begin();
    if (Method->getOverloadedOperator() != OO_Subscript || !Elements ||
        !Elements->getType()->isArrayType())
      return nullptr;
    const Origin Where = Pointers.classify(Pointers.objectsOf(Call));
    Term *Array = Make.make(Term::Member, Elements->getType(), AST,
                            Make.pointee(Facts.Arguments.back(), Where));
    Array->Declaration = Elements;
    Array->Where = Where;
    const Term *First = Make.make(Term::Decay, AST.getPointerType(Call.getType()), AST, Array);
    return located(Make.make(Term::Element, Call.getType(), AST, {First, Facts.Arguments.front()}),
                   Call);
  }
  const FunctionDecl *Definition = Facts.Named.Definition;
  const auto *Body = Definition && &Definition->getASTContext() == &AST
                         ? dyn_cast<CompoundStmt>(Definition->getBody())
                         : nullptr;
  const auto *Return =
      Body && Body->size() == 1 ? dyn_cast<ReturnStmt>(Body->body_front()) : nullptr;
  return Return && Return->getRetValue() ? partOf(*Return->getRetValue(), Facts) : nullptr;
}

} // namespace unstep

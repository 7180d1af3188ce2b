#include "effects/CxxRewriting.h"

#include "effects/CxxFunctionObjects.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "frontend/Syntax.h"

using namespace clang;

namespace unstep {

static bool writes(const Function &Of, const Expr &Operand) {
  llvm::DenseSet<const Stmt *> Parts;
  bool Writes = false;
  forEachEvaluated(&Operand, [&](const Stmt &Part) {
    Parts.insert(&Part);
    const auto *Unary = dyn_cast<UnaryOperator>(&Part);
    const auto *Binary = dyn_cast<BinaryOperator>(&Part);
    const auto Library = asStdCall(&Part);
    Writes |= (Unary && Unary->isIncrementDecrementOp()) || (Binary && Binary->isAssignmentOp()) ||
              assignsBytes(Part) ||
              (Library && (Library->changesObject() || usesFunctionObject(Part) ||
                           Library->Role >= StdRole::Swaps));
  });
  return Writes || llvm::any_of(Of.Sites, [&](const Node *Site) {
           return Site->Calling && Parts.contains(Site->Syntax) &&
                  (!Site->Effects.empty() || Site->Calling->Is == CallFacts::LambdaCall ||
                   llvm::any_of(Site->Calling->Accesses,
                                [](const Access &Each) { return Each.IsWrite; }));
         });
}

// Whether it only reads locals that `Other` cannot change.
static bool isSteady(const Function &Of, const Expr &Operand, const Expr &Other) {
  llvm::DenseSet<const VarDecl *> Assigned;
  forEachEvaluated(&Other, [&](const Stmt &Part) {
    const auto *Unary = dyn_cast<UnaryOperator>(&Part);
    const auto *Binary = dyn_cast<BinaryOperator>(&Part);
    if (Unary && Unary->isIncrementDecrementOp())
      Assigned.insert(namedVariable(*Unary->getSubExpr()));
    else if (Binary && Binary->isAssignmentOp())
      Assigned.insert(namedVariable(*Binary->getLHS()));
  });
  bool IsSteady = !writes(Of, Operand);
  forEachEvaluated(&Operand, [&](const Stmt &Part) {
    IsSteady &= !isa<CallExpr, CXXConstructExpr>(Part);
    const auto *Cast = dyn_cast<CastExpr>(&Part);
    if (!Cast || Cast->getCastKind() != CK_LValueToRValue)
      return;
    const VarDecl *Read = namedVariable(*Cast->getSubExpr());
    IsSteady &= Read && !Read->getType()->isReferenceType() && !Assigned.contains(Read) &&
                (Read->getType().isConstQualified() || !Of.Locals.lookup(Read).Changes.empty());
  });
  return IsSteady;
}

bool orderMatters(const Function &Of, const Expr &First, ArrayRef<const Expr *> Rest) {
  return llvm::any_of(Rest, [&](const Expr *Other) {
    return (writes(Of, First) && !isSteady(Of, *Other, First)) ||
           (writes(Of, *Other) && !isSteady(Of, First, *Other));
  });
}

bool orderMatters(const Function &Of, const CXXOperatorCallExpr &Call) {
  const bool IsOrdered = Call.isAssignmentOp() ||
                         llvm::is_contained({OO_Call, OO_Subscript, OO_LessLess, OO_GreaterGreater,
                                             OO_AmpAmp, OO_PipePipe, OO_Comma, OO_ArrowStar},
                                            Call.getOperator());
  return IsOrdered && orderMatters(Of, *Call.getArg(0),
                                   ArrayRef(Call.getArgs(), Call.getNumArgs()).drop_front());
}

const char *whyNotRedirected(const Function &Of, const Node &Site) {
  const auto &Call = cast<CallExpr>(*Site.Syntax);
  const CallParts Parts(Call);
  const auto *Member = dyn_cast<MemberExpr>(Call.getCallee()->IgnoreParenImpCasts());
  const Expr *Dropped = isLambda(Parts.Called)    ? Parts.Object
                        : Member && !Parts.Object ? Member->getBase()
                                                  : nullptr;
  if (isa<UserDefinedLiteral>(Call) || (Dropped && Dropped->HasSideEffects(Of.ast())))
    return "cannot rewrite this call: call a function by name";
  if (Parts.Member)
    return orderMatters(Of, *Parts.Member, Parts.Arguments)
               ? "cannot keep the order of this pointer and these arguments, which affect each "
                 "other: put the pointer in a variable first"
               : nullptr;
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call)) {
    if (Operator->getOperator() == OO_Arrow)
      return "cannot undo an operator-> with effects: call a function by name";
    const bool CanKeep =
        !Operator->isAssignmentOp() && (Parts.Object || Call.getArg(0)->isLValue());
    return !CanKeep && orderMatters(Of, *Operator)
               ? "cannot keep the order of these operands, which affect each other: put one in a "
                 "variable first"
               : nullptr;
  }
  const bool KeepsArguments = Site.Calling->Body && staysTemplate(*Site.Calling->Body->Declaration);
  if (Parts.Object && (Member != Call.getCallee()->IgnoreImpCasts() || isLambda(Parts.Called) ||
                       (KeepsArguments && Member->hasExplicitTemplateArgs())))
    return "cannot rewrite this call: spell it as object.member(arguments)";
  return nullptr;
}

} // namespace unstep

// Recognises the copies, moves and destructors that a user wrote, but might have left to the
// compiler.
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdMovability.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static const ValueDecl *ownMember(const Expr &Place) {
  const auto *Member = dyn_cast<MemberExpr>(Place.IgnoreParenImpCasts());
  return Member && isa<CXXThisExpr>(Member->getBase()->IgnoreParenImpCasts())
             ? Member->getMemberDecl()
             : nullptr;
}

// The two sides of an assignment of any type; else nulls.
static std::pair<const Expr *, const Expr *> sidesOf(const Stmt &Statement) {
  const auto *Value = dyn_cast<Expr>(&Statement);
  const Expr *Inner = Value ? Value->IgnoreImplicit() : nullptr;
  if (const auto *Binary = dyn_cast_or_null<BinaryOperator>(Inner);
      Binary && Binary->getOpcode() == BO_Assign)
    return {Binary->getLHS(), Binary->getRHS()};
  const auto *Call = dyn_cast_or_null<CallExpr>(Inner);
  if (!Call || !Call->getDirectCallee() ||
      Call->getDirectCallee()->getOverloadedOperator() != OO_Equal)
    return {};
  return {CallParts(*Call).Object, CallParts(*Call).Arguments.front()};
}

namespace {

/// Collects the members and bases that a copy or a move takes from its parameter.
class Transfers {
public:
  explicit Transfers(const CXXMethodDecl &Definition)
      : Other(*Definition.getParamDecl(0)), Moves(Other.getType()->isRValueReferenceType()) {}

  /// `Member` is null for a base.
  bool add(const ValueDecl *Member, QualType Type, const Expr &Value) {
    const Expr *Source = Value.IgnoreImplicit();
    if (const auto *Made = dyn_cast<CXXConstructExpr>(Source);
        Made && Made->getConstructor()->isCopyOrMoveConstructor())
      Source = Made->getArg(0);
    else if (const auto *List = dyn_cast<InitListExpr>(Source);
             List && List->getNumInits() == 1 && Type->isScalarType())
      Source = List->getInit(0);
    Source = Source->IgnoreParenImpCasts();
    const auto Move = asStdCall(Source);
    const bool IsMoved = Move && Move->Name == "move" && Move->Role == StdRole::Moves;
    if (IsMoved)
      Source = Move->Arguments[0]->IgnoreParenImpCasts();
    const auto *Part = dyn_cast<MemberExpr>(Source);
    if (Member && (!Part || Part->getMemberDecl() != Member))
      return false;
    return namedVariable(Member ? *Part->getBase() : *Source) == &Other &&
           (IsMoved == Moves || !ownsMemory(Type)) &&
           Taken.insert(Member ? static_cast<const Decl *>(Member) : Type->getAsCXXRecordDecl())
               .second;
  }

  bool addStatement(const Stmt &Statement) {
    if (isa<CompoundStmt>(Statement))
      return llvm::all_of(Statement.children(),
                          [&](const Stmt *Each) { return addStatement(*Each); });
    if (const auto *If = dyn_cast<IfStmt>(&Statement))
      return !If->getElse() &&
             (comparesToSelf(*If->getCond(), BO_NE)
                  ? addStatement(*If->getThen())
                  : comparesToSelf(*If->getCond(), BO_EQ) && onlyReturns(*If->getThen()));
    if (isa<ReturnStmt>(Statement))
      return HasReturned = onlyReturns(Statement);
    const auto [Target, Value] = sidesOf(Statement);
    if (!Target || HasReturned)
      return false;
    if (const ValueDecl *Member = ownMember(*Target))
      return add(Member, Member->getType(), *Value);
    return isa<CXXThisExpr>(Target->IgnoreParenImpCasts()) && isa<ImplicitCastExpr>(Target) &&
           add(nullptr, Target->getType()->getPointeeType(), *Value);
  }

  bool coverAllOf(const CXXRecordDecl &Class) const {
    return llvm::all_of(Class.fields(),
                        [&](const FieldDecl *Each) { return Taken.contains(Each); }) &&
           llvm::all_of(Class.bases(), [&](const CXXBaseSpecifier &Each) {
             const CXXRecordDecl *Base = Each.getType()->getAsCXXRecordDecl();
             return Taken.contains(Base) || (Base->field_empty() && !Base->getNumBases());
           });
  }

private:
  bool comparesToSelf(const Expr &Test, BinaryOperatorKind By) const {
    const auto *Binary = dyn_cast<BinaryOperator>(Test.IgnoreParenImpCasts());
    const auto AreBoth = [&](const Expr *This, const Expr *That) {
      const auto *Address = dyn_cast<UnaryOperator>(That->IgnoreParenImpCasts());
      return isa<CXXThisExpr>(This->IgnoreParenImpCasts()) && Address &&
             namedVariable(*Address->getSubExpr()) == &Other;
    };
    return Binary && Binary->getOpcode() == By &&
           (AreBoth(Binary->getLHS(), Binary->getRHS()) ||
            AreBoth(Binary->getRHS(), Binary->getLHS()));
  }
  bool onlyReturns(const Stmt &Statement) const {
    if (const auto *Block = dyn_cast<CompoundStmt>(&Statement))
      return Block->size() == 1 && onlyReturns(*Block->body_front());
    const auto *Return = dyn_cast<ReturnStmt>(&Statement);
    return Return &&
           !(Return->getRetValue() && Return->getRetValue()->HasSideEffects(Other.getASTContext()));
  }

  const ParmVarDecl &Other;
  const bool Moves;
  llvm::SmallPtrSet<const Decl *, 8> Taken;
  bool HasReturned = false;
};

} // namespace

bool isMemberwise(const Program &Whole, const CXXMethodDecl &Method) {
  const auto *Definition = cast_or_null<CXXMethodDecl>(Whole.definitionOf(Method));
  const auto *Constructor = dyn_cast_or_null<CXXConstructorDecl>(Definition);
  if (!Definition || !(Constructor ? Constructor->isCopyOrMoveConstructor()
                                   : Definition->isCopyAssignmentOperator() ||
                                         Definition->isMoveAssignmentOperator()))
    return false;
  if (Definition->isDefaulted())
    return true;
  Transfers Found(*Definition);
  if (Constructor)
    for (const CXXCtorInitializer *Each : Constructor->inits())
      if (Each->isWritten() &&
          !(Each->getMember()
                ? Found.add(Each->getMember(), Each->getMember()->getType(), *Each->getInit())
                : Each->isBaseInitializer() &&
                      Found.add(nullptr, QualType(Each->getBaseClass(), 0), *Each->getInit())))
        return false;
  return Definition->getParamDecl(0)->getType()->isReferenceType() &&
         Found.addStatement(*Definition->getBody()) && Found.coverAllOf(*Definition->getParent());
}

bool onlyEmpties(const Program &Whole, const CXXDestructorDecl &Destructor) {
  const FunctionDecl *Definition = Whole.definitionOf(Destructor);
  return Definition && isa<CompoundStmt>(Definition->getBody()) &&
         llvm::all_of(Definition->getBody()->children(), [&](const Stmt *Each) {
           if (const auto [Target, Value] = sidesOf(*Each); Target)
             return ownMember(*Target) && !ownMember(*Target)->getType()->isReferenceType() &&
                    Target->getType()->isScalarType() &&
                    Value->isEvaluatable(Definition->getASTContext());
           const auto Call = asStdCall(Each);
           return Call && Call->Object && ownMember(*Call->Object) &&
                  !ownMember(*Call->Object)->getType()->isReferenceType() &&
                  !Call->Object->getType()->isPointerType() &&
                  isListed("clear reset", Call->Name) &&
                  llvm::all_of(Call->Arguments, llvm::IsaPred<CXXDefaultArgExpr>);
         });
}

} // namespace unstep

#include "emit/Locals.h"

#include "emit/Spans.h"
#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/Builtins.h"

using namespace clang;

namespace unstep {
namespace {

class Finder {
public:
  explicit Finder(const Source &In) : In(In) {}

  Locals run(const FunctionDecl &Function) {
    addFunction(Function);
    for (Local &Next : Found.All)
      if (Next.Static)
        findUses(Next);
    return std::move(Found);
  }

private:
  void addFunction(const FunctionDecl &Function) {
    TokenSpan Whole = spanOf(In, Function.getSourceRange());
    for (const ParmVarDecl *Parameter : Function.parameters())
      add(*Parameter, nullptr, Whole.End);
    forEachStmt(Function.getBody(), [&](const Stmt &Next) {
      for (const Stmt *Child : Next.children())
        Parents[Child] = &Next;
      if (const auto *Use = dyn_cast<DeclRefExpr>(&Next))
        References.push_back(Use);
      if (const auto *Statement = dyn_cast<DeclStmt>(&Next)) {
        const Stmt *Block = Parents.lookup(Statement);
        while (isa_and_nonnull<LabelStmt, SwitchCase>(Block))
          Block = Parents.lookup(Block);
        for (const Decl *Declared : Statement->decls())
          add(*Declared, Statement, Block ? spanOf(In, Block->getSourceRange()).End : Whole.End);
      }
    });
  }

  void add(const Decl &Declared, const DeclStmt *Statement, unsigned End) {
    const auto *Method = dyn_cast<CXXMethodDecl>(&Declared);
    const auto *Named = dyn_cast<NamedDecl>(&Declared);
    if (Declared.isImplicit() || !Named)
      return;
    if (Method && Method->doesThisDeclarationHaveABody())
      addFunction(*Method);
    if (const auto *Tag = dyn_cast<TagDecl>(Named))
      for (const Decl *Member : Tag->decls())
        add(*Member, Statement, End);
    if (Method || isa<FieldDecl>(Named)) {
      Found.FieldNames.insert(Named->getLocation());
    } else if (Named->getIdentifier()) {
      Local Next;
      Next.Declaration = Named;
      Next.Statement = Statement;
      Next.Scope = {spanOf(In, Named->getLocation()).First, End};
      Next.IsInBlock = isa_and_nonnull<CompoundStmt>(Parents.lookup(Statement));
      if (const auto *Variable = dyn_cast<VarDecl>(Named); Variable && Variable->isStaticLocal())
        Next.Static = Variable;
      Found.All.push_back(Next);
    }
  }

  void findUses(Local &Static) {
    for (const DeclRefExpr *Use : References)
      if (Use->getDecl() == Static.Static) {
        Static.Uses.insert(Use->getLocation());
        classify(*Use, Static);
      }
    // The walk does not enter types, which hold expressions only behind these operators.
    ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
    for (unsigned At = Static.Scope.First + 1; At < Static.Scope.End; ++At) {
      if (Log[At].Name != Static.Static->getIdentifier() || Found.lookUp(In, At) != &Static)
        continue;
      unsigned Before = At - 1;
      while (llvm::is_contained({tok::l_paren, tok::star, tok::amp}, Log[Before].Kind))
        --Before;
      if (llvm::is_contained(
              {tok::kw_sizeof, tok::kw_typeof, tok::kw_decltype, tok::kw___alignof, tok::l_square},
              Log[Before].Kind))
        Static.Uses.insert(Log[At].Where);
    }
  }

  void classify(const Expr &Use, Local &Static) const {
    for (const Stmt *User = Parents.lookup(&Use); User; User = Parents.lookup(User)) {
      const auto *Cast = dyn_cast<CastExpr>(User);
      if (isa<UnaryExprOrTypeTraitExpr>(User) || (Cast && Cast->getCastKind() == CK_LValueToRValue))
        return;
      if (isa<CallExpr, CXXConstructExpr>(User)) {
        Static.IsLent = true;
        return;
      }
      if (!isa<ParenExpr, CastExpr, MemberExpr, ArraySubscriptExpr, UnaryOperator>(User))
        break;
    }
    Static.IsKept = true;
  }

  const Source &In;
  Locals Found;
  llvm::DenseMap<const Stmt *, const Stmt *> Parents;
  std::vector<const DeclRefExpr *> References;
};

bool alwaysGivesTheSame(const FunctionDecl *Callee, const ASTContext &AST) {
  if (!Callee)
    return false;
  unsigned Builtin = Callee->getBuiltinID();
  return Callee->isConstexpr() || Callee->hasAttr<ConstAttr>() ||
         (Builtin && AST.BuiltinInfo.isConstWithoutErrnoAndExceptions(Builtin)) ||
         (isa<CXXConstructorDecl>(Callee) && cast<Decl>(Callee->getParent())->isInStdNamespace());
}

} // namespace

const Local *Locals::lookUp(const Source &In, unsigned Position) const {
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  tok::TokenKind Before = Log[Position - 1].Kind;
  if (Log[Position].Kind != tok::identifier || FieldNames.count(Log[Position].Where) ||
      llvm::is_contained({tok::period, tok::arrow, tok::coloncolon}, Before))
    return nullptr;
  bool IsTag = llvm::is_contained({tok::kw_struct, tok::kw_union, tok::kw_enum}, Before);
  const Local *Innermost = nullptr;
  for (const Local &Next : All)
    if (Next.Declaration->getIdentifier() == Log[Position].Name &&
        Next.Scope.contains({Position, Position + 1}) &&
        (IsTag == isa<TagDecl>(Next.Declaration) || (!IsTag && In.AST.getLangOpts().CPlusPlus)) &&
        (!Innermost || Innermost->Scope.First < Next.Scope.First))
      Innermost = &Next;
  return Innermost;
}

Locals findLocals(const Source &In, const FunctionDecl &Function) {
  return Finder(In).run(Function);
}

bool isRepeatable(const VarDecl &Static) {
  const ASTContext &AST = Static.getASTContext();
  if (!isImmutable(Static.getType(), AST))
    return false;
  if (!AST.getLangOpts().CPlusPlus || !Static.hasInit() || Static.hasConstantInitialization())
    return true;
  bool IsSteady = true;
  forEachStmt(Static.getInit(), [&](const Stmt &Part) {
    if (const auto *Use = dyn_cast<DeclRefExpr>(&Part)) {
      const auto *Variable = dyn_cast<VarDecl>(Use->getDecl());
      IsSteady &=
          !Variable || Variable->isUsableInConstantExpressions(AST) ||
          (Variable->hasGlobalStorage() && isImmutable(Variable->getType(), AST) &&
           !Variable->getType()->isPointerType() && !Variable->getType()->isReferenceType());
    } else if (const auto *Call = dyn_cast<CallExpr>(&Part)) {
      IsSteady &= alwaysGivesTheSame(Call->getDirectCallee(), AST);
    } else if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part)) {
      IsSteady &= alwaysGivesTheSame(Made->getConstructor(), AST);
    } else {
      IsSteady &= !isa<CXXThisExpr, CXXNewExpr>(Part);
    }
  });
  return IsSteady;
}

} // namespace unstep

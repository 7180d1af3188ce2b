#include "emit/Assertions.h"

#include "emit/Expander.h"
#include "emit/Spans.h"
#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/Builtins.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace clang;

namespace unstep {
namespace {

class EffectFinder {
public:
  /// Of the statement itself, not of its parts.
  bool hasEffect(const Stmt &Code, bool LocalsCount) {
    if (const Expr *Target = targetOf(Code)) {
      const VarDecl *Variable = namedVariable(*Target);
      return LocalsCount || !Variable || !Variable->hasLocalStorage() ||
             Variable->getType()->isReferenceType();
    }
    if (const auto *Call = dyn_cast<CallExpr>(&Code))
      return !Call->getDirectCallee() || hasEffect(*Call->getDirectCallee());
    if (const auto *Made = dyn_cast<CXXConstructExpr>(&Code))
      return !Made->getConstructor()->isTrivial();
    return isa<AsmStmt, AtomicExpr, VAArgExpr, CXXNewExpr, CXXDeleteExpr>(Code);
  }

  bool hasEffect(const FunctionDecl &Function) {
    if (onlyLooks(Function) || !Entered.insert(Function.getCanonicalDecl()).second)
      return false;
    const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
    bool Found = !Function.getBody() || (Method && Method->isVirtual());
    forEachStmt(Function.getBody(),
                [&](const Stmt &Next) { Found = Found || hasEffect(Next, false); });
    return Found;
  }

private:
  static bool onlyLooks(const FunctionDecl &Function) {
    const ASTContext &AST = Function.getASTContext();
    unsigned Builtin = Function.getBuiltinID();
    if (Function.isNoReturn() || Function.hasAttr<ConstAttr>() || Function.hasAttr<PureAttr>() ||
        (Builtin && AST.BuiltinInfo.isConstWithoutErrnoAndExceptions(Builtin)))
      return true;
    const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
    if (!Method || !Method->getParent()->isInStdNamespace())
      return false;
    return Method->getIdentifier()
               ? Method->isConst() ||
                     llvm::is_contained({"begin", "end", "find", "front", "back", "at"},
                                        Method->getName())
               : Method->isConst() && Method->getOverloadedOperator() != OO_Call;
  }

  llvm::SmallPtrSet<const FunctionDecl *, 8> Entered;
};

bool isInAssertion(const ASTContext &AST, SourceLocation Token) {
  const SourceManager &Files = AST.getSourceManager();
  if (Token.isFileID())
    return false;
  SourceLocation Outer = Files.getImmediateExpansionRange(Token).getBegin();
  if (!Files.isMacroArgExpansion(Token))
    return isInAssertion(AST, Outer);
  return Lexer::getImmediateMacroName(Outer, Files, AST.getLangOpts()) == "assert" ||
         isInAssertion(AST, Files.getImmediateSpellingLoc(Token));
}

/// Under NDEBUG there are only tokens to go by: those of the outermost macro call.
bool mayHaveEffect(Macros &Known, const TokenLog::MacroUse &Assert) {
  const Source &In = Known.In;
  const SourceManager &Files = In.AST.getSourceManager();
  SourceLocation Place = Files.getExpansionLoc(Assert.Call.getBegin());
  SourceLocation Last = Files.getExpansionRange(Assert.Call.getEnd()).getEnd();
  Expander Steps(Known, Place);
  Steps.expand(readPieces(In, Place, Last.getLocWithOffset(1), Directives::Resolve, Known.Strings));
  auto IsHarmless = [](const NamedDecl *Found) {
    return isa<TypeDecl>(Found) ||
           (isa<FunctionDecl>(Found) && !EffectFinder().hasEffect(*cast<FunctionDecl>(Found)));
  };
  for (const Pieces &Call : Steps.Assertions) {
    Pieces Text = Expander(Known, Place).expand(ArrayRef(Call).drop_front());
    for (size_t At = 1; At < Text.size(); ++At) {
      const Piece &Next = Text[At], &Before = Text[At - 1];
      if (Next.Kind == tok::plusplus || Next.Kind == tok::minusminus ||
          (Next.Text.ends_with("=") && !llvm::is_contained({"==", "!=", "<=", ">="}, Next.Text)))
        return true;
      if (Next.Kind != tok::l_paren)
        continue;
      // A call through a pointer, unless the parentheses before it are a cast's.
      if (Before.Kind == tok::r_square ||
          (Before.Kind == tok::r_paren && Text[At - 2].Kind == tok::identifier))
        return true;
      if (Before.Kind != tok::identifier || Before.Text.starts_with("__builtin_is"))
        continue;
      DeclContextLookupResult Found = In.AST.getTranslationUnitDecl()->lookup(Before.Name);
      if (Found.empty() || !llvm::all_of(Found, IsHarmless) ||
          llvm::is_contained({tok::period, tok::arrow, tok::coloncolon}, Text[At - 2].Kind))
        return true;
    }
  }
  return false;
}

} // namespace

SourceLocation findAssertWithEffect(Macros &Known, const FunctionDecl &Function) {
  const Source &In = Known.In;
  const SourceManager &Files = In.AST.getSourceManager();
  TokenSpan Span = spanOf(In, Function.getSourceRange());
  bool IsCompiled = false;
  for (const TokenLog::MacroUse &Use : In.Tokens.macroUsesIn(Span.First, Span.End)) {
    if (Use.IsTest || !Use.Name->isStr("assert") || !Known.isSystem(*Use.Definition))
      continue;
    SourceLocation Place = Files.getExpansionLoc(Use.Call.getBegin());
    if (!Known.at(&In.AST.Idents.get("NDEBUG"), Place))
      IsCompiled = true;
    else if (mayHaveEffect(Known, Use))
      return Place;
  }
  SourceLocation Found;
  if (IsCompiled)
    forEachStmt(Function.getBody(), [&](const Stmt &Next) {
      SourceLocation Where = locationOf(Next);
      if (Found.isInvalid() && isInAssertion(In.AST, Where) && EffectFinder().hasEffect(Next, true))
        Found = Files.getExpansionLoc(Where);
    });
  return Found;
}

} // namespace unstep

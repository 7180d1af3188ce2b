#include "emit/Surroundings.h"

#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {
namespace {

/// GCC's __PRETTY_FUNCTION__, but for templates, typedefs and the longer integer types.
std::string asGccWould(const FunctionDecl &Function, StringRef Clangs) {
  if (!Function.getASTContext().getLangOpts().CPlusPlus)
    return Function.getNameAsString();
  std::string Text = Clangs.str();
  for (size_t At = 0; At + 1 < Text.size(); ++At)
    if (Text[At] == ' ' && (Text[At + 1] == '*' || Text[At + 1] == '&'))
      std::swap(Text[At], Text[At + 1]);
  for (size_t At = Text.size(); At-- > 1;)
    if (Text[At - 1] == ' ' && (Text[At] == ',' || Text[At] == ')'))
      Text.erase(At - 1, 1);
  return Text;
}

std::string valueOf(const FunctionDecl &Function, tok::TokenKind Name) {
  if (Name != tok::kw___PRETTY_FUNCTION__)
    return quote(Function.getNameAsString());
  std::string Pretty = PredefinedExpr::ComputeName(PredefinedIdentKind::PrettyFunction, &Function);
  return "UNSTEP_CLANG_OR_GCC(" + quote(Pretty) + ", " + quote(asGccWould(Function, Pretty)) + ")";
}

/// The rest of the line, for a pragma in the user's files; else empty.
StringRef textOfPragma(const Source &In, const TokenLog::Directive &Next) {
  const SourceManager &Files = In.AST.getSourceManager();
  if (Next.Kind != TokenLog::Directive::Pragma || Files.isInSystemHeader(Next.Where))
    return "";
  auto [File, Offset] = Files.getDecomposedSpellingLoc(Next.Where);
  return Files.getBufferData(File).substr(Offset).split('\n').first.trim();
}

/// The pragmas outside functions that say how to compute, as they hold before a token.
std::vector<StringRef> arithmeticAt(const Source &In, unsigned Position) {
  std::vector<StringRef> Holding;
  std::vector<std::vector<StringRef>> Pushed;
  for (const TokenLog::Directive &Next : In.Tokens.directives()) {
    StringRef Text = Next.Position <= Position ? textOfPragma(In, Next) : "";
    auto Has = [&](StringRef Word) { return Text.contains(Word); };
    if (Text.empty() ||
        (Next.Position > 0 && In.Tokens.tokens()[Next.Position - 1].Kind == tok::l_brace))
      continue;
    bool IsControl = Has("float_control");
    if (Has("push_options") || (IsControl && Has("push")))
      Pushed.push_back(Holding);
    if (Has("pop_options") || (IsControl && Has("pop"))) {
      if (!Pushed.empty()) {
        Holding = Pushed.back();
        Pushed.pop_back();
      }
    } else if (IsControl || llvm::any_of(ArrayRef<StringRef>{"STDC", "clang fp", "GCC optimize",
                                                             "GCC target", "reset_options"},
                                         Has)) {
      Holding.push_back(Text);
    }
  }
  return Holding;
}

} // namespace

void checkPragmas(const Source &In, const FunctionDecl &Function) {
  if (arithmeticAt(In, spanOf(In, Function.getSourceRange()).First) ==
      arithmeticAt(In, In.Tokens.tokens().size()))
    return;
  bool Rounds = false;
  forEachStmt(Function.getBody(), [&](const Stmt &Next) {
    const auto *Operation = dyn_cast<BinaryOperator>(&Next);
    Rounds |= Operation && Operation->getOpcode() != BO_Assign &&
              Operation->getRHS()->getType()->hasFloatingRepresentation();
  });
  if (Rounds)
    error(In.AST, Function.getLocation(),
          "this function's forward copy might round otherwise, as other pragmas hold at the end of "
          "the file; let the same ones hold here and there");
}

bool packs(const Source &In) {
  return llvm::any_of(In.Tokens.directives(), [&](const TokenLog::Directive &Next) {
    return textOfPragma(In, Next).contains("pack");
  });
}

void keepFunctionName(const Source &In, const FunctionDecl &Function, TokenSpan Tokens,
                      Edits &Changes, Definitions &Needed) {
  std::vector<TokenSpan> Nested;
  forEachStmt(Function.getBody(), [&](const Stmt &Next) {
    if (const auto *Lambda = dyn_cast<LambdaExpr>(&Next))
      Nested.push_back(spanOf(In, Lambda->getBody()->getSourceRange()));
    else if (const auto *Statement = dyn_cast<DeclStmt>(&Next))
      for (const Decl *Declared : Statement->decls())
        if (isa<CXXRecordDecl>(Declared))
          Nested.push_back(spanOf(In, Declared->getSourceRange()));
  });
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  std::vector<unsigned> Own;
  llvm::SmallPtrSet<const IdentifierInfo *, 4> AlsoNested;
  for (unsigned At = Tokens.First; At < Tokens.End; ++At) {
    if (!llvm::is_contained({tok::kw___func__, tok::kw___FUNCTION__, tok::kw___PRETTY_FUNCTION__,
                             tok::kw___builtin_FUNCTION},
                            Log[At].Kind))
      continue;
    if (llvm::any_of(Nested, [&](TokenSpan Inner) { return Inner.contains({At, At + 1}); }))
      AlsoNested.insert(Log[At].Name);
    else
      Own.push_back(At);
  }
  for (unsigned At : Own) {
    bool IsCall = Log[At].Kind == tok::kw___builtin_FUNCTION;
    std::string Value = valueOf(Function, Log[At].Kind);
    if (AlsoNested.contains(Log[At].Name))
      Changes.replace({Log[At].Where, Log[IsCall ? At + 2 : At].Where}, Value);
    else
      Needed[Log[At].Name->getName().str()] = (IsCall ? "() " : " ") + Value;
  }
}

void wrapByMacro(Macros &Known, TokenSpan Tokens, std::vector<PlacedEdit> &Changes,
                 Definitions &Needed) {
  const SourceManager &Files = Known.In.AST.getSourceManager();
  ArrayRef<TokenLog::Token> Log = Known.In.Tokens.tokens();
  auto WrapsCall = [&](const PlacedEdit &Change) {
    const TokenLog::Token &Name = Log[Change.Tokens.First];
    if (Change.Replaces || Name.Kind != tok::identifier || Name.Where.isFileID() ||
        Log[Change.Tokens.First + 1].Kind != tok::l_paren || Known.at(Name.Name, {}) ||
        !Files.isInSystemHeader(Files.getSpellingLoc(Name.Where)))
      return false;
    // The edits are sorted, so one that lies inside and changes the name comes next.
    if (&Change != &Changes.back() && (&Change + 1)->Tokens.First == Change.Tokens.First)
      return false;
    unsigned At = Change.Tokens.First + 1;
    for (int Depth = 1; Depth > 0 && At + 1 < Log.size();)
      ++At, Depth += (Log[At].Kind == tok::l_paren) - (Log[At].Kind == tok::r_paren);
    return At + 1 == Change.Tokens.End && !StringRef(Change.Before + Change.After).contains('\n');
  };
  std::map<StringRef, std::vector<const PlacedEdit *>> ByName;
  for (const PlacedEdit &Change : Changes)
    if (Tokens.contains(Change.Tokens) && WrapsCall(Change))
      ByName[Log[Change.Tokens.First].Name->getName()].push_back(&Change);

  llvm::DenseSet<const PlacedEdit *> Absorbed;
  for (const auto &[Name, Wraps] : ByName) {
    const PlacedEdit &Model = *Wraps.front();
    size_t Next = 0;
    bool IsUniform = true;
    for (unsigned At = Tokens.First; At < Tokens.End && IsUniform; ++At)
      if (Log[At].Name == Log[Model.Tokens.First].Name) {
        IsUniform = Next < Wraps.size() && Wraps[Next]->Tokens.First == At &&
                    Wraps[Next]->Before == Model.Before && Wraps[Next]->After == Model.After;
        ++Next;
      }
    if (!IsUniform || Next != Wraps.size())
      continue;
    Needed[Name.str()] = "(...) " + Model.Before + Name.str() + "(__VA_ARGS__)" + Model.After;
    Absorbed.insert(Wraps.begin(), Wraps.end());
  }
  std::vector<PlacedEdit> Rest;
  llvm::copy_if(Changes, std::back_inserter(Rest),
                [&](const PlacedEdit &Change) { return !Absorbed.contains(&Change); });
  Changes = std::move(Rest);
}

bool observesPlace(const Source &In, TokenSpan Tokens, const MacroTraces &Traces) {
  auto IsPlace = [](const IdentifierInfo *Name) {
    return Name && llvm::is_contained({"__LINE__", "__FILE__", "__FILE_NAME__", "__builtin_LINE",
                                       "__builtin_FILE", "source_location"},
                                      Name->getName());
  };
  return llvm::any_of(Traces.Called, IsPlace) ||
         llvm::any_of(In.Tokens.tokens().slice(Tokens.First, Tokens.End - Tokens.First),
                      [&](const TokenLog::Token &Next) { return IsPlace(Next.Name); });
}

} // namespace unstep

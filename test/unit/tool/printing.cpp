#include "printing.hpp"

#include "emit/TokenPrinter.h"
#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Tooling/Tooling.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep::printing {
namespace {

constexpr const char *SystemHeader = R"(
void __assert_fail(const char *, const char *, unsigned, const char *);
#ifdef NDEBUG
#define assert(e) ((void)0)
#else
#define assert(e) ((e) ? (void)0 : __assert_fail(#e, __FILE__, __LINE__, __func__))
#endif
extern int stdout;
#define stdout stdout
#define generic_abs(x) (sizeof(x) == 8 ? 8 : 4) * __builtin_abs(x)
)";

std::vector<std::string> spell(const Source &In, ArrayRef<TokenLog::Token> Tokens) {
  Macros Known(In);
  std::vector<std::string> Text;
  for (const TokenLog::Token &Next : Tokens)
    Text.push_back(Known.spell(Next.Where).str());
  return Text;
}

class Action : public ASTFrontendAction, DiagnosticConsumer {
public:
  Action(std::function<void(const Source &)> Use, std::string &Messages)
      : Use(std::move(Use)), Messages(Messages) {}

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler, StringRef) override {
    Compiler.getDiagnostics().setClient(this, false);
    Log = std::make_unique<TokenLog>(Compiler.getPreprocessor());
    return std::make_unique<ASTConsumer>();
  }
  void ExecuteAction() override {
    ASTFrontendAction::ExecuteAction();
    CompilerInstance &Compiler = getCompilerInstance();
    Use({"model.c", "model", Compiler.getASTContext(), Compiler.getPreprocessor(), *Log});
  }
  void HandleDiagnostic(DiagnosticsEngine::Level Level, const Diagnostic &Said) override {
    SmallString<128> Text;
    Said.FormatDiagnostic(Text);
    if (Level >= DiagnosticsEngine::Error)
      Messages += ("error: " + Text + "\n").str();
  }

private:
  std::function<void(const Source &)> Use;
  std::string &Messages;
  std::unique_ptr<TokenLog> Log;
};

std::string run(const Input &From, std::function<void(const Source &)> Use) {
  std::vector<std::string> Flags = {"-isystem/system", "-I/local", "-ferror-limit=0", "-w"};
  llvm::append_range(Flags, From.Flags);
  std::string Messages;
  tooling::runToolOnCodeWithArgs(
      std::make_unique<Action>(std::move(Use), Messages), From.Code, Flags, "model.c", "clang",
      std::make_shared<PCHContainerOperations>(),
      {{"/system/system.h", SystemHeader},
       {"/local/local.h", From.Header},
       {"/system/unstep/unstep.h", "struct unstep_tape { int top; };"},
       {"/system/unstep/internal/generated.h", "#define UNSTEP_CLANG_OR_GCC(c, g) c"}});
  return Messages;
}

const FunctionDecl *findFunction(const DeclContext &Scope) {
  for (const Decl *Next : Scope.decls()) {
    const auto *Function = dyn_cast<FunctionDecl>(Next);
    if (const auto *Space = dyn_cast<NamespaceDecl>(Next))
      Function = findFunction(*Space);
    if (Function && Function->getNameAsString() == "f" && Function->doesThisDeclarationHaveABody())
      return Function;
  }
  return nullptr;
}

} // namespace

std::vector<std::string> Subject::tokensOf(SourceRange Range) const {
  TokenSpan Span = spanOf(In, Range);
  return spell(In, In.Tokens.tokens().slice(Span.First, Span.End - Span.First));
}

std::vector<SourceRange> Subject::find(StringRef Tokens) const {
  std::vector<SourceRange> Found;
  forEachStmt(Function.getBody(), [&](const Stmt &Next) {
    if (!llvm::is_contained(Found, Next.getSourceRange()) &&
        llvm::join(tokensOf(Next.getSourceRange()), "") == Tokens)
      Found.push_back(Next.getSourceRange());
  });
  return Found;
}

void Subject::appendCopy(OutputFile &Output, const Edits &Changes) const {
  Output.appendCopy("void copy(void) " +
                        Output.copy(Function, Function.getBody()->getSourceRange(), Changes),
                    Function.getLocation());
}

std::string parse(const Input &From, const std::function<void(const Subject &)> &Use) {
  return run(From,
             [&](const Source &In) { Use({In, *findFunction(*In.AST.getTranslationUnitDecl())}); });
}

std::string outputOf(const Input &From, const Filling &Fill, OutputOptions Options) {
  std::string Text, Errors = parse(From, [&](const Subject &Parsed) {
                      OutputFile Output(Parsed.In, Options);
                      Fill(Parsed, Output);
                      Text = Output.finish();
                    });
  return Errors.empty() ? Text : Errors;
}

std::vector<std::string> tokensOfCopy(const Input &Output) {
  std::vector<std::string> Tokens;
  run(Output, [&](const Source &In) { Tokens = spell(In, In.Tokens.tokens()); });
  auto Name = llvm::find(Tokens, "copy");
  return {Name == Tokens.end() ? Name : Name + 4, Tokens.end()};
}

} // namespace unstep::printing

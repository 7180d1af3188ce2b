#include "frontend/Parse.h"

#include "frontend/GeneratedNames.h"
#include "frontend/OldC.h"
#include "frontend/Survey.h"
#include "frontend/TokenLog.h"

#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Parse/ParseAST.h"
#include "clang/Sema/Sema.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;

namespace unstep {
namespace {

/// Puts the tool's name before a message that has no place.
class Printer : public TextDiagnosticPrinter {
public:
  using TextDiagnosticPrinter::TextDiagnosticPrinter;

  void HandleDiagnostic(DiagnosticsEngine::Level Level, const Diagnostic &Message) override {
    setPrefix(Message.getLocation().isValid() ? "" : "unstep");
    TextDiagnosticPrinter::HandleDiagnostic(Level, Message);
  }
};

/// Clang's time grows with the square of the depth of scopes, so the survey would come too late.
void stopIfTooDeep(Sema &Analysis, const Token &Next) {
  constexpr unsigned ScopesPerStatement = 2;
  const Scope *Current = Analysis.getCurScope();
  if (!Current || Current->getDepth() <= ScopesPerStatement * (DeepestNesting + 1))
    return;
  DiagnosticsEngine &Engine = Analysis.getDiagnostics();
  Engine.Report(Next.getLocation(), Engine.getCustomDiagID(DiagnosticsEngine::Fatal, "%0"))
      << tooDeepMessage();
  // The parser has no other way in: it now sees the end of the source.
  const_cast<Token &>(Next).setKind(tok::eof);
}

class Parsing : public ASTFrontendAction {
public:
  explicit Parsing(std::vector<std::string> Functions) : Functions(std::move(Functions)) {}

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler, StringRef) override {
    Tokens.emplace(Compiler.getPreprocessor());
    return declareGeneratedFunctions(Functions);
  }

  // The inherited one would have Clang move deep recursions from our large stack to small ones.
  void ExecuteAction() override {
    getCompilerInstance().createSema(TU_Complete, nullptr);
    Sema &Analysis = getCompilerInstance().getSema();
    allowEarlyCalls(Analysis);
    Tokens->OnToken = [&](const Token &Next) { stopIfTooDeep(Analysis, Next); };
    ParseAST(Analysis);
    Tokens->OnToken = nullptr;
  }

  std::optional<TokenLog> Tokens;

private:
  std::vector<std::string> Functions;
};

/// Makes the generated header hold only what its prototypes need, whether or not it exists.
IntrusiveRefCntPtr<llvm::vfs::FileSystem> hideHeader(StringRef Header,
                                                     CompilerInvocation &Invocation) {
  auto Files =
      llvm::makeIntrusiveRefCnt<llvm::vfs::OverlayFileSystem>(llvm::vfs::getRealFileSystem());
  if (Header.empty())
    return Files;
  auto Text = llvm::MemoryBuffer::getMemBuffer("#include <unstep/unstep.h>\n", Header);
  if (Files->exists(Header)) {
    Invocation.getPreprocessorOpts().addRemappedFile(Header, Text.release());
    return Files;
  }
  auto InMemory = llvm::makeIntrusiveRefCnt<llvm::vfs::InMemoryFileSystem>();
  Files->pushOverlay(InMemory);
  InMemory->addFile(Header, 0, std::move(Text));
  return Files;
}

} // namespace

struct ParsedSource::Parts {
  std::unique_ptr<CompilerInstance> Compiler;
  std::unique_ptr<Parsing> Action;
  std::optional<Source> Parsed;
};

ParsedSource::ParsedSource() : Held(std::make_unique<Parts>()) {}

ParsedSource::~ParsedSource() {
  if (Held->Parsed)
    Held->Action->EndSourceFile();
}

llvm::Expected<std::unique_ptr<ParsedSource>>
ParsedSource::parse(const CompileCommand &Command, std::string Tag, const ParseOptions &Options) {
  auto Invocation = makeInvocation(Command, Options.RuntimeHeaders);
  if (!Invocation)
    return Invocation.takeError();
  const auto Files = hideHeader(Options.Header, **Invocation);

  std::unique_ptr<ParsedSource> Result(new ParsedSource);
  Parts &Held = *Result->Held;
#if LLVM_VERSION_MAJOR >= 22
  Held.Compiler = std::make_unique<CompilerInstance>(*Invocation);
  CompilerInstance &Compiler = *Held.Compiler;
  Compiler.setVirtualFileSystem(Files);
  Compiler.createDiagnostics(new Printer(llvm::errs(), Compiler.getDiagnosticOpts()));
  Compiler.createFileManager();
#else
  Held.Compiler = std::make_unique<CompilerInstance>();
  CompilerInstance &Compiler = *Held.Compiler;
  Compiler.setInvocation(*Invocation);
  Compiler.createDiagnostics(new Printer(llvm::errs(), &Compiler.getDiagnosticOpts()));
  Compiler.createFileManager(Files);
#endif

  Held.Action = std::make_unique<Parsing>(Options.Functions);
  if (!Compiler.createTarget() ||
      !Held.Action->BeginSourceFile(Compiler, Compiler.getFrontendOpts().Inputs.front()))
    return llvm::createStringError("cannot parse '" + Command.File + "'");
  Held.Parsed.emplace(Source{Command.Path, std::move(Tag), Compiler.getASTContext(),
                             Compiler.getPreprocessor(), *Held.Action->Tokens,
                             !Compiler.getCodeGenOpts().RelaxedAliasing});
  if (llvm::Error Failure = Held.Action->Execute())
    return Failure;
  Held.Parsed->Semantics = &Compiler.getSema();
  return Result;
}

const Source &ParsedSource::source() const { return *Held->Parsed; }

bool ParsedSource::hasErrors() const { return Held->Compiler->getDiagnostics().hasErrorOccurred(); }

std::vector<std::string> ParsedSource::filesRead() const {
  const SourceManager &Sources = Held->Compiler->getSourceManager();
  std::vector<std::string> Files;
  for (unsigned Index = 0; Index < Sources.local_sloc_entry_size(); ++Index) {
    const SrcMgr::SLocEntry &Entry = Sources.getLocalSLocEntry(Index);
    if (Entry.isFile() && Entry.getFile().getContentCache().OrigEntry)
      Files.push_back(Entry.getFile().getName().str());
  }
  return Files;
}

} // namespace unstep

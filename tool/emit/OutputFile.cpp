#include "emit/OutputFile.h"

#include "emit/Format.h"
#include "emit/Guards.h"
#include "emit/Includes.h"
#include "emit/Statics.h"
#include "emit/Surroundings.h"
#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {

/// Whether it is a number that no macro stands for, so that nothing need be expanded to spell it.
static bool isPlainNumber(const Source &In, const TokenLog::Token &Token) {
  const SourceManager &Files = In.AST.getSourceManager();
  SourceLocation Where = Files.getTopMacroCallerLoc(Token.Where);
  return Token.Kind == tok::numeric_constant &&
         (Where.isFileID() || !Files.isAtStartOfImmediateMacroExpansion(Where));
}

struct OutputFile::Parts {
  Parts(const Source &In, OutputOptions Chosen)
      : In(In), Options(std::move(Chosen)), Known(In), Original(Known), Shared(Known, Original),
        Appended(In, Options.LineDirectives), Checks(Known) {}

  /// The macros that would capture a name in the tool's own code.
  std::vector<StringRef> capturing(const std::string &Code) const;
  std::string head() const;
  bool sourceObservesPlace() const;

  const Source &In;
  OutputOptions Options;
  Macros Known;
  OriginalText Original;
  Statics Shared;
  Appendix Appended;
  Guards Checks;
  llvm::DenseSet<const FunctionDecl *> Copied;
  std::vector<std::string> Includes = {"<unstep/unstep.h>"};
  /// The macros that results of `spelling` call.
  llvm::DenseSet<const IdentifierInfo *> Spelled;
};

std::vector<StringRef> OutputFile::Parts::capturing(const std::string &Code) const {
  llvm::SetVector<StringRef> Names;
  Pieces Text = lexText(In, Code);
  for (auto [At, Next] : llvm::enumerate(Text)) {
    if (!Known.captures(Next.Name, {}, false) || Spelled.contains(Next.Name))
      continue;
    bool IsMember = At > 0 && (Text[At - 1].Kind == tok::period || Text[At - 1].Kind == tok::arrow);
    if (IsMember || (isOrdinaryName(Next.Text) && !Known.isSystem(*Known.at(Next.Name, {}))))
      Names.insert(Next.Name->getName());
  }
  return {Names.begin(), Names.end()};
}

std::string OutputFile::Parts::head() const {
  std::string Text = "/* What follows was written by unstep. Edit the source, not this file. */\n"
                     "#include <unstep/internal/generated.h>\n";
  std::vector<StringRef> Risky = Known.lowerCase();
  bool AreHidden = false;
  for (StringRef Header : Includes) {
    if (Header.starts_with("<unstep/") != AreHidden)
      Text += (AreHidden = !AreHidden) ? hideMacros(Risky) : restoreMacros(Risky);
    Text += ("#include " + Header + "\n").str();
  }
  return AreHidden ? Text + restoreMacros(Risky) : Text;
}

bool OutputFile::Parts::sourceObservesPlace() const {
  MacroTraces Text;
  for (const TokenLog::MacroUse &Use : In.Tokens.macroUses())
    if (Use.Definition && Use.Definition->isBuiltinMacro() && isInSource(In, Use.Call.getBegin()))
      Text.Called.push_back(Use.Name);
  return observesPlace(In, {}, Text);
}

OutputFile::OutputFile(const Source &From, OutputOptions Options)
    : Held(std::make_unique<Parts>(From, std::move(Options))) {}

OutputFile::~OutputFile() = default;

std::string OutputFile::copy(const FunctionDecl &Function, SourceRange Tokens,
                             const Edits &Changes) {
  const Source &In = Held->In;
  TokenSpan Span = spanOf(In, Tokens);
  if (Span.End == 0) {
    error(In.AST, Function.getLocation(), "this function has no text that could be copied");
    return "";
  }
  if (Held->Copied.insert(&Function).second)
    checkPragmas(In, Function);
  Edits All = Changes;
  Definitions Needed;
  Held->Shared.share(Function, Span, All);
  keepFunctionName(In, Function, Span, All, Needed);
  std::vector<PlacedEdit> Placed = placeEdits(In, All);
  wrapByMacro(Held->Known, Span, Placed, Needed);

  Appendix &Appended = Held->Appended;
  size_t FirstMark = Appended.Marks.size();
  Printed Result = printTokens(Held->Known, Span, Placed, {Destination::OwnLines, {}},
                               [&](SourceLocation Where) { return Appended.mark(Where); });
  reportFailure(In, Result);
  if (Result.Traces.Assert.isValid())
    Held->Checks.relyOnAssert(Result.Traces.Assert, &Function);
  bool IsObserved = observesPlace(In, Span, Result.Traces);
  for (Appendix::Mark &Next : llvm::drop_begin(Appended.Marks, FirstMark)) {
    Next.IsObserved = IsObserved;
    Next.Macros = Needed;
  }
  return Result.Text;
}

std::string OutputFile::nameOf(const VarDecl &Variable) {
  auto IsInFunction = [](const VarDecl *Next) { return Next->isLocalVarDecl(); };
  if (llvm::all_of(Variable.redecls(), IsInFunction))
    return Held->Shared.nameOf(Variable);
  if (!Held->In.AST.getLangOpts().CPlusPlus)
    return Variable.getName().str();
  PrintingPolicy Policy = Held->In.AST.getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  std::string Name = "::";
  llvm::raw_string_ostream Stream(Name);
  Variable.getNameForDiagnostic(Stream, Policy, true);
  return Name;
}

std::optional<std::string> OutputFile::spelling(const Expr &Expression) const {
  const Source &In = Held->In;
  bool IsTied = false;
  forEachStmt(&Expression, [&](const Stmt &Part) {
    const auto *Use = dyn_cast<DeclRefExpr>(&Part);
    const auto *Variable = Use ? dyn_cast<VarDecl>(Use->getDecl()) : nullptr;
    IsTied |= isa<PredefinedExpr, SourceLocExpr, AddrLabelExpr>(Part) ||
              (Variable && Variable->isLocalVarDecl() && !Variable->hasLocalStorage()) ||
              (Use && isa<EnumConstantDecl>(Use->getDecl()) &&
               Use->getDecl()->getParentFunctionOrMethod());
  });
  TokenSpan Span = spanOf(In, Expression.getSourceRange());
  if (IsTied || Span.End == 0)
    return std::nullopt;
  if (const TokenLog::Token &First = In.Tokens.tokens()[Span.First];
      Span.End == Span.First + 1 && isPlainNumber(In, First))
    return Held->Known.spell(First.Where).str();
  Printed Result = printTokens(Held->Known, Span, {}, {Destination::OneLine, {}});
  if (Result.Traces.Failure.isValid() || StringRef(Result.Text).contains('\n'))
    return std::nullopt;
  Held->Spelled.insert(Result.Traces.Called.begin(), Result.Traces.Called.end());
  return Result.Text;
}

std::string OutputFile::unusedName(const FunctionDecl &Function, StringRef Wanted) const {
  const Source &In = Held->In;
  TokenSpan Span = spanOf(In, Function.getSourceRange());
  auto IsTaken = [&](StringRef Name) {
    auto Found = In.AST.Idents.find(Name);
    if (Found == In.AST.Idents.end())
      return false;
    const IdentifierInfo *Identifier = Found->second;
    ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
    for (unsigned At = Span.First; At < Span.End; ++At)
      if (Log[At].Name == Identifier &&
          (At == 0 || (Log[At - 1].Kind != tok::arrow && Log[At - 1].Kind != tok::period)))
        return true;
    return Identifier->hasMacroDefinition() || Identifier->getTokenID() != tok::identifier;
  };
  std::string Name = Wanted.str();
  for (unsigned Number = 2; IsTaken(Name); ++Number)
    Name = (Wanted + Twine(Number)).str();
  return Name;
}

void OutputFile::editOriginal(const Edits &Changes) { Held->Original.edit(Changes); }

void OutputFile::declareBefore(const Decl &Declaration, StringRef Text) {
  Held->Original.declare(Declaration, Text, false);
}

void OutputFile::declareAfter(const Decl &Declaration, StringRef Text) {
  Held->Original.declare(Declaration, Text, true);
}

void OutputFile::include(StringRef Header) {
  if (!llvm::is_contained(Held->Includes, Header))
    Held->Includes.push_back(Header.str());
}

void OutputFile::append(StringRef Code, SourceLocation Origin) {
  if (Code.trim().empty())
    return;
  if (Appendix::holdsCopy(Code))
    return appendCopy(Code, Origin);
  std::string Formatted = formatCode(Code);
  std::vector<StringRef> Names = Held->capturing(Formatted);
  Held->Appended.addDirectives(hideMacros(Names));
  Held->Appended.addFormatted(Formatted, Origin);
  Held->Appended.addDirectives(restoreMacros(Names));
}

void OutputFile::appendCopy(StringRef Code, SourceLocation Origin) {
  Held->Appended.addCopy(Code, Origin);
}

void OutputFile::relyOn(const FunctionDecl &Function) { Held->Checks.relyOn(Function); }

std::string OutputFile::finish() {
  const Source &In = Held->In;
  const OutputOptions &Options = Held->Options;
  anchorIncludes(In, Options.Path, Held->Original);
  Printed Original = Held->Original.finish();
  if (Original.Traces.Assert.isValid())
    Held->Checks.relyOnAssert(Original.Traces.Assert, nullptr);
  Guards::Text Checks = Held->Checks.finish();
  bool IsRenumbered = Options.LineDirectives || Held->sourceObservesPlace();
  std::string Output =
      Checks.Top + (IsRenumbered ? "#line 1 " + quote(In.Path) + "\n" : "") + Original.Text;
  if (!Checks.Bottom.empty())
    Output += "\n" + Checks.Bottom;
  if (Held->Appended.empty())
    return Output;

  std::vector<StringRef> Hidden;
  for (const IdentifierInfo *Name : Held->Known.hidden())
    Hidden.push_back(Name->getName());
  // With line directives, the text does not depend on what the output is called.
  bool IsNamed = !Options.LineDirectives && !Options.Path.empty();
  // A #pragma pack that is left in force would change the layout of the tape.
  bool Packs = packs(In);
  Held->Appended.addDirectives("\n" + restoreMacros(Hidden) + (Packs ? "#pragma pack(pop)\n" : "") +
                               "#pragma GCC diagnostic pop");
  Held->Appended.finish(Output,
                        (Packs ? "#pragma pack(push)\n#pragma pack()\n" : "") + Held->head() +
                            hideMacros(Hidden) + Held->Shared.repeated(),
                        IsNamed ? Options.Path : "<unstep output>", IsRenumbered);
  return Output;
}

} // namespace unstep

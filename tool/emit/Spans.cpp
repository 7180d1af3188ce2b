#include "emit/Spans.h"

#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace unstep {
namespace {

/// For a location that is no token's, such as a pragma's or half of `>>`: the next token.
unsigned positionAfter(const Source &In, SourceLocation Where) {
  const SourceManager &Files = In.AST.getSourceManager();
  for (const TokenLog::Directive &Next : In.Tokens.directives())
    if (Next.Kind == TokenLog::Directive::Pragma && Next.Where == Where)
      return Next.Position;
  Where = Files.getExpansionLoc(Where);
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  auto IsNotAfter = [&](const TokenLog::Token &Next) {
    return !Files.isBeforeInTranslationUnit(Where, Files.getExpansionLoc(Next.Where));
  };
  return llvm::partition_point(Log, IsNotAfter) - Log.begin();
}

/// The place in `File` that leads to a token: its own, its macro call's or its #include's.
SourceLocation placeIn(const SourceManager &Files, FileID File, SourceLocation Token) {
  SourceLocation Where = Files.getExpansionLoc(Token);
  while (Where.isValid() && Files.getFileID(Where) != File)
    Where = Files.getExpansionLoc(Files.getIncludeLoc(Files.getFileID(Where)));
  return Where;
}

const Stmt *lastPartOf(const Stmt &Statement) {
  if (const auto *If = dyn_cast<IfStmt>(&Statement))
    return If->getElse() ? If->getElse() : If->getThen();
  if (!isa<ForStmt, WhileStmt, CXXForRangeStmt, SwitchStmt, SwitchCase, LabelStmt, AttributedStmt>(
          Statement))
    return nullptr;
  const Stmt *Last = nullptr;
  for (const Stmt *Child : Statement.children())
    Last = Child;
  return Last;
}

} // namespace

TokenSpan spanOf(const Source &In, SourceRange Tokens) {
  if (Tokens.isInvalid())
    return {};
  std::optional<unsigned> First = In.Tokens.positionOf(Tokens.getBegin());
  std::optional<unsigned> Last = In.Tokens.positionOf(Tokens.getEnd());
  TokenSpan Span = {First ? *First : positionAfter(In, Tokens.getBegin()),
                    Last ? *Last + 1 : positionAfter(In, Tokens.getEnd())};
  return Span.First < Span.End ? Span : TokenSpan();
}

Extent extentOf(const Source &In, TokenSpan Tokens) {
  const SourceManager &Files = In.AST.getSourceManager();
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  FileID File = Files.getFileID(Files.getExpansionLoc(Log[Tokens.First].Where));
  auto Place = [&](unsigned At) { return placeIn(Files, File, Log[At].Where); };
  while (Place(Tokens.End - 1).isInvalid() && Files.getIncludeLoc(File).isValid())
    File = Files.getFileID(Files.getExpansionLoc(Files.getIncludeLoc(File)));
  while (Tokens.First > 0 && Place(Tokens.First - 1) == Place(Tokens.First))
    --Tokens.First;
  while (Tokens.End < Log.size() && Place(Tokens.End) == Place(Tokens.End - 1))
    ++Tokens.End;

  Extent Result = {Tokens, Place(Tokens.First), Place(Tokens.End - 1)};
  if (Files.getExpansionLoc(Log[Tokens.First].Where) != Result.Begin)
    for (const TokenLog::Inclusion &Included : In.Tokens.inclusions())
      if (Included.Entered.isValid() &&
          Files.getExpansionLoc(Files.getIncludeLoc(Included.Entered)) == Result.Begin)
        Result.Begin = Included.Hash;
  for (unsigned At = Tokens.First; At < Tokens.End; ++At)
    if (SourceLocation End = Files.getExpansionRange(Log[At].Where).getEnd();
        Files.getFileID(End) == File)
      Result.End = std::max(Result.End, End);
  // A call at the end may have gone on to consume arguments that gave no tokens.
  for (const TokenLog::MacroUse &Use : In.Tokens.macroUsesIn(Tokens.End, Tokens.End + 1))
    if (Files.getExpansionLoc(Use.Call.getBegin()) == Place(Tokens.End - 1))
      Result.End = std::max(Result.End, Files.getExpansionRange(Use.Call.getEnd()).getEnd());
  Result.End = Result.End.getLocWithOffset(
      Lexer::MeasureTokenLength(Result.End, Files, In.AST.getLangOpts()));
  return Result;
}

SourceRange wholeStatement(const Source &In, const Stmt &Statement) {
  const Stmt *Last = &Statement;
  while (const Stmt *Part = lastPartOf(*Last))
    Last = Part;
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  TokenSpan Span = spanOf(In, {Statement.getBeginLoc(), Last->getEndLoc()});
  if (Span.End == 0)
    return Statement.getSourceRange();
  if (!isa<CompoundStmt, DeclStmt, NullStmt, CXXTryStmt>(Last) && Span.End < Log.size() &&
      Log[Span.End].Kind == tok::semi)
    ++Span.End;
  return {Log[Span.First].Where, Log[Span.End - 1].Where};
}

SourceLocation tokenBefore(const Source &In, SourceLocation Token) {
  return In.Tokens.tokens()[spanOf(In, Token).First - 1].Where;
}

SourceLocation tokenAfter(const Source &In, SourceLocation Token) {
  unsigned Next = spanOf(In, Token).End;
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  return Next != 0 && Next < Log.size() ? Log[Next].Where : SourceLocation();
}

} // namespace unstep

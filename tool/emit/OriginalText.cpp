#include "emit/OriginalText.h"

#include "frontend/Declarations.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace unstep {

bool isInSource(const Source &In, SourceLocation Where) {
  const SourceManager &Files = In.AST.getSourceManager();
  return Files.isWrittenInMainFile(Files.getExpansionLoc(Where));
}

TokenSpan wholeDeclaration(const Source &In, const Decl &Declaration) {
  const Decl *Outer = holderOf(&Declaration);
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  TokenSpan Span = spanOf(In, Outer->getSourceRange());
  if (Span.End == 0)
    return Span;
  while (Span.First > 0 &&
         !llvm::is_contained({tok::semi, tok::l_brace, tok::r_brace}, Log[Span.First - 1].Kind))
    --Span.First;
  const FunctionDecl *Function = Outer->getAsFunction();
  if (isa<NamespaceDecl, LinkageSpecDecl>(Outer) ||
      (Function && Function->doesThisDeclarationHaveABody()))
    return Span;
  for (int Depth = 0; Span.End < Log.size() && (Depth > 0 || Log[Span.End - 1].Kind != tok::semi);
       ++Span.End)
    Depth += (Log[Span.End].Kind == tok::l_brace) - (Log[Span.End].Kind == tok::r_brace);
  return Span;
}

void OriginalText::edit(const Edits &More) {
  for (const Edits::Edit &Change : More.All) {
    if (isInSource(In, Change.Tokens.getBegin()) && isInSource(In, Change.Tokens.getEnd()))
      Changes.All.push_back(Change);
    else
      error(In.AST, Change.Tokens.getBegin(),
            "this would have to be changed, but headers never are; move it into '" + In.Path + "'");
  }
}

void OriginalText::declare(const Decl &Neighbour, StringRef Text, bool Behind) {
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  std::string Line = Text.trim().str();
  if (Text.contains("struct unstep_tape")) {
    const Decl *Global = &Neighbour;
    while (!Global->getLexicalDeclContext()->getRedeclContext()->isTranslationUnit())
      Global = cast<Decl>(Global->getLexicalDeclContext());
    insert(Log[wholeDeclaration(In, *Global).First].Where, "struct unstep_tape;", false);
  }
  TokenSpan Span = wholeDeclaration(In, Neighbour);
  insert(Log[Behind ? Span.End - 1 : Span.First].Where, Line, Behind);
}

SourceLocation OriginalText::startOf(const Decl &Declaration) const {
  return In.AST.getSourceManager().getExpansionLoc(
      In.Tokens.tokens()[wholeDeclaration(In, Declaration).First].Where);
}

void OriginalText::insert(SourceLocation Token, StringRef Text, bool Behind) {
  if (!isInSource(In, Token))
    return insertAtInclude(Token, Text, Behind);
  std::string Spaced = (Behind ? " " + Text : Text + " ").str();
  TokenSpan Span = spanOf(In, Token);
  Extent Site = extentOf(In, Span);
  SourceLocation Where = Behind ? Site.End : Site.Begin;
  if (Behind ? Site.Tokens.End == Span.End : Site.Tokens.First == Span.First)
    replace(CharSourceRange::getCharRange(Where, Where), Spaced);
  else if (Behind)
    // The edit that is added first is outside, and so comes last.
    Changes.All.insert(Changes.All.begin(), {Token, "", Spaced, false});
  else
    Changes.wrap(Token, Spaced, "");
}

void OriginalText::insertAtInclude(SourceLocation Inside, StringRef Text, bool Behind) {
  const SourceManager &Files = In.AST.getSourceManager();
  FileID Header;
  for (SourceLocation Where = Inside; Where.isValid() && !isInSource(In, Where);
       Where = Files.getIncludeLoc(Header))
    Header = Files.getFileID(Files.getExpansionLoc(Where));
  // A file that -include names comes before the first line.
  SourceLocation Where = Files.getLocForStartOfFile(Files.getMainFileID());
  for (const TokenLog::Inclusion &Included : In.Tokens.inclusions()) {
    if (Included.Entered != Header)
      continue;
    Where = Included.Hash;
    if (Behind) {
      StringRef Rest =
          Files.getBufferData(Files.getMainFileID()).substr(Files.getFileOffset(Where));
      Pieces Following = lexText(In, Rest, Where);
      const Piece &Last = Following[endOfDirective(Following, 0) - 1];
      Where = Last.Where.getLocWithOffset(Last.Text.size());
    }
  }
  // What is left of the line keeps its number, and a comment there stays a comment.
  replace(CharSourceRange::getCharRange(Where, Where),
          ("\n" + Text + "\n#line " + Twine(Files.getPresumedLineNumber(Where)) + "\n").str());
}

void OriginalText::replace(CharSourceRange Characters, std::string Text) {
  const SourceManager &Files = In.AST.getSourceManager();
  Splice Next = {Files.getFileOffset(Characters.getBegin()),
                 Files.getFileOffset(Characters.getEnd()), std::move(Text)};
  auto IsRepeated = [&](const Splice &Old) {
    return Old.Begin == Next.Begin && Old.Text == Next.Text;
  };
  if (llvm::none_of(Splices, IsRepeated))
    Splices.push_back(std::move(Next));
}

void OriginalText::spliceEdits(Printed &Result) {
  std::vector<PlacedEdit> Placed = placeEdits(In, Changes);
  for (size_t Next = 0; Next < Placed.size();) {
    size_t First = Next;
    TokenSpan Span = extentOf(In, Placed[Next].Tokens).Tokens;
    for (; Next < Placed.size() && Span.overlaps(Placed[Next].Tokens); ++Next)
      Span.End = std::max(Span.End, extentOf(In, Placed[Next].Tokens).Tokens.End);
    Printed Part = printTokens(Known, Span, ArrayRef(Placed).slice(First, Next - First),
                               {Destination::InPlace, {}});
    reportFailure(In, Part);
    Result.Traces.Assert = std::max(Result.Traces.Assert, Part.Traces.Assert);
    Extent Whole = extentOf(In, Span);
    replace(CharSourceRange::getCharRange(Whole.Begin, Whole.End), Part.Text);
  }
}

Printed OriginalText::finish() {
  Printed Result;
  spliceEdits(Result);
  llvm::stable_sort(Splices, [](const Splice &Left, const Splice &Right) {
    return std::pair(Left.Begin, Left.End) < std::pair(Right.Begin, Right.End);
  });
  const SourceManager &Files = In.AST.getSourceManager();
  StringRef Text = Files.getBufferData(Files.getMainFileID());
  // A byte-order mark is valid only at the very start of a file.
  unsigned Done = Text.starts_with("\xEF\xBB\xBF") ? 3 : 0;
  for (const Splice &Next : Splices) {
    if (Next.Begin < Done && Next.End != 0) {
      error(In.AST, Files.getComposedLoc(Files.getMainFileID(), Next.Begin),
            "this lies within code that has to be rewritten; move it out");
      continue;
    }
    Result.Text += Text.slice(Done, Next.Begin).str() + Next.Text;
    size_t Breaks = Text.slice(Next.Begin, Next.End).count('\n');
    Result.Text.append(Breaks - std::min(Breaks, StringRef(Next.Text).count('\n')), '\n');
    Done = std::max(Done, Next.End);
  }
  Result.Text += Text.drop_front(Done);
  if (!StringRef(Result.Text).ends_with("\n"))
    Result.Text += '\n';
  if (StringRef(Result.Text).rtrim().ends_with("\\"))
    Result.Text += '\n';
  return Result;
}

} // namespace unstep

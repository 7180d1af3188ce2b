#include "emit/Pieces.h"

#include "frontend/TokenLog.h"

#include "clang/Lex/Lexer.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

namespace unstep {
namespace {

/// The first line break that is neither escaped nor in a block comment.
size_t findLineBreak(StringRef Gap) {
  bool InLineComment = false;
  for (size_t At = 0; At < Gap.size(); ++At) {
    StringRef Rest = Gap.drop_front(At);
    if (Rest.starts_with("//"))
      InLineComment = true;
    else if (!InLineComment && Rest.starts_with("/*"))
      At = std::min(Gap.find("*/", At + 2), Gap.size()) + 1;
    else if (Rest.front() == '\n' && !Gap.take_front(At).rtrim(" \t\r").ends_with("\\"))
      return At;
  }
  return StringRef::npos;
}

bool startsLine(const Piece &Token) { return findLineBreak(Token.Gap) != StringRef::npos; }

/// The text from the first piece to the last, which were lexed together.
StringRef textOf(ArrayRef<Piece> Text) {
  return StringRef(Text.front().Text.begin(), Text.back().Text.end() - Text.front().Text.begin());
}

class Reader {
public:
  Reader(const Source &In, Directives Treatment, llvm::StringSaver &Strings)
      : In(In), Files(In.Preprocessor.getSourceManager()), Treatment(Treatment), Strings(Strings) {}

  void read(SourceLocation Begin, SourceLocation End) {
    StringRef Characters(Files.getCharacterData(Begin),
                         Files.getFileOffset(End) - Files.getFileOffset(Begin));
    Pieces Text = lexText(In, Characters, Begin);
    bool AfterDirective = false;
    for (size_t At = 0; At < Text.size();) {
      StringRef Before = Text[At].Gap;
      if (AfterDirective && Treatment == Directives::Resolve)
        Before = Before.substr(findLineBreak(Before));
      Gap += Before;
      AfterDirective = Text[At].Kind == tok::hash && (At == 0 || startsLine(Text[At]));
      if (AfterDirective)
        At = readDirective(Text, At);
      else
        add(Text[At++]);
    }
  }

  Pieces Result;

private:
  void add(Piece Next) {
    Next.Gap = Strings.save(Gap);
    Next.Jumps = std::exchange(Jumps, false);
    Gap.clear();
    Result.push_back(Next);
  }

  size_t readDirective(ArrayRef<Piece> Text, size_t Hash) {
    size_t End = endOfDirective(Text, Hash);
    for (SourceRange Skipped : In.Tokens.skipped())
      if (Skipped.getBegin() == Text[Hash].Where)
        End = endOfSkipped(Text, Hash, Skipped.getEnd());
    ArrayRef<Piece> Line = Text.slice(Hash, End - Hash);
    if (Treatment == Directives::Keep) {
      Gap += textOf(Line);
    } else if (Line.size() > 2 && Line[1].Text == "pragma" && !Line[2].Text.ends_with("_macro") &&
               Line[2].Text != "once") {
      Piece Pragma = Line.front();
      Pragma.Text = Strings.save(joined(Line.drop_front(2)));
      Pragma.Kind = tok::unknown;
      Pragma.IsPragma = true;
      add(Pragma);
    } else {
      Gap.erase(std::min(Gap.rfind('\n'), Gap.size()));
      Jumps = true;
      readIncluded(Line.front().Where);
    }
    return End;
  }

  static size_t endOfSkipped(ArrayRef<Piece> Text, size_t At, SourceLocation End) {
    size_t Next = At;
    while (Next < Text.size() && Text[Next].Where < End)
      Next = endOfDirective(Text, Next);
    return Next;
  }

  void readIncluded(SourceLocation Hash) {
    for (const TokenLog::Inclusion &Included : In.Tokens.inclusions())
      if (Included.Hash == Hash && Included.Entered.isValid()) {
        Gap += "\n";
        read(Files.getLocForStartOfFile(Included.Entered),
             Files.getLocForEndOfFile(Included.Entered));
        Jumps = true;
      }
  }

  const Source &In;
  const SourceManager &Files;
  Directives Treatment;
  llvm::StringSaver &Strings;
  std::string Gap;
  bool Jumps = false;
};

} // namespace

Pieces lexText(const Source &In, StringRef Text, SourceLocation Start) {
  const SourceManager &Files = In.Preprocessor.getSourceManager();
  StringRef Buffer = Start.isValid() ? Files.getBufferData(Files.getFileID(Start)) : Text;
  Lexer Raw(SourceLocation(), In.Preprocessor.getLangOpts(), Buffer.begin(), Text.begin(),
            Buffer.end());
  Pieces Result;
  const char *Previous = Raw.getBufferLocation();
  for (;;) {
    Token Lexed;
    Raw.LexFromRawLexer(Lexed);
    const char *Begin = Raw.getBufferLocation() - Lexed.getLength();
    if (Lexed.is(tok::eof) || Begin >= Text.end())
      return Result;
    Piece Next;
    Next.Text = StringRef(Begin, Lexed.getLength());
    Next.Gap = StringRef(Previous, Begin - Previous);
    Next.FollowsSpace = !Next.Gap.empty();
    if (Start.isValid())
      Next.Where = Start.getLocWithOffset(Begin - Text.begin());
    if (Lexed.is(tok::raw_identifier)) {
      Lexed.setLocation(Next.Where);
      Next.Name = Start.isValid() ? In.Preprocessor.LookUpIdentifierInfo(Lexed)
                                  : In.Preprocessor.getIdentifierInfo(Next.Text);
    }
    Next.Kind = Next.Name ? Next.Name->getTokenID() : Lexed.getKind();
    Previous = Next.Text.end();
    Result.push_back(Next);
  }
}

size_t endOfDirective(ArrayRef<Piece> Text, size_t Hash) {
  return llvm::find_if(Text.drop_front(Hash + 1), startsLine) - Text.begin();
}

std::string joined(ArrayRef<Piece> Text) {
  std::string Line;
  for (const Piece &Next : Text) {
    if (Next.FollowsSpace && !Line.empty())
      Line += ' ';
    Line += Next.Text;
  }
  return Line;
}

size_t endOfParentheses(ArrayRef<Piece> Text, size_t Open) {
  if (Open >= Text.size() || Text[Open].Kind != tok::l_paren)
    return 0;
  unsigned Depth = 0;
  for (size_t At = Open; At < Text.size(); ++At) {
    Depth += Text[At].Kind == tok::l_paren;
    if (Text[At].Kind == tok::r_paren && --Depth == 0)
      return At + 1;
  }
  return 0;
}

Pieces readPieces(const Source &In, SourceLocation Begin, SourceLocation End, Directives Treatment,
                  llvm::StringSaver &Strings) {
  Reader Text(In, Treatment, Strings);
  Text.read(Begin, End);
  return std::move(Text.Result);
}

std::string quote(StringRef Text) {
  std::string Literal = "\"";
  for (char Next : Text) {
    // A second question mark could begin a trigraph.
    if (Next == '"' || Next == '\\' || (Next == '?' && Literal.back() == '?'))
      Literal += '\\';
    Literal += Next == '\n' ? "\\n" : Next == '\r' ? "\\r" : std::string(1, Next);
  }
  return Literal + '"';
}

} // namespace unstep

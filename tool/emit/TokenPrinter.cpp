#include "emit/TokenPrinter.h"

#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/CharInfo.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

namespace unstep {
namespace {

bool wouldMerge(char Left, char Right) {
  auto IsWord = [](char Next) { return isAsciiIdentifierContinue(Next, true) || !isASCII(Next); };
  if (IsWord(Left))
    return IsWord(Right) || Right == '"' || Right == '\'';
  StringRef Pairs = "++ -- -> += -= *= /= %= &= |= ^= << >> <= >= == != && || // /* :: .. <: <% ";
  return Right != ' ' && Left != ' ' && Pairs.contains(std::string{Left, Right, ' '});
}

bool isPragmaWith(const Piece &Next, ArrayRef<StringRef> Words) {
  return Next.IsPragma &&
         llvm::any_of(Words, [&](StringRef Word) { return Next.Text.contains(Word); });
}

class Printer {
public:
  Printer(const Source &In, ArrayRef<Piece> Text, Destination::LayoutType Layout, PlaceMarker Mark)
      : In(In), Files(In.AST.getSourceManager()), Text(Text), Layout(Layout), Mark(Mark),
        Before(Text.size()), After(Text.size()), IsDropped(Text.size()) {
    for (auto [Index, Next] : llvm::enumerate(Text)) {
      if (Next.Opens)
        Opening[Next.First].push_back(Index);
      if (Next.Closes)
        Closing[Next.End].push_back(Index);
    }
  }

  /// The first and the last piece of the tokens.
  std::optional<std::pair<size_t, size_t>> find(TokenSpan Tokens) {
    auto Fits = [&](size_t At) { return Tokens.contains({Text[At].First, Text[At].End}); };
    auto &Firsts = Opening[Tokens.First], &Lasts = Closing[Tokens.End];
    auto First = llvm::find_if(Firsts, Fits);
    auto Last = std::find_if(Lasts.rbegin(), Lasts.rend(), Fits);
    if (First == Firsts.end() || Last == Lasts.rend())
      return std::nullopt;
    return std::pair(*First, *Last);
  }

  /// Outer edits come first.
  bool apply(const PlacedEdit &Change, size_t Least) {
    auto Found = find(Change.Tokens);
    if (!Found)
      return false;
    auto [First, Last] = *Found;
    if (Change.Replaces)
      std::fill(IsDropped.begin() + First, IsDropped.begin() + Last + 1, true);
    // Nothing may come between a loop and its pragma, or a brace and its.
    for (size_t At = First; At > Least && (Text[At - 1].IsPragma || Text[At - 1].Text.empty());)
      if (isPragmaWith(Text[--At], {"unroll", "ivdep", "loop", "vector", "omp "}))
        First = At;
    while (Last + 1 < Text.size() && isPragmaWith(Text[Last + 1], {"STDC", "clang fp"}))
      ++Last;
    std::string Head = oneLine(Change.Before), Tail = oneLine(Change.After);
    bool IsBlock =
        !Change.Replaces && StringRef(Head).starts_with("{ ") && StringRef(Tail).trim() == "}";
    // A block that holds only another needs one pair of braces.
    if (IsBlock && LastBlock == std::pair(First, Last)) {
      Before[First] += Head.substr(2);
      return true;
    }
    LastBlock = IsBlock ? std::optional(std::pair(First, Last)) : std::nullopt;
    if (IsBlock && Before[First].empty() && After[Last].empty())
      BlockEnds[First] = Last;
    Before[First] += Head;
    After[Last].insert(0, Tail);
    return true;
  }

  std::string print(size_t First, size_t Last) {
    SourceLocation Start;
    for (const Piece &Next : Text.take_front(First + 1))
      if (Next.Where.isValid() && (Start.isInvalid() || Next.Jumps || Start < Next.Where))
        Start = Next.Where;
    if (Layout == Destination::OwnLines)
      Out = Mark(Start);
    Line = lineOf(Start);
    for (size_t At = First; At <= Last; ++At) {
      const Piece &Next = Text[At];
      HasJumped |= Next.Jumps && At != First;
      bool IsInsideDropped =
          IsDropped[At] && At != First && IsDropped[At - 1] && Before[At].empty();
      bool HasDirective = Layout == Destination::InPlace && Next.Gap.contains('#');
      if (At != First && BlockEnds.count(At))
        openBlock(At);
      if (At != First && (!IsInsideDropped || HasDirective))
        printGap(Next);
      if (Next.Where.isValid())
        Start = Next.Where;
      printBefore(Before[At], Start);
      if (Next.IsPragma && !IsDropped[At])
        printPragma(Next, After[At].empty() && At != Last && Text[At + 1].Gap.contains('\n'));
      else if (!IsDropped[At])
        write(Next.Text, At != First && Before[At].empty() && followsInFile(At));
      Depth += IsDropped[At] ? 0 : (Next.Kind == tok::l_paren) - (Next.Kind == tok::r_paren);
      printAfter(At, At != Last);
    }
    return std::move(Out);
  }

private:
  /// Edits must not move what follows them to another line.
  std::string oneLine(const std::string &Code) const {
    if (!StringRef(Code).contains('\n') && !StringRef(Code).contains("//"))
      return Code;
    return (isWhitespace(Code.front()) ? " " : "") + joined(lexText(In, Code)) +
           (isWhitespace(Code.back()) ? " " : "");
  }

  unsigned lineOf(SourceLocation Where) const {
    return Layout == Destination::InPlace ? Files.getSpellingLineNumber(Where)
                                          : Files.getPresumedLineNumber(Where);
  }

  bool followsInFile(size_t At) const {
    const Piece &Previous = Text[At - 1];
    return !IsDropped[At - 1] && After[At - 1].empty() && Previous.Where.isValid() &&
           Previous.Where.getLocWithOffset(Previous.Text.size()) == Text[At].Where;
  }

  void write(StringRef More, bool IsAdjacent = false) {
    if (!IsAdjacent && !More.empty() && !Out.empty() && wouldMerge(Out.back(), More.front()))
      Out += ' ';
    Out += More;
    Line += More.count('\n');
  }

  void writeEdit(StringRef Code) {
    write(Code);
    Depth += int(Code.count('(')) - int(Code.count(')'));
  }

  StringRef lastLine() const { return StringRef(Out).substr(Out.rfind('\n') + 1); }

  static std::string indentOf(StringRef Line) {
    return Line.take_while([](char Next) { return isHorizontalWhitespace(Next); }).str();
  }

  bool canAddLine() const { return Layout == Destination::OwnLines && Depth == 0; }

  bool followsLineBreak(size_t At) const {
    return At < Text.size() && Text[At].Gap.ltrim(" \t\r").starts_with("\n");
  }

  /// Moves the brace of an added block up behind its `if` or loop.
  void openBlock(size_t At) {
    size_t End = BlockEnds[At];
    if (!canAddLine() || !followsLineBreak(At) || !followsLineBreak(End + 1) ||
        !llvm::is_contained({tok::r_paren, tok::kw_else, tok::kw_do}, Text[At - 1].Kind))
      return;
    Out += " {";
    Before[At].erase(0, 2);
    After[End] = StringRef(After[End]).rtrim().drop_back().rtrim().str();
    ClosingLines[End] = "\n" + indentOf(lastLine()) + "}";
  }

  /// Statements that are added before a line get one of their own.
  void printBefore(StringRef Code, SourceLocation Where) {
    bool GetsLine =
        Code.ends_with("; ") && canAddLine() && lastLine().trim().empty() && lineOf(Where) == Line;
    std::string Indent = GetsLine ? lastLine().str() : "";
    if (PendingMark.isValid())
      Out += Mark(std::exchange(PendingMark, {}));
    if (!GetsLine)
      return writeEdit(Code);
    writeEdit(Code.rtrim());
    Out += "\n" + Indent + Mark(Where);
  }

  void printAfter(size_t At, bool HasNext) {
    StringRef Code = After[At];
    if (Text[At].Kind == tok::l_brace && Code.rtrim().ends_with(";") && canAddLine() && HasNext &&
        followsLineBreak(At + 1)) {
      Out += "\n" + indentOf(Text[At + 1].Gap.rsplit('\n').second);
      Code = Code.trim();
      HasJumped = true;
    }
    writeEdit(Code);
    if (auto Found = ClosingLines.find(At); Found != ClosingLines.end()) {
      Out += Found->second;
      HasJumped = true;
    }
  }

  void printGap(const Piece &Next) {
    if (Layout != Destination::OneLine && Next.Where.isValid()) {
      unsigned Wanted = lineOf(Next.Where), Breaks = Next.Gap.count('\n');
      if (std::exchange(HasJumped, false) && Layout == Destination::OwnLines) {
        Out += Next.Gap.str() + (Breaks ? "" : "\n");
        PendingMark = Next.Where;
        Line = Wanted;
        return;
      }
      if (Line + Breaks <= Wanted) {
        unsigned Missing = Wanted - Line - Breaks;
        Out.append(Missing, '\n');
        if (Missing && !Breaks)
          Out.append(Files.getSpellingColumnNumber(Next.Where) - 1, ' ');
        if (!Out.empty() && Out.back() == '/' && Next.Gap.starts_with("/"))
          Out += ' ';
        Out += Next.Gap;
        Line = Wanted;
      }
    }
    if (Next.FollowsSpace && !Out.empty() && !isWhitespace(Out.back()) &&
        !StringRef(Out).ends_with("*/"))
      Out += ' ';
  }

  void printPragma(const Piece &Pragma, bool EndsLine) {
    bool StartsLine = StringRef(Out).rtrim(" \t").ends_with("\n");
    if (Pragma.Text.starts_with("_Pragma"))
      write(Pragma.Text);
    else if (Layout == Destination::OwnLines && StartsLine && EndsLine && Depth == 0)
      write("#pragma " + Pragma.Text.str());
    else
      write("_Pragma(" + quote(Pragma.Text) + ")");
  }

  const Source &In;
  const SourceManager &Files;
  ArrayRef<Piece> Text;
  Destination::LayoutType Layout;
  PlaceMarker Mark;
  llvm::DenseMap<unsigned, SmallVector<size_t, 1>> Opening, Closing;
  std::vector<std::string> Before, After;
  std::vector<bool> IsDropped;
  /// The pieces of the last edit, if it only added a block and statements at its start.
  std::optional<std::pair<size_t, size_t>> LastBlock;
  /// For the first piece of such a block, the last; and for that, the line that closes the block.
  llvm::DenseMap<size_t, size_t> BlockEnds;
  llvm::DenseMap<size_t, std::string> ClosingLines;
  std::string Out;
  unsigned Line = 0;
  /// Within parentheses, the text may be a macro's argument.
  int Depth = 0;
  bool HasJumped = false;
  /// Held back until the indentation has been looked at.
  SourceLocation PendingMark;
};

} // namespace

std::vector<PlacedEdit> placeEdits(const Source &In, const Edits &Changes) {
  std::vector<PlacedEdit> All, Kept;
  for (const Edits::Edit &Change : Changes.All) {
    All.push_back({spanOf(In, Change.Tokens), Change.Before, Change.After, Change.Replaces});
    if (All.back().Tokens.End == 0) {
      error(In.AST, Change.Tokens.getBegin(), "this code has no text of its own to be changed");
      All.pop_back();
    }
  }
  llvm::stable_sort(All, [](const PlacedEdit &Left, const PlacedEdit &Right) {
    return std::pair(Left.Tokens.First, Right.Tokens.End) <
           std::pair(Right.Tokens.First, Left.Tokens.End);
  });
  TokenSpan Dropped;
  for (PlacedEdit &Change : All) {
    if (Dropped.contains(Change.Tokens))
      continue;
    if (Change.Replaces)
      Dropped = Change.Tokens;
    Kept.push_back(std::move(Change));
  }
  return Kept;
}

Printed printTokens(Macros &Known, TokenSpan Tokens, ArrayRef<PlacedEdit> Changes, Destination To,
                    PlaceMarker Mark) {
  const Source &In = Known.In;
  bool IsInPlace = To.Layout == Destination::InPlace;
  Extent Whole = extentOf(In, Tokens);
  std::vector<PlacedEdit> Inside;
  llvm::copy_if(Changes, std::back_inserter(Inside),
                [&](const PlacedEdit &Change) { return Tokens.contains(Change.Tokens); });
  Pieces Spelled = readPieces(In, Whole.Begin, Whole.End,
                              IsInPlace ? Directives::Keep : Directives::Resolve, Known.Strings);
  Unfolded Opened = unfold(Known, Spelled, Whole.Tokens, Tokens, Inside, To);

  Printed Result = {"", Opened.Traces};
  Printer Text(In, Opened.Text, To.Layout, Mark);
  auto Range = IsInPlace ? std::pair<size_t, size_t>(0, Opened.Text.size() - 1) : Text.find(Tokens);
  if (!Range) {
    Result.Traces.Failure = In.Tokens.tokens()[Tokens.First].Where;
    return Result;
  }
  for (const PlacedEdit &Change : Inside)
    if (!llvm::is_contained(Opened.Repeats, &Change) && !Text.apply(Change, Range->first))
      Result.Traces.Failure = In.Tokens.tokens()[Change.Tokens.First].Where;
  Result.Text = Text.print(Range->first, Range->second);
  return Result;
}

void reportFailure(const Source &In, const Printed &Result) {
  if (Result.Traces.Failure.isValid())
    error(In.AST, Result.Traces.Failure,
          "this macro call cannot be expanded into text that means the same; write it out, or "
          "move what it changes into a function");
}

} // namespace unstep

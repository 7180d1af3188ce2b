#include "emit/Unfold.h"

#include "emit/Expander.h"
#include "frontend/TokenLog.h"

#include "clang/Lex/Preprocessor.h"

using namespace clang;

namespace unstep {
namespace {

using EditList = std::vector<const PlacedEdit *>;

/// What the parser gets of an expansion.
Pieces withoutPragmas(ArrayRef<Piece> Text) {
  Pieces Result;
  for (size_t At = 0; At < Text.size(); ++At)
    if (isPragmaOperator(Text[At]))
      At = std::max(At + 1, endOfParentheses(Text, At + 1)) - 1;
    else if (!Text[At].IsPragma)
      Result.push_back(Text[At]);
  return Result;
}

bool spellAlike(ArrayRef<Piece> One, ArrayRef<Piece> Other) {
  return std::equal(One.begin(), One.end(), Other.begin(), Other.end(),
                    [](const Piece &Left, const Piece &Right) { return Left.Text == Right.Text; });
}

bool isOneArgument(ArrayRef<Piece> Text) {
  for (size_t At = 0; At < Text.size(); ++At) {
    if (size_t End = endOfParentheses(Text, At))
      At = End - 1;
    else if (llvm::is_contained({tok::l_paren, tok::r_paren, tok::comma}, Text[At].Kind))
      return false;
  }
  return true;
}

/// Whether the lists make the same changes to tokens that lie `Distance` apart.
bool editAlike(const EditList &One, const EditList &Other, unsigned Distance) {
  return std::equal(One.begin(), One.end(), Other.begin(), Other.end(),
                    [&](const PlacedEdit *Left, const PlacedEdit *Right) {
                      return Left->Tokens.First + Distance == Right->Tokens.First &&
                             Left->Tokens.End + Distance == Right->Tokens.End &&
                             std::tie(Left->Before, Left->After, Left->Replaces) ==
                                 std::tie(Right->Before, Right->After, Right->Replaces);
                    });
}

class Unfolder {
public:
  Unfolder(Macros &Known, TokenSpan Wanted, ArrayRef<PlacedEdit> Changes, Destination To)
      : Known(Known), Files(Known.In.Preprocessor.getSourceManager()),
        Log(Known.In.Tokens.tokens()), Wanted(Wanted), Changes(Changes), To(To) {}

  Unfolded run(ArrayRef<Piece> Text, TokenSpan Whole) {
    llvm::DenseMap<SourceLocation, TokenSpan> Sites;
    for (unsigned At = Whole.First; At < Whole.End; ++At)
      Sites.try_emplace(Files.getExpansionLoc(Log[At].Where), TokenSpan{At, At}).first->second.End =
          At + 1;
    unsigned Next = Whole.First;
    while (!Text.empty()) {
      Place = Text.front().Where;
      auto Found = Sites.find(Place);
      TokenSpan Site = Found == Sites.end() ? TokenSpan{Next, Next} : Found->second;
      Text = Text.drop_front(addSite(Text, Site));
      Next = Site.End;
    }
    return std::move(Result);
  }

private:
  /// Adds a token, or a macro call that is in no other, and returns its length.
  size_t addSite(ArrayRef<Piece> Text, TokenSpan Site) {
    size_t Length = 0;
    Pieces Expansion = withoutPragmas(Expander(Known, Place).expandFirst(Text, Length));
    if (!matchesLog(Expansion, Site))
      return addFromLog(Text, Site);
    Pieces Call = Text.take_front(Length).vec();
    bool HasLines = llvm::any_of(llvm::drop_begin(Call),
                                 [](const Piece &Next) { return Next.Gap.contains('\n'); });
    add(std::move(Call), Site.First, HasLines);
    return Length;
  }

  bool matchesLog(ArrayRef<Piece> Expansion, TokenSpan Site) const {
    if (Expansion.size() != Site.End - Site.First)
      return false;
    for (auto [Next, Logged] : llvm::zip(Expansion, Log.drop_front(Site.First)))
      if (!Next.IsUnknown &&
          (Next.Name || Logged.Name ? Next.Name != Logged.Name : Next.Kind != Logged.Kind))
        return false;
    return true;
  }

  /// The last resort, for an expansion that only Clang can follow.
  size_t addFromLog(ArrayRef<Piece> Text, TokenSpan Site) {
    SourceLocation Last = Place;
    addGapOf(Text.front());
    for (unsigned At = Site.First; At < Site.End; ++At) {
      Last = std::max(Last, Files.getExpansionRange(Log[At].Where).getEnd());
      Piece Next;
      Next.FollowsSpace = Log[At].FollowsSpace && At != Site.First;
      addToken(Next, At);
    }
    for (const TokenLog::Directive &Next : Known.In.Tokens.directives())
      if (Next.Kind == TokenLog::Directive::Pragma && Files.getExpansionLoc(Next.Where) == Place)
        Result.Traces.Failure = Place;
    if (Site.First == Site.End)
      Result.Traces.Failure = Place;
    return llvm::find_if(Text, [&](const Piece &Next) { return Next.Where == Last; }) -
           Text.begin() + 1;
  }

  void addGapOf(Piece Name) {
    Name.Text = {};
    Name.Name = nullptr;
    Name.Kind = tok::unknown;
    Result.Text.push_back(Name);
  }

  void addToken(Piece Next, unsigned At) {
    if (Next.Where.isInvalid())
      Next.Text = Known.spell(Log[At].Where);
    Next.Name = Log[At].Name;
    Next.Kind = Log[At].Kind;
    Next.First = At;
    Next.End = At + 1;
    Next.Opens = Next.Closes = true;
    bool IsCalled = At + 1 < Log.size() && Log[At + 1].Kind == tok::l_paren;
    if (Wanted.contains({At, At + 1}) && Known.captures(Next.Name, target(), IsCalled))
      Result.Traces.Failure = Log[At].Where;
    Result.Text.push_back(Next);
  }

  SourceLocation target() const { return To.Layout == Destination::InPlace ? Place : To.Place; }

  /// Adds text whose tokens begin at `Position`.
  void add(Pieces Text, unsigned Position, bool HasLines) {
    for (size_t At = 0; At < Text.size();) {
      ArrayRef<Piece> Rest = ArrayRef(Text).drop_front(At);
      size_t Length = Expander(Known, Place).lengthOfCall(Rest);
      if (Rest.front().IsPragma || (Length && isPragmaOperator(Rest.front()))) {
        addPragma(Rest.take_front(std::max<size_t>(Length, 1)));
        At += std::max<size_t>(Length, 1);
      } else if (Length == 0) {
        addToken(Text[At++], Position++);
      } else if (size_t Kept = keep(Rest, Position, HasLines)) {
        At += Kept;
      } else {
        Pieces Body = expandOnce(Rest, Length, HasLines);
        Text.insert(Text.erase(Text.begin() + At, Text.begin() + At + Length), Body.begin(),
                    Body.end());
      }
    }
  }

  void addPragma(ArrayRef<Piece> Text) {
    Piece Pragma = Text.front();
    if (!Pragma.IsPragma) {
      Pieces Operand = Expander(Known, Place).expand(Text.drop_front());
      Pragma.Text = Known.Strings.save("_Pragma" + joined(Operand));
      Pragma.IsPragma = true;
    }
    Result.Text.push_back(Pragma);
  }

  Pieces expandOnce(ArrayRef<Piece> Text, size_t Length, bool HasLines) {
    Expander Steps(Known, Place);
    ArrayRef<Piece> Call = Text.take_front(Length);

    size_t Reach = 0;
    Steps.expandFirst(Text, Reach);
    // For each use of a parameter, whether its argument can stay as it is spelled.
    std::vector<bool> Stays;
    auto Substitute = [&](bool ByDefault) {
      return Steps.substitute(Call, [&](unsigned Use) {
        Stays.resize(std::max<size_t>(Stays.size(), Use + 1), ByDefault);
        return Stays[Use];
      });
    };
    auto Finish = [&](Pieces Start) {
      llvm::append_range(Start, Text.slice(Length, Reach - Length));
      return Steps.expand(Start);
    };
    Pieces Expected = Finish(Steps.substitute(Call));
    if (!spellAlike(Finish(Substitute(true)), Expected)) {
      Stays.assign(Stays.size(), false);
      for (size_t Use = 0; Use < Stays.size(); ++Use) {
        Stays[Use] = true;
        Stays[Use] = spellAlike(Finish(Substitute(false)), Expected);
      }
    }
    Pieces Body = Substitute(false);
    for (Piece &Next : Body)
      Next.IsDisplaced |= HasLines;
    if (!Body.empty())
      Body.front().FollowsSpace = false;
    addGapOf(Call.front());
    if (Call.front().Text == "assert")
      Result.Traces.Assert = Place;
    return Body;
  }

  bool meansTheSame(const Expander::Use &Use) const {
    StringRef Name = Use.Name.Text;
    if (Name == "__LINE__" && Use.Name.IsDisplaced)
      return false;
    if (To.Layout == Destination::InPlace)
      return true;
    if (Name == "__COUNTER__" || Name == "__INCLUDE_LEVEL__" ||
        (To.Layout == Destination::OneLine && Use.Macro->isBuiltinMacro()))
      return false;
    return Known.areAlike(Use.Macro, Known.at(Use.Name.Name, To.Place));
  }

  /// A call that might stay as it is spelled.
  struct Candidate {
    Pieces Call, Expansion;
    std::vector<ArrayRef<Piece>> Arguments;
    TokenSpan Tokens;
    std::set<int> Quoted, Changed;
    bool IsSystem = false, HasLines = false;
  };

  /// Adds the call as it is spelled, if it can stay, and returns its length.
  size_t keep(ArrayRef<Piece> Text, unsigned &Position, bool HasLines) {
    size_t Length = 0;
    Expander(Known, Place).expandFirst(Text, Length);
    Candidate Next;
    Next.Call = Text.take_front(Length).vec();
    Next.Arguments = splitArguments(ArrayRef(Next.Call).drop_front());
    for (Piece &Part : Next.Call) {
      if (Part.IsUnknown)
        return 0;
      Part.Argument = -1;
    }
    for (auto [Index, Argument] : llvm::enumerate(Next.Arguments))
      for (const Piece &Part : Argument)
        Next.Call[&Part - Next.Call.data()].Argument = Index;

    Expander Steps(Known, Place);
    Next.Expansion = withoutPragmas(Steps.expand(Next.Call));
    Next.Tokens = {Position, Position + unsigned(Next.Expansion.size())};
    Next.Quoted = Steps.Quoted;
    Next.IsSystem = Known.isSystem(*Steps.Uses.front().Macro);
    Next.HasLines = HasLines;
    bool IsWanted = Wanted.contains(Next.Tokens);
    if (Wanted.overlaps(Next.Tokens) && !IsWanted)
      return 0;
    for (const Expander::Use &Use : Steps.Uses)
      if (IsWanted && !meansTheSame(Use))
        Next.Changed.insert(Use.Name.Argument);

    size_t Start = Result.Text.size(), Repeats = Result.Repeats.size();
    if (Next.Changed.count(-1) || !addWithArguments(Next)) {
      Result.Text.resize(Start);
      Result.Repeats.resize(Repeats);
      return 0;
    }
    for (Piece *End : {&Result.Text[Start], &Result.Text.back()})
      std::tie(End->First, End->End) = std::pair(Next.Tokens.First, Next.Tokens.End);
    Result.Text[Start].Opens = Result.Text.back().Closes = !Next.Expansion.empty();
    for (const Expander::Use &Use : Steps.Uses)
      if (IsWanted)
        Result.Traces.Called.push_back(Use.Name.Name);
    Position = Next.Tokens.End;
    return Length;
  }

  bool addWithArguments(const Candidate &Next) {
    EditList Inside;
    for (const PlacedEdit &Change : Changes)
      if (Change.Tokens.overlaps(Next.Tokens) && !Change.Tokens.contains(Next.Tokens))
        Inside.push_back(&Change);
    const Piece *Added = Next.Call.data();
    for (auto [Index, Argument] : llvm::enumerate(Next.Arguments)) {
      Result.Text.insert(Result.Text.end(), Added, Argument.begin());
      if (!addArgument(Next, Index, Inside))
        return false;
      Added = Argument.end();
    }
    Result.Text.insert(Result.Text.end(), Added, Next.Call.data() + Next.Call.size());
    return Inside.empty();
  }

  /// Takes the edits that it gives a place out of `Inside`.
  bool addArgument(const Candidate &Next, int Index, EditList &Inside) {
    ArrayRef<Piece> Argument = Next.Arguments[Index];
    std::vector<TokenSpan> Copies = copiesOf(Next, Index);
    std::vector<EditList> Lists;
    for (TokenSpan Copy : Copies) {
      auto Within =
          std::stable_partition(Inside.begin(), Inside.end(), [&](const PlacedEdit *Edit) {
            return !Copy.contains(Edit->Tokens);
          });
      Lists.emplace_back(Within, Inside.end());
      Inside.erase(Within, Inside.end());
    }
    size_t Chosen =
        llvm::find_if(Lists, [](const EditList &List) { return !List.empty(); }) - Lists.begin();
    if (Chosen == Lists.size() && !Next.Changed.count(Index)) {
      llvm::append_range(Result.Text, Argument);
      return true;
    }
    if (Copies.empty() || Next.Quoted.count(Index))
      return false;
    Chosen %= Lists.size();
    for (size_t Other = 0; Other < Lists.size(); ++Other) {
      // The C library's macros evaluate an argument once, and else only ask for its type.
      if (Other == Chosen || (Next.IsSystem && Lists[Other].empty()))
        continue;
      if (!editAlike(Lists[Chosen], Lists[Other], Copies[Other].First - Copies[Chosen].First))
        return false;
      llvm::append_range(Result.Repeats, Lists[Other]);
    }
    for (const PlacedEdit *Edit : Lists[Chosen])
      if (std::string Text = Edit->Before + " " + Edit->After;
          !isOneArgument(lexText(Known.In, Text)))
        return false;
    size_t Start = Result.Text.size();
    add(Argument.vec(), Copies[Chosen].First, Next.HasLines);
    return isOneArgument(ArrayRef(Result.Text).drop_front(Start));
  }

  /// Where the expansion holds the argument; nowhere, unless it is whole each time.
  std::vector<TokenSpan> copiesOf(const Candidate &Next, int Index) {
    Pieces Alone = withoutPragmas(Expander(Known, Place).expand(Next.Arguments[Index]));
    std::vector<TokenSpan> Copies;
    auto IsOfArgument = [&](const Piece &Part) { return Part.Argument == Index; };
    for (unsigned At = 0; At < Next.Expansion.size(); ++At) {
      if (!IsOfArgument(Next.Expansion[At]))
        continue;
      ArrayRef<Piece> Copy = ArrayRef(Next.Expansion).drop_front(At).take_front(Alone.size());
      if (Alone.empty() || !spellAlike(Copy, Alone) || !llvm::all_of(Copy, IsOfArgument))
        return {};
      Copies.push_back({Next.Tokens.First + At, Next.Tokens.First + At + unsigned(Copy.size())});
      At += Copy.size() - 1;
    }
    return Copies;
  }

  Macros &Known;
  const SourceManager &Files;
  ArrayRef<TokenLog::Token> Log;
  TokenSpan Wanted;
  ArrayRef<PlacedEdit> Changes;
  Destination To;
  /// The start of the site that is being added.
  SourceLocation Place;
  Unfolded Result;
};

} // namespace

Unfolded unfold(Macros &Known, ArrayRef<Piece> Text, TokenSpan Whole, TokenSpan Wanted,
                ArrayRef<PlacedEdit> Changes, Destination To) {
  return Unfolder(Known, Wanted, Changes, To).run(Text, Whole);
}

} // namespace unstep

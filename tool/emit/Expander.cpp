#include "emit/Expander.h"

#include "clang/Basic/IdentifierTable.h"

using namespace clang;

namespace unstep {
namespace {

bool isActive(const Piece &Name) {
  for (const ActiveMacro *Macro = Name.Within; Macro; Macro = Macro->Outer)
    if (Macro->Name == Name.Name)
      return true;
  return Name.IsPainted;
}

} // namespace

class Expander::Substitution {
public:
  Substitution(Expander &Owner, ArrayRef<Piece> Call, const MacroInfo &Macro, Choice StaysSpelled)
      : Owner(Owner), Known(Owner.Known), Name(Call.front()), Macro(Macro),
        StaysSpelled(StaysSpelled),
        Within(new(Known.Memory) ActiveMacro{Name.Name, Call.back().Within}) {
    if (Macro.isFunctionLike())
      Arguments = splitArguments(Call.drop_front());
    size_t Count = Macro.getNumParams();
    if (Macro.isVariadic() && Arguments.size() > Count)
      Arguments[Count - 1] = ArrayRef<Piece>(Arguments[Count - 1].begin(), Arguments.back().end());
    Arguments.resize(Count);
  }

  Pieces run() {
    if (Macro.isBuiltinMacro()) {
      bool IsNumber =
          !Name.Text.contains("FILE") && !Name.Text.contains("TIME") && Name.Text != "__DATE__";
      Piece Value = made(IsNumber ? "0" : "\"\"");
      Value.IsUnknown = true;
      return {Value};
    }
    Pieces Body = Known.bodyOf(Macro);
    for (Piece &Next : Body)
      adopt(Next);
    return fill(Body);
  }

private:
  Piece made(StringRef Text) {
    Text = Known.Strings.save(Text);
    Pieces Lexed = lexText(Known.In, Text);
    Piece Result = Lexed.empty() ? Piece() : Lexed.front();
    Result.Text = Text;
    adopt(Result);
    return Result;
  }

  void adopt(Piece &Next) const {
    Next.Within = Within;
    Next.Argument = Name.Argument;
    Next.IsDisplaced = Name.IsDisplaced;
  }

  int parameterOf(const Piece &Token) const {
    return Token.Name && Macro.isFunctionLike() ? Macro.getParameterNum(Token.Name) : -1;
  }

  Pieces fill(ArrayRef<Piece> Body) {
    Pieces Result;
    bool LeftIsEmpty = true;
    for (size_t At = 0; At < Body.size();) {
      bool Pastes = Body[At].Kind == tok::hashhash && At + 1 < Body.size();
      At += Pastes;
      const Piece &First = Body[At];
      Pieces Next = operand(Body, At, Pastes);
      bool IsGnuComma = Pastes && !LeftIsEmpty && Result.back().Kind == tok::comma &&
                        Macro.isVariadic() && parameterOf(First) + 1 == int(Arguments.size());
      if (!Next.empty()) {
        Next.front().FollowsSpace = First.FollowsSpace;
        Next.front().Gap = {};
      }
      bool IsEmpty = Next.empty() && (!Pastes || LeftIsEmpty);
      if (IsGnuComma && Next.empty()) {
        Result.pop_back();
        IsEmpty = true;
      } else if (Pastes && !IsGnuComma && !LeftIsEmpty && !Next.empty()) {
        Next.front() = paste(Result.back(), Next.front());
        Result.pop_back();
      }
      llvm::append_range(Result, Next);
      LeftIsEmpty = IsEmpty;
    }
    return Result;
  }

  /// Takes a token, a parameter, a # with its operand, or a __VA_OPT__.
  Pieces operand(ArrayRef<Piece> Body, size_t &At, bool IsRaw) {
    const Piece &First = Body[At++];
    if (First.Kind == tok::hash && Macro.isFunctionLike() && At < Body.size())
      return {stringify(operand(Body, At, true))};
    if (size_t End = endOfParentheses(Body, At);
        End && Macro.isVariadic() && First.Text == "__VA_OPT__") {
      ArrayRef<Piece> Optional = Body.slice(At + 1, End - At - 2);
      At = End;
      return Owner.expand(Arguments.back()).empty() ? Pieces() : fill(Optional);
    }
    int Parameter = parameterOf(First);
    if (Parameter < 0)
      return {First};
    IsRaw |= At < Body.size() && Body[At].Kind == tok::hashhash;
    if (StaysSpelled && StaysSpelled(ParameterUses++))
      return Arguments[Parameter].vec();
    Pieces Value = IsRaw ? Arguments[Parameter].vec() : Owner.expand(Arguments[Parameter]);
    for (Piece &Next : Value) {
      Next.IsPainted = isActive(Next);
      Next.Within = Within;
    }
    return Value;
  }

  Piece stringify(ArrayRef<Piece> Text) { return madeFrom(Text, quote(joined(Text))); }

  Piece paste(const Piece &Left, const Piece &Right) {
    Piece Result = madeFrom({Left, Right}, (Left.Text + Right.Text).str());
    Result.FollowsSpace = Left.FollowsSpace;
    return Result;
  }

  Piece madeFrom(ArrayRef<Piece> Parts, StringRef Text) {
    Piece Result = made(Text);
    for (const Piece &Part : Parts) {
      Owner.Quoted.insert(Part.Argument);
      Result.IsUnknown |= Part.IsUnknown;
    }
    return Result;
  }

  Expander &Owner;
  Macros &Known;
  const Piece &Name;
  const MacroInfo &Macro;
  Choice StaysSpelled;
  unsigned ParameterUses = 0;
  const ActiveMacro *Within;
  std::vector<ArrayRef<Piece>> Arguments;
};

const MacroInfo *Expander::macroOf(const Piece &Name) const {
  return isActive(Name) ? nullptr : Known.at(Name.Name, Place);
}

size_t Expander::lengthOfCall(ArrayRef<Piece> Text) const {
  const MacroInfo *Macro = macroOf(Text.front());
  if (!Macro)
    return 0;
  StringRef Name = Text.front().Text;
  bool HasArguments = Macro->isFunctionLike() || (Macro->isBuiltinMacro() && !Name.ends_with("__"));
  return HasArguments ? endOfParentheses(Text, 1) : 1;
}

Pieces Expander::substitute(ArrayRef<Piece> Call, Choice StaysSpelled) {
  const MacroInfo *Macro = macroOf(Call.front());
  Uses.push_back({Call.front(), Macro});
  if (Call.front().Text == "assert")
    Assertions.push_back(Call.vec());
  return Substitution(*this, Call, *Macro, StaysSpelled).run();
}

Pieces Expander::expandFirst(ArrayRef<Piece> Text, size_t &Length) {
  Pieces Work = {Text.front()};
  Length = 1;
  for (size_t At = 0; At < Work.size();) {
    // A call that begins in the result may end in the text that follows.
    if (macroOf(Work[At]) && !lengthOfCall(ArrayRef(Work).drop_front(At))) {
      size_t Size = Work.size();
      ArrayRef<Piece> Rest = Text.drop_front(Length);
      if (At + 1 == Size)
        Rest = Rest.take_front(endOfParentheses(Rest, 0));
      else if (Work[At + 1].Kind != tok::l_paren)
        Rest = {};
      llvm::append_range(Work, Rest);
      Work.resize(std::max(Size, endOfParentheses(Work, At + 1)));
      Length += Work.size() - Size;
    }
    size_t Count = lengthOfCall(ArrayRef(Work).drop_front(At));
    if (Count == 0 || isPragmaOperator(Work[At])) {
      Work[At].IsPainted = isActive(Work[At]);
      At += std::max<size_t>(Count, 1);
      continue;
    }
    Pieces Body = substitute(ArrayRef(Work).slice(At, Count));
    if (!Body.empty())
      Body.front().FollowsSpace = Work[At].FollowsSpace;
    Work.insert(Work.erase(Work.begin() + At, Work.begin() + At + Count), Body.begin(), Body.end());
  }
  return Work;
}

Pieces Expander::expand(ArrayRef<Piece> Text) {
  Pieces Result;
  for (size_t Length = 0; !Text.empty(); Text = Text.drop_front(Length))
    llvm::append_range(Result, expandFirst(Text, Length));
  return Result;
}

std::vector<ArrayRef<Piece>> splitArguments(ArrayRef<Piece> Text) {
  std::vector<ArrayRef<Piece>> Arguments;
  size_t End = endOfParentheses(Text, 0), Begin = 1;
  for (size_t At = 1; At < End; At = std::max(At + 1, endOfParentheses(Text, At)))
    if (Text[At].Kind == tok::comma || At + 1 == End) {
      Arguments.push_back(Text.slice(Begin, At - Begin));
      Begin = At + 1;
    }
  return Arguments;
}

bool isPragmaOperator(const Piece &Name) { return Name.Name && Name.Text == "_Pragma"; }

} // namespace unstep

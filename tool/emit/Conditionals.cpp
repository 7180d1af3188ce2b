#include "emit/Conditionals.h"

#include "frontend/TokenLog.h"

#include "clang/Lex/Preprocessor.h"

using namespace clang;

namespace unstep {
namespace {

using Directive = TokenLog::Directive;

/// `Line` begins with the directive's name.
std::string conditionOf(ArrayRef<Piece> Line) {
  StringRef Name = Line.front().Text;
  if (!Name.ends_with("def") || Line.size() < 2)
    return joined(Line.drop_front());
  return ((Name.ends_with("ndef") ? "!defined(" : "defined(") + Line[1].Text + ")").str();
}

bool isIncludeGuard(const Source &In, const Directive &Next) {
  const MacroInfo *Macro = Next.Name ? In.Preprocessor.getMacroInfo(Next.Name) : nullptr;
  return Next.Kind == Directive::Define && Macro && Macro->isUsedForHeaderGuard();
}

/// `Line` begins with the macro's name.
bool definesNothing(ArrayRef<Piece> Line, bool HasElse) {
  bool HasParameters = Line.size() > 1 && Line[1].Kind == tok::l_paren && !Line[1].FollowsSpace;
  // Where no group defines it, a macro with parameters may be a function.
  return HasParameters ? HasElse && isInert(Line.drop_front(endOfParentheses(Line, 1)))
                       : isInert(Line.drop_front());
}

Conditional summarize(const Source &In, ArrayRef<const Directive *> Own) {
  const SourceManager &Files = In.Preprocessor.getSourceManager();
  SourceLocation Begin = Own.front()->Where;
  StringRef Characters(Files.getCharacterData(Begin),
                       Files.getFileOffset(Own.back()->Where) - Files.getFileOffset(Begin));
  Pieces Text = lexText(In, Characters, Begin);
  bool HasElse = llvm::any_of(Text, [](const Piece &Next) { return Next.Kind == tok::kw_else; });
  Conditional Result;
  Result.Tokens = {Own.front()->Position, Own.back()->Position};
  for (size_t At = 0, End = 0; At < Text.size(); At = End) {
    End = endOfDirective(Text, At);
    ArrayRef<Piece> Line = ArrayRef(Text).slice(At, End - At);
    if (At != 0 && Line.front().Kind != tok::hash) {
      Result.HasCode = true;
      Result.LeadsOn = !llvm::is_contained({tok::semi, tok::l_brace, tok::r_brace, tok::r_paren},
                                           Line.back().Kind);
      continue;
    }
    Line = Line.drop_front(At != 0);
    if (Line.size() < 2)
      continue;
    StringRef Name = Line.front().Text;
    if (Name == "define" || Name == "undef")
      Result.Definitions.push_back(
          {Line[1].Name, Line[1].Where,
           Name == "undef" ? HasElse : definesNothing(Line.drop_front(), HasElse)});
    Result.IncludesUsersFile |= Name == "include" && Line[1].Kind != tok::less;
    for (const Directive *Next : Own)
      if (Next->Where == Line.front().Where && Next->Kind != Directive::Else &&
          (Result.Tested.empty() || !Result.Tested.back().Held))
        Result.Tested.push_back({conditionOf(Line), Next->Where, Next->Taken});
  }
  for (const TokenLog::Inclusion &Included : In.Tokens.inclusions())
    Result.IncludesUsersFile |=
        Begin < Included.Hash && Included.Hash < Own.back()->Where && Included.Entered.isValid() &&
        !Files.isInSystemHeader(Files.getLocForStartOfFile(Included.Entered));
  return Result;
}

} // namespace

std::vector<Conditional> findConditionals(const Source &In) {
  const SourceManager &Files = In.Preprocessor.getSourceManager();
  std::vector<Conditional> Found;
  std::vector<SmallVector<const Directive *, 3>> Open;
  for (const Directive &Next : In.Tokens.directives()) {
    if (Next.Kind > Directive::Endif)
      continue;
    if (Next.Kind == Directive::If)
      Open.emplace_back();
    Open.back().push_back(&Next);
    if (Next.Kind != Directive::Endif)
      continue;
    const Directive *If = Open.back().front();
    if (!Files.isInSystemHeader(If->Where) && !isIncludeGuard(In, If[1]))
      Found.push_back(summarize(In, Open.back()));
    Open.pop_back();
  }
  return Found;
}

bool isInert(ArrayRef<Piece> Body) {
  std::string Squeezed;
  for (const Piece &Next : Body)
    Squeezed += Next.Text;
  if (llvm::is_contained({"(void)0", "((void)0)", "do{}while(0)"}, Squeezed))
    return true;
  for (StringRef Word : {"cleanup", "pack", "align", "mode", "vector", "storage_order"})
    if (StringRef(Squeezed).contains(Word))
      return false;
  for (size_t At = 0; At < Body.size(); ++At) {
    const Piece &Next = Body[At];
    if (Next.Kind == tok::kw___attribute || Next.Text == "_Pragma" || Next.Text == "__declspec")
      At = std::max(At + 1, endOfParentheses(Body, At + 1)) - 1;
    else if (At + 1 < Body.size() && Next.Kind == tok::l_square &&
             Body[At + 1].Kind == tok::l_square)
      return Body.back().Kind == tok::r_square;
    else if (!llvm::is_contained({tok::kw_inline, tok::kw_restrict, tok::kw___extension__,
                                  tok::kw__Noreturn, tok::kw_noexcept},
                                 Next.Kind))
      return false;
  }
  return true;
}

} // namespace unstep

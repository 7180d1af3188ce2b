#include "frontend/Annotation.h"

#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringMap.h"

using namespace clang;

namespace unstep {
namespace {

std::optional<size_t> argumentCount(StringRef Kind) {
  static const llvm::StringMap<size_t> Counts{
      {"REVERSIBLE", 0}, {"SCRATCH", 0},  {"FROZEN", 0},      {"NO_EFFECT", 0},  {"PURE", 0},
      {"AT_COMMIT", 0},  {"STRATEGY", 1}, {"INVERSE_OF", 1},  {"RETURNS", 1},    {"CALLS", 1},
      {"ALLOCATES", 1},  {"REFUSED", 1},  {"RECORDED_BY", 1}, {"STEPS_BACK", 1}, {"JUMPS", 1},
      {"POSITION", 1},   {"WRITES", 2},   {"READS", 2},       {"HANDS_OVER", 2}, {"DRAWS", 3}};
  const auto Found = Counts.find(Kind);
  return Found == Counts.end() ? std::nullopt : std::optional(Found->second);
}

bool opens(const Word &Next) {
  return llvm::is_contained({tok::l_paren, tok::l_square, tok::l_brace}, Next.Kind);
}

bool closes(const Word &Next) {
  return llvm::is_contained({tok::r_paren, tok::r_square, tok::r_brace}, Next.Kind);
}

} // namespace

std::vector<Word> readWords(StringRef Text) {
  LangOptions Language;
  Language.CPlusPlus = Language.CPlusPlus11 = Language.LineComment = true;
  Lexer Reader(SourceLocation(), Language, Text.begin(), Text.begin(), Text.end());
  std::vector<Word> Read;
  Token Next;
  for (Reader.LexFromRawLexer(Next); Next.isNot(tok::eof); Reader.LexFromRawLexer(Next))
    Read.push_back({StringRef(Reader.getBufferLocation() - Next.getLength(), Next.getLength()),
                    Next.getKind(), Next.hasLeadingSpace() || Next.isAtStartOfLine(),
                    Next.isAtStartOfLine()});
  return Read;
}

std::string spell(Words Phrase) {
  std::string Text;
  for (const Word &Next : Phrase) {
    if (Next.FollowsSpace && !Text.empty())
      Text += ' ';
    Text += Next.Text;
  }
  return Text;
}

size_t closerOf(Words Phrase, size_t Open) {
  int Depth = 0;
  for (size_t At = Open; At < Phrase.size(); ++At) {
    Depth += int(opens(Phrase[At])) - int(closes(Phrase[At]));
    if (Depth == 0)
      return At;
  }
  return Phrase.size();
}

std::vector<Words> splitAtCommas(Words Phrase, bool IsDeclaration) {
  std::vector<Words> Parts;
  size_t Start = 0;
  int Angles = 0;
  for (size_t At = 0; At < Phrase.size(); ++At) {
    const tok::TokenKind Kind = Phrase[At].Kind;
    if (opens(Phrase[At])) {
      At = closerOf(Phrase, At);
    } else if (Kind == tok::comma && Angles <= 0) {
      Parts.push_back(Phrase.slice(Start, At - Start));
      Start = At + 1;
    } else if (IsDeclaration) {
      Angles += int(Kind == tok::less) - int(Kind == tok::greater) -
                (2 * int(Kind == tok::greatergreater));
    }
  }
  if (!Phrase.empty())
    Parts.push_back(Phrase.drop_front(Start));
  return Parts;
}

std::optional<Annotation> takeAnnotation(Words &Phrase, const Complaint &Complain) {
  Annotation Taken;
  Taken.Kind = Phrase.empty() ? "" : Phrase.front().Text;
  Taken.Kind.consume_front("UNSTEP_");
  Phrase = Phrase.drop_front(Phrase.empty() ? 0 : 1);
  const std::optional<size_t> Count = argumentCount(Taken.Kind);
  if (!Count) {
    Complain("there is no annotation UNSTEP_" + Taken.Kind);
    return std::nullopt;
  }
  if (*Count > 0 && !Phrase.empty() && Phrase.front().Kind == tok::l_paren) {
    const size_t Close = closerOf(Phrase, 0);
    if (Close < Phrase.size()) {
      for (const Words Argument : splitAtCommas(Phrase.slice(1, Close - 1), false))
        Taken.Arguments.push_back(Argument.vec());
      Phrase = Phrase.drop_front(Close + 1);
    }
  }
  if (Taken.Arguments.size() == *Count &&
      llvm::none_of(Taken.Arguments, [](Words Argument) { return Argument.empty(); }))
    return Taken;
  Complain("UNSTEP_" + Taken.Kind + " takes " + Twine(*Count) +
           (*Count == 1 ? " argument" : " arguments"));
  return std::nullopt;
}

std::optional<int> AnnotatedFunction::positionOf(StringRef Parameter) const {
  const auto Found = llvm::find(Parameters, Parameter);
  if (Found != Parameters.end() && !Parameter.empty())
    return Found - Parameters.begin();
  return Parameter == "result" ? std::optional(ResultOfCall) : std::nullopt;
}

Formula readFormula(Words Phrase, const AnnotatedFunction &Function) {
  while (Phrase.size() > 2 && Phrase.front().Kind == tok::l_paren &&
         closerOf(Phrase, 0) == Phrase.size() - 1)
    Phrase = Phrase.drop_front().drop_back();

  Formula Read;
  std::string Text;
  const auto EndText = [&] {
    if (!StringRef(Text).trim().empty())
      Read.Pieces.push_back({std::nullopt, Text});
    Text.clear();
  };
  StringRef Previous;
  for (const Word &Next : Phrase) {
    if (Next.FollowsSpace && !Previous.empty())
      Text += ' ';
    const bool NamesOther =
        llvm::is_contained({".", "->", "::", "struct", "union", "enum"}, Previous);
    if (const auto Position = NamesOther ? std::nullopt : Function.positionOf(Next.Text)) {
      EndText();
      Read.Pieces.push_back({Position, ""});
    } else {
      Text += Next.Text;
    }
    Previous = Next.Text;
  }
  EndText();

  int64_t Value = 0;
  if (Phrase.size() == 1 && Phrase.front().Kind == tok::numeric_constant &&
      !Phrase.front().Text.rtrim("uUlL").getAsInteger(0, Value))
    Read.Value = Value;
  return Read;
}

} // namespace unstep

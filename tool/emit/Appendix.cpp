#include "emit/Appendix.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {
namespace {

/// A comment, so that a copy is valid code even before its marks are resolved.
constexpr StringRef MarkBegin = "/*\x01", MarkEnd = "*/";

std::optional<unsigned> lineInComment(StringRef Line) {
  StringRef Comment = Line.rsplit("// line ").second;
  unsigned Number = 0;
  if (Comment.consumeInteger(10, Number) || Number == 0 || Comment.starts_with(" of "))
    return std::nullopt;
  return Number;
}

bool endsStatement(StringRef Line) {
  Line = Line.trim();
  return Line.empty() || Line.contains("// ") || StringRef(";{}:").contains(Line.back());
}

} // namespace

std::string Appendix::mark(SourceLocation Where) {
  Marks.push_back({Where, false, {}});
  return (MarkBegin + Twine(Marks.size() - 1) + MarkEnd).str();
}

bool Appendix::holdsCopy(StringRef Code) { return Code.contains(MarkBegin); }

Appendix::Line Appendix::lineAt(StringRef Text, SourceLocation Where, bool IsObserved) const {
  PresumedLoc Place = In.AST.getSourceManager().getPresumedLoc(Where);
  if (Place.isInvalid() || !(LineDirectives || IsObserved))
    return {Text.str(), Line::Output};
  return {Text.str(), Line::Source, Place.getFilename(), Place.getLine()};
}

void Appendix::addDirectives(StringRef Text) {
  if (!Text.empty())
    for (StringRef Next : llvm::split(Text.rtrim(), '\n'))
      Lines.push_back({Next.str()});
}

void Appendix::addFormatted(StringRef Code, SourceLocation Origin) {
  SmallVector<StringRef> Text;
  Code.trim().split(Text, '\n');
  Lines.push_back({});
  SourceLocation Place;
  for (size_t At = 0; At < Text.size();) {
    // A function that undoes no line of the source is not shown there.
    if (At == 0 || Text[At - 1] == "}") {
      auto Function =
          ArrayRef(Text).drop_front(At).take_until([](StringRef Next) { return Next == "}"; });
      Place = llvm::any_of(Function, lineInComment) ? Origin : SourceLocation();
    }
    size_t Last = At;
    while (Last + 1 < Text.size() && !endsStatement(Text[Last]))
      ++Last;
    Line First = lineAt(Text[At], Place);
    StringRef Statement = Text[At].trim();
    if (std::optional<unsigned> Number = lineInComment(Text[Last]))
      First.Number = *Number;
    else if (Statement.empty() || Statement.starts_with("//") || Statement.contains("R\"") ||
             llvm::is_contained({"{", "}", "} else {", "break;"}, Statement))
      First.Shown = Line::Continue;
    // No directive may fall inside a raw string.
    if (Code.take_front(Text[At].begin() - Code.begin()).contains("R\""))
      First.Shown = Line::Continue;
    Lines.push_back(First);
    while (++At <= Last)
      Lines.push_back({Text[At].str()});
  }
}

void Appendix::addCopy(StringRef Code, SourceLocation Origin) {
  Lines.push_back({});
  bool IsFirst = true;
  for (StringRef Rest : llvm::split(Code.trim(), '\n')) {
    Line Next = std::exchange(IsFirst, false) ? lineAt("", Origin) : Line();
    for (bool IsMarked = false; Rest.contains(MarkBegin); IsMarked = true) {
      auto [Before, Marked] = Rest.split(MarkBegin);
      size_t Index = 0;
      Next.Text += Before;
      Rest = Marked;
      if (Rest.consumeInteger(10, Index) || Index >= Marks.size() || !Rest.consume_front(MarkEnd)) {
        Next.Text += MarkBegin;
        Rest = Marked;
        continue;
      }
      if (IsMarked)
        Lines.push_back(std::exchange(Next, {}));
      define(Marks[Index].Macros);
      Next = lineAt(Next.Text, Marks[Index].Where, Marks[Index].IsObserved);
    }
    Next.Text += Rest;
    Lines.push_back(Next);
  }
  define({});
}

void Appendix::define(const Definitions &Wanted) {
  if (Wanted == Defined)
    return;
  for (const auto &Old : Defined)
    addDirectives("#undef " + Old.first);
  for (const auto &[Name, Rest] : Wanted)
    addDirectives((Twine("#define ") + Name + Rest).str());
  Defined = Wanted;
}

void Appendix::finish(std::string &Output, StringRef Head, StringRef Name,
                      bool IsRenumbered) const {
  unsigned Actual = StringRef(Output).count('\n') + 1, Shown = Actual;
  std::string File = IsRenumbered ? "" : Name.str();
  auto Write = [&](StringRef Text) {
    Output += (Text + "\n").str();
    Actual += Text.count('\n') + 1;
    Shown += Text.count('\n') + 1;
  };
  auto Print = [&](const Line &Next) {
    bool IsOwn = Next.Shown == Line::Output;
    std::string Wanted = IsOwn ? Name.str() : Next.File;
    if (Next.Shown != Line::Continue &&
        (Wanted != File || (IsOwn ? Actual : Next.Number) != Shown)) {
      unsigned Number = IsOwn ? Actual + 1 : Next.Number;
      // The many short ones keep to the right margin, out of the reader's way.
      Write(Wanted == File ? std::string(88, ' ') + "#line " + std::to_string(Number)
                           : "#line " + std::to_string(Number) + " " + quote(Wanted));
      Shown = Number;
      File = Wanted;
    }
    Write(Next.Text);
  };
  Write("");
  Print({Head.rtrim().str(), Line::Output});
  for (const Line &Next : Lines)
    Print(Next);
}

} // namespace unstep

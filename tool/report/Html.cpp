#include "report/Report.h"

#include "report/Page.h"
#include "report/Wording.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"

#include <map>

using llvm::ArrayRef;
using llvm::StringRef;

namespace unstep {
namespace {

std::string escaped(StringRef Text) {
  std::string Html;
  llvm::raw_string_ostream Out(Html);
  llvm::printHTMLEscaped(asUtf8(Text), Out);
  return Html;
}

std::string tag(StringRef Strategy, StringRef Suffix = "") {
  return "<span class=\"tag\" data-strategy=\"" + escaped(Strategy) + "\">" + escaped(Strategy) +
         Suffix.str() + "</span>";
}

/// A line takes the colour of its dearest decision.
bool isCheaper(const Decision *Left, const Decision *Right) {
  auto Rank = [](const Decision *Made) {
    return std::tuple(Made->Stores.Varies, Made->Stores.Bytes, Made->Stores.Bits,
                      Made->Strategy != "none");
  };
  return Rank(Left) < Rank(Right);
}

class Page {
public:
  std::string write(const Explanation &Handlers) {
    Out << PageHead << "<table>\n<tr><th>Handler</th><th>Each call stores</th><th>Strategies</th>"
        << "<th>Source</th></tr>\n";
    for (auto [Index, Handler] : llvm::enumerate(Handlers))
      writeTotals(Handler, Index);
    Out << "</table>\n";
    for (auto [Index, Handler] : llvm::enumerate(Handlers))
      writeHandler(Handler, Index);
    Out << PageTail;
    return Html;
  }

private:
  /// A line of source that has decisions.
  struct Link {
    size_t Number;
    const Decision *Dearest;
  };

  void writeTotals(const HandlerExplanation &Handler, size_t Index) {
    std::map<StringRef, unsigned> Counts;
    for (const Decision &Made : Handler.Decisions)
      ++Counts[Made.Strategy];
    Out << "<tr><td><a href=\"#handler-" << Index << "\">" << escaped(Handler.Name)
        << "</a></td><td>" << describe(Handler.Stores) << "</td><td>";
    for (auto [Strategy, Count] : Counts)
      Out << tag(Strategy, " &times; " + std::to_string(Count)) << ' ';
    Out << "</td><td><small>" << escaped(Handler.File) << ':' << Handler.Line
        << "</small></td></tr>\n";
  }

  void writeHandler(const HandlerExplanation &Handler, size_t Index) {
    Out << "<h2 id=\"handler-" << Index << "\">" << escaped(Handler.Name) << " <small>stores "
        << describe(Handler.Stores) << "</small></h2>\n";
    for (const std::string &Sentence : Handler.Unneeded)
      Out << "<p>" << escaped(Sentence) << "</p>\n";
    Out << "<div class=\"sides\">\n<div class=\"source\">\n";
    Links.clear();
    for (const FunctionPart &Part : partsOf(Handler))
      writeSource(Part);
    Out << "</div>\n<div class=\"reverse\">\n<h3>Generated reverse</h3>\n";
    for (StringRef Line : llvm::split(StringRef(Handler.ReverseCode).rtrim(), '\n')) {
      unsigned Number = 0;
      // Of two files, a comment does not say which it means.
      bool IsLinked =
          !Line.rsplit("// line ").second.consumeInteger(10, Number) && Links.count(Number) == 1;
      writeLine(Line, 0, IsLinked ? &Links.find(Number)->second : nullptr);
    }
    Out << "</div>\n</div>\n";
  }

  void writeSource(const FunctionPart &Part) {
    Out << "<h3>" << escaped(Part.Function) << " <small>" << escaped(Part.File)
        << "</small></h3>\n";
    ArrayRef<StringRef> Lines = linesOf(Part.File);
    auto TextOf = [&](unsigned Number) {
      return Number - 1 < Lines.size() ? Lines[Number - 1] : "";
    };
    auto [First, Last] = extentOf(Part, Lines);
    ArrayRef<const Decision *> Rest = Part.Decisions;
    for (unsigned Number = First; Number <= Last; ++Number) {
      auto Here = Rest.take_while([&](const Decision *Made) { return Made->Line == Number; });
      Rest = Rest.drop_front(Here.size());
      if (Here.empty()) {
        if (Number <= Lines.size())
          writeLine(TextOf(Number), Number, nullptr);
        continue;
      }
      Link Next = {++LinkCount, *std::max_element(Here.begin(), Here.end(), isCheaper)};
      writeLine(TextOf(Number), Number, &Links.emplace(Number, Next)->second);
      for (const Decision *Made : Here)
        writeDecision(*Made);
    }
  }

  /// The lines of the function, as far as indentation shows them.
  static std::pair<unsigned, unsigned> extentOf(const FunctionPart &Part,
                                                ArrayRef<StringRef> Lines) {
    unsigned First = Part.Decisions.front()->Line, Last = Part.Decisions.back()->Line;
    if (First == 0 || Last > Lines.size())
      return {First, Last};
    StringRef Name = Part.Function;
    Name = Name.substr(Name.rfind(':') + 1);
    auto Indent = [&](unsigned Number) { return Lines[Number - 1].find_first_not_of(" \t"); };
    unsigned Head = First;
    for (size_t Least = StringRef::npos; Head > 0; --Head) {
      if (Lines[Head - 1].contains(Name) && Indent(Head) <= Least &&
          (Head < First || Lines[Head - 1].contains('{')))
        break;
      if (!Lines[Head - 1].starts_with("#"))
        Least = std::min(Least, Indent(Head));
    }
    if (Head == 0)
      return {First, Last};
    while (Last < Lines.size() && !(Indent(Last) <= Indent(Head) && Lines[Last - 1].contains('}')))
      ++Last;
    return {Head, Last};
  }

  void writeLine(StringRef Text, unsigned Number, const Link *Linked) {
    Out << "<div class=\"line\"";
    if (Number)
      Out << " data-number=\"" << Number << '"';
    if (Linked)
      Out << " data-link=\"" << Linked->Number << "\" data-strategy=\""
          << escaped(Linked->Dearest->Strategy) << '"';
    Out << '>' << escaped(Text.rtrim()) << "</div>\n";
  }

  void writeDecision(const Decision &Made) {
    Out << "<div class=\"why\">" << tag(Made.Strategy) << " <code>" << escaped(Made.Subject)
        << "</code> <b>" << describe(Made.Stores) << "</b>" << (Made.Reason.empty() ? "" : ": ")
        << escaped(Made.Reason);
    if (!Made.Advice.empty())
      Out << "<span class=\"advice\">Cheaper: " << escaped(Made.Advice) << "</span>";
    Out << "</div>\n";
  }

  ArrayRef<StringRef> linesOf(const std::string &Path) {
    auto [Entry, IsNew] = Files.try_emplace(Path);
    auto &[Buffer, Lines] = Entry->second;
    if (IsNew)
      if (auto Read = llvm::MemoryBuffer::getFile(Path)) {
        Buffer = std::move(*Read);
        Buffer->getBuffer().split(Lines, '\n');
      }
    return Lines;
  }

  std::string Html;
  llvm::raw_string_ostream Out{Html};
  std::map<std::string,
           std::pair<std::unique_ptr<llvm::MemoryBuffer>, llvm::SmallVector<StringRef, 0>>>
      Files;
  /// Of the handler that is being written, by line.
  std::multimap<unsigned, Link> Links;
  size_t LinkCount = 0;
};

} // namespace

std::string explainAsHtml(const Explanation &Handlers) { return Page().write(Handlers); }

} // namespace unstep

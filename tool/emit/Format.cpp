#include "emit/Format.h"

#include "clang/Format/Format.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {
namespace {

/// Where a comment that follows code on the line begins.
size_t findTrailingComment(StringRef Line) {
  char Quote = 0;
  for (size_t At = 0; At < Line.size(); ++At) {
    if (Quote && Line[At] == '\\')
      ++At;
    else if (Quote ? Line[At] == Quote : Line[At] == '"' || Line[At] == '\'')
      Quote = Quote ? 0 : Line[At];
    else if (!Quote && Line.drop_front(At).starts_with("//"))
      return Line.take_front(At).trim().empty() ? StringRef::npos : At;
  }
  return StringRef::npos;
}

format::FormatStyle plainStyle() {
  format::FormatStyle Style = format::getLLVMStyle();
  Style.ColumnLimit = 100;
  Style.BreakStringLiterals = false;
  Style.AllowShortFunctionsOnASingleLine = format::FormatStyle::SFS_Empty;
  return Style;
}

} // namespace

std::string formatCode(StringRef Code) {
  // Trailing comments sit the formatting out, so that a long one does not fold its code.
  constexpr StringRef Placeholder = "// unstep#";
  std::vector<StringRef> Comments;
  std::string Short;
  const bool HasRawString = Code.contains("R\"");
  for (StringRef Line : llvm::split(Code.rtrim(), '\n')) {
    size_t Comment = HasRawString ? StringRef::npos : findTrailingComment(Line);
    Short += Line.take_front(Comment);
    if (Comment != StringRef::npos) {
      Comments.push_back(Line.drop_front(Comment));
      Short += Placeholder;
    }
    Short += '\n';
  }
  tooling::Replacements Changes =
      format::reformat(plainStyle(), Short, {tooling::Range(0, Short.size())});
  std::string Formatted = llvm::cantFail(tooling::applyAllReplacements(Short, Changes)), Result;
  size_t Next = 0;
  for (StringRef Line : llvm::split(StringRef(Formatted).rtrim(), '\n')) {
    bool HasComment = Next < Comments.size() && Line.consume_back(Placeholder);
    Result += (Line + (HasComment ? Comments[Next++] : "") + "\n").str();
  }
  return Result;
}

} // namespace unstep

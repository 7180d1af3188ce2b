// The part of an output that follows the source's text, with its #line directives.
#ifndef UNSTEP_EMIT_APPENDIX_H
#define UNSTEP_EMIT_APPENDIX_H

#include "emit/Macros.h"

#include <map>
#include <optional>

namespace unstep {

/// Macros that hold while a copy is compiled: for each name, the rest of its #define.
using Definitions = std::map<std::string, std::string>;

class Appendix {
public:
  Appendix(const Source &In, bool LineDirectives) : In(In), LineDirectives(LineDirectives) {}

  struct Mark {
    clang::SourceLocation Where;
    /// __LINE__ or __FILE__ follows, so a #line is needed even if the user wants none.
    bool IsObserved = false;
    Definitions Macros;
  };
  /// Text to put before copied tokens. `addCopy` turns it into directives.
  std::string mark(clang::SourceLocation Where);
  /// In the order of their making, to be completed.
  std::vector<Mark> Marks;

  void addDirectives(llvm::StringRef Text);
  void addFormatted(llvm::StringRef Code, clang::SourceLocation Origin);
  void addCopy(llvm::StringRef Code, clang::SourceLocation Origin);
  static bool holdsCopy(llvm::StringRef Code);

  bool empty() const { return Lines.empty(); }
  /// Appends `Head` and all that was added to `Output`, which is to be called `Name`.
  void finish(std::string &Output, llvm::StringRef Head, llvm::StringRef Name,
              bool IsRenumbered) const;

private:
  struct Line {
    std::string Text;
    /// Continue: wherever the count has got to. Output: at its place in the output.
    enum { Continue, Output, Source } Shown = Continue;
    std::string File = {};
    unsigned Number = 0;
  };

  Line lineAt(llvm::StringRef Text, clang::SourceLocation Where, bool IsObserved = false) const;
  void define(const Definitions &Wanted);

  const Source &In;
  bool LineDirectives;
  std::vector<Line> Lines;
  Definitions Defined;
};

} // namespace unstep

#endif

// The text of one output: the source with its lines kept, and then all that was generated.
#ifndef UNSTEP_EMIT_OUTPUTFILE_H
#define UNSTEP_EMIT_OUTPUTFILE_H

#include "emit/Edits.h"
#include "emit/Spans.h"
#include "frontend/Source.h"

#include "clang/AST/Decl.h"
#include "clang/AST/Expr.h"

#include <memory>
#include <optional>

namespace unstep {

struct OutputOptions {
  /// Where the output goes; empty for standard output.
  std::string Path;

  bool LineDirectives = true;
};

class OutputFile {
public:
  OutputFile(const Source &From, OutputOptions Options);
  ~OutputFile();

  /// The tokens of `Tokens`, which lie in `Function`, edited, to be passed to `appendCopy`. They
  /// mean there what they meant in place: macros, __func__, __LINE__ and statics included. What
  /// cannot be copied is reported as an error.
  std::string copy(const clang::FunctionDecl &Function, clang::SourceRange Tokens,
                   const Edits &Changes);
  /// What a global, or a function's static, is called at the end of the output.
  std::string nameOf(const clang::VarDecl &Variable);
  /// The expression as the user spelled it, on one line, if that text stands alone and means the
  /// same at the end of the output.
  std::optional<std::string> spelling(const clang::Expr &Expression) const;
  /// `Wanted`, or a name like it that is no macro and no identifier of the function.
  std::string unusedName(const clang::FunctionDecl &Function, llvm::StringRef Wanted) const;

  /// Changes to the source's own text. One that lies in a header is reported as an error.
  void editOriginal(const Edits &Changes);
  /// `Text` is one line, put before or behind a declaration at file or namespace scope; if that is
  /// in a header, before or behind the #include that leads there. It may name `struct unstep_tape`.
  void declareBefore(const clang::Decl &Declaration, llvm::StringRef Text);
  void declareAfter(const clang::Decl &Declaration, llvm::StringRef Text);

  /// With its brackets or quotes. Each is included once, in order, behind the source's text.
  void include(llvm::StringRef Header);
  /// Code of the tool's own, which is formatted. If `Origin` is valid, debuggers show a line that
  /// ends in a comment `// line N...` at line N of that file, and the rest of its function there.
  void append(llvm::StringRef Code, clang::SourceLocation Origin = {});
  /// Code that holds results of `copy`, and so keeps the user's layout and lines.
  void appendCopy(llvm::StringRef Code, clang::SourceLocation Origin);
  /// Generated code relies on what this function does, so the output must not compile with
  /// definitions that would change it.
  void relyOn(const clang::FunctionDecl &Function);

  std::string finish();

private:
  struct Parts;
  std::unique_ptr<Parts> Held;
};

} // namespace unstep

#endif

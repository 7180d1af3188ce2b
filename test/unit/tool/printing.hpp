// Parses code, lets a test fill an OutputFile, and preprocesses what that gives.
#ifndef UNSTEP_TEST_PRINTING_HPP
#define UNSTEP_TEST_PRINTING_HPP

#include "emit/OutputFile.h"

#include <functional>
#include <string>
#include <vector>

namespace unstep::printing {

struct Subject {
  const Source &In;
  /// The function `f`.
  const clang::FunctionDecl &Function;

  /// The statements and expressions of `f` whose expanded tokens are these, without spaces.
  std::vector<clang::SourceRange> find(llvm::StringRef Tokens) const;
  std::vector<std::string> tokensOf(clang::SourceRange Range) const;
  /// Appends `void copy(void)` with the edited body of `f`.
  void appendCopy(OutputFile &Output, const Edits &Changes = {}) const;
};

/// The file is called model.c. <system.h> has an assert, and <local.h> is `Header`.
struct Input {
  std::string Code;
  std::vector<std::string> Flags = {};
  std::string Header = {};
};

/// Returns the diagnostics.
std::string parse(const Input &From, const std::function<void(const Subject &)> &Use);

using Filling = std::function<void(const Subject &, OutputFile &)>;
/// The output, or else the errors.
std::string outputOf(const Input &From, const Filling &Fill, OutputOptions Options = {});

/// The expanded tokens that follow `void copy(void)`.
std::vector<std::string> tokensOfCopy(const Input &Output);

} // namespace unstep::printing

#endif

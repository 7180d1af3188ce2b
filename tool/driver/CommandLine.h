// What the user asked for: see docs/command-line.md.
#ifndef UNSTEP_DRIVER_COMMANDLINE_H
#define UNSTEP_DRIVER_COMMANDLINE_H

#include "frontend/Program.h"

#include "llvm/Support/Error.h"

namespace unstep {

enum class ExplainForm { None, Text, Json, Html };

struct Request {
  std::vector<std::string> Sources;
  /// Those behind `--`.
  std::vector<std::string> Flags;
  /// Each is empty if it was not given.
  std::string Output, OutputFolder, BuildFolder, Header, Depfile;
  ProgramOptions Program;
  Strategy Forced = Strategy::Auto;
  ExplainForm Explain = ExplainForm::None;
  bool LineDirectives = true;
};

/// Answers --help and --version itself, and then exits. None after wrong usage, which it reports.
std::optional<Request> readCommandLine(llvm::ArrayRef<const char *> Words, llvm::StringRef Version);

} // namespace unstep

#endif

// The sources of a run: how each is compiled, and where its output goes.
#ifndef UNSTEP_DRIVER_INPUTS_H
#define UNSTEP_DRIVER_INPUTS_H

#include "driver/CommandLine.h"
#include "frontend/Flags.h"

namespace unstep {

struct Input {
  CompileCommand Command;
  /// See Source::Tag.
  std::string Tag;
  /// Empty for standard output.
  std::string Output;
};

/// The compilation database that -p means.
std::string databaseIn(llvm::StringRef BuildFolder);

/// Fails for a file that is missing, a folder, named twice, or unknown to the build.
llvm::Expected<std::vector<Input>> findInputs(const Request &Asked);

/// Fails for text that Clang cannot read.
llvm::Error checkEncoding(llvm::StringRef Path);

} // namespace unstep

#endif

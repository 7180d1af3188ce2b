// Writes a run's files: each whole or not at all, and none unless all can be.
#ifndef UNSTEP_DRIVER_FILES_H
#define UNSTEP_DRIVER_FILES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace unstep {

struct FileText {
  /// Empty for standard output.
  std::string Path;
  std::string Text;
};

/// Makes the folders that are missing.
llvm::Error writeFiles(llvm::ArrayRef<FileText> Files);

/// Fails if an output is a folder, an input, or another output.
llvm::Error checkOutputs(llvm::ArrayRef<std::string> Outputs, llvm::ArrayRef<std::string> Inputs);

/// Absolute and without links, as far as the path exists.
std::string resolvedPath(llvm::StringRef Path);

/// A rule for Make or Ninja.
llvm::Expected<std::string> depfileText(llvm::ArrayRef<std::string> Outputs,
                                        llvm::ArrayRef<std::string> Inputs);

} // namespace unstep

#endif

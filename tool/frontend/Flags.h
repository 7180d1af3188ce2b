// Turns flags that were meant for the user's compiler into settings for Clang's parser.
#ifndef UNSTEP_FRONTEND_FLAGS_H
#define UNSTEP_FRONTEND_FLAGS_H

#include "llvm/Support/Error.h"

#include <memory>
#include <string>
#include <vector>

namespace clang {
class CompilerInvocation;
} // namespace clang

namespace unstep {

struct CompileCommand {
  /// The source as the compiler is given it, and as this process can open it.
  std::string Path, File;
  /// Where the compiler runs; empty for here.
  std::string Folder;
  std::string Compiler;
  /// Inputs, outputs and whatever Clang does not know are ignored.
  std::vector<std::string> Flags;
};

/// `RuntimeHeaders` is searched after the user's own folders.
llvm::Expected<std::shared_ptr<clang::CompilerInvocation>>
makeInvocation(const CompileCommand &Command, llvm::StringRef RuntimeHeaders);

} // namespace unstep

#endif

#include "driver/CommandLine.h"
#include "driver/Run.h"
#include "driver/Stack.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

#include <csignal>

int main(int Count, const char **Words) {
  llvm::sys::PrintStackTraceOnErrorSignal(Words[0]);
  // These then show as errors of a write, which are reported and leave no file behind.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);

  std::optional<unstep::Request> Asked =
      unstep::readCommandLine(llvm::ArrayRef(Words, Count), UNSTEP_VERSION);
  if (!Asked)
    return unstep::WrongUsage;

  static int InThisProgram;
  const std::string Program = llvm::sys::fs::getMainExecutable(Words[0], &InThisProgram);
  const llvm::StringRef Prefix =
      llvm::sys::path::parent_path(llvm::sys::path::parent_path(Program));
  unstep::ExitCode Code = unstep::Failed;
  unstep::runOnLargeStack([&] { Code = unstep::run(std::move(*Asked), Prefix); });
  return Code;
}

// One run of the tool, from its sources to its files.
#ifndef UNSTEP_DRIVER_RUN_H
#define UNSTEP_DRIVER_RUN_H

#include "driver/CommandLine.h"

namespace unstep {

enum ExitCode { Written = 0, Failed = 1, WrongUsage = 2 };

/// `Prefix` is where the tool is installed.
ExitCode run(Request Asked, llvm::StringRef Prefix);

} // namespace unstep

#endif

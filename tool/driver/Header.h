// The file that --header writes.
#ifndef UNSTEP_DRIVER_HEADER_H
#define UNSTEP_DRIVER_HEADER_H

#include "frontend/Program.h"

namespace unstep {

/// The prototypes of what is generated for the entry points that other sources can call. It needs
/// nothing included before it, where the types allow that.
std::string headerText(const Program &Whole, llvm::StringRef Path);

/// Whether the file holds text that `headerText` did not make.
bool isUsersOwnHeader(llvm::StringRef Path);

} // namespace unstep

#endif

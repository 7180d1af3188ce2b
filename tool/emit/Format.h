// Lays out the tool's own code, as clang-format would.
#ifndef UNSTEP_EMIT_FORMAT_H
#define UNSTEP_EMIT_FORMAT_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace unstep {

std::string formatCode(llvm::StringRef Code);

} // namespace unstep

#endif

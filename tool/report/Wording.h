// What the forms of the report share.
#ifndef UNSTEP_REPORT_WORDING_H
#define UNSTEP_REPORT_WORDING_H

#include "plan/Explanation.h"

#include "llvm/ADT/StringRef.h"

namespace unstep {

/// "0 bytes", "8 bytes + 1 bit" or "16 bytes, varies".
std::string describe(const Cost &Stores);

/// The decisions about one function, in the order of its text.
struct FunctionPart {
  std::string File, Function;
  std::vector<const Decision *> Decisions;
};
/// The handler's own comes first.
std::vector<FunctionPart> partsOf(const HandlerExplanation &Handler);

/// Text that is not UTF-8 is taken for Latin-1.
std::string asUtf8(llvm::StringRef Text);

} // namespace unstep

#endif

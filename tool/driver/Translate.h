// Runs the stages between the parsed program and the text that is written.
#ifndef UNSTEP_DRIVER_TRANSLATE_H
#define UNSTEP_DRIVER_TRANSLATE_H

#include "emit/OutputFile.h"
#include "frontend/Program.h"
#include "plan/Explanation.h"

namespace unstep {

struct Products {
  /// One for each source, in their order.
  std::vector<std::string> Outputs;
  Explanation Explained;
};

/// `Options` has an element for each source. The products are void if an error was reported.
Products translate(const Program &Whole, Strategy Forced, llvm::ArrayRef<OutputOptions> Options);

} // namespace unstep

#endif

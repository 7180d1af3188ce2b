// Prints the plan as code.
#ifndef UNSTEP_EMIT_EMIT_H
#define UNSTEP_EMIT_EMIT_H

#include "emit/OutputFile.h"
#include "plan/Plan.h"

namespace unstep {

struct Emitted {
  /// One for each source.
  std::vector<std::string> Outputs;
  /// For each entry point, its reverse and those that it calls.
  std::vector<std::string> ReverseCode;
};

Emitted emit(const Plan &Whole, llvm::ArrayRef<OutputOptions> Options);

/// Tells the plan line by line.
Explanation explain(const Plan &Whole, const Emitted &Code);

} // namespace unstep

#endif

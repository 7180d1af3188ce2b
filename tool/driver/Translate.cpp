#include "driver/Translate.h"

#include "emit/Emit.h"

namespace unstep {

Products translate(const Program &Whole, Strategy Forced, llvm::ArrayRef<OutputOptions> Options) {
  const std::unique_ptr<Analysis> Analysed = analyse(Whole);
  const std::unique_ptr<Plan> Planned = Analysed ? makePlan(*Analysed, Forced) : nullptr;
  if (!Planned)
    return {};
  Emitted Code = emit(*Planned, Options);
  Explanation Explained = explain(*Planned, Code);
  return {std::move(Code.Outputs), std::move(Explained)};
}

} // namespace unstep

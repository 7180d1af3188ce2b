// Prints a range of a source's tokens with edits, as nearly as it can as they were spelled.
#ifndef UNSTEP_EMIT_TOKENPRINTER_H
#define UNSTEP_EMIT_TOKENPRINTER_H

#include "emit/Edits.h"
#include "emit/Unfold.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace unstep {

/// Leaves out the edits that another drops, and reports those that have no tokens.
std::vector<PlacedEdit> placeEdits(const Source &In, const Edits &Changes);

struct Printed {
  std::string Text;
  MacroTraces Traces;
};

/// Gives the text that says that what follows it comes from a place.
using PlaceMarker = llvm::function_ref<std::string(clang::SourceLocation)>;

/// Edits outside `Tokens` are ignored. `Mark` is for Destination::OwnLines.
Printed printTokens(Macros &Known, TokenSpan Tokens, llvm::ArrayRef<PlacedEdit> Changes,
                    Destination To, PlaceMarker Mark = nullptr);
void reportFailure(const Source &In, const Printed &Result);

} // namespace unstep

#endif

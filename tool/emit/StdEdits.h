// The edits that make a forward function use the runtime's recorders of C++ objects.
#ifndef UNSTEP_EMIT_STDEDITS_H
#define UNSTEP_EMIT_STDEDITS_H

#include "effects/StdLibrary.h"
#include "emit/Edits.h"

namespace unstep {

/// `Tape` is what the tape is called in the function.
void addStdEdits(const Source &In, const StdSite &Site, llvm::StringRef Tape, Edits &Changes);

} // namespace unstep

#endif

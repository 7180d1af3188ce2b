// The edits that make a forward function use the runtime's recorders of C++ objects.
#ifndef UNSTEP_EMIT_STDEDITS_H
#define UNSTEP_EMIT_STDEDITS_H

#include "effects/StdLibrary.h"
#include "emit/Edits.h"

namespace unstep {

class Generator;
struct Unit;

/// `Tape` is what the tape is called in the function, which is `Of`.
void addStdEdits(Generator &All, Unit &Home, const clang::FunctionDecl &Of, const StdSite &Site,
                 llvm::StringRef Tape, Edits &Changes);

} // namespace unstep

#endif

// What the tool knows of ROSS's own structs. Its functions are described in library/ross.h.
#ifndef UNSTEP_FRONTEND_ROSSTYPES_H
#define UNSTEP_FRONTEND_ROSSTYPES_H

#include "clang/AST/Decl.h"

namespace unstep {

/// `tw_lp`, `tw_bf` and `tw_lptype`. The type may be null.
bool isLp(clang::QualType Type);
bool isEventBits(clang::QualType Type);
bool isLpType(clang::QualType Type);

/// Whether it is an LP's local or global number.
bool isLpNumber(const clang::FieldDecl &Field);
/// Whether it points to an LP's streams.
bool isLpStreams(const clang::FieldDecl &Field);
/// Whether it is a field of an LP that keeps its value while the simulation runs.
bool isFixedByRoss(const clang::FieldDecl &Field);
/// Whether ROSS may change it between an event and its reverse.
bool isChangedByRoss(const clang::FieldDecl &Field);

} // namespace unstep

#endif

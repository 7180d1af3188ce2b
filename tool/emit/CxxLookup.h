// A copy stands at the end of the output, and so sees declarations that its original did not. Each
// name and operator in it must go on meaning what it meant, or else be refused.
#ifndef UNSTEP_EMIT_CXXLOOKUP_H
#define UNSTEP_EMIT_CXXLOOKUP_H

#include "effects/Tree.h"
#include "emit/Edits.h"
#include "frontend/TokenLog.h"

namespace unstep {

/// For an unqualified name that is no member's: declarations that bring back what a later one
/// hides.
std::string unhidingOf(const Function &Of, const TokenLog::Token *Name);

/// Names exactly each function that a later overload would beat. `Within` is `Of`, or a lambda in
/// it.
void pinOverloads(const Function &Of, const Function &Within, Edits &Changes);

/// Its name in full, with its template arguments, and without a leading `::`.
std::string fullName(const clang::NamedDecl &Named);

} // namespace unstep

#endif

// Finds the functions that are to be reversed.
#ifndef UNSTEP_FRONTEND_ENTRIES_H
#define UNSTEP_FRONTEND_ENTRIES_H

#include "frontend/Catalog.h"
#include "frontend/Program.h"
#include "frontend/Survey.h"

namespace unstep {

/// In the order of their definitions. Reports a function that cannot be one.
std::vector<Entry> findEntries(const Program &Whole, const Survey &Found,
                               const Catalog &Annotations, const ProgramOptions &Options);

/// See Program::observers. Reports one whose source is missing.
std::vector<const clang::FunctionDecl *> findObservers(const Program &Whole);

} // namespace unstep

#endif

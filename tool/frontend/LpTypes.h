// Finds the places where a ROSS model names its handlers.
#ifndef UNSTEP_FRONTEND_LPTYPES_H
#define UNSTEP_FRONTEND_LPTYPES_H

#include "frontend/Program.h"
#include "frontend/Survey.h"

namespace unstep {

/// Those that have an event handler and that `KeepReverse` does not name, by handler or by table.
/// Reports one whose handlers could not be replaced for certain.
std::vector<LpType> findLpTypes(const Survey &Found, const Program &Whole,
                                llvm::ArrayRef<std::string> KeepReverse);

} // namespace unstep

#endif

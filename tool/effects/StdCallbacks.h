// The user's code that an algorithm is given to call.
#ifndef UNSTEP_EFFECTS_STDCALLBACKS_H
#define UNSTEP_EFFECTS_STDCALLBACKS_H

#include "frontend/Program.h"

namespace unstep {

/// A function, or the call operator of a class that is no lambda, for which a copy can stand in.
struct NamedCallback {
  const clang::Expr *Argument = nullptr;
  const clang::FunctionDecl *Declared = nullptr, *Definition = nullptr;
};
/// None for anything but a call of the library.
std::vector<NamedCallback> namedCallbacksOf(const Program &Whole, const clang::Stmt &Statement);

} // namespace unstep

#endif

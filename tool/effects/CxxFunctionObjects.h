// A std::function is followed while it only carries a lambda of the forward call down the stack.
// The lambda is edited where it is made, so the calls of the std::function stay as they are.
#ifndef UNSTEP_EFFECTS_CXXFUNCTIONOBJECTS_H
#define UNSTEP_EFFECTS_CXXFUNCTIONOBJECTS_H

#include "clang/AST/ExprCXX.h"

namespace unstep {

struct Analysis;

/// Whether it makes, assigns, tests or calls a std::function.
bool usesFunctionObject(const clang::Stmt &Part);

/// Refuses each std::function that may come from the state or go there, if one of its type is used.
void checkFunctionObjects(Analysis &All);

} // namespace unstep

#endif

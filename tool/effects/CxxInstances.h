// The instances of a generic lambda share their tokens, so a copy must tell them apart.
#ifndef UNSTEP_EFFECTS_CXXINSTANCES_H
#define UNSTEP_EFFECTS_CXXINSTANCES_H

#include "clang/AST/Decl.h"

namespace unstep {

/// A test for `if constexpr` that holds in just this instance of a generic lambda; empty if its
/// parameters do not tell it from the others.
std::string testForInstance(const clang::FunctionDecl &Operator);
constexpr llvm::StringRef UnlikeInstances =
    "cannot tell apart the types for which this generic lambda is recorded differently: name its "
    "parameters, declare their classes at namespace scope, and compile as C++17 or later";

} // namespace unstep

#endif

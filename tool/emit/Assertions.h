// NDEBUG changes what a function does only if one of its assertions has a side effect.
#ifndef UNSTEP_EMIT_ASSERTIONS_H
#define UNSTEP_EMIT_ASSERTIONS_H

#include "emit/Macros.h"

#include "clang/AST/Decl.h"

namespace unstep {

/// An assert in the function that may have a side effect, be it compiled or not; else invalid.
clang::SourceLocation findAssertWithEffect(Macros &Known, const clang::FunctionDecl &Function);

} // namespace unstep

#endif

// Global arrays in which each LP has an element of its own, which is then part of its state.
#ifndef UNSTEP_EFFECTS_SPLITGLOBALS_H
#define UNSTEP_EFFECTS_SPLITGLOBALS_H

#include "clang/AST/Decl.h"
#include "llvm/ADT/StringSet.h"

namespace unstep {

/// The link names of the globals that these functions use only as `table[lp->id]`, or only as
/// `table[lp->gid]`, where `lp` is a parameter.
llvm::StringSet<> findSplitByLp(llvm::ArrayRef<const clang::FunctionDecl *> Functions);

} // namespace unstep

#endif

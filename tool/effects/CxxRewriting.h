// A call with effects becomes one of a free function, the callee's copy. That must evaluate the
// operands in the order in which C++ did, and not every spelling can be changed so.
#ifndef UNSTEP_EFFECTS_CXXREWRITING_H
#define UNSTEP_EFFECTS_CXXREWRITING_H

#include "effects/Tree.h"

#include "clang/AST/ExprCXX.h"

namespace unstep {

/// Whether `First` and any of the others may affect each other.
bool orderMatters(const Function &Of, const clang::Expr &First,
                  llvm::ArrayRef<const clang::Expr *> Rest);
/// The same, for an operator whose operands C++ puts in order.
bool orderMatters(const Function &Of, const clang::CXXOperatorCallExpr &Call);

/// Null if the call can be made one of a copy.
const char *whyNotRedirected(const Function &Of, const Node &Site);

} // namespace unstep

#endif

// Sorts a function's jumps into those that fit its structure and those that do not.
//
// A jump fits if it goes to a label among the statements that it is nested in: forward, or backward
// to make a loop with one entrance. The function's outermost statements around any other jump are
// a tangle.
#ifndef UNSTEP_EFFECTS_JUMPS_H
#define UNSTEP_EFFECTS_JUMPS_H

#include "clang/AST/Stmt.h"
#include "llvm/ADT/DenseMap.h"

#include <vector>

namespace unstep {

/// The statements of a block, or a single one, with each label before its statement.
std::vector<const clang::Stmt *> itemsOf(const clang::Stmt *Body);

bool isLabel(const clang::Stmt &Item);

/// Each maps an item to the last one of its range.
struct JumpShapes {
  llvm::DenseMap<const clang::Stmt *, const clang::Stmt *> Tangles, Loops;
};

JumpShapes findJumpShapes(const clang::Stmt &Body);

} // namespace unstep

#endif

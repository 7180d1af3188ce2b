// Clang's parser and the tool's stages recurse as deep as the user's code nests.
#ifndef UNSTEP_DRIVER_STACK_H
#define UNSTEP_DRIVER_STACK_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace unstep {

/// Runs `Work` on a large stack. If even that is used up, prints an error and exits with 1.
void runOnLargeStack(llvm::function_ref<void()> Work);

} // namespace unstep

#endif

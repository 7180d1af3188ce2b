// A static that changes cannot be shared from a header.

// REQUIRES: tool
// RUN: rm -f %t.c
// RUN: not %unstep %s --function step -o %t.c 2>&1 | FileCheck %s
// RUN: test ! -e %t.c

#include "Inputs/weights.h"

// CHECK: weights.h:8:19: error: {{.*}}'serial'{{.*}}in a header{{.*}}declare it outside the function
void step(unsigned *id) { *id = next_serial(); }

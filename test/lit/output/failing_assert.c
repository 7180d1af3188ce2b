// A failing assert says what it said before, behind the output that was waiting for its commit.

// REQUIRES: tool
// RUN: %unstep %s --function step -o %t.c
// RUN: %cc %cflags %t.c %libs -o %t && not --crash %t 2>&1 | FileCheck %s
// RUN: %clang %cflags %t.c %libs -o %t && not --crash %t 2>&1 | FileCheck %s
// RUN: %cc %cflags -DNDEBUG %t.c %libs -o %t && %t
// RUN: %unstep %s --function step --no-line-directives -o %t.c
// RUN: %cc %cflags %t.c %libs -o %t && not --crash %t 2>&1 | FileCheck %s

#include <assert.h>
#include <stdio.h>
#include <unstep/unstep.h>

#define LIMIT 1

void step(unsigned *jobs) {
  fprintf(stderr, "had %u\n", *jobs);
  ++*jobs;
  // CHECK: had 0
  // CHECK-NEXT: had 1
  // CHECK-NEXT: failing_assert.c:[[@LINE+1]]: {{(void )?}}step{{(\(.*\))?}}: Assertion `*jobs <= LIMIT' failed
  assert(*jobs <= LIMIT);
}

void step_forward(unstep_tape *, unsigned *);

int main(void) {
  unstep_tape *tape = unstep_tape_new();
  unsigned jobs = 0;
  step_forward(tape, &jobs);
  step_forward(tape, &jobs);
  unstep_tape_free(tape);
}

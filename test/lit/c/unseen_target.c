// A function that the tool never saw is not called unrecorded.
// REQUIRES: tool
// RUN: %unstep %s --function step -o %t.c
// RUN: %cc %cflags -DWITH_MAIN %t.c %libs -o %t
// RUN: not --crash %t 2>&1 | FileCheck %s
// CHECK: the known one ran: 1
// CHECK-NEXT: unstep: {{.*}}pointer
// CHECK-NOT: unseen ran

static void known(int *count) { ++*count; }
void (*action)(int *) = known;

void step(int *count) { action(count); }

#ifdef WITH_MAIN
#include <stdio.h>
#include <unstep/unstep.h>

void step_forward(unstep_tape *, int *);

static void unseen(int *count) { fprintf(stderr, "unseen ran: %d\n", *count); }

int main(void) {
  int count = 0;
  unstep_tape *tape = unstep_tape_new();
  step_forward(tape, &count);
  fprintf(stderr, "the known one ran: %d\n", count);
  action = unseen;
  step_forward(tape, &count);
}
#endif

// Sanitizers and gdb point into the source, from the forward copy and from the reverse.

// REQUIRES: tool, gdb
// RUN: %unstep %s --function step -o %t.c
// RUN: %cc %cflags -g %sanitize %t.c %libs -o %t
// RUN: not %t overflow 2>&1 | FileCheck %s --check-prefix FORWARD
// RUN: %cc %cflags -g %t.c %libs -o %t
// RUN: gdb -nx -batch -ex 'b step_reverse' -ex run -ex n -ex frame -ex n -ex frame %t | FileCheck %s

// RUN: %unstep %s --function step --no-line-directives -o %t.bare.c
// RUN: not grep '^ *#line' %t.bare.c
// RUN: %cc %cflags -g %sanitize %t.bare.c %libs -o %t
// RUN: not %t overflow 2>&1 | FileCheck %s --check-prefix BARE

#include <unstep/unstep.h>

typedef struct {
  unsigned jobs, work;
  int last;
} State;

void step(State *s, int in) {
#if 0
  Lines that the copy leaves out.
#endif
  // FORWARD: debugging.c:[[@LINE+2]]:{{[0-9]+}}: runtime error: signed integer overflow
  // BARE: .bare.c:{{[0-9]+}}:{{[0-9]+}}: runtime error: signed integer overflow
  s->last = in * 2;
  s->jobs++;
  s->work += 3;
  // CHECK: #0 step_reverse {{.*}}debugging.c:[[@LINE-1]]
  // CHECK: #0 step_reverse {{.*}}debugging.c:[[@LINE-3]]
}

void step_forward(unstep_tape *, State *, int);
void step_reverse(unstep_tape *, State *, int);

int main(int count, char **arguments) {
  unstep_tape *tape = unstep_tape_new();
  State s = {0, 0, 0};
  int in = arguments[count - 1] != arguments[0] ? 2000000000 : 1;
  step_forward(tape, &s, in);
  step_reverse(tape, &s, in);
  unstep_tape_free(tape);
}

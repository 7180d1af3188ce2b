// The round trip passes a right reverse, and catches each kind of wrong one.
// RUN: export UNSTEP_TEST_TOOL="%python %S/Inputs/paste_reverse.py"
// DEFINE: %{check} = %roundtrip %s --strategy auto
// RUN: %{check} --bytes 4 --compiler gcc clang | FileCheck %s --check-prefix=RIGHT
// RUN: not %{check} --bytes 3 2>&1 | FileCheck %s --check-prefix=BYTES
// RUN: not %{check} --flags -DFAULT=1 2>&1 | FileCheck %s --check-prefix=FORWARD
// RUN: not %{check} --flags -DFAULT=2 2>&1 | FileCheck %s --check-prefix=REVERSE
// RUN: not %{check} --flags -DFAULT=3 2>&1 | FileCheck %s --check-prefix=PRINT
// RUN: not %{check} --flags -DFAULT=4 2>&1 | FileCheck %s --check-prefix=LEAK
// RIGHT: auto: step: 4.00 bytes a call
// BYTES: 4.00 bytes a call, over 3
// FORWARD: step_forward with input {{[0-9]+}}: the state differs from the original's
// REVERSE: step_reverse with input {{[0-9]+}}: byte 4 of the 8 observed was not restored
// PRINT: the printed text
// LEAK: LeakSanitizer
#include <stdio.h>
#include <stdlib.h>

#ifndef FAULT
#define FAULT 0
#endif

typedef struct {
  unsigned sum, last;
} State;

void step(State *s, unsigned in) {
  s->sum += in;
  s->last = in;
}

#ifdef WITH_REVERSE
#include <unstep/internal/save.h>

void *volatile lost;

void step_forward(unstep_tape *tape, State *s, unsigned in) {
  unstep_begin_forward(tape);
  UNSTEP_SAVE(tape, s->last);
  step(s, in + (FAULT == 1 && in % 100 == 0));
  if (FAULT == 3)
    putchar('!');
  if (FAULT == 4)
    lost = malloc(1);
  unstep_end_forward(tape);
}

void step_reverse(unstep_tape *tape, State *s, unsigned in) {
  unstep_begin_reverse(tape, __func__);
  UNSTEP_RESTORE(tape, s->last);
  s->last += FAULT == 2 && in % 100 == 0;
  s->sum -= in;
  unstep_end_reverse(tape);
}

void step_commit(unstep_tape *tape) {
  unstep_begin_commit(tape, __func__);
  unstep_drop_bytes(tape, sizeof(unsigned));
  unstep_end_commit(tape);
}
#endif

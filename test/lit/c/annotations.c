// Annotations in the source, and --scratch.
// REQUIRES: tool
// RUN: %roundtrip %s --function scratch by_inverse --bytes 0 --strategy auto journal delta \
// RUN:   --tool-option --scratch last_input --scratch State.work
// RUN: %roundtrip %s --function frozen --bytes 0
// RUN: %roundtrip %s --function forced --strategy auto | FileCheck %s --check-prefix=FORCED
// FORCED: auto: forced: {{[1-9][0-9]}}.{{[0-9]+}} bytes
// RUN: %unstep %s --header %t.h -o %t.c -- -I%support
// RUN: FileCheck %s --implicit-check-not=_forward < %t.h
// CHECK: marked_forward(
#include "roundtrip.h"
#include <unstep/annotations.h>
#include <unstep/rng.h>

typedef struct {
  unsigned count, bits;
  unstep_clcg4 rng;
  UNSTEP_SCRATCH unsigned buffer[4];
  unsigned work;
} State;

UNSTEP_SCRATCH static unsigned probes;
static unsigned last_input, traces;
UNSTEP_FROZEN static double limits[4];

UNSTEP_NO_EFFECT static void trace(unsigned in) { traces = traces / 2 + in; }

void scratch(State *s, unsigned in) {
  s->buffer[in % 4] = s->work = last_input = probes = in;
  trace(in);
  s->count++;
}

static void rotate(State *s, unsigned by) { s->bits = (s->bits << 1 | s->bits >> 31) + by; }

UNSTEP_INVERSE_OF(rotate) void rotate_back(unsigned by, State *s) {
  s->bits -= by;
  s->bits = s->bits >> 1 | s->bits << 31;
}

void by_inverse(State *s, unsigned in) { rotate(s, in); }

double frozen(State *s, unsigned in) {
  (void)in;
  for (;;) {
    const double u = unstep_clcg4_next(&s->rng);
    if (unstep_clcg4_next(&s->rng) < limits[(int)(u * 3.9)])
      return u;
  }
}

UNSTEP_STRATEGY(journal) void forced(State *s, unsigned in) { s->count += in; }

UNSTEP_REVERSIBLE void marked(int *count) { ++*count; }

void setup(State *s) {
  unstep_clcg4_seed(&s->rng, NULL, 0);
  for (int i = 0; i < 4; i++)
    limits[i] = 0.2 * (i + 1);
}

void observe(State *s) { observe_bytes(s, offsetof(State, buffer)); }

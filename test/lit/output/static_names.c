// A static that leaves its function takes no name that a generated function needs.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto
#include <stddef.h>
#include <unstep/rng.h>

typedef struct {
  unstep_clcg4 rng;
  unsigned last;
} State;

static void setup(State *s) { unstep_clcg4_seed(&s->rng, NULL, 4); }

void step(State *s, unsigned in) {
  static unsigned trial, forward;
  s->last = trial++ + forward;
  forward = in;
  while (unstep_clcg4_next(&s->rng) < 0.5)
    ;
}

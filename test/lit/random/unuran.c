// UNU.RAN's three kinds of sample are undone in a handler, and come again afterwards.
// REQUIRES: tool, unuran
// RUN: %unstep %s -o %t.c -- %cflags
// RUN: %cc -O2 %cflags %t.c %libs -lunuran -o %t && %t
// RUN: not --crash %t unattached 2>&1 | FileCheck %s
// CHECK: call unstep_unuran_attach
#include <assert.h>
#include <unstep/unstep.h>
#include <unstep/unuran.h>

typedef struct {
  unstep_mrg31k3p rng;
  UNUR_GEN *cont, *discr, *vec;
  double last, place[2];
  long total;
} State;

UNSTEP_REVERSIBLE void step(State *s, int kind) {
  if (kind == 0)
    s->last = unur_sample_cont(s->cont);
  else if (kind == 1)
    s->total += unur_sample_discr(s->discr);
  else
    unur_sample_vec(s->vec, s->place);
}

void step_forward(unstep_tape *, State *, int);
void step_reverse(unstep_tape *, State *, int);

int main(int argc, char **argv) {
  (void)argv;
  enum { CALLS = 3000 };
  static State s, seen[CALLS + 1];
  unstep_mrg31k3p_seed(&s.rng, NULL, 0);
  s.cont = unur_str2gen("cauchy() & method=tdr; usedars=off; cpoints=5");
  s.discr = unur_str2gen("poisson(40) & method=dari");
  s.vec = unur_init(unur_vnrou_new(unur_distr_multinormal(2, NULL, NULL)));
  assert(argc > 1 || unstep_unuran_attach(s.cont, &s.rng));
  assert(unstep_unuran_attach(s.discr, &s.rng) && unstep_unuran_attach(s.vec, &s.rng));

  unstep_tape *tape = unstep_tape_new();
  seen[0] = s;
  for (int i = 0; i < CALLS; i++) {
    step_forward(tape, &s, i % 3);
    seen[i + 1] = s;
  }
  for (int i = CALLS - 1; i >= 0; i--) {
    step_reverse(tape, &s, i % 3);
    assert(memcmp(&s, &seen[i], sizeof s) == 0);
  }
  for (int i = 0; i < CALLS; i++) {
    step(&s, i % 3);
    assert(memcmp(&s, &seen[i + 1], sizeof s) == 0);
  }
}

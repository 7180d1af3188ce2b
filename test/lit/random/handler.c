// A handler that calls the library's samplers is reversed like any other. Each sampler here has a
// stream to itself, so after the first call the handler stores nothing.
// REQUIRES: tool
// RUN: %unstep %s -o %t.c -- %cflags
// RUN: %cc -O2 -march=native %cflags %t.c %libs -o %t && %t
// RUN: %clang -O1 %sanitize %cflags %t.c %libs -o %t && %t
#include <assert.h>
#include <unstep/distributions.h>
#include <unstep/unstep.h>

typedef struct {
  unstep_clcg4 fixed, service;
  unstep_mrg31k3p batch, tail;
} State;

static unstep_tdr tail;
static double bell(double x, const void *context) { return (void)context, exp(-x * x / 2); }
static double slope(double x, const void *context) { return -x * bell(x, context); }

UNSTEP_REVERSIBLE double step(State *s, double load) {
  double delay = unstep_clcg4_exponential(&s->fixed, load);
  delay += unstep_clcg4_normal(&s->fixed, 0, 1);
  delay += unstep_clcg4_gamma(&s->service, 1.5, load);
  delay *= unstep_mrg31k3p_poisson(&s->batch, 12);
  return delay + unstep_mrg31k3p_tdr(&s->tail, &tail);
}

double step_forward(unstep_tape *, State *, double);
void step_reverse(unstep_tape *, State *, double);

int main(void) {
  enum { CALLS = 5000 };
  static State s, seen[CALLS];
  assert(!unstep_tdr_init(&tail, bell, slope, NULL, 1, INFINITY, 1));
  unstep_clcg4_seed(&s.fixed, NULL, 0);
  unstep_clcg4_seed(&s.service, NULL, 1);
  unstep_mrg31k3p_seed(&s.batch, NULL, 0);
  unstep_mrg31k3p_seed(&s.tail, NULL, 1);
  unstep_tape *tape = unstep_tape_new();
  size_t first = 0;
  for (int i = 0; i < CALLS; i++) {
    seen[i] = s;
    step_forward(tape, &s, 1 + i);
    first = i ? first : unstep_tape_bytes(tape);
  }
  assert(unstep_tape_bytes(tape) == first);
  for (int i = CALLS - 1; i >= 0; i--) {
    step_reverse(tape, &s, 1 + i);
    assert(memcmp(&s, &seen[i], sizeof s) == 0);
  }
  unstep_tape_free(tape);
}

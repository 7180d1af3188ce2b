// Tables may be positional, designated or filled in at run time, and may share a handler. A handler
// that an init function calls records nothing.

// REQUIRES: tool
// RUN: %compare %s

#include <ross.h>

typedef struct {
  double value;
  long commits;
} State;

static void halve(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits;
  state->value = state->value / 2 + *message + tw_rand_unif(lp->rng);
}

static void add(void *state, tw_bf *bits, void *message, tw_lp *lp) {
  (void)bits, (void)lp;
  ((State *)state)->value += *(int *)message / 3.0;
}

static void wrong(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits, (void)message, (void)lp;
  state->value = 0;
}

static void count(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits, (void)message, (void)lp;
  state->commits++;
}

static void start(State *state, tw_lp *lp) {
  int message = 3;
  halve(state, NULL, &message, lp);
}

tw_lptype types[5] = {
    {(init_f)start, NULL, (event_f)halve, (revent_f)wrong, NULL, NULL, NULL, sizeof(State)},
    {.state_sz = sizeof(State), .commit = (commit_f)&count, .event = (event_f)&halve},
    {.event = add, .state_sz = sizeof(State)},
};

__attribute__((constructor)) static void fill(void) {
  types[3].event = add;
  types[3].revent = (revent_f)wrong;
  types[3].commit = (commit_f)count;
  types[3].state_sz = sizeof(State);
}

void report(void) {}

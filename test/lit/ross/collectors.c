// What a commit handler or collector empties, handlers add to at the commit. What a sample empties
// is ordinary state, and what a collector writes to its own arguments is no state at all.

// REQUIRES: tool
// RUN: %compare %s
// RUN: %unstep %s -o %t.c --explain -- -I%support/ross | FileCheck %s

#include <ross.h>

typedef struct {
  double pending, settled, collected, sampled;
  int last;
} State;

static void handle(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits;
  // A constant's characters are not taken for a statistic.
  if (*message < 0)
    tw_error(TW_LOC, "negative at %g", tw_now(lp));
  // CHECK: defer state->pending
  state->pending += *message / 3.0;
  // CHECK: defer state->collected
  state->collected += *message / 7.0;
  // CHECK: save state->sampled
  state->sampled += *message / 9.0;
  // CHECK: save state->last
  state->last = state->last / 2 + *message;
}

static void commit(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits, (void)lp;
  state->settled = state->settled / 2 + state->pending;
  state->pending = 0;
  *message = 0;
}

static void trace(int *message, tw_lp *lp, char *buffer, int *wanted) {
  (void)lp, (void)buffer;
  *wanted = *message;
}

static void collect(State *state, tw_lp *lp, char *buffer) {
  (void)lp;
  memcpy(buffer, &state->collected, sizeof(double));
  state->collected = 0;
}

static void sample(State *state, tw_bf *bits, tw_lp *lp, double *taken) {
  (void)bits, (void)lp;
  *taken = state->sampled;
  state->sampled = 0;
}

st_model_types collectors = {(ev_trace_f)trace, (model_stat_f)collect, (sample_event_f)sample, 0};
tw_lptype types[] = {
    {.event = (event_f)handle, .commit = (commit_f)commit, .state_sz = sizeof(State)}, {0}};
void report(void) {}

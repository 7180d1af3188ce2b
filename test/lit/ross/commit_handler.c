// A commit handler writes the state while later events are uncommitted: no reverse undoes that.

// REQUIRES: tool
// RUN: %compare %s

#include <ross.h>

typedef struct {
  long table[40];
  long large, both;
  double latest;
} State;

static void handle(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  for (int index = 0; index < 40; index++)
    state->table[(index * message[0]) % 40] = message[1] + index;
  state->both += message[2];
  bits->c3 = message[0] > 50;
  message[3] = (int)state->table[7];
  tw_output(lp, "LP %d at %g\n", (int)lp->gid, tw_now(lp));
}

static void commit(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)lp;
  state->large += bits->c3;
  state->both++;
  state->latest = message[3];
}

tw_lptype types[] = {
    {.event = (event_f)handle, .commit = (commit_f)commit, .state_sz = sizeof(State)}, {0}};
void report(void) {}

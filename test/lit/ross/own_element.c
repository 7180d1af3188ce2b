// An LP's element of a global array is not the field of that type which a commit handler writes.
// REQUIRES: tool
// RUN: %compare %s

#include <ross.h>

typedef struct {
  long level, committed;
} State;

static unsigned long own[64];

static void handle(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits;
  own[lp->id] = own[lp->id] / 3 + message[0];
  state->level += own[lp->id];
}

static void commit(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits, (void)message, (void)lp;
  state->committed++;
}

tw_lptype types[] = {
    {.event = (event_f)handle, .commit = (commit_f)commit, .state_sz = sizeof(State)}, {0}};
void report(void) {}

// Draws from several streams are undone, also those that are uneven or leave a cached pair.

// REQUIRES: tool
// RUN: %compare %s
// The address of a local that a normal draw is given does not end up in the stream.
// RUN: %unstep %s -o %t.c --explain -- -I%support/ross | FileCheck %s --implicit-check-not=journal
// CHECK: count draws

#include <ross.h>

typedef struct {
  double sum;
  long total;
} State;

typedef struct {
  int kind, reach, stream;
  unsigned draws;
} Message;

static void handle(State *state, tw_bf *bits, Message *message, tw_lp *lp) {
  unsigned draws;
  (void)bits;
  switch (message->kind % 5) {
  case 0:
    state->total += tw_rand_integer(lp->rng, 50, message->reach);
    break;
  case 1:
    state->sum += tw_rand_normal_sd(&lp->rng[1], 2, 1, &draws);
    break;
  case 2:
    state->sum += tw_rand_normal01(lp->rng + message->stream % 3, &message->draws);
    break;
  case 3:
    for (int draw = 0; draw < message->reach; draw++)
      state->sum += tw_rand_unif(lp->rng);
    break;
  default:
    while (tw_rand_unif(&lp->rng[2]) < 0.5)
      state->total += tw_rand_geometric(lp->rng, 0.3);
  }
}

tw_lptype types[] = {{.event = (event_f)handle, .state_sz = sizeof(State)}, {0}};
void report(void) {}

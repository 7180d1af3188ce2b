// One LP type keeps its hand-written reverse, and --explain names what the other no longer needs.

// REQUIRES: tool
// RUN: %compare %s --keep-reverse tick
// RUN: %unstep %s -o %t.c --keep-reverse tick --explain -- -I%support/ross > %t.txt
// RUN: FileCheck %s --implicit-check-not=note: < %t.txt
// RUN: not grep 'unstep_revent_t[i]ck' %t.c

#include <ross.h>

typedef struct {
  int level;
} State;

typedef struct {
  int amount;
  struct {
    int level;
    unsigned draws;
  } before;
} Message;

static void add(State *state, int amount) { state->level += amount; }

static void tick(State *state, tw_bf *bits, Message *message, tw_lp *lp) {
  (void)bits, (void)lp;
  add(state, message->amount);
}

static void untick(State *state, tw_bf *bits, Message *message, tw_lp *lp) {
  (void)bits, (void)lp;
  add(state, -message->amount);
}

static void stir(State *state, tw_bf *bits, Message *message, tw_lp *lp) {
  (void)bits;
  message->before.level = state->level;
  state->level = (int)tw_rand_normal_sd(lp->rng, message->amount, 9, &message->before.draws);
}

static void undraw(tw_lp *lp, unsigned draws) {
  while (draws--)
    tw_rand_reverse_unif(lp->rng);
}

// CHECK: note: function unstir ({{.*}}:[[@LINE+4]], 6 lines)
// CHECK: note: function undraw (
// CHECK: note: message field level (
// CHECK: note: message field draws (
static void unstir(State *state, tw_bf *bits, Message *message, tw_lp *lp) {
  (void)bits;
  add(state, 0 * message->amount);
  undraw(lp, message->before.draws);
  state->level = message->before.level;
}

tw_lptype types[] = {
    {.event = (event_f)tick, .revent = (revent_f)untick, .state_sz = sizeof(State)},
    {.event = (event_f)stir, .revent = (revent_f)unstir, .state_sz = sizeof(State)},
    {0}};
void report(void) {}

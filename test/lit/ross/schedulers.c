// What the glue assumes of each of ROSS's schedulers, checked on every event: the bits start at
// zero; a KP reverses its newest event and commits its oldest; a reverse sees the forward call's
// time and message; skipped events keep the tape in step; and output appears once.
// REQUIRES: ross
// RUN: %cc -O2 %cflags %ross_cflags %s %libs %ross_libs -o %t
// RUN: rm -rf %t.d && mkdir %t.d && cd %t.d
// DEFINE: %{options} = --end=300 --extramem=20000 --nkp=4 --gvt-interval=8
// RUN: %mpirun -np 1 %t --synch=1 %{options} | FileCheck %s --check-prefix=NONE
// RUN: %mpirun -np 2 %t --synch=2 %{options} | FileCheck %s --check-prefix=NONE
// RUN: %mpirun -np 2 %t --synch=3 %{options} | FileCheck %s --check-prefixes=ONCE,OPTIMISTIC
// RUN: %mpirun -np 2 %t --synch=5 %{options} | FileCheck %s --check-prefixes=ONCE,OPTIMISTIC
// RUN: %mpirun -np 1 %t --synch=6 %{options} | FileCheck %s --check-prefixes=ONCE,TWICE
// RUN: %mpirun -np 1 %t --synch=4 %{options} --nkp=1 | FileCheck %s --check-prefix=DEBUG

// NONE: unrecorded [[ALL:[1-9][0-9]+]] recorded 0 reversed 0 committed 0 skipped [[ALL]] left 0

// ONCE: at time zero
// ONCE-NOT: at time zero
// ONCE: unrecorded 0
// OPTIMISTIC-SAME: reversed {{[1-9][0-9]+ .*}} skipped {{[1-9][0-9]*}} left 0 resumed {{[1-9]}}
// TWICE-SAME: reversed [[EVENTS:[1-9][0-9]+]] committed [[EVENTS]] skipped 0 left 0

// The event at time zero is neither reversed nor committed, so it prints nothing, even at the exit.
// DEBUG-NOT: at time zero
// DEBUG: unrecorded 0 {{.*}} reversed {{[1-9][0-9]+}} committed 0 skipped 0 left 1
// DEBUG-NOT: at time zero

#include "Inputs/glued.h"

enum { LPS = 256, EVENTS_EACH = 4 };

typedef struct {
  long events;
  tw_stime latest;
} State;

typedef struct {
  tw_stime due;
} Message;

static long resumed;

static void post(tw_lp *lp, tw_lpid destination, tw_stime delay) {
  tw_event *event = tw_event_new(destination, delay, lp);
  ((Message *)tw_event_data(event))->due = tw_now(lp) + delay;
  tw_event_send(event);
}

static void start(void *state, tw_lp *lp) {
  (void)state;
  CHECK(!unstep_ross_tape(lp));
  if (lp->gid == 0 && g_tw_synchronization_protocol != CONSERVATIVE)
    post(lp, 0, 0);
  // Later events replace those that suspended LPs swallow.
  for (int i = 1; i <= 50 * EVENTS_EACH; i += 50)
    post(lp, lp->gid, i + tw_rand_unif(lp->rng));
  // No event of this LP ever runs.
  if (lp->gid == 1 && unstep_ross_skips_suspended())
    tw_lp_suspend(lp, 0, 0);
}

static void forward(unstep_tape *tape, void *data, tw_bf *bits, void *message, tw_lp *lp) {
  static const tw_bf clear;
  State *state = data;
  CHECK(memcmp(bits, &clear, sizeof clear) == 0 && ((Message *)message)->due == tw_now(lp));
  bits->c0 = 1;
  UNSTEP_JOURNAL(tape, state->events)++;
  UNSTEP_JOURNAL(tape, state->latest) = tw_now(lp);
  if (tw_now(lp) == 0)
    unstep_ross_output(tape, lp, "at time zero\n");
  post(lp, tw_rand_integer(lp->rng, 0, LPS - 1), 1 + tw_rand_exponential(lp->rng, 1));
  if (lp->gid % 4 == 3 && state->events == (long)lp->gid / 4 + 1) {
    bits->c1 = 1;
    unstep_ross_suspend(tape, lp, 0, 0);
  }
}

static void reverse(unstep_tape *tape, void *state, tw_bf *bits, void *message, tw_lp *lp) {
  (void)tape;
  CHECK(bits->c0 && ((State *)state)->latest == tw_now(lp));
  CHECK(((Message *)message)->due == tw_now(lp));
  resumed += bits->c1;
  unstep_ross_jump(lp->rng, -2);
}

static tw_peid rank_of(tw_lpid gid) { return gid / g_tw_nlp; }

static tw_lptype type = {start,        NULL, glued_event, glued_revent,
                         glued_commit, NULL, rank_of,     sizeof(State)};

int main(int argc, char **argv) {
  tw_init(&argc, &argv);
  g_tw_lookahead = 0.5;
  tw_define_lps(LPS / tw_nnodes(), sizeof(Message));
  for (tw_lpid id = 0; id < g_tw_nlp; id++)
    tw_lp_settype(id, &type);
  tw_run();
  long own[] = {unrecorded, recorded, reversed, committed, skipped, recorded - reversed - committed,
                resumed},
       all[7];
  MPI_Reduce(own, all, 7, MPI_LONG, MPI_SUM, 0, MPI_COMM_WORLD);
  if (tw_ismaster())
    printf(
        "unrecorded %ld recorded %ld reversed %ld committed %ld skipped %ld left %ld resumed %ld\n",
        all[0], all[1], all[2], all[3], all[4], all[5], all[6]);
  tw_end();
  return 0;
}

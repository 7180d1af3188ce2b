// Shared memory that makes the forward model depend on the schedule is refused, with both places.

// REQUIRES: tool
// RUN: not %unstep %s -o %t.c -- -I%support/ross 2>&1 | FileCheck %s --implicit-check-not=error:
// RUN: %unstep %s -o %t.c --scratch serial --scratch record --scratch name --scratch ticket \
// RUN:   --scratch table --scratch State.backlog -- -I%support/ross

#include <ross.h>

typedef struct {
  long id, backlog, records;
} State;

static long serial, record, ticket, table[8];
static char name[16];

static void clear(long *place) { *place = 0; }

static void handle(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits;
  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'serial', which all LPs{{.*}}--scratch serial
  serial++;
  // CHECK-DAG: :[[@LINE+1]]:15: note: it is read here
  state->id = serial;

  // CHECK-DAG: :[[@LINE+1]]:7: note: it is read here
  if (record < *message) {
    // CHECK-DAG: :[[@LINE+1]]:5: error: {{.*}}'record'
    record = *message;
    state->records++;
  }

  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'name'
  name[0] = (char)*message;
  // CHECK-DAG: :[[@LINE+1]]:23: note: it is read here
  tw_output(lp, "%s", name);

  // CHECK-DAG: :[[@LINE+1]]:16: error: {{.*}}'ticket'
  state->id += ticket++;

  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'table'
  table[lp->id] = table[0] + 1;

  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'State.backlog', which a commit handler
  clear(&state->backlog);
}

static void commit(State *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits, (void)message, (void)lp;
  state->backlog++;
}

tw_lptype type = {.event = (event_f)handle, .commit = (commit_f)commit, .state_sz = sizeof(State)};

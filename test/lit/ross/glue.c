// The glue, with each handler called by hand, as C99 and as C++.
// DEFINE: %{sources} = -I%support/ross %s %support/ross/stand_in.c
// RUN: %cc -std=c99 -O2 %cflags %sanitize %{sources} %libs -o %t
// RUN: %t | FileCheck %s --match-full-lines --implicit-check-not=event
// RUN: %clangxx -x c++ -O2 %cflags %{sources} -x none %libs -o %t.cxx
// RUN: %t.cxx | FileCheck %s --match-full-lines --implicit-check-not=event
// RUN: not --crash %t other 2>&1 | FileCheck %s --check-prefix=OTHER

#include "Inputs/glued.h"

typedef enum { COUNT, SUSPEND, SUSPEND_OTHER, PRINT } Kind;

static tw_lp *other;

static void forward(unstep_tape *tape, void *state, tw_bf *bits, void *message, tw_lp *lp) {
  UNSTEP_JOURNAL(tape, *(int *)state)++;
  bits->c31 = 1;
  const Kind kind = *(Kind *)message;
  if (kind == SUSPEND || kind == SUSPEND_OTHER)
    unstep_ross_suspend(tape, kind == SUSPEND ? lp : other, 0, 0);
  if (kind == PRINT) {
    char text[32];
    snprintf(text, sizeof text, "%%s %g", tw_now(lp));
    CHECK(unstep_ross_output(tape, lp, "event %s%600s\n", text, "wide") == 611);
    unstep_ross_printf(tape, "a.c", 7, "event %s", text);
    unstep_ross_warning(tape, "b.c", 8, "event %s", text);
  }
}

static void reverse(unstep_tape *tape, void *state, tw_bf *bits, void *message, tw_lp *lp) {
  (void)tape, (void)state, (void)bits, (void)message, (void)lp;
}

static tw_lptype type = {NULL,         NULL, glued_event, glued_revent,
                         glued_commit, NULL, NULL,        sizeof(int)};

static tw_event *run(tw_lp *lp, tw_stime time, Kind kind) {
  tw_event *event = stand_in_event(lp, time, &kind, sizeof kind);
  stand_in_forward(event);
  return event;
}

static int count(const tw_lp *lp) { return *(int *)lp->cur_state; }

static void only_rollback_needs_a_tape(tw_lp *lp) {
  CHECK(!unstep_ross_tape(lp));
  for (int scheduler = SEQUENTIAL; scheduler <= CONSERVATIVE; scheduler++) {
    g_tw_synchronization_protocol = (tw_synch)scheduler;
    stand_in_commit(run(lp, 0, COUNT));
  }
  CHECK(unrecorded == 2 && skipped == 2 && unstep_ross_kps.size == 0);
  g_tw_synchronization_protocol = OPTIMISTIC;
}

static void reverse_clears_the_bits(tw_lp *lp) {
  tw_event *event = run(lp, 1, COUNT);
  CHECK(event->cv.c31 && count(lp) == 1);
  stand_in_reverse(event);
  CHECK(!event->cv.c31 && count(lp) == 0);
}

static void reversed_suspension(tw_lp *lp) {
  tw_event *suspending = run(lp, 1, SUSPEND), *ignored = run(lp, 2, COUNT);
  CHECK(count(lp) == 1);
  stand_in_reverse(ignored);
  stand_in_reverse(suspending);
  CHECK(count(lp) == 0 && !lp->suspend_flag && unstep_tape_bytes(unstep_ross_tape(lp)) == 0);
}

static void committed_suspension(tw_lp *lp, tw_lp *neighbour) {
  const Kind kinds[] = {COUNT, SUSPEND, COUNT, COUNT};
  tw_event *events[4];
  for (int i = 0; i < 4; i++)
    events[i] = run(i < 3 ? lp : neighbour, i, kinds[i]);
  committed = skipped = 0;
  for (int i = 0; i < 4; i++)
    stand_in_commit(events[i]);
  CHECK(committed == 3 && skipped == 1 && unstep_tape_bytes(unstep_ross_tape(lp)) == 0);
}

static void output_waits(tw_lp *lp) {
  tw_event *kept = run(lp, 5, PRINT);
  stand_in_reverse(run(lp, 6, PRINT));
  puts("before the commit");
  stand_in_commit(kept);
  // CHECK: before the commit
  // CHECK-NEXT: event %s 5 wide
  // CHECK-NEXT: a.c:7: event %s 5
  // CHECK-NEXT: warning: b.c:8: event %s 5
  run(lp, 7, PRINT);
  puts("never committed");
  // CHECK-NEXT: never committed
}

int main(int argc, char **argv) {
  (void)argv;
  tw_lp *first = stand_in_lp(&type, 0), *second = stand_in_lp(&type, 0);
  other = stand_in_lp(&type, 40);
  only_rollback_needs_a_tape(first);
  const unstep_tape *shared = unstep_ross_tape(first);
  CHECK(unstep_ross_tape(other) != shared && unstep_ross_tape(second) == shared);
  // OTHER: unstep: tw_lp_suspend: a handler can suspend only its own LP
  if (argc > 1)
    run(first, 0, SUSPEND_OTHER);
  reverse_clears_the_bits(first);
  reversed_suspension(first);
  committed_suspension(first, second);
  output_waits(other);
  return 0;
}

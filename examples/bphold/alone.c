/* Runs both workloads without a simulator: events, their cost on the tape, and all the way back. */
#include "bphold.h"
#include "link_state.h"

#include "bphold_unstep.h"

#include <stdio.h>
#include <string.h>

enum { EVENTS = 1000 };

static int report(const char *name, size_t state_bytes, size_t tape_bytes, int restored) {
  const double each = (double)tape_bytes / EVENTS;
  printf("%-28s %7.1f bytes an event, 1/%-6.1f of the state; %s\n", name, each,
         (double)state_bytes / each, restored ? "restored" : "NOT RESTORED");
  return restored;
}

static int run_bphold(unstep_tape *tape, unsigned changes) {
  static Bphold state, before;
  bphold_rewrite(&state, BPHOLD_WORDS, changes);
  before = state;
  for (unsigned event = 0; event < EVENTS; event++)
    bphold_event_forward(tape, &state, changes, event);
  const size_t bytes = unstep_tape_bytes(tape);
  for (unsigned event = EVENTS; event--;)
    bphold_event_reverse(tape, &state, changes, event);
  char name[40];
  snprintf(name, sizeof name, "BPHOLD, words changed: %u", changes);
  return report(name, sizeof state, bytes, !memcmp(&state, &before, sizeof state));
}

static int run_router(unstep_tape *tape) {
  static Router router, before;
  router_start(&router);
  before = router;
  for (uint32_t event = 0; event < EVENTS; event++)
    router_event_forward(tape, &router, event * 2654435761u);
  const size_t bytes = unstep_tape_bytes(tape);
  for (uint32_t event = EVENTS; event--;)
    router_event_reverse(tape, &router, event * 2654435761u);
  return report("Router", sizeof router, bytes, !memcmp(&router, &before, sizeof router));
}

int main(void) {
  static const unsigned changes[] = {1, 123, 266, BPHOLD_MOST_CHANGES};
  unstep_tape *tape = unstep_tape_new();
  int exact = 1;
  for (size_t row = 0; row < sizeof changes / sizeof *changes; row++)
    exact &= run_bphold(tape, changes[row]);
  exact &= run_router(tape);
  unstep_tape_free(tape);
  return !exact;
}

// A function's static is one object, whether the original or a forward copy runs.

// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang

#include "Inputs/weights.h"
#include "roundtrip.h"

typedef struct {
  unsigned ticket, mixed;
} State;

#define EVERY(n, action) do { static unsigned turn; if (by && ++turn % (n) == 0) action; } while (0)

static unsigned advance(unsigned by) {
  enum { Slots = 3 };
  typedef struct { unsigned uses; } Slot;
  static Slot slots[Slots], *const last = &slots[Slots - 1];
  static unsigned ticket = sizeof by;
  if (by) {
    slots[by % Slots].uses++;
    ticket = ticket * 5 + last->uses;
  }
  EVERY(3, ticket++);
  EVERY(4, ticket /= 2);
  return ticket + slots[0].uses + slots[1].uses;
}

void step(State *s, unsigned in) {
  s->ticket = advance(1 + in % 4);
  weigh(&s->mixed, in);
}

static void observe(State *s) {
  unsigned ticket = advance(0);
  OBSERVE(ticket);
  OBSERVE(*s);
}

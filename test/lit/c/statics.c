// Globals, a function's statics, and helpers from a header. A static stays one object.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta
#include "Inputs/ring.h"
#include "roundtrip.h"

typedef struct {
  Ring ring;
  unsigned ticket;
} State;

unsigned calls;
static Ring recent;
static _Thread_local unsigned newest;

static unsigned take_ticket(unsigned stride) {
  static unsigned next = 100, strides[2];
  if (stride)
    strides[next % 2] = stride;
  next += stride;
  return next + strides[0];
}

void step(State *s, unsigned in) {
  static unsigned previous;
  extern unsigned calls;
  calls++;
  newest = previous;
  previous = in;
  ring_push(in % 2 ? &recent : &s->ring, in);
  s->ticket = take_ticket(in % 5);
}

void observe(State *s) {
  const unsigned seen_by_the_original = take_ticket(0);
  OBSERVE(seen_by_the_original);
  OBSERVE(*ring_pushes());
  OBSERVE(*s);
  OBSERVE(calls);
  OBSERVE(recent);
  OBSERVE(newest);
}

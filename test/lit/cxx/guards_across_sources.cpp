// A guard and a table of members whose definitions are in another source, as C++11 and optimised.
// REQUIRES: tool
// RUN: %roundtrip %s %S/Inputs/gate.cpp --compiler gcc clang --strategy auto --flags -std=c++11 -O2
#include "Inputs/gate.h"

#include <cstdio>

struct State {
  Gate gates[2];
  unsigned turn, sum;
};

struct Farewell {
  ~Farewell() { std::puts("done"); }
};

struct Stamp {
  explicit Stamp(Gate &gate) : width(gate.width) { gate.open(1); }
  unsigned width;
};

#define PASS(gate) Passage passage(gate)

static void count(State *s, unsigned in) {
  Farewell farewell;
  for (unsigned trip = 0; trip < in % 3; ++trip)
    s->sum += trip;
  s->sum += Stamp(s->gates[0]).width;
}

void step(State *s, unsigned in) {
  count(s, in);
  for (Gate &gate : s->gates) {
    PASS(gate);
    if (in % 3 == 0)
      continue;
    s->sum += gate.width;
  }
  (s->gates[s->turn++ % 2].*Gate::actionFor(in))(in % 50);
  [=] {
    Passage inner(s->gates[1], in % 5);
    const Stamp stamp = Stamp(s->gates[1]);
    s->sum ^= stamp.width;
  }();
}

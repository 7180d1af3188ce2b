// Callees in other sources, which share a base name and the names of statics, and call each other.
// REQUIRES: tool
// DEFINE: %{sources} = %s %S/Inputs/east/depot.c %S/Inputs/west/depot.c
// RUN: %roundtrip %{sources} --strategy auto journal delta --function step counters
// A callee in another source is as cheap as one in this.
// RUN: %roundtrip %{sources} --strategy auto --function counters --bytes 0
#include "Inputs/depots.h"
#include "roundtrip.h"

typedef struct {
  Depot depot;
  unsigned left, total;
} State;

void step(State *s, unsigned in) {
  unsigned left;
  const unsigned shipped = east_ship(&s->depot, in, in % 2 ? &left : &s->left);
  s->total += shipped;
  restock(&s->depot, in);
}

void counters(State *s, unsigned in) {
  east_count(&s->depot, in);
  s->total++;
}

void setup(State *s) { unstep_clcg4_seed(&s->depot.rng, NULL, 0); }

void observe(State *s) {
  OBSERVE(*s);
  OBSERVE(shipments);
}

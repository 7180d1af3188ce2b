// A function that draws may read what its other arguments lead to, and a trial depends on that.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto
#include <stdint.h>
#include <unstep/annotations.h>

typedef struct {
  uint64_t position;
} Counter;

UNSTEP_JUMPS(Counter) void jump(Counter *g, int64_t draws) { g->position += (uint64_t)draws; }
UNSTEP_POSITION(Counter) uint64_t position(const Counter *g) { return g->position; }
UNSTEP_DRAWS(Counter, g, 1) unsigned shifted(Counter *g, const unsigned *shift) {
  return (unsigned)((++g->position * 0x9E3779B97F4A7C15u >> 40) + *shift) % 8;
}

typedef struct {
  Counter stream;
  unsigned shift;
} State;

void step(State *s, unsigned in) {
  s->shift += in;
  while (shifted(&s->stream, &s->shift) > 2)
    ;
}

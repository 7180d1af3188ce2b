// The formula of an annotation means in the reverse what it meant at the call.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --link %S/Inputs/counting.c --function changed_global \
// RUN:   through_macro hidden_global converted narrowed new_block next_element chained
#include "roundtrip.h"
#include <stdlib.h>
#include <unstep/annotations.h>

typedef struct {
  unsigned long position;
} Counter;

extern unsigned short dimension;
#define DIMENSION dimension

UNSTEP_JUMPS(Counter) void counter_jump(Counter *g, long draws);
UNSTEP_DRAWS(Counter, g, dimension) void draw_vector(Counter *g);
UNSTEP_DRAWS(Counter, g, DIMENSION) void draw_by_macro(Counter *g);
UNSTEP_DRAWS(Counter, g, 2 * pairs) void draw_pairs(Counter *g, int pairs);
UNSTEP_DRAWS(Counter, g, count) void draw_few(Counter *g, unsigned char count);
UNSTEP_DRAWS(Counter, g, counts[1]) void draw_second(Counter *g, const unsigned *counts);
UNSTEP_DRAWS(Counter, g, **count) void draw_chained(Counter *g, unsigned *const *count);

typedef struct {
  Counter stream;
  unsigned counts[2], *counted, *block;
} State;

static void setup(State *s) { s->counted = s->counts; }

static void observe(State *s) {
  OBSERVE(s->stream);
  OBSERVE(s->counts);
}

void changed_global(State *s, unsigned in) {
  for (unsigned i = 0; i < 3; i++) {
    dimension = (in >> i) % 16;
    draw_vector(&s->stream);
  }
}

void through_macro(State *s, unsigned in) {
  dimension = in % 5;
  draw_by_macro(&s->stream);
  dimension = 7;
}

static void widen(void) { dimension = 9; }

void hidden_global(State *s, unsigned dimension) {
  widen();
  draw_vector(&s->stream);
  s->counts[0] += dimension;
}

void converted(State *s, unsigned in) {
  const double pairs = in % 2 ? 1.5 : 2.5;
  draw_pairs(&s->stream, pairs);
}

void narrowed(State *s, unsigned in) { draw_few(&s->stream, in); }

void new_block(State *s, unsigned in) {
  unsigned *counts = calloc(2, sizeof *counts);
  counts[1] = in % 16;
  s->block = counts;
  draw_second(&s->stream, s->block);
  counts[1] = 1;
  free(counts);
}

void next_element(State *s, unsigned in) {
  s->counts[1] = in % 5;
  draw_second(&s->stream, &s->counts[0]);
  s->counts[1] = 7;
}

void chained(State *s, unsigned in) {
  s->counts[0] = in % 5;
  draw_chained(&s->stream, &s->counted);
  s->counts[0] = 7;
}

// Updates that lose nothing store nothing, and their inverses do not overflow.
// REQUIRES: tool
// RUN: %roundtrip %s --bytes 0 --strategy auto --compiler gcc clang --function counts widths chains swaps pointers
// RUN: FileCheck %s < %t.auto/%basename_t
#include "roundtrip.h"
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  long arrivals;
  int edge, pair[2];
  short small;
  uint8_t byte;
  unsigned phase : 3;
  int signed_bits : 5;
  uint64_t hash;
  unsigned mixed;
  bool lamp;
  char text[4096], *cursor;
} State;

static void setup(State *s) {
  s->edge = INT_MAX - 3;
  s->pair[1] = 9;
  s->cursor = s->text;
}

static void observe(State *s) {
  long offset = s->cursor - s->text;
  observe_bytes(s, offsetof(State, text));
  OBSERVE(offset);
}

// CHECK-LABEL: void counts_reverse(unstep_tape *tape,
// CHECK: s->arrivals -= in % 5; // line [[#@LINE+4]]
// CHECK: s->arrivals--;
void counts(State *s, unsigned in) {
  s->arrivals++;
  s->arrivals += in % 5;
  long was = s->arrivals;
  s->arrivals = was - 2;
}

void widths(State *s, unsigned in) {
  s->edge = (int)((unsigned)s->edge + 1);
  s->edge += (long)in << 20;
  s->small += (int)(in >> 2);
  s->byte -= in;
  s->phase += in;
  s->signed_bits += in % 3;
  s->lamp = !s->lamp;
}

void chains(State *s, unsigned in) {
  s->hash = s->hash * 6364136223846793005u + in;
  s->mixed = ~(s->mixed ^ in) * 5 - 1;
  s->mixed = in - s->mixed;
  s->byte = -s->byte;
}

void swaps(State *s, unsigned in) {
  int held = s->pair[in % 2];
  s->pair[in % 2] = s->pair[in / 2 % 2];
  s->pair[in / 2 % 2] = held;
}

void pointers(State *s, unsigned in) { s->cursor += in % 2; }

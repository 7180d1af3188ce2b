// A helper writes to the state on one call and to a local on the next. A dead local is left alone.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --function either recursive through_state stack_block
#include <alloca.h>
#include <string.h>

typedef struct {
  unsigned value, cell[64], *target;
} State;

static void put(unsigned *place, unsigned value) { *place = *place / 2 + value; }

void either(State *s, unsigned in) {
  unsigned local = 1;
  put(in % 2 ? &local : &s->value, in);
  put(&in, local);
  s->cell[in % 64]++;
}

static void descend(unsigned *above, unsigned depth) {
  unsigned here[2] = {depth, 0};
  if (depth)
    descend(depth % 2 ? here : above, depth - 1);
  put(above, here[0]);
}

void recursive(State *s, unsigned in) { descend(&s->value, in % 6); }

void through_state(State *s, unsigned in) {
  unsigned local = in;
  s->target = in % 2 ? &local : &s->value;
  *s->target += 3;
  s->cell[0] = local;
  s->target = NULL;
}

static void fill(unsigned *cells, unsigned value) {
  for (unsigned i = 0; i < 64; i++)
    cells[(i * value) % 64] = value + i;
}

void stack_block(State *s, unsigned in) {
  unsigned *block = alloca(sizeof s->cell);
  memset(block, 0, sizeof s->cell);
  fill(in % 2 ? block : s->cell, in);
  s->value += block[in % 64];
}

// A place is saved once, however often it is written, and only where it is sure to exist.
// REQUIRES: tool
// RUN: %roundtrip %s --bytes 8 --strategy auto --function repeated summed largest either kept
// RUN: %roundtrip %s --function absent beyond seen moved ring guarded descends
#include "roundtrip.h"
#include <stdlib.h>

typedef struct {
  double total;
  long most;
  int head, ring[8], *heap, *null;
  unsigned level, bins[8];
} State;

static void setup(State *s) { s->heap = calloc(4, sizeof *s->heap); }
static void teardown(State *s) { free(s->heap); }
static void observe(State *s) {
  observe_bytes(s, offsetof(State, heap));
  observe_bytes(s->heap, 4 * sizeof *s->heap);
  OBSERVE(s->level);
  OBSERVE(s->bins);
}

void repeated(State *s, unsigned in) {
  s->total += in;
  if (in % 2)
    s->total /= 3;
  s->total -= 0.1;
}

void summed(State *s, unsigned in) {
  for (unsigned left = in; left; left /= 7)
    s->total += 0.1 * (left % 7);
}

void largest(State *s, unsigned in) {
  if (in > s->most)
    s->most = in;
}

void either(State *s, unsigned in) {
  if (s->total > 5)
    s->total = 0;
  else
    s->total += in % 3;
}

void kept(State *s, unsigned in) {
  unsigned bin = (unsigned)(in * 0.37) % 8;
  s->bins[bin]++;
  s->bins[(bin + 1) % 8] += 2;
}

static void fill(int *place, unsigned count) {
  for (unsigned i = 0; i < count; i++)
    *place = *place / 2 + (int)i;
}

void absent(State *s, unsigned in) { fill(in % 2 ? s->heap : s->null, in % 2 * 3); }

void beyond(State *s, unsigned in) {
  unsigned at = in % 5;
  for (unsigned i = at; i < 4; i++)
    s->heap[at] = (int)(in % 9 + i);
}

static void count_if_high(State *s) {
  if (s->level > 10)
    s->bins[0]++;
}

// The callee's reverse reads what the caller saves.
void seen(State *s, unsigned in) {
  s->level = in % 20;
  count_if_high(s);
  s->level = 0;
}

void moved(State *s, unsigned in) {
  s->ring[s->head] = (int)(in % 100);
  s->head = (s->head + 1) % 8;
  s->ring[s->head] = 1;
}

void ring(State *s, unsigned in) {
  int at = s->head;
  s->head = (int)(in % 8);
  s->ring[at] = s->ring[s->head] + 1;
  s->bins[s->level++ % 8] = in;
}

void guarded(State *s, unsigned in) {
  int *cell = in % 2 ? s->heap : s->null;
  if (cell && *cell < (int)(in % 50))
    *cell = (int)(in % 50);
}

static void descend(State *s, unsigned depth, unsigned at) {
  s->total += 0.1;
  if (depth)
    descend(s, depth - 1, s->level++);
  s->bins[at % 8] = depth;
}

void descends(State *s, unsigned in) { descend(s, in % 4, in); }

// An object that takes many writes is recorded as a whole; writes that may reach it compose.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --bytes 330 --function scattered shifted heap helped aliased drawn
#include "roundtrip.h"
#include <stdlib.h>
#include <string.h>
#include <unstep/rng.h>

typedef struct {
  unsigned word[64], window[8];
  unsigned cursor;
  int length;
  unstep_clcg4 rng;
  double *samples;
} State;

static void setup(State *s) {
  unstep_clcg4_seed(&s->rng, NULL, 0);
  s->length = 200;
  s->samples = calloc(200, sizeof *s->samples);
}
static void teardown(State *s) { free(s->samples); }
static void observe(State *s) {
  observe_bytes(s, offsetof(State, samples));
  observe_bytes(s->samples, 200 * sizeof *s->samples);
}

// The cursor could be inverted, were the table it reads not covered by a delta.
void scattered(State *s, unsigned in) {
  for (unsigned i = 0; i < in % 300; i++) {
    s->cursor = s->cursor * 69069 + s->word[i % 64] + in;
    s->word[s->cursor >> 26] = s->cursor;
  }
}

void shifted(State *s, unsigned in) {
  for (int i = 7; i > 0; i--)
    s->window[i] = s->window[i - 1];
  s->window[0] = in;
}

void heap(State *s, unsigned in) {
  for (int i = 0; i < s->length; i++)
    s->samples[i] = i == (int)(in % 200) ? in : 0.5;
}

static void put(State *s, unsigned at, unsigned value) { s->word[at % 64] = value; }

void helped(State *s, unsigned in) {
  for (unsigned i = 0; i < 500; i++)
    put(s, i * in, i % 3);
}

void aliased(State *s, unsigned in) {
  unsigned *other = in % 2 ? &s->word[in % 64] : &s->cursor;
  memset(s->word, 0, sizeof s->word);
  *other += 5;
  for (unsigned i = 0; i < 64; i++)
    s->word[i] = *other + i % 2;
  memset(s->word, 1, in % 16);
}

void drawn(State *s, unsigned in) {
  for (unsigned i = 0; i < in % 200; i++)
    s->word[(int)(unstep_clcg4_next(&s->rng) * 63)]++;
}

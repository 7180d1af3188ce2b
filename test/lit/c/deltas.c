// Deltas: chosen for many writes to one object, and composed with every other kind of record.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --function scattered rebuilt few_or_many mixed on_heap
// RUN: %roundtrip %s --strategy auto --function rebuilt --bytes 40
// RUN: %roundtrip %s --strategy auto --function scattered --bytes 1100
// RUN: %roundtrip %s --strategy auto --function few_or_many --bytes 60
#include "roundtrip.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unstep/rng.h>

typedef struct {
  uint64_t word[128], cursor;
  unsigned table[512], version, size;
  unstep_clcg4 rng;
  uint64_t *outside;
  unsigned *array;
} State;

static uint64_t elsewhere;

void scattered(State *s, unsigned in) {
  for (unsigned i = 0; i < 500; i++) {
    s->cursor = s->cursor * 6364136223846793005u + in;
    s->word[s->cursor >> 57] = s->cursor;
  }
}

void rebuilt(State *s, unsigned in) {
  memset(s->table, 0, sizeof s->table);
  for (unsigned i = 0; i < 512; i += 2)
    s->table[i] = i * i;
  s->table[in % 512] += ++s->version;
}

void few_or_many(State *s, unsigned in) {
  for (unsigned left = in % 64 ? 1 : 400; left; left--)
    s->table[(in += s->table[left] * 7 + 13) % 512] = left + s->version++;
}

void mixed(State *s, unsigned in) {
  for (unsigned i = 0; i < 100; i++) {
    s->word[s->word[i] % 128] += (uint64_t)(unstep_clcg4_next(&s->rng) * 1000);
    s->outside = (in + i) % 3 ? &s->word[in % 128] : &elsewhere;
    *s->outside ^= s->cursor++;
    s->word[0]++;
  }
}

void on_heap(State *s, unsigned in) {
  for (unsigned i = 0; i < s->size; i++)
    s->array[i] = s->array[i] / 2 + in % (i + 1);
  if (in % 4 == 0) {
    s->size = 50 + in % 100;
    free(s->array);
    s->array = calloc(s->size, sizeof *s->array);
  }
}

void setup(State *s) { unstep_clcg4_seed(&s->rng, NULL, 0); }
void teardown(State *s) { free(s->array); }

void observe(State *s) {
  observe_bytes(s, offsetof(State, outside));
  OBSERVE_RESTORED(s->outside);
  OBSERVE(elsewhere);
  observe_bytes(s->array, s->size * sizeof *s->array);
}

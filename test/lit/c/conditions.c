// Conditions and operands that look as if they could be worked out again, and cannot.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --function \
// RUN:   on_errno on_length on_scratch on_volatile shadowed punned extremes halves moved_block
#include "roundtrip.h"
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unstep/annotations.h>

typedef struct {
  unsigned count, word, cell[4];
  int level;
  signed char small;
  char text[8];
  union {
    unsigned whole;
    unsigned short half[2];
  } both;
  unsigned *block;
  UNSTEP_SCRATCH unsigned note;
} State;

static unsigned stride = 3;
volatile unsigned ticks;

void on_errno(State *s, unsigned in) {
  errno = 0;
  const long parsed = strtol(in % 2 ? "99999999999999999999999" : "1", NULL, 10);
  if (errno == ERANGE)
    s->count++;
  s->word += errno + (parsed > 1);
}

void on_length(State *s, unsigned in) {
  if (strlen(s->text) > 3)
    s->count++;
  s->word += strlen(s->text);
  s->text[in % 7] = in % 3 ? 'a' : 0;
}

static void put(unsigned *place, unsigned value) { *place = value; }

void on_scratch(State *s, unsigned in) {
  unsigned *place = &s->note;
  put(place, in);
  if (*place % 2)
    s->count += s->note;
}

UNSTEP_NO_EFFECT static void set_ticks(unsigned in) { ticks = in; }

void on_volatile(State *s, unsigned in) {
  set_ticks(in);
  if (ticks % 2)
    s->count += ticks;
}

void shadowed(State *s, unsigned in) {
  s->count += stride;
  for (unsigned stride = 0; stride < in % 3; stride++) {
    const unsigned in = stride + 1, tape = in * 2, path = tape + 1;
    if (s->word++ % 2)
      s->cell[in] += path;
  }
}

void punned(State *s, unsigned in) {
  unsigned char *bytes = (unsigned char *)s;
  if (s->word % 2)
    s->count++;
  bytes[offsetof(State, word)] += bytes[offsetof(State, word) + in % 2] + in;
}

void extremes(State *s, unsigned in) {
  s->level = in % 2 ? INT_MAX : INT_MIN + 1;
  s->level = -s->level;
  s->level += 3000000000u;
  s->small += in;
  s->small -= (long)in << 20;
  for (int i = INT_MAX - (int)(in % 3); i < INT_MAX; i++)
    s->count += i;
  for (int i = INT_MIN + (int)(in % 3); i > INT_MIN; i--)
    s->word ^= i;
}

void halves(State *s, unsigned in) {
  s->both.whole += s->both.half[in % 2] + in;
  s->both.half[0] -= s->both.whole;
  s->cell[s->both.half[1] % 4]++;
  s->both.whole ^= in;
}

void moved_block(State *s, unsigned in) {
  for (unsigned i = 0; i < in % 3; i++) {
    s->block[0] = s->block[0] / 2 + in;
    s->block = realloc(s->block, 8 + (in >> i) % 9000);
    s->block[1]++;
  }
}

void setup(State *s) { s->block = calloc(2, sizeof *s->block); }
void teardown(State *s) { free(s->block); }

void observe(State *s) {
  observe_bytes(s, offsetof(State, block));
  OBSERVE_RESTORED(s->block);
  observe_bytes(s->block, 2 * sizeof *s->block);
}

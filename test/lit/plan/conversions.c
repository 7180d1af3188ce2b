// A value that was converted without a cast keeps its conversion where the reverse uses it.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --flags -Wno-overflow \
// RUN:   --function stored_constant expected surely_entered
#include <stdint.h>
#include <unstep/rng.h>

typedef struct {
  unsigned char byte;
  _Bool flag;
  unsigned long sum;
  double share;
  unstep_clcg4 stream;
} State;

static void setup(State *s) {
  s->share = 0.5;
  unstep_clcg4_seed(&s->stream, NULL, 1);
}

void stored_constant(State *s, unsigned in) {
  s->sum += (s->byte = -1);
  s->sum += in * (s->flag = 2);
}

void expected(State *s, unsigned in) {
  if (__builtin_expect(s->share, 0))
    s->sum++;
  s->sum += __builtin_expect(in, 0) * 4096;
}

// The loop makes no trial, though the first value is -1 as a signed number.
void surely_entered(State *s, unsigned in) {
  uint64_t drawn = UINT64_MAX;
  while (drawn < 50)
    drawn = (uint64_t)(100 * unstep_clcg4_next(&s->stream));
  s->sum += in;
}

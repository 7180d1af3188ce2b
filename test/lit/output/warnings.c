// A copy repeats no warning that the source turned off around the original.

// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang

typedef struct {
  unsigned count, last;
} State;

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-compare"
#pragma GCC diagnostic ignored "-Wparentheses"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wimplicit-fallthrough"
void step(State *s, unsigned in) {
  int spare, small = in % 9;
  if (small < s->count || in > 5 && in < 900)
    s->last = in;
  switch (small) {
  case 0:
    s->count++;
  case 1:
    s->count /= 2;
  }
}
#pragma GCC diagnostic pop

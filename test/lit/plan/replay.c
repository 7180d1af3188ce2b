// Every spelling of a rejection loop costs nothing but its first fence.
// REQUIRES: tool
// RUN: %roundtrip %s --bytes 0.1 --strategy auto --compiler gcc clang --function inline_loop flag sentinel tested primed primed_for jumps retries chooses set_up_first frozen watched leaves twice
#include <math.h>
#include <unstep/rng.h>

typedef struct {
  unstep_clcg4 rng;
  double threshold;
  UNSTEP_FROZEN double weight[4];
  long calls;
} State;

static void setup(State *s) {
  unstep_clcg4_seed(&s->rng, NULL, 4);
  s->threshold = 0.4;
  for (int i = 0; i < 4; i++)
    s->weight[i] = 0.2 * (i + 1);
}

#define DRAW unstep_clcg4_next(&s->rng)

void inline_loop(State *s, unsigned in) {
  double x, y;
  s->calls += in;
  do {
    x = DRAW;
    y = DRAW;
  } while (x * x + y * y > 1);
  s->calls++;
}

void flag(State *s, unsigned in) {
  int done = 0;
  double x = in;
  while (!done) {
    x = DRAW;
    if (x > 0.5)
      done = 1;
  }
  (void)x;
}

void sentinel(State *s, unsigned in) {
  double r = 2;
  while (r >= 1)
    r = 3 * DRAW;
  s->calls += in;
}

void tested(State *s, unsigned in) {
  while (DRAW < 0.6)
    ;
  s->calls += in;
}

void primed(State *s, unsigned in) {
  double x = DRAW, y = DRAW;
  while (y > x) {
    x = DRAW;
    y = DRAW;
  }
  s->calls += in;
}

void primed_for(State *s, unsigned in) {
  for (double x = DRAW; x < 0.5; x = DRAW) {
  }
  s->calls += in;
}

void jumps(State *s, unsigned in) {
  double x;
again:
  x = DRAW;
  if (DRAW > x)
    goto again;
  s->calls += in;
}

static double half(unstep_clcg4 *rng, double least) {
  double x = unstep_clcg4_next(rng);
  if (x >= least)
    return x;
  return half(rng, least);
}

void retries(State *s, unsigned in) {
  half(&s->rng, 0.5);
  s->calls += in;
}

static double below(unstep_clcg4 *rng) {
  const double x = unstep_clcg4_next(rng);
  return unstep_clcg4_next(rng) < x ? x : below(rng);
}

void chooses(State *s, unsigned in) {
  below(&s->rng);
  s->calls += in;
}

static double shaped(unstep_clcg4 *rng, double shape) {
  const double d = shape - 1.0 / 3, c = 1 / sqrt(9 * d);
  for (;;) {
    double v = 1 + c * (unstep_clcg4_next(rng) - 0.5), u = unstep_clcg4_next(rng);
    if (v <= 0)
      continue;
    if (u < v * v / 2)
      return d * v;
  }
}

void set_up_first(State *s, unsigned in) {
  shaped(&s->rng, 2.5);
  s->calls += in;
}

void frozen(State *s, unsigned in) {
  while (1) {
    int i = (int)(DRAW * 3.99);
    if (DRAW < s->weight[i])
      break;
  }
  s->calls += in;
}

void watched(State *s, unsigned in) {
  while (DRAW > s->threshold) {
  }
  s->calls += in;
}

void leaves(State *s, unsigned in) {
  s->calls += in;
  for (;;) {
    double x = DRAW;
    if (x < 0.2)
      return;
    if (x < 0.5)
      goto done;
  }
done:;
}

void twice(State *s, unsigned in) {
  half(&s->rng, 0.5);
  half(&s->rng, 0.5);
  s->calls += in;
}

// Loops that look like rejection loops and are not. Each is exact, and says why it costs bytes.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --function carried stale uneven table limited unlike changed moving counting shared
// RUN: %unstep %s -o %t.c --explain --function carried --function stale --function uneven --function table \
// RUN:   --function limited --function unlike --function shared | FileCheck %s
#include <unstep/rng.h>

typedef struct {
  unstep_clcg4 rng, other;
  double weight[4], threshold, last;
} State;

static void setup(State *s) {
  unstep_clcg4_seed(&s->rng, NULL, 4);
  unstep_clcg4_seed(&s->other, NULL, 5);
  s->threshold = s->weight[0] = s->weight[1] = s->weight[2] = s->weight[3] = 0.5;
}

#define DRAW unstep_clcg4_next(&s->rng)

// CHECK-DAG: count draws {{.*}}'sum' is carried from one trial to the next
void carried(State *s, unsigned in) {
  double sum = in % 2;
  do
    sum += DRAW;
  while (sum < 3);
}

// CHECK-DAG: count draws {{.*}}'best' is carried from one trial to the next
void stale(State *s, unsigned in) {
  double best = in, x;
  do {
    x = DRAW;
    if (x > 0.7)
      best = x;
  } while (x > 0.4);
  s->last = best;
}

// CHECK-DAG: count draws {{.*}}do not all take the same number of draws
void uneven(State *s, unsigned in) {
  while (DRAW < 0.5 || DRAW < 0.1 * (in % 4)) {
  }
}

// CHECK-DAG: count draws {{.*}}mark it UNSTEP_FROZEN
void table(State *s, unsigned in) {
  int i;
  do
    i = (int)(DRAW * 3.99);
  while (DRAW > s->weight[i]);
  s->weight[i] = 0.2 + in % 7 * 0.1;
}

// CHECK-DAG: count draws {{.*}}'tries' is carried from one trial to the next
void limited(State *s, unsigned in) {
  for (int tries = 0; tries < 3; tries++)
    if (DRAW < 0.1 * (in % 5))
      break;
}

// CHECK-DAG: count draws {{.*}}its first differs from the others
void unlike(State *s, unsigned in) {
  double x = DRAW / 2;
  while (x < 0.4)
    x = DRAW;
  s->last = x + in;
}

// These two are replayed, and leave a fence whenever their test changes.
void changed(State *s, unsigned in) {
  if (in % 5 == 0)
    s->threshold = 0.2 + in % 7 * 0.1;
  while (DRAW > s->threshold) {
  }
}

void moving(State *s, unsigned in) {
  unstep_clcg4 *stream = in % 3 ? &s->rng : &s->other;
  const double least = in % 4 * 0.2;
  while (unstep_clcg4_next(stream) < least) {
  }
  if (in % 11 == 0)
    s->other = s->rng;
}

// CHECK-DAG: count draws {{.*}}shares its stream with other draws
void shared(State *s, unsigned in) {
  s->last = DRAW + in;
  while (DRAW > 0.5) {
  }
}

static double tally(State *s) {
  s->last += 0.1;
  return DRAW < 0.5 ? s->last : tally(s);
}

void counting(State *s, unsigned in) { s->threshold = 0.2 + (tally(s) > in) * 0.1; }

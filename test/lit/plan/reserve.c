// A function whose saves are bounded makes room for them once. The round trips cross many chunks,
// and AddressSanitizer turns on a check of each bound.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang --strategy auto --calls 3000 \
// RUN:   --function branches nested cases trips unbounded recursive sometimes
// RUN: FileCheck %s < %t.auto/%basename_t
#include <unstep/rng.h>

typedef struct {
  double a, b, c, row[3];
  unsigned turn;
  unstep_clcg4 rng;
} State;

static void setup(State *s) { unstep_clcg4_seed(&s->rng, 0, 0); }

// CHECK-LABEL: void unstep_branches_forward({{.*}}) {
// CHECK-NEXT: UNSTEP_RESERVE(tape, 17);
void branches(State *s, unsigned in) {
  if (++s->turn % 3 == 0)
    return;
  if (s->a < s->b) {
    s->a += in;
    s->c += 0.5;
  } else if (in % 2) {
    s->b += in;
    s->c -= 0.1;
  }
}

void nested(State *s, unsigned in) {
  s->row[0] += 0.1;
  s->row[2] += 0.1;
  branches(s, in);
  while (unstep_clcg4_next(&s->rng) > 0.01) {
  }
  branches(s, in / 2);
  s->row[1] += s->a;
}

void cases(State *s, unsigned in) {
  switch (in % 4) {
  case 0:
    s->a += 0.1;
    /* fall through */
  case 1:
    s->b += 0.1;
    s->c += 0.1;
    break;
  case 2:
    s->row[0] += 0.1;
  }
}

void trips(State *s, unsigned in) {
  s->row[2] += 0.3;
  s->row[1] += 0.3;
  s->row[0] += 0.3;
  for (unsigned i = 0; i < 4; i++)
    branches(s, in >> i);
}

void unbounded(State *s, unsigned in) {
  s->row[2] += 0.3;
  s->row[1] += 0.3;
  s->row[0] += 0.3;
  for (unsigned i = 0; i < in % 40; i++)
    branches(s, in + i);
}

void recursive(State *s, unsigned in) {
  s->a += 0.1;
  s->b += 0.2;
  s->c += 0.3;
  if (in)
    recursive(s, in / 2);
  s->turn++;
}

// Its record is often empty, even when the tape is.
static void seldom(State *s, unsigned in) {
  if (in % 8 == 0) {
    s->a += 0.1;
    s->b += 0.2;
    s->c += 0.3;
  }
}
void sometimes(State *s, unsigned in) { seldom(s, in); }

// A call reaches the generated form of whichever function the pointer holds.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --function table machine visitor library
#include "roundtrip.h"
#include <math.h>
#include <stdio.h>

typedef struct State State;
typedef void Action(State *, unsigned);

struct State {
  unsigned sum, last, cell[4];
  double level;
  Action *mode;
};

static void add(State *s, unsigned in) { s->sum += in; }
static void keep(State *s, unsigned in) { s->last = in; }
static void tell(State *s, unsigned in) {
  if (in % 16 == 2)
    printf("%u\n", s->sum);
}

void table(State *s, unsigned in) {
  static Action *const actions[] = {add, keep, &tell};
  actions[in % 3](s, in);
  (*(s->sum % 2 ? add : keep))(s, 1);
}

static Action idle;
static void busy(State *s, unsigned in) {
  s->cell[in % 4]++;
  if (in % 3 == 0)
    s->mode = idle;
}
static void idle(State *s, unsigned in) {
  s->last = in;
  s->mode = busy;
}

void machine(State *s, unsigned in) {
  s->mode(s, in);
  s->sum += s->mode == idle;
}

static void halve(unsigned *cell, void *total) { *(unsigned *)total += *cell /= 2; }
static void each(unsigned *cells, void (*visit)(unsigned *, void *), void *context) {
  for (int i = 0; i < 4; i++)
    visit(&cells[i], context);
}

void visitor(State *s, unsigned in) {
  unsigned total = 0;
  s->cell[in % 4] += in;
  each(s->cell, halve, in % 2 ? &total : &s->sum);
  s->last = total;
}

void library(State *s, unsigned in) {
  double (*curve)(double) = in % 2 ? sin : sqrt;
  s->level += curve(in);
}

void setup(State *s) { s->mode = idle; }

void observe(State *s) {
  observe_bytes(s, offsetof(State, mode));
  OBSERVE_RESTORED(s->mode);
}

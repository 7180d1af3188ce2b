// Ranges, declarations in heads, new and delete.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
#include "roundtrip.h"
#include <new>

struct Link {
  explicit Link(unsigned value, Link *next = nullptr) : value(value), next(next) {}
  unsigned value;
  Link *next;
};

struct Point {
  unsigned x = 1, y = x + 1;
};

struct State {
  unsigned cells[6], ticket, sum;
  Point point;
  Link *top;
  unsigned *row;
};

static unsigned take(State *s) { return s->ticket = (s->ticket + 3) % 5; }

void step(State *s, unsigned in) {
  for (unsigned &cell : s->cells)
    cell = cell / 2 + in % 9;
  for (unsigned cell : s->cells)
    s->sum += cell;
  if (unsigned ticket = take(s); ticket > 2)
    s->sum -= ticket;
  else if (const unsigned low = in % 4)
    s->sum ^= low;
  switch (unsigned kind = in % 3; kind + take(s)) {
  case 1:
    s->sum += kind;
    break;
  default:
    s->sum /= 2;
  }
  while (unsigned ticket = take(s))
    s->sum += ticket;

  new (&s->point) Point{in};
  if (in % 2) {
    s->top = new Link(in, s->top);
    s->top->value /= 2;
  } else if (Link *old = s->top) {
    s->top = old->next;
    delete old;
  }
  delete[] s->row;
  s->row = new unsigned[2]{in, s->sum};
}

void observe(State *s) {
  OBSERVE(s->cells);
  OBSERVE(s->ticket);
  OBSERVE(s->sum);
  OBSERVE(s->point);
  for (Link *link = s->top; link; link = link->next)
    OBSERVE(link->value);
  if (s->row)
    observe_bytes(s->row, 2 * sizeof *s->row);
}

void teardown(State *s) {
  while (Link *old = s->top) {
    s->top = old->next;
    delete old;
  }
  delete[] s->row;
}

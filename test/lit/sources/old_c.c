// C that GCC 12 accepts with warnings, and Clang rejects.
// REQUIRES: tool
// RUN: %roundtrip %s --flags -w -std=gnu89
// RUN: %roundtrip %s --flags -w -std=gnu11 --strategy auto
typedef struct {
  unsigned sum, most;
  int last, calls;
  char text[4];
} State;

static count(s)
State *s;
{
  return ++s->calls;
}

add(to, amount, scale)
register unsigned *to;
char amount;
{
  *to += amount * scale;
  return;
}

void step(State *s, unsigned in) {
  int *mismatched = &s->sum;
  long address = s->text;
  add(mismatched, in % 50, 2);
  s->last = count(s) + later(in) + abs((int)(in % 9) - 4) + (address != 0);
  keep_most(s, in);
  memcpy(s->text, &in, 4);
}

later(n) unsigned n; { return n % 7; }

void keep_most(State *s, unsigned in) {
  if (in > s->most)
    s->most = in;
}

// An old-style definition, a register variable, and no declaration in a for.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --flags -std=gnu89
typedef struct {
  unsigned count, largest, history[4];
} State;

static void remember(s, value)
State *s;
unsigned value;
{
  register int i;
  for (i = 3; i > 0; i--)
    s->history[i] = s->history[i - 1];
  s->history[0] = value;
}

void step(State *s, unsigned in) {
  unsigned i;
  for (i = 0; i < in % 3; i++)
    s->count += i;
  if (in > s->largest) {
    s->largest = in;
    remember(s, in);
  }
}

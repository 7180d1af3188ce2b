// Control flow whose conditions still hold is taken backward with no record.
// REQUIRES: tool
// RUN: %roundtrip %s --bytes 0 --strategy auto --function early cases counted chosen asked literals skipped strides walks
#include <stddef.h>

enum Kind { ARRIVE, LEAVE, RETRY, IDLE };
typedef struct {
  int limit, length, table[8];
  unsigned narrow : 4;
  unsigned long seen[8], total;
} State;

static void setup(State *s) {
  s->limit = 5;
  s->length = 6;
  for (int i = 0; i < 8; i++)
    s->table[i] = i * 3 % 8;
}

void early(State *s, unsigned in) {
  const int *row = in % 3 ? &s->table[in % 8] : NULL;
  if (!row)
    return;
  s->total++;
  if (in % 2) {
    int value = *row;
    if (value > s->limit)
      return;
  }
  s->seen[*row]++;
}

void cases(State *s, unsigned in) {
  switch ((enum Kind)(in % 4)) {
  case ARRIVE:
    s->seen[0]++;
    /* fall through */
  case RETRY:
    s->seen[1] += in;
    break;
  case LEAVE:
    if (in % 8 > 4)
      break;
    s->seen[2]--;
    break;
  default:
    break;
  }
}

void counted(State *s, unsigned in) {
  unsigned long *cell = s->seen;
  for (int i = 0; i < s->length; i++, cell++) {
    if (s->table[i] == 1)
      continue;
    *cell += i;
  }
  for (int i = in % 8; i >= 2; i--)
    for (size_t j = 1; j <= (size_t)i; j++)
      s->seen[j] ^= in + i;
}

void chosen(State *s, unsigned in) {
  int bin = 0;
  if (in % 2)
    bin = s->table[in % 8];
  s->seen[bin]++;
}

static int is_high(const State *s, unsigned at) { return s->table[at % 8] > s->limit; }

void asked(State *s, unsigned in) {
  if (is_high(s, in))
    s->total += 2;
}

// A local that is spelled out again keeps its type.
void literals(State *s, unsigned in) {
  if (in % 2) {
    unsigned long one = 1;
    unsigned bits = s->narrow;
    if (one << 40 > in && bits - 1 > in % 100)
      return;
  }
  s->total++;
}

void skipped(State *s, unsigned in) {
  do {
    s->total += 3;
  } while (0);
  if (in % 2)
    s->seen[0]++;
  else if (in % 3)
    s->seen[1]++;
}

void strides(State *s, unsigned in) {
  for (int i = in % 3; i < s->length; i += 2)
    s->seen[i] += in;
  for (int i = 7; i >= (int)(in % 9); i -= 3)
    s->seen[i]++;
  for (unsigned i = in % 4; i != 6; ++i)
    s->seen[i]--;
  for (unsigned long *cell = s->seen; cell < s->seen + in % 8; cell++)
    *cell ^= in;
  for (unsigned left = in % 5; left--;)
    s->seen[left] += 7;
  for (long i = 3; i >= in % 2; i--)
    s->seen[i] += 9;
}

static void walk(State *s, unsigned node) {
  if (node >= 8)
    return;
  walk(s, 2 * node + 1);
  s->seen[node] += node;
  walk(s, 2 * node + 2);
}

void walks(State *s, unsigned in) { walk(s, in % 8); }

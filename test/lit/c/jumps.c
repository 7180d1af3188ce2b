// Control flow that has no block structure.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --function into_loop duff computed cleanup_path ranges
typedef struct {
  unsigned sum, last, cell[16];
} State;

void into_loop(State *s, unsigned in) {
  unsigned i = in % 3;
  if (s->sum % 2)
    goto inside;
  for (i = 0; i < 4; i++) {
    s->cell[i] += in;
  inside:
    s->last = s->cell[i];
    s->sum++;
  }
}

void duff(State *s, unsigned in) {
  unsigned *to = s->cell, rounds = 1 + in / 4 % 4;
  switch (in % 4) {
  case 0:
    do {
      *to++ += in;
      __attribute__((fallthrough));
    case 3:
      *to++ = s->sum++;
      __attribute__((fallthrough));
    case 2:
      *to++ ^= 5;
      __attribute__((fallthrough));
    case 1:
      ++*to++;
    } while (--rounds);
  }
}

void computed(State *s, unsigned in) {
  static void *const actions[] = {&&add, &&copy, &&stop};
  goto *actions[in % 3];
add:
  s->sum += in;
  goto *actions[1 + s->sum % 2];
copy:
  s->last = s->sum;
stop:
  s->cell[0]++;
}

void cleanup_path(State *s, unsigned in) {
  s->sum++;
  for (unsigned row = 0; row < 4; row++)
    for (unsigned column = 0; column < 4; column++) {
      if (s->cell[4 * row + column]++ % 7 == in % 7)
        goto found;
    }
  s->last = 0;
  return;
found:
  s->last += in;
}

void ranges(State *s, unsigned in) {
  switch (s->last % 10) {
  case 0 ... 3:
    s->last += in;
    break;
  default:
    if (in % 2) {
    case 9:
      s->sum = in;
    }
    s->last++;
  }
}

// A jump that ends inside its case does not keep the case from falling through.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --flags -Wno-implicit-fallthrough --function block_left early
typedef struct {
  unsigned first, second, third;
} State;

void block_left(State *s, unsigned in) {
  switch (in % 3) {
  case 0:
    do {
      s->first++;
      break;
    } while (0);
  case 1:
    s->second++;
  }
}

void early(State *s, unsigned in) {
  switch (in % 3) {
  case 0:
    do {
      if (in % 2)
        break;
      s->first++;
      return;
    } while (0);
  case 1:
    s->second++;
    break;
  default:
    s->third++;
  }
}

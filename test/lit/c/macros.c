// Writes in a macro's body or arguments, and the names that a copy of a function would change.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --compiler gcc clang \
// RUN:   --function in_body twice pasted stringified redefined generic location
#include <assert.h>
#include <string.h>

typedef struct {
  unsigned head, ring[8], hits_low, hits_high, lengths;
  double level;
} State;

#define PUSH(s, value) ((s)->ring[(s)->head++ % 8] = (value))
void in_body(State *s, unsigned in) {
  PUSH(s, in);
  if (in % 2)
    PUSH(s, s->hits_low);
}

#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define TWICE(statement) statement; statement
void twice(State *s, unsigned in) {
  s->hits_low = LARGER(s->head++ % 8, in % 8);
  TWICE(s->ring[s->head % 8] = s->hits_high++);
}

#define HIT(kind) s->hits_##kind
#define EACH_KIND(X) X(low) X(high)
#define COUNT(kind) HIT(kind) = HIT(kind) / 2 + in;
void pasted(State *s, unsigned in) { EACH_KIND(COUNT) }

#define MEASURED(expression) (s->lengths += strlen(#expression), (expression))
void stringified(State *s, unsigned in) {
  MEASURED(s->ring[in % 8] = in);
  assert((s->head = in | 1) != 0);
}

#define AMOUNT 3
static void add_early(State *s) { s->head += AMOUNT; }
#undef AMOUNT
#define AMOUNT 5
void redefined(State *s, unsigned in) {
  add_early(s);
  s->hits_low += AMOUNT;
#undef AMOUNT
#define AMOUNT in
  s->hits_high += AMOUNT;
#if 0
  s->head = 0;
#endif
}
#undef AMOUNT

#define HALVE(place) _Generic((place), double: (place) *= 0.5, default: (place) /= 2)
void generic(State *s, unsigned in) {
  s->level += in;
  s->head += in;
  HALVE(s->level);
  HALVE(s->head);
}

void location(State *s, unsigned in) {
  s->ring[in % 8] = __LINE__;
  s->head += __LINE__;
  s->lengths += sizeof __func__ + strlen(__FILE__);
}

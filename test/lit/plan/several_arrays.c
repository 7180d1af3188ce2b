// A helper that goes through two arrays touches both, and a pure function may read all of one.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --link %S/Inputs/total.c --function second_written \
// RUN:   second_read second_struct second_column past_the_first past_the_pointer
#include <unstep/unstep.h>

typedef struct {
  unsigned cells[2];
} Row;

typedef struct {
  unsigned sum, first[8], second[8];
  Row rows[4], spare;
} State;

UNSTEP_PURE unsigned total(const unsigned *cells, unsigned count);

static void setup(State *s) { s->first[1] = 3; }

static void add_to_both(unsigned *one, unsigned *other, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    one[i]++;
    other[i]++;
  }
}

void second_written(State *s, unsigned in) {
  const unsigned before = s->second[1];
  add_to_both(s->first, s->second, in % 8);
  s->sum += before;
}

static unsigned dot(const unsigned *one, const unsigned *other) {
  unsigned sum = 0;
  for (unsigned i = 0; i < 8; i++)
    sum += one[i] * other[i];
  return sum;
}

void second_read(State *s, unsigned in) {
  const unsigned before = dot(s->first, s->second);
  s->second[1] = in;
  s->sum += before;
}

static void add_to_rows(Row *one, Row *other, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    one[i].cells[0]++;
    other[i].cells[0]++;
  }
}

void second_struct(State *s, unsigned in) {
  const unsigned before = s->spare.cells[0];
  add_to_rows(s->rows, &s->spare, in % 2);
  s->sum += before;
}

static void add_to_columns(Row *rows, int one, int other) {
  for (unsigned i = 0; i < 4; i++) {
    rows[i].cells[one]++;
    rows[i].cells[other]++;
  }
}

void second_column(State *s, unsigned in) {
  const unsigned before = s->rows[in % 4].cells[1];
  add_to_columns(s->rows, 0, 1);
  s->sum += before;
}

void past_the_first(State *s, unsigned in) {
  const unsigned before = total(&s->second[0], 8);
  s->second[1] = in;
  s->sum += before;
}

static void replace_second(unsigned *cells, unsigned in) {
  const unsigned before = total(cells, 4);
  cells[1] = in;
  cells[7] += before;
}

void past_the_pointer(State *s, unsigned in) { replace_second(s->second, in); }

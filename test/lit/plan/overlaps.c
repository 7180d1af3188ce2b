// Places that overlap only in part, or reach further than their type says.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --flags -fno-sanitize=bounds --function byte_of_word \
// RUN:   bits_of_word one_expression through_bytes flat_matrix two_rows part_of_stream \
// RUN:   given_matrix next_row
#include <stddef.h>
#include <unstep/rng.h>

typedef struct {
  union {
    unsigned word;
    unsigned char low;
    struct {
      unsigned flag : 3;
    };
  };
  unsigned sum, matrix[4][4];
  unstep_mrg31k3p rng;
} State;

static void setup(State *s) { unstep_mrg31k3p_seed(&s->rng, NULL, 4); }

void byte_of_word(State *s, unsigned in) {
  for (int i = 0; i < 3; i++) {
    s->low = (unsigned char)(in >> 8);
    s->word += in;
  }
}

void bits_of_word(State *s, unsigned in) {
  for (int i = 0; i < 3; i++) {
    s->flag = 7;
    s->word += in;
  }
}

void one_expression(State *s, unsigned in) { s->word += in, s->low = 0; }

void through_bytes(State *s, unsigned in) {
  unsigned char *first = (unsigned char *)&s->sum;
  s->sum += in, *first = 0;
}

void flat_matrix(State *s, unsigned in) {
  unsigned *cell = &s->matrix[0][0];
  for (int i = 0; i < 16; i++)
    cell[i] = in + i;
}

void two_rows(State *s, unsigned in) {
  unsigned *cell = s->matrix[1];
  for (int i = 0; i < 8; i++)
    cell[i] = in + i;
}

static void fill(unsigned matrix[][4], unsigned in) {
  unsigned *cell = &matrix[0][0];
  for (int i = 0; i < 16; i++)
    cell[i] = in + i;
}

void given_matrix(State *s, unsigned in) { fill(s->matrix, in); }

static void replace(State *s, unsigned matrix[][4], unsigned in) {
  const unsigned *cell = matrix[0];
  const unsigned old = cell[5];
  matrix[1][1] = in;
  s->sum += old;
}

void next_row(State *s, unsigned in) { replace(s, s->matrix, in); }

void part_of_stream(State *s, unsigned in) {
  s->rng.words[0] = 1 + in % 9 + (unsigned)(100 * unstep_mrg31k3p_next(&s->rng));
}

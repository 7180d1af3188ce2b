// Expressions and functions of C99, C11 and GNU C.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --compiler gcc clang --function \
// RUN:   statement_expression variadic variable_length literals by_value exotic
#include <complex.h>
#include <stdarg.h>

typedef struct {
  unsigned x, y;
} Point;

typedef unsigned Lanes __attribute__((vector_size(16)));

typedef struct {
  unsigned total, last, grid[3][4];
  Point points[4];
  struct __attribute__((packed)) {
    char kind;
    unsigned long amount;
  } packed;
  union {
    unsigned word;
    struct {
      unsigned short low, high;
    };
  };
  unsigned __int128 huge;
  double complex wave;
  Lanes lanes;
} State;

void statement_expression(State *s, unsigned in) {
  s->total += ({
    __auto_type old = s->last;
    s->last = in;
    if (old % 5 == 0)
      return;
    old;
  });
  s->last = s->total++ % 3 ?: in;
}

static void assign_all(unsigned value, int count, ...) {
  va_list places;
  va_start(places, count);
  while (count--)
    *va_arg(places, unsigned *) = value++;
  va_end(places);
}

void variadic(State *s, unsigned in) {
  unsigned local = 0;
  assign_all(in, 3, &s->last, &local, &s->points[in % 4].y);
  s->total += local;
}

static void add_diagonal(unsigned rows, unsigned columns, unsigned grid[rows][columns]) {
  for (unsigned i = 0; i < rows; i++)
    grid[i][i % columns] = grid[i][0] / 2 + i + 7;
}

void variable_length(State *s, unsigned in) {
  const unsigned size = 1 + in % 3;
  unsigned local[size][size];
  __builtin_memset(local, 0, sizeof local);
  add_diagonal(size, size, local);
  add_diagonal(3, 4, s->grid);
  s->grid[in % 3][0] += local[size - 1][size - 1] + sizeof local;
}

static Point *shift(Point *point, unsigned by) {
  point->x = point->y + by;
  return point;
}

void literals(State *s, unsigned in) {
  s->points[in % 4] = (Point){.y = in, .x = s->last++};
  s->points[0] = *shift(&(Point){1, in}, 2);
  shift(&s->points[1], (unsigned[]){3, 5}[in % 2])->y++;
}

static Point turned(Point point) {
  shift(&point, 1);
  point.y ^= 9;
  return point;
}

void by_value(State *s, unsigned in) { s->points[in % 4] = turned(s->points[in / 4 % 4]); }

void exotic(State *s, unsigned in) {
  s->packed.amount += in;
  s->packed.amount /= 2;
  s->low += in;
  s->word >>= 1;
  s->huge = s->huge * 3 + in;
  s->huge += in;
  s->wave = s->wave / 2 + I * in;
  __real__ s->wave += 1;
  s->lanes += (Lanes){1, in, 3, 4};
  s->lanes[in % 4] = in;
  (in % 4)[s->points].x = in;
}

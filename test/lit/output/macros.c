// Writes in macros' bodies and arguments are undone, under both compilers.

// REQUIRES: tool
// RUN: %roundtrip %s --function nested pasted system_macros --compiler gcc clang
// RUN: FileCheck %s < %t.journal/%basename_t

#include <assert.h>
#include <ctype.h>
#include <stddef.h>
#include <stdio.h>
#include <tgmath.h>

#define COUNTERS(X) X(sent) X(lost) X(late)
#define DECLARE(name) unsigned n_##name;

typedef struct {
  COUNTERS(DECLARE)
  unsigned ring[4], head, length;
  double mean;
} State;

#define LEAST(x, y) ((x) < (y) ? (x) : (y))
#define PUSH(s, value) (s)->ring[(s)->head++ % 4] = (value)
#define REPEAT(i, count, ...) for (unsigned i = 0; i < (count); i++) __VA_ARGS__
#define WHEN(condition, action) do { if (condition) { action; } } while (0)
#define CHECKED_SET(place, value) do { assert(place < 1000); place = (value) % 1000; } while (0)

void nested(State *s, unsigned in) {
  REPEAT(i, in % 3, {
    PUSH(s, LEAST(s->n_late++, in)); // a comment, with a comma
    WHEN(s->head % 5 == 0, s->n_lost = __LINE__);
  })
  CHECKED_SET(s->length, in);
  WHEN(in % 2, s->n_sent = in);
}

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
#define HALVE(name) s->n_##name = s->n_##name / 2 + in + sizeof #name;
#define TRACE(statement) (s->length = sizeof #statement, statement)
#define EXCHANGE_(a, b, old) { unsigned old = a; a = b; b = old + __COUNTER__; }
#define EXCHANGE(a, b) EXCHANGE_(a, b, JOIN(old, __COUNTER__))
#define QUIETLY(statement) _Pragma("GCC diagnostic push") statement; _Pragma("GCC diagnostic pop")

void pasted(State *s, unsigned in) {
  COUNTERS(HALVE)
  TRACE(s->head = in);
  EXCHANGE(s->ring[0], s->ring[in % 4])
  QUIETLY(s->JOIN(n_, sent) = s->head)
}

#define ROOT_OF(x) s->mean = sqrt(x) + (isnan(x) ? 1 : 0) + offsetof(State, head)

void system_macros(State *s, unsigned in) {
  ROOT_OF(s->mean);
  s->length = fabs(s->mean = s->mean / 2 + in % 7);
  if (isdigit(s->head++ % 128))
    fprintf(stdout, "%u\n", s->head);
  assert(s->mean >= 0);
}

// CHECK: {{^}}#include <unstep/unstep.h>
// CHECK-DAG: WHEN(in % 2, {{.*}}s->n_sent{{.*}} = in);
// CHECK-DAG: = sqrt(s->mean) + (isnan(s->mean) ? 1 : 0) + offsetof(State, head);
// CHECK-DAG: {{^}}  assert(s->mean >= 0);

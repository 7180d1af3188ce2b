// Directives in and behind a handler keep their meaning, as do the names that tell a place.

// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
// RUN: %roundtrip %s --tool-option --no-line-directives

#include "roundtrip.h"

#include <stdio.h>

typedef struct {
  unsigned first, second, size, line;
} State;

unsigned scale = 3;
#define scale (scale + 1)
#define STRIDE 2
#define HERE (__LINE__ + sizeof __FILE__)

void step(State *s, unsigned in) {
  unsigned result = in % 5;
  s->first += STRIDE * scale;
#undef STRIDE
#define STRIDE 7
#if STRIDE > 5
  s->size = s->size / 2 + STRIDE;
#else
  This is not compiled.
#endif
#define FIELD(name) s->name = s->name * 3 + result + __LINE__;
#include "Inputs/fields.def"
#undef FIELD
#pragma GCC unroll 2
  for (unsigned i = 0; i < result; i++)
    s->second ^= s->first + i;
  s->line = HERE + __COUNTER__;
#line 700 "elsewhere.c"
  printf("%s %s %s %s:%d\n", __func__, __FUNCTION__, __PRETTY_FUNCTION__, __FILE__, __LINE__);
}

#undef STRIDE
#define result 0
#define size 1
#define bits 2
#define place 3
#define top 4

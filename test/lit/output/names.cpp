// In C++ too, a copy keeps its function's name and statics.

// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang

#include "roundtrip.h"

#include <cassert>
#include <cstdio>

struct State {
  unsigned id, sum;
};

namespace ids {
unsigned take(unsigned stride, const char *why) {
  constexpr unsigned First = 40;
  static unsigned next = First;
  assert(why != nullptr);
  if (stride == 2)
    std::printf("%s %s\n", __func__, __PRETTY_FUNCTION__);
  return next += stride;
}
} // namespace ids

template <class T, int N> struct Pair {
  static constexpr T value = N;
};
#define ADD(place, ...) place = place / 2 + (__VA_ARGS__)

void step(State *s, unsigned in) {
  s->id = ids::take(1 + in % 2, "step");
  ADD(s->sum, Pair<unsigned, sizeof(Pair<int, 1>)>::value + sizeof __func__);
}

static void observe(State *s) {
  unsigned next = ids::take(0, "observe");
  OBSERVE(next);
  OBSERVE(*s);
}

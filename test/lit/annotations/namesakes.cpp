// The library's description of a C function is given neither to the user's function of that name,
// nor to an overload that writes another size.
// REQUIRES: tool
// RUN: %roundtrip %s
// RUN: not %unstep %s --function unseen -- -DUNSEEN 2>&1 | FileCheck %s
#include <cmath>
#include <cstring>

struct State {
  unsigned count;
  float small;
  long double large;
  double sum;
};

static int abs(State *s) { return ++s->count; }
namespace mine {
double sqrt(State &s) { return s.count += 2; }
} // namespace mine

void step(State *s, unsigned in) {
  abs(s);
  mine::sqrt(*s);
  s->sum += std::sqrt(float(in)) + std::log(in + 1.0) + std::abs(long(in) - 5);
  std::modf(in / 7.0f, &s->small);
  std::modf(in / 3.0L, &s->large);
}

#ifdef UNSEEN
double log(State *);
// CHECK: namesakes.cpp:[[@LINE+1]]:{{.*}} error: {{.*}}log
void unseen(State *s) { log(s); }
#endif

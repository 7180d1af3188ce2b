// unstep's engine and distribution classes cost what their C functions do.
// REQUIRES: tool
// RUN: %roundtrip %s --calls 300 --bytes 0 --compiler clang
#include <unstep/distributions.hpp>

struct State {
  unstep::clcg4 arrivals;
  unstep::mrg31k3p services;
  unstep::exponential_distribution gap{2};
};

double step(State *s, unsigned in) {
  const unstep::normal_distribution noise(0, 1);
  double sum = unstep_clcg4_next(&s->arrivals.native());
  sum += s->services();
  sum += s->gap(s->arrivals);
  sum += noise(s->services);
  return sum + unstep::weibull_distribution(in % 3 + 1.0)(s->services);
}

// A standard distribution that keeps nothing costs a count of its draws from unstep's engines.
// REQUIRES: tool
// RUN: %roundtrip %s --calls 300 --bytes 1 --compiler clang
#include <random>
#include <unstep/random.hpp>

struct State {
  unstep::mrg31k3p engine;
  std::exponential_distribution<double> gap{2};
};

static int die(unstep::mrg31k3p &engine) { return std::uniform_int_distribution<int>(1, 6)(engine); }

double step(State *s, unsigned in) {
  std::normal_distribution<double> noise(0, 1);
  unstep::mrg31k3p own(in);
  double sum = s->gap(s->engine);
  sum += s->gap(own);
  for (int left = die(s->engine); left; left--)
    sum += noise(s->engine);
  return sum;
}

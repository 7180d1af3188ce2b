// REQUIRES: tool
// RUN: %roundtrip %s --calls 2000 --bytes 160
#include "Inputs/see.hpp"

#include <random>
#include <unstep/distributions.hpp>

struct Weyl {
  using result_type = unsigned;
  static constexpr unsigned min() { return 0; }
  static constexpr unsigned max() { return ~0U; }
  unsigned operator()() { return word += 0x9e3779b9; }
  unsigned word = 0;
};

struct State {
  Weyl weyl;
  unstep::clcg4 ours;
  std::mt19937_64 twister{7};
  std::ranlux24 lagged;
  std::lognormal_distribution<double> size;
  std::discrete_distribution<int> kind{1, 2, 3};
  const unstep::beta_distribution share{2, 3};
  unstep::discrete_distribution route{1, 5};
  double sum = 0;
};

static double service(std::mt19937_64 &engine) {
  std::exponential_distribution<double> time(2);
  return time(engine);
}

void step(State *s, unsigned in) {
  std::mt19937_64 own(in);
  double sum = s->size(s->ours) + service(in % 2 ? own : s->twister);
  sum += std::poisson_distribution<int>(3)(s->ours);
  sum += s->kind(s->twister);
  sum += s->kind(s->weyl);
  sum += s->share(s->ours);
  sum += s->route(s->ours);
  sum += unstep::gamma_distribution(in % 3 + 0.5)(s->ours);
  if (in % 8 == 0)
    sum += s->lagged() % 3;
  if (in % 50 == 0) {
    s->size.reset();
    s->ours.discard(in % 1000);
    s->kind = std::discrete_distribution<int>{1.0, in % 3 + 1.0};
  }
  s->sum = sum;
}

static void observe(State *s) {
  State ahead = *s;
  see(ahead.size(ahead.ours) + ahead.kind(ahead.twister));
  see(ahead.twister() + ahead.lagged());
  see(s->weyl.word);
  see(s->sum);
}

// A handler that calls the C++ distributions is reversed, tables and directions included.
// REQUIRES: tool
// RUN: %unstep %s -o %t.cpp -- -std=c++17 %cflags
// RUN: %cxx -std=c++17 -O1 -fno-access-control %cflags %t.cpp %libs -o %t && %t
#include <cassert>
#include <unstep/distributions.hpp>
#include <unstep/unstep.h>

struct State {
  unstep::clcg4 first;
  unstep::mrg31k3p second;
  unstep::gamma_distribution service{0.5, 2};
  unstep::discrete_distribution route{5, 3, 2};
  unstep::tdr_distribution tail{[](double x) { return exp(-x); }, [](double x) { return -exp(-x); },
                                0, INFINITY, 0};
  double busy[3] = {};
};

UNSTEP_REVERSIBLE void step(State &s, double mean) {
  const std::size_t lane = s.route(s.second);
  s.busy[lane] += s.service(s.first);
  s.busy[0] += unstep::poisson_distribution(mean)(s.first);
  s.busy[1] += s.tail(s.second);
  s.busy[2] += unstep::direction_distribution<4>()(s.second)[0];
}

void step_forward(unstep_tape *, State &, double);
void step_reverse(unstep_tape *, State &, double);

int main() {
  State s;
  std::vector<State> seen;
  unstep_tape *tape = unstep_tape_new();
  for (int i = 0; i < 2000; i++) {
    seen.push_back(s);
    step_forward(tape, s, i % 30);
  }
  assert(s.first != seen[0].first && s.second != seen[0].second);
  for (int i = 1999; i >= 0; i--) {
    step_reverse(tape, s, i % 30);
    assert(s.first == seen[i].first && s.second == seen[i].second);
    assert(memcmp(s.busy, seen[i].busy, sizeof s.busy) == 0);
  }
  unstep_tape_free(tape);
}

// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --calls 400 --flags -std=c++20 -Wno-deprecated-declarations
#include "Inputs/see.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <iterator>
#include <list>
#include <numeric>
#include <random>
#include <set>
#include <vector>

struct State {
  std::vector<unsigned> loads = std::vector<unsigned>(20);
  std::deque<std::string> names{"short", std::string(30, 'l'), "x"};
  std::list<unsigned> picked;
  std::set<unsigned> seen;
  std::minstd_rand engine;
  unsigned calls = 0;
};

static bool shorter(const std::string &a, const std::string &b) { return a.size() < b.size(); }

void step(State *s, unsigned in) {
  auto &loads = s->loads;
  std::generate_n(loads.begin() + in % 10, 3, [&] { return in % 90 + s->calls++ % 7; });
  std::rotate(loads.begin(), loads.begin() + in % 20, loads.end());
  std::nth_element(loads.begin(), loads.begin() + 5, loads.end(), [s](unsigned a, unsigned b) {
    s->calls++;
    return a < b;
  });
  std::for_each(loads.begin(), loads.begin() + 4, [](unsigned &load) { load += 3; });
  std::transform(loads.begin(), loads.end(), loads.begin(), [](unsigned load) { return load % 97; });
  if (in % 9 == 0)
    std::iota(loads.rbegin(), loads.rend(), in % 5);

  std::array<unsigned, 20> sums;
  std::partial_sum(loads.begin(), loads.end(), sums.begin());
  std::reverse(sums.begin(), sums.end());
  std::copy_if(sums.begin(), sums.end(), std::back_inserter(s->picked), [](unsigned sum) { return sum % 11 == 0; });
  std::copy(sums.begin(), sums.begin() + 2, std::inserter(s->seen, s->seen.end()));
  s->picked.remove_if([&](unsigned sum) { return (sum + s->calls++) % 3 == 0; });
  s->calls += std::ranges::count_if(loads, [](unsigned load) { return load > 40; });
  std::erase_if(s->seen, [in](unsigned sum) { return sum % 4 == in % 4; });
  s->calls += std::accumulate(loads.begin(), loads.end(), 0U) + *std::max_element(sums.begin(), sums.end());

  s->names.push_back(std::string(in % 25 + 1, 'a' + in % 3));
  s->names[in % s->names.size()][0] = 'z';
  std::shuffle(s->names.begin(), s->names.end(), s->engine);
  if (in % 2)
    std::stable_sort(s->names.begin(), s->names.end(), shorter);
  if (s->names.size() > 12) {
    std::fill(s->names.begin(), s->names.begin() + 6, "gone");
    std::erase(s->names, "gone");
  }
}

static void observe(State *s) {
  see(s->loads);
  see(s->names);
  see(s->picked);
  see(s->seen);
  see(s->calls);
  OBSERVE(s->engine);
}

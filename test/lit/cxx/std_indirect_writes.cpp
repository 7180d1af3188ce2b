// Writes through what the library hands on: bindings, projections, conditions and lengths.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --calls 200 --flags -std=c++20
#include "Inputs/see.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <queue>
#include <tuple>
#include <vector>

struct Job {
  unsigned work = 1;
  unsigned urgency() const { return work % 7; }
};
struct State {
  unsigned sent = 0, lost = 0, folded = 0, mixed = 0;
  std::size_t digits = 0;
  std::vector<Job> jobs;
  std::priority_queue<unsigned, std::vector<unsigned>, std::function<bool(unsigned, unsigned)>>
      waiting{[](unsigned a, unsigned b) { return a % 5 < b % 5; }};
};
static unsigned table[2], other[2];

struct Tally {
  unsigned &shared;
  unsigned own;
};
static unsigned &entry(unsigned index) { return other[index]; }
static std::optional<std::reference_wrapper<Job>> find(State *s, unsigned in) {
  if (in % 3 == 0)
    return std::nullopt;
  return s->jobs[in % s->jobs.size()];
}
static void raise(unsigned &count) { count++; }

static void bind(State *s, unsigned in) {
  auto [sent, lost] = std::tie(s->sent, s->lost);
  sent += in;
  auto &&[again, same] = std::tie(s->sent, s->lost);
  same ^= again + lost;
  auto [shared, own] = Tally{s->mixed, in};
  raise(in % 2 ? own : s->mixed);
  shared = shared / 2 + own;
}

static void project(State *s, unsigned in) {
  unsigned indices[2] = {0, in % 2}, first = 0;
  std::ranges::for_each(
      indices, [](unsigned &each) { each++; }, [](unsigned i) -> unsigned & { return table[i]; });
  unsigned more[2] = {1, in % 2};
  unsigned &(*const look_up)(unsigned) = entry;
  std::ranges::for_each(more, [](unsigned &each) { each += 3; }, look_up);
  unsigned steps[2] = {};
  std::accumulate(steps, steps + 2, &first, [s](unsigned *at, unsigned) { return ++*at, &s->folded; });
}

static void measure(State *s, unsigned in) { (void)std::stoi(std::to_string(in % 300), &s->digits); }

void step(State *s, unsigned in) {
  bind(s, in);
  project(s, in);
  measure(s, in);
  s->jobs.emplace_back();
  if (auto job = find(s, in))
    job->get().work += in;
  std::ranges::stable_sort(s->jobs, {}, &Job::urgency);
  s->waiting.push(in);
}

static void observe(State *s) {
  for (const unsigned each : {s->sent, s->lost, s->folded, s->mixed, table[0], table[1], other[0],
                              other[1], s->waiting.empty() ? 0 : s->waiting.top()})
    see(each);
  see(s->digits);
  for (const Job &job : s->jobs)
    see(job.work);
}

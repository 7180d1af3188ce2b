// Whole ranges: moved, filled, printed, sampled, and given to the algorithms of std::ranges.
// REQUIRES: tool
// RUN: %roundtrip %s --calls 200 --strategy auto --flags -std=c++20
#include "Inputs/see.hpp"

#include <algorithm>
#include <deque>
#include <forward_list>
#include <iostream>
#include <iterator>
#include <list>
#include <random>
#include <unstep/random.hpp>
#include <utility>
#include <vector>

using Route = std::vector<unsigned>;
struct Job {
  unsigned time;
  Route route;
};
static void see(const Job &job) {
  see(job.time);
  see(job.route);
}

struct State {
  std::vector<bool> busy = std::vector<bool>(70);
  std::vector<unsigned> loads{5, 3, 8, 1}, picked;
  std::vector<Job> jobs;
  std::vector<Route> routes{{1}, {2}, {3}};
  std::vector<std::unique_ptr<unsigned>> inbox;
  std::deque<std::unique_ptr<unsigned>> line;
  std::list<std::unique_ptr<unsigned>> done;
  std::forward_list<unsigned> chain;
  unstep::mrg31k3p ours;
  std::minstd_rand theirs;
  double sum = 0;
};

static void mark(State *s, unsigned in) {
  std::fill(s->busy.begin(), s->busy.begin() + in % 70, in % 2);
  std::fill_n(s->busy.begin() + 3, 2, true);
  std::reverse(s->busy.begin(), s->busy.end());
  std::transform(s->loads.begin(), s->loads.end(), s->busy.begin(), [](unsigned load) { return load % 2; });
}

static void reroute(State *s, unsigned in) {
  // This must follow its route through the permutation.
  unsigned &hop = s->routes[0][0];
  std::next_permutation(s->routes.begin(), s->routes.end());
  hop += in % 3;
  std::replace(s->routes.begin(), s->routes.end(), Route{4}, Route{1, 2});
  if (in % 9 == 0)
    std::fill(s->routes.begin() + 1, s->routes.end(), Route{in % 5});
}

static std::vector<std::unique_ptr<unsigned>> collect(State *s) {
  auto all = std::exchange(s->inbox, {});
  return all;
}

static void deliver(State *s, unsigned in) {
  s->inbox.resize(3);
  std::generate(s->inbox.begin(), s->inbox.end(), [in] { return std::make_unique<unsigned>(in); });
  std::move(s->inbox.begin(), s->inbox.begin() + 1, std::back_inserter(s->line));
  s->line.insert(s->line.begin() + in % 2, std::make_move_iterator(s->inbox.begin() + 1),
                 std::make_move_iterator(s->inbox.end()));
  s->inbox[0] = std::make_unique<unsigned>(in);
  for (const auto &each : collect(s))
    s->sum += each ? ++*each : 0;
  ++*s->line.front();
  std::move_backward(s->line.begin(), s->line.end() - 1, s->line.end());
  s->line.pop_front();
  if (s->line.size() > 6) {
    std::vector<std::unique_ptr<unsigned>> batch;
    batch.insert(batch.end(), std::make_move_iterator(s->line.begin()), std::make_move_iterator(s->line.end()));
    s->line.clear();
    s->done.resize(in % 2);
    s->done.insert(s->done.begin(), std::make_move_iterator(batch.begin()), std::make_move_iterator(batch.end()));
  }
}

static void arrange(State *s, unsigned in) {
  s->jobs.push_back({in % 50, {in}});
  s->jobs.front().route[0]++;
  std::ranges::shuffle(s->jobs, s->ours);
  std::ranges::stable_sort(s->jobs, {}, &Job::time);
  std::ranges::rotate(s->jobs, s->jobs.begin() + in % s->jobs.size());
  const auto tail = std::ranges::remove_if(s->jobs, [in](unsigned time) { return time % 9 == in % 9; }, &Job::time);
  s->jobs.erase(tail.begin(), tail.end());
  std::ranges::generate(s->loads, [&] { return s->theirs() % 9; });
  std::ranges::sort(s->loads.begin(), s->loads.end(), std::greater<>());
  s->sum += std::ranges::unique(s->loads).size();
  std::ranges::reverse(s->routes);
  std::ranges::fill(s->picked, in);
  std::ranges::transform(s->jobs, std::back_inserter(s->picked), &Job::time);
  std::ranges::copy(s->loads, std::back_inserter(s->picked));
}

void step(State *s, unsigned in) {
  mark(s, in);
  reroute(s, in);
  deliver(s, in);
  arrange(s, in);
  s->chain.push_front(in % 7);
  s->chain.remove(in % 5);
  std::unique_copy(s->chain.begin(), s->chain.end(), std::back_inserter(s->picked));
  s->sum += s->picked.back();
  s->picked.resize(2);
  std::sample(s->loads.begin(), s->loads.end(), s->picked.begin(), 2, s->ours);
  std::sample(s->loads.begin(), s->loads.end(), std::inserter(s->picked, s->picked.begin()), 2, s->theirs);
  s->sum += std::generate_canonical<double, 53>(s->ours);
  std::copy(s->picked.begin(), s->picked.end(), std::ostream_iterator<unsigned>(std::cout, " "));
  std::ranges::copy(s->loads, std::ostream_iterator<double>(std::cout));
}

static void observe(State *s) {
  for (const bool bit : s->busy)
    see(bit);
  see(s->loads);
  see(s->picked);
  see(s->jobs);
  see(s->routes);
  see(s->line);
  see(s->done);
  see(s->chain);
  see(s->ours.position());
  see(std::minstd_rand(s->theirs)());
  see(s->sum);
}

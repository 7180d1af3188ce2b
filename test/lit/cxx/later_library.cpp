// Later headers and operators that change nothing are no reason to refuse.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto
// RUN: %unstep %s --function step -o %t.cpp -- -std=c++20 -I%support
// RUN: %cxx -std=c++20 -fsyntax-only -fno-access-control %cflags -I%support %t.cpp
#include "roundtrip.h"

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

using namespace std;

namespace sim {
enum Phase { Idle, Busy };
enum class Mode { Fast, Slow };
struct Job {
  unsigned size;
};

template <class Queue> void trim(Queue &queue, unsigned &dropped) {
  for (auto each = queue.begin(); each != queue.end(); ++each)
    dropped += (each + 1 == queue.end()) + (*each).size % 2;
  if (queue.end() - queue.begin() > 3)
    queue.erase(queue.begin());
}
} // namespace sim

struct State {
  vector<sim::Job> jobs;
  string name;
  sim::Phase phase;
  sim::Mode mode;
  unsigned dropped, count;
};

void step(State *s, unsigned in) {
  s->jobs.push_back({in % 9});
  trim(s->jobs, s->dropped);
  s->name = "n" + to_string(in % 7) + 'x';
  if (s->name < "n4" && s->name != string("n1x") && s->mode == sim::Mode::Fast)
    s->phase = sim::Phase(!s->phase);
  s->count += max({in % 3, 1u}) + min<unsigned>(in, 2) + abs(int(in % 5) - 2) + (s->phase + 1);
  swap(s->count, s->dropped);
  cout << s->name << ' ' << s->phase << *&s->count << endl;
}

#include <complex>
#include <map>
#include <memory>
#include <sstream>

namespace sim {
ostream &operator<<(ostream &out, const Job &job) { return out << job.size; }
bool operator<(const Job &one, const Job &other) { return one.size < other.size; }
bool operator==(const Job &one, const Job &other) { return one.size == other.size; }
Job operator+(Job one, Job other) { return {one.size + other.size}; }
void swap(Job &, Job &) {}
} // namespace sim

void observe(State *s) {
  observe_bytes(s->jobs.data(), s->jobs.size() * sizeof(sim::Job));
  observe_bytes(s->name.data(), s->name.size());
  OBSERVE(s->phase);
  OBSERVE(s->dropped);
  OBSERVE(s->count);
}

// Algorithms that are given a function, or an object of a class, with effects.
// REQUIRES: tool
// RUN: %roundtrip %s --calls 200 --strategy auto
#include "Inputs/see.hpp"

#include <algorithm>
#include <cstdio>
#include <list>
#include <numeric>
#include <vector>

struct State {
  std::vector<unsigned> loads{3, 1, 4, 1, 5};
  std::vector<std::string> names{"a long name that is kept on the heap", "b", "c"};
  std::list<unsigned> line;
  unsigned issued = 0, dropped = 0, total = 0;
};
static unsigned looks;

static void age(unsigned &load) { load = load * 3 + 1; }
static void age(std::string &name) { name += '+'; }
static void report(unsigned load) { std::printf("%u\n", load); }
static unsigned noted(unsigned sum, unsigned load) { return looks += load, sum + load; }
namespace order {
bool counted(const std::string &a, const std::string &b) noexcept { return looks++, a < b; }
} // namespace order

struct Tickets {
  unsigned &issued;
  unsigned operator()() const { return issued += 7; }
};
class Dropper {
public:
  Dropper(State *s, unsigned limit) : s_(s), limit_(limit) {}
  bool operator()(unsigned load) const { return load % 5 == limit_ && ++s_->dropped; }

private:
  State *s_;
  unsigned limit_;
};
struct Drain {
  unsigned taken = 0;
  template <class T> void operator()(T &load) { taken += load % 8, load /= 2; }
};
struct Lightest {
  unsigned *found = nullptr;
  void operator()(unsigned &load) { looks++, found = !found || load < *found ? &load : found; }
};
struct Stamp {
  static std::string of(std::string name) { return name += char('a' + looks++ % 26), name.substr(name.size() / 8); }
};

void step(State *s, unsigned in) {
  std::for_each(s->loads.begin(), s->loads.end(), static_cast<void (*)(unsigned &)>(age));
  std::for_each(s->names.begin(), s->names.end(), static_cast<void (*)(std::string &)>(&age));
  std::generate(s->loads.begin(), s->loads.begin() + in % 3, Tickets{s->issued});
  std::generate_n(std::back_inserter(s->line), 2, Tickets{s->issued});
  s->line.remove_if(Dropper(s, in % 5));
  s->loads.insert(s->loads.end(), 2, in);
  const Dropper dropper(s, in % 4);
  s->loads.erase(std::remove_if(s->loads.begin() + 3, s->loads.end(), dropper), s->loads.end());
  s->total += std::for_each(s->loads.begin(), s->loads.end(), Drain()).taken;
  *std::for_each(s->loads.begin(), s->loads.end(), Lightest()).found += 5;
  std::transform(s->names.begin(), s->names.end(), s->names.begin(), Stamp::of);
  std::sort(s->names.begin(), s->names.end(), order::counted);

  unsigned own[3] = {in, 1, 2}, issued = in;
  std::for_each(own, own + 3, Drain());
  std::generate(own + 1, own + 2, Tickets{issued});
  s->total += std::accumulate(own, own + 3, issued, noted);
  std::for_each(own, own + 2, report);
}

static void observe(State *s) {
  see(s->loads);
  see(s->names);
  see(s->line);
  see(s->issued);
  see(s->dropped);
  see(s->total);
  see(looks);
}

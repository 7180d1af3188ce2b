// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --compiler gcc clang --calls 200 --flags -std=c++11
#include "Inputs/see.hpp"

#include <algorithm>
#include <list>
#include <map>
#include <queue>

struct State {
  std::vector<std::string> names;
  std::map<unsigned, std::list<unsigned>> groups;
  std::priority_queue<unsigned> urgent;
  std::unique_ptr<unsigned> first, second;
};

static std::string named(unsigned in) {
  std::string name(in % 30 + 1, 'n');
  std::fill(name.begin(), name.begin() + 1, 'a' + in % 20);
  return name;
}

void step(State *s, unsigned in) {
  std::string name = named(in);
  s->names.push_back(std::move(name));
  std::sort(s->names.begin(), s->names.end());
  if (s->names.size() > 9)
    s->names.resize(3);
  s->groups[in % 5].push_back(in);
  if (in % 19 == 0)
    s->groups.clear();
  s->urgent.push(in % 100);
  if (in % 3 == 0)
    s->urgent.pop();
  s->second = std::move(s->first);
  s->first = std::unique_ptr<unsigned>(new unsigned(in));
}

static void observe(State *s) {
  see(s->names);
  see(s->groups);
  see(s->urgent.empty() ? 0 : s->urgent.top());
  see(s->first);
  see(s->second);
}

// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --compiler gcc clang --calls 400
#include "Inputs/see.hpp"

#include <array>
#include <bitset>
#include <deque>
#include <list>
#include <map>
#include <optional>
#include <queue>
#include <set>
#include <stack>
#include <tuple>
#include <unordered_map>
#include <vector>

struct Flow {
  unsigned bytes = 0;
  std::vector<std::string> hops;
};
static void see(const Flow &flow) {
  see(flow.bytes);
  see(flow.hops);
}

struct Later {
  bool operator()(const std::pair<unsigned, std::string> &a, const std::pair<unsigned, std::string> &b) const {
    return a.first > b.first;
  }
};

struct State {
  std::list<unsigned> recent;
  std::unordered_map<unsigned, std::list<unsigned>::iterator> cached;
  std::map<std::string, Flow> flows;
  std::vector<std::deque<Flow>> lanes{3};
  std::multiset<unsigned> sizes;
  std::priority_queue<std::pair<unsigned, std::string>, std::vector<std::pair<unsigned, std::string>>, Later> timers;
  std::queue<std::string> log;
  std::stack<unsigned> spare;
  std::optional<Flow> current;
  std::array<std::string, 2> names;
  std::vector<bool> up = std::vector<bool>(70);
  std::bitset<9> flags;
  unsigned low = 0, evicted = 0;
};

// Iterators that are kept in the state outlast a rollback, and so does the table's order.
static void cache(State *s, unsigned key) {
  auto found = s->cached.find(key);
  if (found != s->cached.end()) {
    s->recent.splice(s->recent.begin(), s->recent, found->second);
    return;
  }
  s->recent.push_front(key);
  s->cached[key] = s->recent.begin();
  if (s->recent.size() > 20) {
    s->evicted += s->cached.begin()->first;
    s->cached.erase(s->recent.back());
    s->recent.pop_back();
  }
}

static void route(std::deque<Flow> *lane, const Flow &flow, unsigned in) {
  lane->insert(lane->begin() + in % (lane->size() + 1), flow);
  lane->front().hops.emplace_back(in % 30, 'h');
  if (lane->size() > 12)
    lane->erase(lane->begin() + in % 5, lane->end() - 3);
}

void step(State *s, unsigned in) {
  cache(s, in % 40);

  const std::string name = "flow " + std::to_string(in % 5);
  auto entry = s->flows.try_emplace(name).first;
  entry->second.bytes += in % 100;
  entry->second.hops.push_back(name);
  route(&s->lanes[in % 3], entry->second, in);
  if (in % 7 == 0) {
    s->current = entry->second;
    s->flows.erase(entry);
  } else if (s->current && in % 3 == 0) {
    s->current->hops.clear();
    s->flows.insert_or_assign("old", *s->current);
    s->current = {};
  }
  if (in % 11 == 0)
    s->lanes[0].swap(s->lanes[2]);
  if (in % 31 == 0)
    s->flows = {{"fresh", Flow{1, {"a", "b"}}}};

  s->sizes.insert({in % 4, in % 9});
  s->sizes.erase(in % 9 / 2 * 2 + in % 2);
  s->timers.emplace(in % 6, name);
  s->log.push(s->timers.top().second);
  s->spare.push(in);
  while (s->timers.size() > in % 20) {
    s->timers.pop();
    s->log.pop();
    s->spare.pop();
  }

  std::tie(s->low, s->names[0]) = std::make_pair(in % 8, s->names[1] + name);
  s->names[1].append(in % 4, '-').insert(0, "+");
  if (s->names[1].size() > 40)
    s->names.fill("");
  s->up[in % 70] = !s->up[in % 67];
  s->flags[in % 9] = in % 2;
  s->flags.flip(in % 5);
}

static void observe(State *s) {
  for (const auto &entry : s->cached)
    see(*entry.second);
  see(s->recent);
  see(s->flows);
  see(s->lanes);
  see(s->sizes);
  for (auto copy = s->timers; !copy.empty(); copy.pop())
    see(copy.top());
  for (auto copy = s->log; !copy.empty(); copy.pop())
    see(copy.front());
  see(s->spare.empty() ? 0 : s->spare.top());
  see_at(s->current ? &*s->current : nullptr);
  see(s->names);
  for (bool bit : s->up)
    see(bit);
  see(s->flags.to_ulong() + s->low + s->evicted);
}

// Locals, parameters and temporaries are gone by the reverse, and so is what they owned.
// REQUIRES: tool
// RUN: %roundtrip %s --calls 400
// RUN: FileCheck %s < %t.auto/%basename_t
#include "Inputs/see.hpp"

#include <deque>
#include <map>
#include <optional>
#include <vector>

struct Packet {
  unsigned size;
  std::string route;
};
static void see(const Packet &packet) {
  see(packet.size);
  see(packet.route);
}

struct State {
  std::deque<Packet> waiting;
  std::vector<Packet> done;
  std::vector<unsigned> marks;
  std::string note;
  unsigned total = 0;
};

static void mark(std::vector<unsigned> &marks, unsigned in) {
  marks.push_back(in % 10);
  marks[0] += in % 3;
}

static Packet take(std::deque<Packet> &from) {
  Packet first = std::move(from.front());
  from.pop_front();
  first.route[0] = 'T';
  return first;
}

static void finish(State *s, Packet packet) {
  Packet &alias = packet;
  alias.route += "/finished at the last station";
  s->done.push_back(std::move(packet));
}

static unsigned stamp(std::string &&text) {
  text.append(30, '!');
  text[20] = '?';
  return text.size();
}

static std::optional<Packet> peek(const State *s) {
  if (s->waiting.empty())
    return std::nullopt;
  return s->waiting.back();
}

static std::pair<std::string, unsigned> label(unsigned in) { return {std::string(in % 40 + 1, 'l'), in}; }

void step(State *s, unsigned in) {
  // No record can reach this one, so it is left alone.
  // CHECK-NOT: {{unstep_declared_[s]cratch}}
  std::vector<unsigned> scratch(4);
  for (unsigned i = 0; i < 9; i++) {
    scratch.push_back(i);
    scratch[i % 4] += in % 5;
  }
  for (unsigned value : scratch)
    s->total += value;

  // CHECK: {{unstep_declared_[s]hared}}
  std::vector<unsigned> shared, second = shared;
  for (unsigned i = 0; i < in % 6; i++)
    mark(i % 2 ? shared : in % 2 ? second : s->marks, in);
  if (in % 5 == 0)
    s->marks.swap(shared);
  if (in % 13 == 0)
    std::vector<unsigned>().swap(s->marks);

  s->waiting.push_back({in % 100, std::string(in % 30 + 1, 'r')});
  s->waiting.front().route.back() = 'w';
  if (auto last = peek(s)) {
    last->route += "seen";
    s->note = std::move(last->route);
  }
  if (in % 3 && s->waiting.size() > 2) {
    finish(s, take(s->waiting));
    finish(s, std::move(s->waiting.back()));
    s->waiting.pop_back();
  }
  if (s->done.size() > 8) {
    for (Packet copy : std::exchange(s->done, {}))
      s->total += stamp(std::move(copy.route));
  }
  s->total += stamp("converted") + stamp(s->note + "sum");
  auto [text, number] = label(in);
  text[0] = 'x';
  text += s->note;
  s->total += text.size() + number % 2;
  if (in % 4 == 0)
    std::swap(s->note, text);
}

static void observe(State *s) {
  see(s->waiting);
  see(s->done);
  see(s->marks);
  see(s->note);
  see(s->total);
}

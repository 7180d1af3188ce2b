// Saves and inverses of plain writes must keep their order with the operations that move elements.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --function step held fresh --calls 200
#include "Inputs/see.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <stdexcept>
#include <vector>

struct Node {
  unsigned size = 0;
  std::vector<unsigned> parts;
  std::unique_ptr<Node> next;
};
static void see(const Node &node) {
  see(node.size);
  see(node.parts);
  if (node.next)
    see(*node.next);
}

struct State {
  std::vector<unsigned> values = std::vector<unsigned>(6);
  std::array<unsigned, 4> fixed{};
  std::optional<unsigned> maybe;
  std::map<unsigned, std::string> names;
  std::pair<unsigned, std::string> first, second;
  std::unique_ptr<Node> head;
  Node *raw = nullptr;
  unsigned count = 0;
};

static void shift(std::vector<unsigned> &values, unsigned *cell, unsigned in) {
  if (in % 2)
    *cell = in % 9;
  values.insert(values.begin(), in % 5);
  values.erase(values.begin() + 3);
  *cell = in % 11;
}

void step(State *s, unsigned in) {
  s->values.reserve(8);
  shift(s->values, &s->values[1], in);
  unsigned &cell = s->values[2];
  cell += in % 3;
  std::reverse(s->values.begin(), s->values.end());
  cell ^= s->values[0];
  if (s->first.first % 2)
    s->count += s->first.first;
  s->first.first = in % 6;
  std::swap(s->first, s->second);
  s->first.first = in % 7;
  s->first.second += 'f';
  s->first = in % 9 ? s->second : std::make_pair(1U, std::string());
  s->first.first++;
}

template <class Range> static void rank(Range &range, unsigned in) {
  range[in % range.size()] = in % 13;
  std::sort(range.begin(), range.end(), [](auto &a, auto &b) { return a > b; });
}
static void offer(std::optional<unsigned> &slot, unsigned in) {
  if (in % 3)
    slot = in % 8;
  else
    slot.reset();
}
template <class Iterator> static void skip(Iterator &at) { ++at; }

static std::optional<std::string> spell(State *s, unsigned depth) {
  std::string text(depth * 9, 's');
  for (char &letter : text)
    letter += s->count++ % 3;
  if (depth)
    text += spell(s, depth - 1).value();
  s->names[depth] = text;
  if (s->count % 11 == 0)
    throw std::runtime_error(text);
  return text;
}

void held(State *s, unsigned in) {
  std::array<unsigned, 4> own{3, 1, 2, 0};
  std::vector<unsigned> loose(3, 1);
  std::optional<unsigned> maybe;
  rank(in % 2 ? own : s->fixed, in);
  rank(in % 3 ? loose : s->values, in);
  offer(in % 2 ? maybe : s->maybe, in);
  auto at = loose.begin();
  skip(at);
  s->count += own[1] + *at + maybe.value_or(5);
  try {
    s->second.second = spell(s, in % 3).value();
  } catch (const std::runtime_error &error) {
    s->second.second = error.what();
  }
}

void fresh(State *s, unsigned in) {
  Node *made = new Node;
  made->parts.push_back(in);
  made->parts[0] %= 10;
  made->next = std::move(s->head);
  made->size = in % 4;
  delete s->raw;
  s->raw = nullptr;
  if (in % 5 == 0) {
    s->raw = made;
    return;
  }
  s->head.reset(made);
  if (in % 3 == 0)
    s->head = std::move(s->head->next);
}

static void observe(State *s) {
  see(s->values);
  see(s->fixed);
  see(s->maybe.value_or(99));
  see(s->names);
  see(s->first);
  see(s->second);
  see(s->head);
  see_at(s->raw);
  see(s->count);
}

static void teardown(State *s) { delete s->raw; }

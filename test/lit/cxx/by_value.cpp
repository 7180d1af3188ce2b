// A parameter that owns memory is kept inside its function's journal, not its caller's record.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --calls 200
#include "roundtrip.h"
#include <string>
#include <vector>

struct State {
  double total = 0;
  int count = 1;
  std::vector<int> values{7, 8, 9};
  std::string text;
};

static void observe(State *s) {
  OBSERVE(s->total);
  OBSERVE(s->count);
  observe_bytes(s->values.data(), s->values.size() * sizeof(int));
  observe_bytes(s->text.data(), s->text.size());
}

static void fill(std::vector<int> &values, int count) { values.assign(count % 9, count); }
static void extend(std::string &text) { text += " and more than fits in the string itself"; }

static void set(State &s, std::vector<int> values) {
  fill(values, s.count);
  s.values = values;
}

static void name(State &s, std::string text) {
  extend(text);
  s.text = text;
}

void step(State *s, unsigned in) {
  s->total += 0.1;
  set(*s, {1, 2});
  s->count++;
  name(*s, std::to_string(in));
  s->count++;
}

// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --calls 200
#include "Inputs/see.hpp"

#include <iomanip>
#include <iostream>
#include <sstream>

struct State {
  std::string last;
  unsigned parsed = 0;
};

static void report(std::ostream &out, unsigned in) { out << "job " << std::setw(5) << in % 1000 << ' '; }

void step(State *s, unsigned in) {
  std::ostringstream text;
  text << in % 77 << ' ';
  report(text, in);
  s->last = text.str();

  std::istringstream words(s->last);
  words >> s->parsed >> s->last;

  report(std::cout, in);
  // A format that a call leaves behind is undone with it.
  if (in % 3 == 0)
    std::cout << (in % 2 ? std::hex : std::dec);
  if (in % 5 == 0)
    std::cout.precision(in % 7 + 1);
  std::cout << s->last << in / 7.0 << std::endl;
  std::cerr.put('e') << in << '\n';
}

static void observe(State *s) {
  see(s->last);
  see(s->parsed);
}

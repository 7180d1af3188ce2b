// A class in a header, with members and overriders in two sources.
// REQUIRES: tool
// RUN: %roundtrip %s %S/Inputs/oven.cpp --compiler gcc clang
#include "Inputs/station.h"
#include "roundtrip.h"

struct Bench : shop::Station {
  unsigned serve(unsigned job, unsigned weight) override {
    note(job * weight);
    return 1;
  }
};

struct State {
  shop::Station *stations[2];
  unsigned done;
};

void step(State *s, unsigned in) {
  shop::Station *station = s->stations[in % 2];
  s->done += station->serve(in);
  (*station).serve(in / 2, 3);
  if (station->load() > 30)
    station->rest(in % 3);
}

void setup(State *s) {
  s->stations[0] = new Bench;
  s->stations[1] = shop::make_oven();
}

void observe(State *s) {
  unsigned seen[] = {s->done, s->stations[0]->load(), s->stations[1]->load()};
  OBSERVE(seen);
}

void teardown(State *s) {
  for (shop::Station *station : s->stations)
    delete station;
}

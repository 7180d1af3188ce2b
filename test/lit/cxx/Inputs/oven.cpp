#include "station.h"

namespace shop {
namespace {
struct Heated {
  virtual ~Heated() = default;
  unsigned heat = 20;
};

struct Oven : Heated, Station {
  unsigned serve(unsigned job, unsigned weight) override {
    note(job);
    return heat = heat / weight + job % 100;
  }
  unsigned load() const override { return Station::load() + heat; }
};
} // namespace

void Station::rest(unsigned time) { load_ -= time; }
Station *make_oven() { return new Oven; }
} // namespace shop

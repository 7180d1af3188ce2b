#include "gate.h"

#include <cstdio>

Gate::Action Gate::actionFor(unsigned kind) { return kind % 2 ? &Gate::open : &Gate::close; }
void Gate::open(unsigned by) { width = width / 2 + by; }
void Gate::close(unsigned) { width = 0; }

Passage::Passage(Gate &gate, unsigned width) : gate_(gate), before_(gate.passed++), half_(before_ / 2) {
  gate.open(width);
}
Passage::~Passage() {
  std::printf("%u\n", half_);
  gate_.close(before_);
}

// A rejection loop in a member function costs nothing, and nor do writes through accessors.
// REQUIRES: tool
// RUN: %roundtrip %s --bytes 0.5 --compiler gcc clang
#include <algorithm>
#include <array>
#include <unstep/rng.h>

namespace stats {
template <class Real> class Disc {
public:
  void seed() { unstep_clcg4_seed(&engine_, nullptr, 0); }
  Real radius() {
    Real x, y;
    do {
      x = uniform();
      y = uniform();
    } while (x * x + y * y > Limit);
    return x * x + y * y;
  }

private:
  static constexpr int Limit = 1;
  Real uniform() { return unstep_clcg4_next(&engine_); }
  unstep_clcg4 engine_;
};

class Table {
public:
  unsigned &operator[](unsigned index) { return cells_[index]; }
  unsigned size() const { return size_; }
  void resize(unsigned size) { size_ = size; }

private:
  unsigned cells_[8], size_;
};
} // namespace stats

struct State {
  stats::Disc<double> disc;
  stats::Table table;
  std::array<unsigned, 4> counts;
};

void setup(State *s) {
  s->disc.seed();
  s->table.resize(5);
}

void step(State *s, unsigned in) {
  const unsigned least = std::min(in, 7u);
  (void)least;
  s->disc.radius();
  s->table[in % s->table.size()] += in;
  s->counts[in % 4]++;
}

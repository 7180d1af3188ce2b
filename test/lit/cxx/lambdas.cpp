// Lambdas, and the templates that they are given to.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
#include <type_traits>

struct Grid {
  unsigned cells[4], visits, peak;

  template <class Visit> void each(Visit visit) {
    for (unsigned &cell : cells) {
      visits++;
      visit(cell);
    }
  }
  void raise(unsigned in) {
    each([this, in](unsigned &cell) { peak = cell += in % 5; });
    each([=](auto &cell) { cell = cell / 2 + peak % 3; });
    [&] { this->peak /= 2; }();
  }
};

struct State {
  Grid grid;
  unsigned total;
  double mean;
};

template <class T> void blend(T &into, unsigned in) {
  if constexpr (std::is_class<T>::value)
    into.raise(in);
  else
    into = T(into / 2 + in % 100);
}

template <class... Amounts> void add_all(unsigned &total, Amounts... amounts) {
  ((total += amounts), ...);
}

namespace policy {
const auto decay = [](auto &value, unsigned by = 2) { value /= by; };
}

// A member operator is called on a temporary.
struct Bit {
  unsigned &word;
  void operator=(bool value) { word = (word & ~4u) | 4u * value; }
};

void step(State *s, unsigned in) {
  blend(s->grid, in);
  blend<double>(s->mean, in);
  add_all(s->total, in, 3, 'a');

  policy::decay(s->total);
  policy::decay(s->mean, 3);
  Bit{s->total} = in % 2;
  const auto fold = [s](auto... each) { ((s->total = s->total / 2 + each), ...); };
  fold(in, 1u);
  fold();

  unsigned calls = 0;
  auto count = [&calls, &total = s->total, own = in]() mutable {
    own /= 2;
    total = total / 2 + own + ++calls;
  };
  count();
  if (in % 2)
    count();
  s->total += calls;
}

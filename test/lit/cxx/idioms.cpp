// Spellings that a copy at the end of the output must still understand.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang --flags -std=c++20
#include <compare>
#include <initializer_list>

namespace outer {
inline namespace v1 {
static unsigned weigh(long value) { return value % 7; }

template <class Derived> struct Counted {
  void count() { static_cast<Derived *>(this)->hits += 2; }
};

template <class Value> struct Ring : Counted<Ring<Value>> {
  struct Slot {
    Value value;
    void put(Value given, Slot *also = nullptr);
  };
  template <class T> using Pointer = T *;
  static constexpr int Size = 3;
  static inline unsigned rings;

  template <int Shift> void push(Value value) {
    Value copy[Size] = {value};
    decltype(hits) at = hits % Size;
    Pointer<Slot> slot = &slots[at];
    slot->put(Value(copy[0] >> Shift));
    this->count();
    rings = rings / 2 + 1;
    whole = weigh(int(value));
  }
  void operator()(Value value = 5) { push<1>(value); }
  explicit operator bool() { return hits++ % 2; }

  Slot slots[Size];
  unsigned hits;
  union {
    unsigned whole;
    unsigned char bytes[4];
  };
};

template <class Item> void Ring<Item>::Slot::put(Item given, Slot *also) {
  Item half = value / 2;
  value = half + given;
  if (also)
    also->value = 0;
}

inline unsigned pick(long value) { return value % 3; }
inline void choose(unsigned &into, int value) { into = pick(value); }
inline unsigned pick(int) { return 99; }
} // namespace v1
} // namespace outer

struct Key {
  unsigned major, minor;
  auto operator<=>(const Key &) const = default;
};

struct Log {
  unsigned hash;
  Log &operator<<(unsigned value) {
    hash = hash * 31 / 2 + value;
    return *this;
  }
};

// Clang gives the instances one `this` between them.
struct Cell {
  template <int By> void shrink() { value /= By; }
  unsigned value;
};

namespace {
void nudge(Cell &cell) { cell.value += 5; }
void nudge(Log &log) { log.hash++; }
template <int By> void shrink(Cell &cell) { cell.shrink<By>(); }
void (*const actions[])(Cell &) = {nudge, shrink<2>};
} // namespace

struct Handle {
  Log *log;
  Log *operator->() const { return log; }
};

struct Shape {
  virtual unsigned sides() const { return 0; }
  unsigned size;
};

struct State {
  outer::Ring<unsigned> ring;
  Key best;
  Log log;
  Cell cell;
  unsigned chosen;
};

static void raise(auto &place, const auto &value) {
  if (place < value)
    place = value;
}

template <class Action> static void twice(State *s, Action &&action) {
  s->chosen++;
  action();
  action();
}

template <class Action> static void relay(State *s, Action action) {
  s->chosen ^= 1;
  twice(s, action);
}

void step(State *s, unsigned in) {
  using namespace outer;
  s->ring.push<2>(in);
  s->ring();
  if (s->ring)
    s->ring(in % 9);
  choose(s->chosen, int(in % 100));
  raise(s->best, Key{.major = in % 50, .minor = in});
  s->log << in << s->log.hash << s->chosen++;
  Handle{&s->log}->operator<<(in);
  relay(s, [&] { s->log << 1; });

  Cell own = {in};
  s->cell.shrink<3>();
  own.shrink<4>();
  s->cell.value += own.value;
  actions[in % 2](s->cell);
  nudge(s->log);

  Shape one, other;
  one.size = in;
  other = one;
  for (unsigned weight = other.size % 3; unsigned value : {1u, 2u})
    s->chosen += value * weight;
  unsigned Key::*part = in % 2 ? &Key::major : &Key::minor;
  s->best.*part /= 2;
}

// References that may lead to a local, a temporary or the state.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
struct Pair {
  unsigned first, second;
  Pair &grow(unsigned by) {
    first = first * 2 + by;
    return *this;
  }
  operator unsigned() { return second = second / 2 + first; }
  unsigned &operator[](unsigned index) { return index % 2 ? first : ++second; }
};

struct Flags {
  unsigned low : 3, high : 9;
};
struct Padding {
  unsigned before;
};
struct Word : Padding, Flags {
  void set(unsigned in) { high = in % 500; }
};

struct Cursor {
  explicit Cursor(unsigned start) : own(start), at(&own) {}
  unsigned own, *at;
};

struct State {
  Pair pairs[3];
  Word word;
  unsigned next, sum;
};

static void halve(unsigned &value) { value /= 2; }
static unsigned turn(State *s) { return s->next = (s->next + 1) % 3; }

void step(State *s, unsigned in) {
  unsigned local = in, other = 5;
  halve(local);
  halve(s->sum);
  halve(++other);
  (in % 2 ? local : s->sum) = in % 1000;
  s->sum += local + other + Pair{in, 1}.grow(3).first;

  Pair copy = s->pairs[in % 3];
  copy.grow(1).grow(in);
  s->pairs[0] = copy;
  s->pairs[turn(s)].grow(turn(s));
  s->pairs[1][in] = s->pairs[2];
  auto [first, second] = copy;
  halve(first);
  auto &[kept, unused] = s->pairs[2];
  kept = first + second + unused;

  s->word.set(in);
  s->word.low = in % 8;
  Cursor cursor(in);
  if (in % 3)
    cursor.at = &s->sum;
  *cursor.at /= 3;
  s->sum ^= cursor.own;
}

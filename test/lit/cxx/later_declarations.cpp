// A copy at the end of the output means what its original meant, whatever is declared in between.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --compiler gcc clang --flags -std=c++20
// RUN: not %unstep %s --function refused -- -std=c++20 -DREFUSED 2> %t.errors
// RUN: FileCheck %s --implicit-check-not error: < %t.errors
#include <compare>

struct State {
  unsigned sum, weighed, scaled, picked;
};

enum Colour { Red = 1, Green = 2 };
struct Left {
  unsigned left;
};
struct Right {
  unsigned right;
};
struct Both;
struct Rank {
  unsigned value;
  auto operator<=>(const Rank &) const = default;
};
struct Other {};

unsigned weight(double, unsigned base = 1) { return base; }
template <class T> unsigned size_class(T) { return 3; }
unsigned kind(const void *) { return 5; }
unsigned kind(const Right *) { return 7; }
Both *both();
constexpr unsigned Scale = 11;
using Word = unsigned char;

template <class T> void weigh(State *s, T value) {
  s->weighed = s->weighed / 2 + weight(value) + size_class(value);
}

struct Limits {
  static constexpr unsigned Scale = 13;
};
template <class Base> struct Scaler : Base {
  static void scale(State *s) { s->scaled = s->scaled / 2 + sizeof(char[Scale]); }
};

namespace model {
namespace units {
unsigned width(long) { return 17; }
} // namespace units

void pick(State *s, unsigned in) {
  unsigned (*const classify)(int) = size_class;
  s->picked = s->picked / 2 + Scale + Word(in) + weight(1.0) + units::width(1) + classify(1) +
              kind(both()) + (Red | Green) + (Rank{in} < Rank{9});
}

constexpr unsigned Scale = 19;
using Word = unsigned short;
unsigned weight(double) { return 23; }
namespace units {
unsigned width(int) { return 29; }
} // namespace units
} // namespace model

void step(State *s, unsigned in) {
  weigh(s, int(in % 7));
  Scaler<Limits>::scale(s);
  model::pick(s, in);
  s->sum = s->sum / 2 + weight(1);
}

#ifdef REFUSED
template <class T> struct Box {
  Box(T) {}
};
unsigned operator+(Left, double) { return 1; }
unsigned operator-(const Left &) { return 1; }

namespace old {
constexpr unsigned Limit = 1;
}
namespace current {
using namespace old;
}

void refused(State *s, Left left) {
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}another 'operator+'
  s->sum = left + 1;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}another 'operator-'
  s->sum = -left;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}another 'operator&'
  s->sum = Red & Green;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}another 'operator>'
  s->sum = Rank{1} > Rank{2};
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}another 'weight'
  [s](auto value) { s->sum = weight(value); }(1);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}defined only later
  s->sum = ((Right *)both())->right;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}would change what 'Box' means
  s->sum = sizeof(Box(1));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}would change what 'Limit' means
  s->sum = current::Limit + ::old::Limit;
}

namespace current {
constexpr unsigned Limit = 2;
}
unsigned operator+(Left, int) { return 2; }
unsigned operator-(Left &) { return 2; }
unsigned operator&(Colour, Colour) { return 2; }
bool operator>(const Rank &, const Rank &) { return true; }
Box(int) -> Box<double>;
#endif

unsigned weight(int) { return 31; }
unsigned size_class(int) { return 37; }
struct Both : Left, Right {};
Both *both() {
  static Both only;
  return &only;
}
// These fit nothing above.
Other operator|(Other, Other) { return {}; }
bool operator<(Other, Other) { return false; }

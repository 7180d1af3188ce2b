// Every cause is reported in one run.
// REQUIRES: tool
// RUN: not %unstep %s --function step -- -std=c++17 2> %t.errors
// RUN: FileCheck %s < %t.errors
#include <algorithm>
#include <cstdio>
#include <vector>

struct State {
  unsigned count, loads[2];
  void bump() { count++; }
  State *operator->() { return bump(), this; }
  void operator+=(unsigned amount) { count += amount; }
} global;

struct Base {
  int tag = 0;
};
struct Noisy : Base {
  ~Noisy() { std::puts("gone"); }
};
struct Enlisted : Base {
  explicit Enlisted(State &s) { s.bump(); }
};
struct Buffer : Base {
  Buffer() : data(new int[4]) {}
  ~Buffer() { delete[] data; }
  int *data;
};
struct Linked {
  Linked() { keep(id); }
  static void keep(int &number) { newest = &number; }
  static inline int *newest;
  int id = 0;
};
struct Inward {
  Inward() { aim(); }
  void aim() { current = &first, global.count++; }
  int first = 0, *current;
};
struct Rash {
  ~Rash() noexcept(false) { throw global.count++, std::puts("thrown"); }
};
struct Defaulted {
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo this effect, which the compiler repeats
  unsigned number = global.count++;
};
struct Unseen {
  virtual void act() = 0;
};

// CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo this effect, which the compiler repeats
static unsigned ticket(unsigned number = global.count++) { return number; }
static auto outside = [where = &global] { where->count++; };
static auto clear = [](unsigned &load) { load = 0; };

static std::vector<int> numbers;
// CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo this use of the standard library in a default
static void drain(int = (numbers.clear(), 0)) {}

// CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot copy a function that returns a type with no name
static auto split(State *s) {
  struct Parts {
    unsigned low;
  };
  return Parts{s->count /= 2};
}

void step(State *s, Unseen &unseen, void (State::*member)()) {
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the destructor 'Noisy::~Noisy'
  Noisy noisy;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the constructor 'Enlisted::Enlisted'
  Enlisted enlisted(*s);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}'Buffer::~Buffer', which frees memory
  Buffer buffer;
  Defaulted defaulted{};
  ticket();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}no class in these sources implements
  unseen.act();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this pointer to a member function
  (s->*member)();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}lambda, which was made outside the forward call
  outside();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the initialisation of this static
  static const unsigned first = s->count;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo an explicit call of a destructor
  noisy.~Noisy();
  drain();
  split(s);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}lambda, which was made outside the forward call
  std::for_each(s->loads, s->loads + 2, clear);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}may keep its object's address
  s->count = Linked().id;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}may keep its object's address
  new Inward();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the destructor 'Rash::~Rash'
  Rash rash;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo an operator-> with effects
  (*s)->count = 0;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot keep the order of these operands
  s[s->count] += s->count++;
  struct Local {
    // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot copy a member of a class that has no name
    void reset() { global.count = 0; }
  } local;
  local.reset();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot tell apart the types
  const auto either = [s](auto &target) { if constexpr (sizeof target == 1) s->count = 1; else s->count = 2; };
  either(local);
  either(*s);
}

// REQUIRES: tool
// RUN: not %unstep %s --function step -- -std=c++17 2> %t.errors
// RUN: FileCheck %s < %t.errors
#include <cstdio>
#include <vector>

struct State {
  unsigned count;
  void bump() { count++; }
} global;

struct Base {};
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
struct Defaulted {
  unsigned number = global.count++;
};
struct Unseen {
  virtual void act() = 0;
};

static unsigned ticket(unsigned number = global.count++) { return number; }
static auto outside = [] { global.count++; };

static std::vector<int> numbers;
static void drain(int = (numbers.clear(), 0)) {}

void step(State *s, Unseen &unseen, void (State::*member)()) {
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the destructor 'Noisy::~Noisy'
  Noisy noisy;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the constructor 'Enlisted::Enlisted'
  Enlisted enlisted(*s);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}'Buffer::~Buffer', which frees memory
  Buffer buffer;
  // CHECK-DAG: :25:{{.*}} error: cannot undo this effect, which the compiler repeats
  Defaulted defaulted{};
  // CHECK-DAG: :31:{{.*}} error: cannot undo this effect, which the compiler repeats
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
  // CHECK-DAG: :35:{{.*}} error: cannot undo this use of the standard library in a default
  drain();
}

// std::function, as a local or a parameter that holds a lambda of the forward call.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
// RUN: not %unstep %s --function refused -- -std=c++17 -DREFUSED 2> %t.errors
// RUN: FileCheck %s < %t.errors
#include <functional>

struct State {
  unsigned loads[4], total, visits;
};

static void each_load(State *s, const std::function<void(unsigned &)> &visit,
                      std::function<void()> done = nullptr) {
  unsigned spare = 1;
  visit(spare);
  for (unsigned &load : s->loads)
    visit(load);
  s->visits = s->visits / 2 + spare;
  if (done)
    done();
}

void step(State *s, unsigned in) {
  each_load(s, [in](unsigned &load) { load = load / 2 + in % 9; });
  each_load(s, [s](auto &load) { s->total += load--; }, [&] { s->total /= 3; });

  std::function<unsigned &(unsigned)> descend = [&](unsigned depth) -> unsigned & {
    s->loads[depth] ^= in;
    return depth ? descend(depth - 1) : s->total;
  };
  descend(in % 4) %= 1000;

  std::function<void(unsigned &)> policy;
  if (in % 2)
    policy = [](unsigned &load) { load = 0; };
  try {
    each_load(s, policy);
  } catch (const std::bad_function_call &) {
    s->visits++;
  }
}

#ifdef REFUSED
std::function<void()> kept;
unsigned count;

// CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::function
void refused(State *s, const std::function<void()> &given, std::function<void()> *pointer) {
  given();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::function
  kept();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::function
  pointer->operator()();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::function
  kept = [s] { s->total++; };
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::function
  std::function<void()> counter = [s, calls = 0]() mutable { s->total += ++calls; };
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::function
  [&] { counter = [s] { s->total = 0; }; }();
}
#endif

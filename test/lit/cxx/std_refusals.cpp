// REQUIRES: tool
// RUN: not %unstep %s --function step -- -std=c++20 2> %t.errors
// RUN: FileCheck %s < %t.errors
#include <algorithm>
#include <chrono>
#include <forward_list>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <random>
#include <set>
#include <sstream>
#include <string>
#include <vector>

static unsigned made, compared;

struct Counted {
  Counted() { made++; }
};
struct Noisy {
  ~Noisy() { made--; }
};
struct CopyOnly {
  ~CopyOnly() {}
  std::string name;
};
struct Counting {
  bool operator()(int a, int b) const { return compared++, a < b; }
};
struct Dropper {
  explicit Dropper(std::unique_ptr<int>) {}
};

struct Ring {
  explicit Ring(int) {}
  Ring *next = this;
};

struct Token {
  Token() = default;
  Token(Token &&other) : id(other.id) { other.id = 0; }
  int id = 1;
};

struct State {
  Token token;
  std::map<int, Ring> rings;
  std::forward_list<int> chain;
  std::vector<Counted> counted;
  std::unique_ptr<Noisy> noisy;
  std::vector<CopyOnly> copies;
  std::set<int, Counting> ordered;
  std::shared_ptr<int> shared;
  std::unique_ptr<int> sole;
  std::ostringstream text;
  std::map<int, int> table;
  std::vector<std::string> from, to;
  std::vector<std::pair<int, std::unique_ptr<int>>> owned;
  long count;
};

void step(State *s, unsigned in) {
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a call of 'push_front' of 'std::forward_list'
  s->chain.push_front(1);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Counted::Counted'
  s->counted.emplace_back();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}'Noisy::~Noisy' would not run when it does now
  s->noisy.reset();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}'CopyOnly' is copied where it would be moved
  s->copies.pop_back();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Counting::operator()'
  s->count = s->ordered.count(1);
  s->shared = nullptr;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot keep the number of a std::shared_ptr's owners
  s->count = s->shared.use_count();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow a std::unique_ptr into 'Dropper::Dropper'
  Dropper dropper(std::move(s->sole));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a write to a string stream that outlives
  s->text << in;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo reading from a stream
  std::cin >> s->count;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the opening of a stream
  std::ofstream file("log");
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the use of 'std::random_device'
  std::random_device device;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a call of 'std::now'
  (void)std::chrono::steady_clock::now();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a call of 'extract' of 'std::map'
  s->table.extract(1);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a mutable lambda whose captures own memory
  [copy = s->from]() mutable { copy.clear(); }();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this pointer into 'std::unique_ptr'
  s->owned.emplace_back(1, new int);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a call of 'std::ranges::sort'
  std::ranges::sort(s->from);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo this move: move it into a variable first
  (void)std::make_pair(std::move(s->token), 1);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot move this 'Ring', whose constructor takes its address
  s->rings.emplace(1, 2);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a move of a range
  std::move(s->from.begin(), s->from.end(), s->to.begin());
}

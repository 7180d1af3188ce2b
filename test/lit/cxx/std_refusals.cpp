// REQUIRES: tool
// RUN: not %unstep %s --function step -- -std=c++20 2> %t.errors
// RUN: FileCheck %s < %t.errors
#include <algorithm>
#include <chrono>
#include <forward_list>
#include <fstream>
#include <iostream>
#include <iterator>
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
struct Forgetful {
  Forgetful(const Forgetful &other) : id(other.id) {}
  int id, visits = 0;
};
struct Buffer {
  ~Buffer() { delete[] bytes; }
  char *bytes = nullptr;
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

static void count_up(long &count) { count++; }

struct First {
  virtual ~First() = default;
};
struct Second {
  virtual ~Second() = default;
};
struct Both : First, Second {};

struct State {
  std::vector<std::unique_ptr<Second>> seconds;
  std::map<int, std::shared_ptr<First>> firsts;
  Token token;
  std::map<int, Ring> rings;
  std::forward_list<int> chain;
  std::vector<Counted> counted;
  std::unique_ptr<Noisy> noisy;
  std::vector<Forgetful> copies;
  std::vector<Buffer> buffers;
  void (*visit)(long &) = count_up;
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
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a call of 'erase_after' of 'std::forward_list'
  s->chain.erase_after(s->chain.begin());
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Counted::Counted'
  s->counted.emplace_back();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}'Noisy::~Noisy' would not run when it does now
  s->noisy.reset();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}'Forgetful' does not copy or move member by member
  s->copies.pop_back();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}}'Buffer' has a destructor that does more than empty
  s->buffers.pop_back();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'count_up'{{.*}}call it from a lambda
  std::for_each(&s->count, &s->count + 1, s->visit);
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
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a call of 'std::ranges::swap_ranges'
  std::ranges::swap_ranges(s->from, s->to);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo this move: move it into a variable first
  (void)std::make_pair(std::move(s->token), 1);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot move this 'Ring', whose constructor takes its address
  s->rings.emplace(1, 2);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo a move of a range
  std::move(s->from.begin(), s->from.end(), std::inserter(s->to, s->to.end()));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::move_iterator
  s->to.assign(std::make_move_iterator(s->from.begin()), std::make_move_iterator(s->from.end()));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} to a base that is not its first
  s->seconds.push_back(std::make_unique<Both>());
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} to a base that is not its first
  s->seconds.emplace_back(std::make_unique<Both>());
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the making of this std::shared_ptr
  s->firsts.emplace(1, std::make_unique<Both>());
  std::ostream_iterator<long> out(std::cout);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot follow this std::ostream_iterator to its stream
  std::fill_n(out, 2, s->count);
}

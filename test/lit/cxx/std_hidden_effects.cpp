// Effects of the user's that run within the library, or within a constructor, out of sight.
// REQUIRES: tool
// RUN: not %unstep %s --function step -- -std=c++20 2> %t.errors
// RUN: FileCheck %s < %t.errors
#include "Inputs/foreign.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <queue>
#include <random>
#include <set>
#include <sstream>
#include <tuple>
#include <variant>
#include <vector>

static int made, compared;
static std::minstd_rand engine;

struct Event {
  int kind;
  int id = ++made;
};
struct Timer {
  unsigned long due = engine();
};
struct Packet {
  explicit Packet(int, int = ++made) {}
};
struct Taker {
  explicit Taker(int &&from) { from = 0; }
};
struct Sum {
  int total = 0;
  void operator()(int each) { total += each; }
};
struct Raise {
  void operator()(int &&each) const { each++; }
  void operator()(int &first, int second) const { first += second; }
} raising;
struct Probe {
  Probe(int) {}
  ~Probe() { made--; }
};
struct Shape {
  virtual int area() const { return 0; }
};
struct Counted : Shape {
  int area() const override { return ++compared; }
};
struct Token {
  Token() = default;
  Token(Token &&other) : id(other.id) { other.id = 0; }
  int id;
};
struct Holder {
  explicit Holder(Token &from) : token(std::move(from)) {}
  Token token;
};
struct Parser {
  explicit Parser(int &into) {
    std::istringstream text("5");
    text >> into;
  }
  explicit Parser(std::size_t &length) { values.push_back(std::stoi("5", &length)); }
  explicit Parser(long &into) {
    std::tuple<long &> both(into);
    both = std::make_tuple(1);
  }
  std::vector<int> values;
};
static bool counting(long a, long b) { return compared++, a < b; }

struct State {
  std::vector<Event> events;
  std::map<int, Timer> timers;
  std::unique_ptr<Event> next;
  std::vector<Packet> packets;
  std::vector<foreign::Port> ports;
  std::vector<Taker> takers;
  std::vector<Shape *> shapes;
  std::priority_queue<int, std::vector<int>, std::function<bool(int, int)>> waiting{
      [](int a, int b) { return compared++, a < b; }};
  std::set<long, std::function<bool(long, long)>> ordered{counting};
  std::set<char, std::function<bool(char, char)>> given;
  std::variant<int> choice;
  Sum sum;
  Token token;
  int count;
  long total;
  std::size_t length;
} state;

void step(State *s, int in) {
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of the default value of 'id'
  s->events.resize(in);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of the default value of 'id'
  s->events.emplace_back(in);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of the default value of 'id'
  s->next = std::make_unique<Event>();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of the default value of 'due'
  s->timers[in];
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of a default argument
  s->packets.emplace_back(in);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'foreign::Port::Port'
  s->ports.emplace_back();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Taker::Taker'
  s->takers.emplace_back(std::move(s->count));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of a lambda
  s->waiting.push(in);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'counting'
  s->ordered.insert(in);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot tell what the std::function holds
  s->given.insert('a');
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Counted::area'
  std::ranges::sort(s->shapes, {}, &Shape::area);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Sum::operator()'
  std::for_each<int *, Sum &>(&in, &in + 1, s->sum);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Raise::operator()'
  std::visit(raising, std::move(s->choice));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Raise::operator()'
  std::visit(raising, s->choice, s->choice);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the constructor 'Holder::Holder'
  Holder holder(s->token);
  std::tuple<int &> both[2] = {s->count, in};
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo what this writes through the references
  std::reverse(both, both + 2);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo what this writes through the references
  both[0].swap(both[1]);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo what this writes through the references
  std::swap(both[0], both[1]);
  std::optional<std::tuple<int &>> maybe(both[0]);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo what this writes through the references
  maybe = both[1];
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the effects of 'Probe::~Probe'
  std::for_each(&in, &in + 1, [](const Probe &) {});
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the constructor 'Parser::Parser'
  Parser scanned(s->count);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the constructor 'Parser::Parser'
  Parser measured(s->length);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: cannot undo the constructor 'Parser::Parser'
  Parser tied(s->total);
}

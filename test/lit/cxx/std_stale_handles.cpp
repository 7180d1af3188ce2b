// A move that saves a copy is refused if a pointer, a reference or an iterator would notice.
// REQUIRES: tool
// RUN: not %unstep %s --function step -- -std=c++17 2> %t.errors
// RUN: FileCheck %s --implicit-check-not error: < %t.errors
#include <algorithm>
#include <list>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

// Each case has a type of container to itself.
template <int> struct Cell {
  int value;
};
template <int Case> using Cells = std::vector<Cell<Case>>;
template <class T> void consume(T) {}

struct State {
  std::map<int, int> table;
  std::vector<double> loads;
  std::vector<short> lanes, other_lanes;
  std::list<long> line;
  std::list<long>::iterator cursor = line.end();
  Cells<0> called;
  Cells<1> looped;
  Cells<2> given;
  Cells<3> visited;
  Cells<4> noted;
  Cells<5> repeated;
  Cells<6> exchanged;
  Cells<7> passed;
  Cells<8> harmless, settled;
  Cells<9> swapped, other_swapped;
  double *heaviest;
  std::vector<int *> notes;
};
static const short *lane;

void prepare(State *s) {
  s->heaviest = &*std::max_element(s->loads.begin(), s->loads.end());
  lane = s->lanes.data();
  s->notes.push_back(&s->noted[0].value);
}

static int &first_of(Cells<0> &cells) { return cells.front().value; }
// CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which 'held' in 'step' may point
static void flush(State *s) { consume(std::move(s->called)); }
// CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which a loop in 'step' may point
static void drop(State *s) { consume(std::move(s->looped)); }
// CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which 'std::for_each' may point
static void leave(State *s) { consume(std::move(s->visited)); }
static void take(int *part, Cells<2>) { ++*part; }
static void bump(State *s, int &part) {
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which 'part' in 'bump' may point
  consume(std::move(s->passed));
  part++;
}

void step(State *s, unsigned in) {
  int &first = s->table.at(0);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} copy of 'std::map', into which 'first' in 'step' may point
  consume(std::move(s->table));
  first++;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which what 'prepare' stores may point
  consume(std::move(s->loads));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which what 'prepare' stores may point
  consume(std::move(s->noted));
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which what 'prepare' stores may point: assign
  std::tie(s->lanes, in) = std::make_pair(s->other_lanes, *lane);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which 'State::cursor' may point
  consume(std::move(s->line));

  int &held = first_of(s->called);
  flush(s);
  held++;
  for (auto &cell : s->looped)
    if (cell.value)
      drop(s);
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which another operand in 'step' may point
  take(&s->given[0].value, std::move(s->given));
  std::for_each(s->visited.begin(), s->visited.end(), [s](const Cell<3> &) { leave(s); });
  bump(s, s->passed[0].value);
  for (const auto *again = s->repeated.data(); again->value < 3;)
    // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which 'again' in 'step' may point
    consume(std::move(s->repeated));
  const auto at = s->exchanged.begin();
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which 'at' in 'step' may point
  const Cells<6> old = std::exchange(s->exchanged, {});
  at->value++;

  for (auto &cell : s->other_swapped) {
    s->swapped.swap(s->other_swapped);
    // CHECK-DAG: :[[@LINE+1]]:{{.*}} error: {{.*}} into which {{.*}} in 'step' may point
    consume(std::move(s->swapped));
    cell.value++;
  }

  for (auto &cell : s->settled) {
    consume(std::move(s->harmless));
    cell.value++;
  }
  for (auto &cell : s->harmless)
    cell.value++;
  const Cell<8> &before = s->harmless[0];
  const Cell<8> copy = before;
  consume(std::move(s->harmless));
  s->harmless.push_back(copy);
  for (auto &cell : s->harmless)
    cell.value++;
}

// std::visit, with lambdas and classes whose effects differ between the types.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
#include "roundtrip.h"

#include <type_traits>
#include <variant>

struct Arrival {
  unsigned size;
  void age() { size /= 2; }
};
struct Departure {
  double delay;
  void age() { delay += 0.1; }
};
using Event = std::variant<Arrival, Departure>;

template <class... Cases> struct overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases> overloaded(Cases...) -> overloaded<Cases...>;

struct State {
  Event last;
  unsigned waiting;
  double busy;

  void handle(const Event &event) {
    std::visit(
        [this](const auto &each) {
          if constexpr (std::is_same_v<std::decay_t<decltype(each)>, Arrival>)
            waiting = waiting / 2 + each.size;
          else
            busy += each.delay;
        },
        event);
  }
};

struct Dispatch {
  State &s;
  unsigned seen;
  unsigned &operator()(Arrival &each) { return s.waiting += ++seen, each.size; }
  unsigned &operator()(const Departure &each) const { return s.busy -= each.delay, s.waiting; }
};
struct Pair {
  State *s;
  void operator()(Arrival &first, Arrival second) const { first.size += second.size; }
  void operator()(Departure &first, const Arrival &) const { s->busy = first.delay++; }
  template <class First> void operator()(First &, const Departure &) const {}
};

void step(State *s, unsigned in) {
  const Event event = in % 2 ? Event(Arrival{in % 9}) : Event(Departure{in % 7 / 3.0});
  s->handle(event);
  if (in % 3 == 0)
    s->last = event;
  std::visit([](auto &each) { each.age(); }, s->last);
  std::visit(overloaded{[s](Arrival &each) { s->waiting += each.size++; },
                        [](auto &each) { each.delay /= 3; }},
             s->last);
  const auto part = overloaded{[&](Arrival &each) -> unsigned & { return each.size; },
                               [&](Departure &) -> unsigned & { return s->waiting; }};
  std::visit(part, s->last) %= 100;
  std::visit(Dispatch{*s, in % 4}, s->last) += 3;
  std::visit(Pair{s}, s->last, event);
  Event own = event;
  s->waiting += std::visit(Dispatch{*s, 1}, own)++ % 5;
}

void observe(State *s) {
  OBSERVE(s->waiting);
  OBSERVE(s->busy);
  std::visit([](auto &each) { OBSERVE(each); }, s->last);
}

// Constructors and destructors that call functions with effects, print, draw and allocate.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
#include "roundtrip.h"

#include <cstdio>
#include <string>
#include <unstep/rng.h>
#include <vector>

struct State;

struct Job {
  enum Stage { New = 1, Old };
  explicit Job(State &s, unsigned priority = 2);
  Job() : id(0) {}
  Job(unsigned &counter, Stage stage) : id{counter++}, stage(stage) {
    if (stage == Old)
      return;
    counter /= 2;
  }

  static unsigned made;
  const unsigned id;
  unsigned serial = ++made, marks[2] = {1, 2};
  float work{};
  Stage stage = New;
};
unsigned Job::made;

struct State {
  unsigned issue() { return issued += 3; }
  void enter() { peak = peak / 2 + ++depth; }
  void leave(unsigned held) { depth -= 1, log.push_back(held); }

  unstep_clcg4 rng;
  unsigned issued, depth, peak, sum;
  std::vector<unsigned> log;
  Job *newest;
};

Job::Job(State &s, unsigned priority) : id(s.issue()), work(float(unstep_clcg4_next(&s.rng))) {
  marks[priority % 2] += id;
}

class Visit {
public:
  Visit(State &state, const char *name) : state_(state), name_(name) {
    state_.enter();
    std::printf("enter %s\n", name_);
  }
  Visit(const Visit &) = delete;
  ~Visit() {
    std::printf("leave %s at %u\n", name_, state_.depth);
    state_.leave(held_);
  }
  void hold(unsigned amount) { held_ += amount; }

private:
  State &state_;
  const char *name_;
  unsigned held_ = 0;
};

struct Redraw {
  ~Redraw() { s->sum += unsigned(100 * unstep_clcg4_next(&s->rng)); }
  State *s;
};

struct Unique {
  Unique() = default;
  Unique(const Unique &) = delete;
};
struct Traced : private Unique {
  explicit Traced(const std::string &title) : name(title + ", with more than fits inline") {
    std::puts(name.c_str());
  }
  ~Traced() { std::printf("%zu\n", name.size()); }
  std::string name;
};

template <class T> struct Buffer {
  explicit Buffer(unsigned size) : data(new T[size]()) {}
  ~Buffer() { delete[] data; }
  T *data;
};

template <class Action> struct Finally {
  explicit Finally(Action action) : action(action) {}
  ~Finally() { action(); }
  Action action;
};

static unsigned serve(State *s, unsigned in) {
  Visit visit(*s, "serve");
  visit.hold(in % 5);
  for (unsigned trip = 0; trip < in % 3; ++trip) {
    const auto inner = Visit{*s, "trip"};
    if (in % 4 == 0)
      break;
    Redraw redraw{s};
  }
  if (in % 7 == 0)
    throw in;
  return s->depth;
}

static void tidy(State *s, unsigned in) {
  Finally finally([&] { s->sum /= 2; });
  Traced traced("tidy");
  Buffer<unsigned> buffer(4);
  buffer.data[in % 4] = in;
  s->sum += buffer.data[1];
}

void step(State *s, unsigned in) {
  try {
    s->sum += serve(s, in);
  } catch (unsigned) {
    s->peak = 0;
  }
  tidy(s, in);
  Job first(*s), blank;
  const Job second = {s->issued, in % 2 ? Job::New : Job::Old};
  s->sum += first.marks[0] + second.id + blank.serial + Job().serial + Job(*s, in).marks[1];
  delete s->newest;
  s->newest = new Job(*s);
}

void setup(State *s) {
  Job::made = 0;
  unstep_clcg4_seed(&s->rng, nullptr, 0);
}

void observe(State *s) {
  OBSERVE(s->rng);
  observe_bytes(&s->issued, 4 * sizeof(unsigned));
  observe_bytes(s->log.data(), s->log.size() * sizeof(unsigned));
  OBSERVE(Job::made);
  if (s->newest)
    OBSERVE(*s->newest);
}

void teardown(State *s) { delete s->newest; }

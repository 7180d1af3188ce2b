// Constructors and destructors that write outside their objects.
// REQUIRES: tool
// RUN: %roundtrip %s --compiler gcc clang
#include "roundtrip.h"

struct Token {
  Token() = default;
  Token(Token &&other) : value(other.value) { other.value = 0; }
  unsigned value;
};

struct State {
  Token token;
  unsigned depth, peak, issued, sum, sizes[4];
};

class Nesting {
public:
  explicit Nesting(State &state) : state_(state) {
    if (++state.depth > state.peak % 5)
      state.peak += state.depth;
  }
  ~Nesting() { state_.depth /= 2; }

private:
  State &state_;
};

struct Job {
  Job(State *s, unsigned size) : number(s->issued++), serial(made += 3) { s->sizes[size % 4] = size; }
  static unsigned made;
  unsigned number, serial;
};
unsigned Job::made;

static void descend(State *s, unsigned levels) {
  Nesting nesting(*s);
  s->depth += 3;
  if (levels)
    descend(s, levels - 1);
}

static unsigned take(State *s) {
  const Token taken(static_cast<Token &&>(s->token));
  return taken.value;
}

void step(State *s, unsigned in) {
  descend(s, in % 3);
  s->sum += take(s);
  s->token.value += in;
  const Job job(s, in);
  s->sum += job.number + Job(s, in / 4).serial;
  State scratch = {};
  s->sum += Job(&scratch, in).number + scratch.issued;
}

void setup(State *) { Job::made = 0; }

void observe(State *s) {
  OBSERVE(*s);
  OBSERVE(Job::made);
}

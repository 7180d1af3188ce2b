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

// A base with a member keeps these from being copied, so they run as they are.
struct Tagged {
  unsigned tag = 0;
};

class Nesting : Tagged {
public:
  explicit Nesting(State &state) : state_(state) {
    if (++state.depth > state.peak % 5)
      state.peak += state.depth;
  }
  ~Nesting() { state_.depth /= 2; }

private:
  State &state_;
};

struct Packet {
  static unsigned next;
  unsigned id = next++;
};
unsigned Packet::next;
static unsigned ticket(unsigned number = Packet::next += 2) { return number; }

struct Job : Tagged {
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
  s->sum += Packet{}.id;
  s->sum += ticket();
  State scratch = {};
  s->sum += Job(&scratch, in).number + scratch.issued;
}

void setup(State *) { Job::made = Packet::next = 0; }

void observe(State *s) {
  OBSERVE(*s);
  OBSERVE(Job::made);
  OBSERVE(Packet::next);
}

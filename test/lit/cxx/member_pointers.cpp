// Tables of handlers, as pointers to member functions.
// REQUIRES: tool
// GCC's check of classes mistakes a member of a second base, even in the original.
// RUN: %roundtrip %s --compiler gcc clang --flags -fno-sanitize=vptr
#include "roundtrip.h"

#include <cstdio>

namespace net {
struct Counted {
  unsigned drops = 0;
  void drop(unsigned size) { drops = drops / 2 + size; }
};
struct Timed {
  virtual ~Timed() = default;
  virtual void wait(unsigned) {}
};

class Router : public Timed, public Counted {
public:
  using Handler = void (Router::*)(unsigned);
  void handle(unsigned in) {
    (this->*table[in % 4])(in % 100);
    (this->*next)(in % 3);
  }
  unsigned &sent() { return sent_; }
  unsigned &dropped() { return drops; }
  unsigned peek() const { return sent_ % 5; }

private:
  void send(unsigned size) {
    sent_ += size;
    next = &Router::log;
  }
  void send(double) {}
  void log(unsigned size) noexcept {
    std::printf("%u\n", size);
    next = &Router::ignore;
  }
  void ignore(unsigned) {}

  static const Handler table[4];
  Handler next = &Router::ignore;
  unsigned sent_ = 0;
};
const Router::Handler Router::table[] = {&Router::send, &Router::log, &Router::drop, &Router::wait};

struct Slow : Router {
  void wait(unsigned time) override { waited = waited / 2 + time; }
  double waited = 0;
};
} // namespace net

struct State {
  net::Slow router;
};

template <void (net::Counted::*Action)(unsigned)> void always(net::Counted &target) {
  (target.*Action)(1);
}

void step(State *s, unsigned in) {
  s->router.handle(in);
  const auto counter = in % 2 ? &net::Router::sent : &net::Router::dropped;
  const auto reader = &net::Router::peek;
  (s->router.*counter)() ^= (s->router.*reader)();
  always<&net::Counted::drop>(s->router);
}

void observe(State *s) {
  OBSERVE(s->router.sent());
  OBSERVE(s->router.drops);
  OBSERVE(s->router.waited);
}

// Members, references and operators are inverted as C is: counters cost nothing.
// REQUIRES: tool
// RUN: %roundtrip %s --bytes 0 --compiler gcc clang
// RUN: FileCheck %s < %t.auto/%basename_t
// CHECK: self.count_ -= by;
namespace net {
namespace {
constexpr unsigned Ports = 4;
}

template <class T, unsigned Scale> class Tally {
public:
  typedef T Amount;
  void add(Amount by = 1) { count_ += by; }
  Tally &operator++() {
    Amount scaled = Scale;
    this->count_ += scaled;
    return *this;
  }
  void operator--(int) { count_--; }
  friend void operator+=(Tally &tally, T by) { tally.add(by); }

private:
  T count_;
};

struct Device {
  unsigned uses;
  void use() { uses++; }
};

class Switch final : public Device {
public:
  enum Kind { Data, Control, Kinds };
  void route(unsigned port, Kind kind);
  static void count(unsigned &total) { total += Step; }

private:
  static constexpr unsigned Step = 3;
  Tally<unsigned long, 5> sent_[Ports][Kinds];
  unsigned total_;
};

void Switch::route(unsigned port, Kind kind) {
  auto &tally = sent_[port % Ports][kind];
  if (kind == Control)
    ++tally;
  else
    tally.add();
  tally += port;
  tally--;
  count(total_);
  use();
  Device::uses ^= 8;
}
} // namespace net

struct State {
  net::Switch hub;
  unsigned left, right;
};

void step(State *s, unsigned in) {
  s->hub.route(in >> 4, in % 2 ? net::Switch::Data : net::Switch::Control);
  s->hub.use();
  unsigned &left = s->left;
  const unsigned low = in % 7, high = in % 100;
  left += in % 3 ? low : high;
  (&s->hub)->count(s->right);
}

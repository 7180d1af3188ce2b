#pragma once

struct Gate {
  using Action = void (Gate::*)(unsigned);
  static Action actionFor(unsigned kind);
  void open(unsigned width);
  void close(unsigned);
  unsigned width, passed;
};

class Passage {
public:
  explicit Passage(Gate &gate, unsigned width = 3);
  ~Passage();

private:
  Gate &gate_;
  const unsigned before_, half_;
};

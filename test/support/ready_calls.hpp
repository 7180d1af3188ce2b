#ifndef UNSTEP_TEST_READY_CALLS_HPP
#define UNSTEP_TEST_READY_CALLS_HPP

#include <unstep/unstep.h>

#include <memory>
#include <tuple>

/// An entry point and its generated functions, bound to arguments and to a tape of their own.
template <auto Plain, auto Forward, auto Reverse, auto Commit> class ready_calls {
  template <class Result, class... Parameters>
  static std::tuple<Parameters...> parameters_of(Result (*)(Parameters...));

public:
  template <class Arguments> explicit ready_calls(const Arguments &given) : arguments_(given) {}

  auto plain() {
    return std::apply([](auto... values) { return Plain(values...); }, arguments_);
  }
  auto forward() { return on_tape<Forward>(); }
  void reverse() { on_tape<Reverse>(); }
  void commit() { Commit(tape_.get()); }
  [[nodiscard]] size_t bytes() const { return unstep_tape_bytes(tape_.get()); }
  auto &engine() { return *std::get<0>(arguments_); }

private:
  template <auto Function> auto on_tape() {
    return std::apply([this](auto... values) { return Function(tape_.get(), values...); },
                      arguments_);
  }

  decltype(parameters_of(Plain)) arguments_;
  std::unique_ptr<unstep_tape, void (*)(unstep_tape *)> tape_{unstep_tape_new(), unstep_tape_free};
};

#define UNSTEP_TEST_CALLS(f, arguments)                                                            \
  ready_calls<f, f##_forward, f##_reverse, f##_commit>(std::make_tuple arguments)

#endif

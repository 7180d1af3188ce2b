#ifndef UNSTEP_TEST_REPEAT_CALL_HPP
#define UNSTEP_TEST_REPEAT_CALL_HPP

#include <benchmark/benchmark.h>

#include <tuple>
#include <type_traits>

template <class Result, class... Parameters>
std::tuple<Parameters...> parameters_of(Result (*)(Parameters...));

/// Times calls of a function. The arguments stay in memory, so that an inline function cannot have
/// its checks and set-up folded away, any more than a library's could.
template <auto Function, class Arguments>
void repeat_call(benchmark::State &state, const Arguments &given) {
  decltype(parameters_of(Function)) arguments = given;
  benchmark::DoNotOptimize(&arguments);
  for ([[maybe_unused]] auto _ : state) {
    const auto call = [](auto... values) { return Function(values...); };
    if constexpr (std::is_void_v<decltype(std::apply(call, arguments))>)
      std::apply(call, arguments);
    else
      benchmark::DoNotOptimize(std::apply(call, arguments));
    benchmark::ClobberMemory();
  }
}

#endif

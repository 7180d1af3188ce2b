// Generated forward and reverse calls of samplers, beside the plain ones.
#include "distributions.hpp"
#include "ready_calls.hpp"

#include <benchmark/benchmark.h>
#include <unstep/reversible_distributions.h>

extern "C" {
#include "fpt.h"
#include "tdr.h"
}
#include <samplers.h>

namespace {

enum class phase { plain, forward, reverse };

constexpr int run_length = 20000;

template <class Work> void repeat(Work work) {
  for (int i = 0; i < run_length; i++) {
    work();
    benchmark::ClobberMemory();
  }
}

template <class Work> void untimed(benchmark::State &state, Work work) {
  state.PauseTiming();
  repeat(work);
  state.ResumeTiming();
}

template <class Calls> void time_runs(benchmark::State &state, phase timed, Calls calls) {
  const auto forward = [&] { benchmark::DoNotOptimize(calls.forward()); };
  while (state.KeepRunningBatch(run_length)) {
    if (timed == phase::plain) {
      repeat([&] { benchmark::DoNotOptimize(calls.plain()); });
    } else if (timed == phase::forward) {
      repeat(forward);
      untimed(state, [&] { calls.commit(); });
    } else {
      untimed(state, forward);
      repeat([&] { calls.reverse(); });
    }
  }
}

#define PHASE(label, timed)                                                                        \
  BENCHMARK_CAPTURE(label, timed, phase::timed)->Name("sampler/" #label "/" #timed);
#define SAMPLER(label, engine, function, arguments)                                                \
  void label(benchmark::State &state, phase timed) {                                               \
    auto stream = engine##_api::stream(0);                                                         \
    auto *rng = &stream;                                                                           \
    time_runs(state, timed, UNSTEP_TEST_CALLS(function, arguments));                               \
  }                                                                                                \
  PHASE(label, forward) PHASE(label, reverse)

const tdr_hat *hat(tdr_density density) {
  static tdr_hat built;
  tdr_build(&built, density);
  return &built;
}

#define EXAMPLE(label, ...) SAMPLER(label, __VA_ARGS__) PHASE(label, plain)
EXAMPLE(example_fpt, clcg4, fpt_sample, (rng))
EXAMPLE(example_tdr_normal, mrg31k3p, tdr_sample, (rng, hat(TDR_NORMAL)))
EXAMPLE(example_tdr_cauchy, mrg31k3p, tdr_sample, (rng, hat(TDR_CAUCHY)))
EXAMPLE(example_tdr_exponential, mrg31k3p, tdr_sample, (rng, hat(TDR_EXPONENTIAL)))
EXAMPLE(example_tdr_parabola, mrg31k3p, tdr_sample, (rng, hat(TDR_PARABOLA)))

#define READY(label, name, arguments, ...)                                                         \
  SAMPLER(ready_##label, mrg31k3p, unstep_mrg31k3p_##name, arguments)
UNSTEP_TEST_ORDINARY(READY)

} // namespace

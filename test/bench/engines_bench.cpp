#include "engines.hpp"

#include <benchmark/benchmark.h>
#include <unuran.h>
#ifdef UNSTEP_HAVE_ROSS
#include <ross.h>
#endif

#include <vector>

namespace {

/// The engine stays in memory between calls, as it does in a model's state.
template <class Engine, class Work> void repeat(benchmark::State &state, Engine rng, Work work) {
  benchmark::DoNotOptimize(&rng);
  for ([[maybe_unused]] auto _ : state) {
    work(&rng);
    benchmark::ClobberMemory();
  }
}

template <class Api> void next(benchmark::State &state) {
  repeat(state, Api::stream(0), [](auto *rng) { benchmark::DoNotOptimize(Api::next(rng)); });
}

template <class Api> void prev(benchmark::State &state) {
  repeat(state, Api::stream(0), [](auto *rng) { benchmark::DoNotOptimize(Api::prev(rng)); });
}

template <class Api> void undo(benchmark::State &state) {
  repeat(state, Api::stream(0), [n = state.range()](auto *rng) { Api::jump(rng, -n); });
}

template <class Api> void fill(benchmark::State &state) {
  std::vector<double> values(state.range());
  repeat(state, Api::stream(0), [&](auto *rng) { Api::fill(rng, values.data(), values.size()); });
  state.SetItemsProcessed(state.iterations() * state.range());
}

void unuran_next(benchmark::State &state) {
  for ([[maybe_unused]] auto _ : state)
    benchmark::DoNotOptimize(unur_urng_MRG31k3p(nullptr));
}

BENCHMARK(next<clcg4_api>)->Name("engine/clcg4/next");
BENCHMARK(prev<clcg4_api>)->Name("engine/clcg4/prev");
BENCHMARK(undo<clcg4_api>)->Name("engine/clcg4/undo")->Arg(5)->Arg(1000);
BENCHMARK(fill<clcg4_api>)->Name("engine/clcg4/fill")->Arg(1024);
BENCHMARK(next<mrg31k3p_api>)->Name("engine/mrg31k3p/next");
BENCHMARK(prev<mrg31k3p_api>)->Name("engine/mrg31k3p/prev");
BENCHMARK(undo<mrg31k3p_api>)->Name("engine/mrg31k3p/undo")->Arg(5)->Arg(1000);
BENCHMARK(fill<mrg31k3p_api>)->Name("engine/mrg31k3p/fill")->Arg(1024);
BENCHMARK(unuran_next)->Name("engine/unuran/next");

#ifdef UNSTEP_HAVE_ROSS
tw_rng_stream ross_stream() {
  static tw_rng *const generator = tw_rand_init(31, 41);
  tw_rng_stream stream{};
  tw_rand_initial_seed(&stream, 0, generator);
  return stream;
}

void ross_next(benchmark::State &state) {
  repeat(state, ross_stream(), [](auto *rng) { benchmark::DoNotOptimize(tw_rand_unif(rng)); });
}

void ross_prev(benchmark::State &state) {
  repeat(state, ross_stream(), [](auto *rng) { tw_rand_reverse_unif(rng); });
}

void ross_undo(benchmark::State &state) {
  repeat(state, ross_stream(), [n = state.range()](auto *rng) {
    for (int64_t i = 0; i < n; i++)
      tw_rand_reverse_unif(rng);
  });
}

BENCHMARK(ross_next)->Name("engine/ross/next");
BENCHMARK(ross_prev)->Name("engine/ross/prev");
BENCHMARK(ross_undo)->Name("engine/ross/undo")->Arg(5)->Arg(1000);
#endif

} // namespace

// Ways to make an event on a large state undoable. Each keeps its last few events, as a simulator
// would. A time includes the event itself, which the `plain` rows give.
#include "generated.hpp"

#include <benchmark/benchmark.h>
#include <lz4.h>
#include <unstep/delta.h>

#include <cstring>
#include <vector>

namespace {

constexpr std::size_t window = 16;

struct BpholdWork {
  explicit BpholdWork(const benchmark::State &run) : changes(static_cast<unsigned>(run.range())) {
    bphold_rewrite(&state, BPHOLD_WORDS, 0);
  }
  void plain() { bphold_event(&state, changes, ++events); }
  void chosen(unstep_tape *tape) { bphold_event_forward(tape, &state, changes, ++events); }
  void journalled(unstep_tape *tape) { bphold_journalled_forward(tape, &state, changes, ++events); }
  static constexpr auto commit_chosen = bphold_event_commit;
  static constexpr auto commit_journalled = bphold_journalled_commit;

  Bphold state{};
  unsigned changes;
  std::uint64_t events = 0;
};

struct RouterWork {
  explicit RouterWork(const benchmark::State &) { router_start(&state); }
  std::uint32_t message() { return ++events * 2654435761U; }
  void plain() { router_event(&state, message()); }
  void chosen(unstep_tape *tape) { router_event_forward(tape, &state, message()); }
  void journalled(unstep_tape *tape) { router_journalled_forward(tape, &state, message()); }
  static constexpr auto commit_chosen = router_event_commit;
  static constexpr auto commit_journalled = router_journalled_commit;

  Router state{};
  std::uint32_t events = 0;
};

void report_bytes(benchmark::State &run, std::size_t total) {
  run.counters["bytes"] = {static_cast<double>(total), benchmark::Counter::kAvgIterations};
}

template <class Forward>
void on_tape(benchmark::State &run, Forward forward, void commit(unstep_tape *)) {
  const owned_tape tape = new_tape();
  for (std::size_t event = 1; event < window; event++)
    forward(tape.get());
  std::size_t total = 0;
  for ([[maybe_unused]] auto _ : run) {
    forward(tape.get());
    total += unstep_tape_bytes(tape.get());
    commit(tape.get());
  }
  report_bytes(run, total / window);
}

template <class Work> void plain(benchmark::State &run) {
  Work work(run);
  for ([[maybe_unused]] auto _ : run)
    work.plain();
}

template <class Work> void chosen(benchmark::State &run) {
  Work work(run);
  on_tape(run, [&](unstep_tape *tape) { work.chosen(tape); }, Work::commit_chosen);
}

template <class Work> void journal(benchmark::State &run) {
  Work work(run);
  on_tape(run, [&](unstep_tape *tape) { work.journalled(tape); }, Work::commit_journalled);
}

template <class Work> void snapshot(benchmark::State &run) {
  Work work(run);
  const auto forward = [&](unstep_tape *tape) {
    unstep_delta_begin(tape, &work.state, sizeof work.state);
    work.plain();
    unstep_delta_end(tape);
  };
  on_tape(run, forward, unstep_delta_commit);
}

template <class Work> void subtract_and_lz4(benchmark::State &run) {
  Work work(run);
  constexpr int size = sizeof work.state, bound = LZ4_COMPRESSBOUND(size);
  std::vector<char> difference(size), kept(window * bound);
  std::size_t total = 0;
  for ([[maybe_unused]] auto _ : run) {
    char *__restrict old = difference.data();
    std::memcpy(old, &work.state, size);
    work.plain();
    const char *__restrict now = reinterpret_cast<const char *>(&work.state);
    for (int at = 0; at < size; at++)
      old[at] = static_cast<char>(now[at] - old[at]);
    total += LZ4_compress_default(old, &kept[work.events % window * bound], size, bound);
  }
  report_bytes(run, total);
}

template <class Work> void whole_copy(benchmark::State &run) {
  Work work(run);
  std::vector<decltype(work.state)> kept(window);
  benchmark::DoNotOptimize(kept.data());
  for ([[maybe_unused]] auto _ : run) {
    kept[work.events % window] = work.state;
    work.plain();
  }
  report_bytes(run, run.iterations() * sizeof work.state);
}

void changed_words(benchmark::internal::Benchmark *rows) {
  for (const int words : {1, 4, 16, 48, 123, 266, 512, 1022})
    rows->Arg(words);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a template
#define WAY(way)                                                                                   \
  BENCHMARK(way<BpholdWork>)->Name("delta/bphold/" #way)->Apply(changed_words);                    \
  BENCHMARK(way<RouterWork>)->Name("delta/router/" #way)
// NOLINTEND(bugprone-macro-parentheses)

WAY(plain);
WAY(chosen);
WAY(snapshot);
WAY(journal);
WAY(subtract_and_lz4);
WAY(whole_copy);

} // namespace

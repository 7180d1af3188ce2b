#include "generated.hpp"

#include <benchmark/benchmark.h>

#include <array>
#include <cstring>
#include <random>
#include <vector>

namespace {

void plain_writes(benchmark::State &state) {
  Table table{};
  unsigned in = 0;
  for ([[maybe_unused]] auto _ : state)
    scatter(&table, in += 0x01234567);
}

void journalled_writes(benchmark::State &state) {
  const owned_tape tape = new_tape();
  Table table{};
  unsigned in = 0;
  for ([[maybe_unused]] auto _ : state) {
    scatter_forward(tape.get(), &table, in += 0x01234567);
    scatter_commit(tape.get());
  }
}

BENCHMARK(plain_writes)->Name("tape/64_writes/plain");
BENCHMARK(journalled_writes)->Name("tape/64_writes/journal");

/// Arrivals and departures in random order, too many for a branch predictor to learn.
class Traffic {
public:
  Traffic() {
    std::mt19937 random(1);
    for (unsigned char &arrival : arrivals_)
      arrival = random() % 2;
    unstep_clcg4_seed(&queue.rng, nullptr, 0);
  }

  int arrives(std::size_t event) const { return arrivals_[event % arrivals_.size()]; }
  static double time(std::size_t event) { return static_cast<double>(static_cast<long>(event)); }

  Queue queue{};

private:
  std::vector<unsigned char> arrivals_ = std::vector<unsigned char>(1 << 20);
};

constexpr std::size_t burst = 16;

/// Each iteration makes a burst of events and rolls it back.
template <class Forward, class Reverse>
void run_bursts(benchmark::State &state, Forward forward, Reverse reverse) {
  Traffic traffic;
  for (std::size_t event = 0; event < QUEUE_ROOM / 2; event++)
    serve(&traffic.queue, 1, 0);
  const Queue before = traffic.queue;
  std::size_t first = 0;
  while (state.KeepRunningBatch(burst)) {
    for (std::size_t event = first; event < first + burst; event++)
      forward(&traffic.queue, event, traffic.arrives(event));
    for (std::size_t event = first + burst; event-- > first;)
      reverse(&traffic.queue, event, traffic.arrives(event));
    first += burst;
  }
  if (std::memcmp(&before, &traffic.queue, sizeof before) != 0)
    state.SkipWithError("the queue was not restored");
}

void queue_by_hand(benchmark::State &state) {
  std::array<QueueEvent, burst> events{};
  run_bursts(
      state,
      [&](Queue *queue, std::size_t event, int arrives) {
        serve_by_hand(queue, &events[event % burst], arrives, Traffic::time(event));
      },
      [&](Queue *queue, std::size_t event, int arrives) {
        unserve_by_hand(queue, &events[event % burst], arrives);
      });
}

void queue_generated(benchmark::State &state) {
  const owned_tape owner = new_tape();
  unstep_tape *tape = owner.get();
  run_bursts(
      state,
      [=](Queue *queue, std::size_t event, int arrives) {
        serve_forward(tape, queue, arrives, Traffic::time(event));
      },
      [=](Queue *queue, std::size_t event, int arrives) {
        serve_reverse(tape, queue, arrives, Traffic::time(event));
      });
}

BENCHMARK(queue_by_hand)->Name("tape/queue/by_hand");
BENCHMARK(queue_generated)->Name("tape/queue/generated");

void uncommitted(benchmark::State &state) {
  const owned_tape tape = new_tape();
  Traffic traffic;
  std::size_t event = 0;
  const auto forward = [&] {
    serve_forward(tape.get(), &traffic.queue, traffic.arrives(event), Traffic::time(event));
    event++;
  };
  while (event < static_cast<std::size_t>(state.range()))
    forward();
  for ([[maybe_unused]] auto _ : state) {
    forward();
    serve_commit(tape.get());
  }
  state.counters["bytes"] =
      static_cast<double>(unstep_tape_bytes(tape.get())) / static_cast<double>(state.range());
}

BENCHMARK(uncommitted)->Name("tape/uncommitted")->Arg(100)->Arg(1000000);

} // namespace

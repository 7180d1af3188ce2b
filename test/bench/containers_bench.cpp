// A push and a pop on a container of 1,000: plain, recorded and committed, and with a copy of the
// container for a checkpoint.
#include <unstep/internal/cxx/adaptors.hpp>
#include <unstep/internal/cxx/associative.hpp>

#include <benchmark/benchmark.h>

#include <cstdint>
#include <queue>
#include <set>

namespace {

using line = std::queue<std::uint64_t>;
using heap = std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>>;
using tree = std::multiset<std::uint64_t>;

template <class Queue, class Access> void turn(Queue &, Access &&queue, std::uint64_t value) {
  queue.push(value);
  queue.pop();
}
template <class Access> void turn(tree &values, Access &&access, std::uint64_t value) {
  access.insert(value);
  access.erase(values.begin());
}

template <class Container> Container filled() {
  const std::vector<std::uint64_t> zeros(1000);
  if constexpr (std::is_same_v<Container, line>)
    return line({zeros.begin(), zeros.end()});
  else
    return Container(zeros.begin(), zeros.end());
}

enum way { plain, recorded, copied };

template <class Container, way Way> void push_and_pop(benchmark::State &state) {
  auto values = filled<Container>();
  unstep_tape *tape = unstep_tape_new();
  std::uint64_t now = 0;
  for (auto _ : state) {
    now++;
    const std::uint64_t value = now + now * 7919 % 2000;
    if constexpr (Way == recorded) {
      unstep_begin_forward(tape);
      const unstep_record record = unstep_open_record(tape);
      unstep_begin_journal(tape);
      turn(values, unstep::internal::recorded(tape, values), value);
      unstep_close_record(tape, record);
      unstep_end_forward(tape);
      unstep_drop_record(tape);
      unstep_end_commit(tape);
    } else {
      if constexpr (Way == copied) {
        Container checkpoint = values;
        benchmark::DoNotOptimize(checkpoint);
      }
      turn(values, values, value);
    }
    benchmark::DoNotOptimize(values);
  }
  unstep_tape_free(tape);
}

#define EACH_WAY(container)                                                                        \
  BENCHMARK(push_and_pop<container, plain>);                                                       \
  BENCHMARK(push_and_pop<container, recorded>);                                                    \
  BENCHMARK(push_and_pop<container, copied>)
EACH_WAY(line);
EACH_WAY(heap);
EACH_WAY(tree);

} // namespace

#include "heap_watch.hpp"
#include "tape_fixture.hpp"

#include <unstep/internal/defer.h>
#include <unstep/internal/replay.h>
#include <unstep/rng.h>

#include <deque>

namespace {

UNSTEP_TRIAL bool accepts(unstep_clcg4 *rng, double share) {
  return unstep_clcg4_next(rng) < share;
}

/// A rejection loop and its reverse, as the tool writes them.
class Replay : public tape_fixture {
protected:
  Replay() {
    for (std::size_t stream = 0; stream < streams.size(); stream++)
      unstep_clcg4_seed(&streams[stream], nullptr, stream);
  }

  void sample(unstep_clcg4 *rng, double share) {
    unstep_loop loop = unstep_begin_loop(tape, reinterpret_cast<unstep_function>(accepts), rng,
                                         sizeof *rng, sizeof share);
    UNSTEP_LOOP_INPUT(loop, share);
    while (!accepts(rng, share))
      loop.rejected++;
    unstep_end_loop(tape, &loop, rng, sizeof *rng);
  }

  void unsample(unstep_clcg4 *rng, double share) {
    std::uint64_t rejected = 0;
    if (unstep_loop_was_fenced(tape, &rejected)) {
      unstep_clcg4_jump(rng, -static_cast<std::int64_t>(rejected) - 1);
      return;
    }
    unstep_clcg4_prev(rng);
    for (;; unstep_clcg4_prev(rng)) {
      unstep_clcg4 earlier = *rng;
      unstep_clcg4_prev(&earlier);
      if (accepts(&earlier, share))
        return;
    }
  }

  void call(std::size_t stream, double share) {
    unstep_begin_forward(tape);
    sample(&streams[stream], share);
    unstep_end_forward(tape);
  }

  std::vector<unstep_clcg4> streams{3000};
};

TEST_F(Replay, AnUnbrokenRunKeepsOneFence) {
  for (int calls = 0; calls < 10000; calls++)
    call(0, 0.3);
  EXPECT_LE(held(), 2U);
  for (int calls = 0; calls < 10000; calls++) {
    unstep_begin_reverse(tape, "step_reverse");
    unsample(&streams[0], 0.3);
    unstep_end_reverse(tape);
  }
  EXPECT_EQ(streams[0].position, 0U);
  EXPECT_EQ(held(), 0U);
}

TEST_F(Replay, ABrokenRunCostsAByteACall) {
  for (int calls = 0; calls < 1000; calls++)
    call(0, calls % 2 ? 0.5 : 0.6);
  EXPECT_EQ(held(), 1000U);
}

TEST_F(Replay, MoreStreamsThanTheCacheHoldsKeepTheirRuns) {
  for (std::size_t calls = 0; calls < 10 * streams.size(); calls++)
    call(calls % streams.size(), 0.5);
  EXPECT_EQ(held(), streams.size());
}

TEST_F(Replay, IsExactWhateverComesBetweenTheLoops) {
  struct use {
    unstep_clcg4 *rng;
    /// 0 stands for a plain draw.
    double share;
    std::uint64_t position;
  };
  std::deque<std::vector<use>> calls;
  const auto choose = [&]() -> use {
    unstep_clcg4 *rng = &streams[below(below(5) ? 2 : streams.size())];
    return {rng, below(8) ? 0.4 : 0.004 * static_cast<double>(below(3)), rng->position};
  };
  run_optimistically(
      10000,
      [&] {
        forward([&] {
          for (use &next : calls.emplace_back(below(4))) {
            next = choose();
            next.share > 0 ? sample(next.rng, next.share) : unstep_clcg4_jump(next.rng, 1);
          }
          if (!below(5))
            unstep_defer(tape, [](void *, unstep_fate) {}, 0);
        });
      },
      [&] {
        reverse([&] {
          for (auto last = calls.back().rbegin(); last != calls.back().rend(); ++last) {
            last->share > 0 ? unsample(last->rng, last->share) : unstep_clcg4_jump(last->rng, -1);
            ASSERT_EQ(last->rng->position, last->position);
          }
        });
        calls.pop_back();
      },
      [&] {
        commit();
        calls.pop_front();
      });
}

TEST_F(Replay, SteadyRunningOnManyStreamsAllocatesNothing) {
  const auto round = [&] {
    for (std::size_t stream = 0; stream < streams.size(); stream++) {
      forward([&] { sample(&streams[stream], 0.5); });
      commit();
    }
  };
  round();
  round();
  const std::size_t allocations = heap().allocations;
  round();
  EXPECT_EQ(heap().allocations, allocations);
}

} // namespace

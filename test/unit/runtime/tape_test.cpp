#include "heap_watch.hpp"
#include "tape_fixture.hpp"

#include <unstep/internal/defer.h>
#include <unstep/internal/delta.h>

#include <deque>

namespace {

class Tape : public tape_fixture {
protected:
  /// A call that holds `size` bytes, and two for its frame while that is short.
  void save(std::size_t size) {
    filler.resize(std::max(filler.size(), size));
    forward([&] { unstep_save(tape, filler.data(), size); });
  }

  void restore(std::size_t size) {
    reverse([&] { unstep_restore(tape, filler.data(), size); });
  }

  bytes filler;
};
using TapeDeathTest = Tape;

TEST_F(Tape, CallsThatStoreNothingCostNothing) {
  const std::size_t allocations = heap().allocations;
  for (int call = 0; call < 1000; call++) {
    unstep_begin_forward(tape);
    unstep_end_forward(tape);
  }
  EXPECT_EQ(unstep_tape_high_water(tape), 0U);
  EXPECT_EQ(heap().allocations, allocations);
}

TEST_F(Tape, RecordsOfAnySizeSurviveAnyOrder) {
  std::deque<std::vector<bytes>> calls;
  run_optimistically(
      3000,
      [&] {
        forward([&] {
          calls.emplace_back(below(4));
          for (bytes &piece : calls.back()) {
            piece = random_bytes(below(below(200) ? 1 << below(11) : 200000));
            unstep_save(tape, piece.data(), piece.size());
          }
        });
      },
      [&] {
        reverse([&] {
          for (auto piece = calls.back().rbegin(); piece != calls.back().rend(); ++piece) {
            bytes restored(piece->size());
            unstep_restore(tape, restored.data(), restored.size());
            ASSERT_EQ(restored, *piece);
          }
        });
        calls.pop_back();
      },
      [&] {
        commit();
        calls.pop_front();
      });
}

TEST_F(Tape, FixedRecordsAreCountedExactlyAcrossChunks) {
  std::deque<std::uint64_t> calls;
  constexpr std::size_t size = sizeof(std::uint64_t) + 3;
  run_optimistically(
      20000,
      [&] {
        UNSTEP_SAVE(tape, calls.emplace_back(random()));
        unstep_save_bits(tape, calls.back(), 3);
        ASSERT_EQ(held(), calls.size() * size);
      },
      [&] {
        ASSERT_EQ(unstep_pop_bits(tape, 3), calls.back() & 0xffffff);
        ASSERT_EQ(unstep_pop_bits(tape, 8), calls.back());
        calls.pop_back();
      },
      [&] {
        unstep_drop_bytes(tape, size);
        calls.pop_front();
      });
}

TEST_F(Tape, CountsReadTheSameFromEitherEnd) {
  std::deque<std::uint64_t> counts;
  run_optimistically(
      5000,
      [&] {
        const std::uint64_t count =
            below(2) ? random() >> below(64) : (1ULL << below(64)) - below(2);
        unstep_queue_push_count(&tape->records, counts.emplace_back(count));
      },
      [&] {
        ASSERT_EQ(unstep_pop_count(tape), counts.back());
        counts.pop_back();
      },
      [&] {
        std::uint64_t count = 0;
        unstep_read_count(unstep_queue_front(&tape->records), &count);
        ASSERT_EQ(count, counts.front());
        unstep_drop_count(tape);
        counts.pop_front();
      });
}

TEST_F(Tape, LengthsAroundTheLongMarkAreKeptApart) {
  for (std::size_t size = 250; size < 260; size++)
    save(size);
  for (std::size_t size = 250; size < 255; size++)
    commit();
  for (std::size_t size = 260; size-- > 255;)
    restore(size);
  EXPECT_EQ(held(), 0U);
}

TEST_F(Tape, HighWaterIsTheMostEverHeld) {
  std::size_t most = 0;
  std::deque<std::size_t> sizes;
  run_optimistically(
      2000,
      [&] {
        filler.resize(400);
        forward([&] {
          unstep_save(tape, filler.data(), sizes.emplace_back(below(400)));
          if (!below(4))
            unstep_defer(tape, [](void *, unstep_fate) {}, below(900));
        });
        most = std::max(most, held());
        ASSERT_EQ(unstep_tape_high_water(tape), most);
      },
      [&] {
        restore(sizes.back());
        sizes.pop_back();
      },
      [&] {
        commit();
        sizes.pop_front();
      });
  EXPECT_EQ(unstep_tape_high_water(tape), most);
}

void count_call(unstep_tape *, void *calls) { ++*static_cast<int *>(calls); }

TEST_F(Tape, TheHandlerHearsOfEachCallOverTheLimit) {
  int calls = 0;
  unstep_tape_set_limit(tape, 30, count_call, &calls);
  save(8);
  EXPECT_EQ(unstep_tape_headroom(tape), 20U);
  save(18);
  EXPECT_EQ(calls, 0);
  save(0);
  save(0);
  EXPECT_EQ(calls, 2);
  EXPECT_EQ(unstep_tape_headroom(tape), 0U);
  unstep_tape_set_limit(tape, SIZE_MAX, nullptr, nullptr);
  save(1000);
  EXPECT_EQ(calls, 2);
}

TEST_F(Tape, ALimitBelowTheHighWaterStillHoldsAndCountsSideRecords) {
  save(1000);
  commit();
  int calls = 0;
  unstep_tape_set_limit(tape, 100, count_call, &calls);
  forward([&] { unstep_defer(tape, [](void *, unstep_fate) {}, 100); });
  EXPECT_EQ(calls, 1);
}

TEST_F(Tape, TheHandlerMayCommit) {
  unstep_tape_set_limit(
      tape, 100,
      [](unstep_tape *full, void *) {
        unstep_begin_commit(full, "step_commit");
        unstep_drop_record(full);
        unstep_end_commit(full);
      },
      nullptr);
  for (int call = 0; call < 1000; call++)
    save(8);
  EXPECT_EQ(held(), 100U);
  EXPECT_EQ(unstep_tape_high_water(tape), 110U);
}

TEST_F(Tape, SteadyRunningAllocatesNothing) {
  bytes object(5000);
  const auto round = [&] {
    random.seed(1);
    for (int call = 0; call < 300; call++)
      forward([&] {
        int local = 0;
        UNSTEP_LOCAL(tape, local) = 1;
        unstep_defer(tape, [](void *, unstep_fate) {}, 40);
        UNSTEP_LAZY_DELTA(tape, delta, object.data(), object.size());
        for (int write = call % 50; write; write--)
          UNSTEP_TOUCH(delta, object[below(object.size())])++;
      });
    for (int call = 0; call < 100; call++)
      reverse([&] { UNSTEP_UNDO_DELTA(tape, object.data(), object.size()); });
    for (int call = 0; call < 200; call++)
      commit();
  };
  for (int warming = 0; warming < 1000; warming++)
    round();
  const std::size_t allocations = heap().allocations;
  for (int steady = 0; steady < 1000; steady++)
    round();
  EXPECT_EQ(heap().allocations, allocations);
}

TEST_F(Tape, MemoryFollowsTheUncommittedCalls) {
  save(24);
  const std::ptrdiff_t start = heap().bytes;
  std::ptrdiff_t most = 0;
  for (int call = 1; call < 2000000; call++) {
    save(24);
    if (call >= 1000)
      commit();
    most = std::max(most, heap().bytes - start);
  }
  EXPECT_LT(most, 200000);
}

TEST_F(Tape, ABurstIsGivenBack) {
  const std::ptrdiff_t start = heap().bytes;
  for (int call = 0; call < 4000; call++)
    save(1000);
  for (int call = 0; call < 4000; call++)
    commit();
  EXPECT_GT(heap().bytes - start, 4000000);
  for (int call = 0; call < 100000; call++) {
    save(1000);
    commit();
  }
  EXPECT_LT(heap().bytes - start, 500000);
}

TEST_F(Tape, FreeingReturnsAllItsMemory) {
  unstep_tape_free(tape);
  const std::ptrdiff_t start = heap().bytes;
  tape = unstep_tape_new();
  for (std::size_t size = 0; size < 2000; size++)
    save(size);
  unstep_tape_free(std::exchange(tape, nullptr));
  EXPECT_EQ(heap().bytes, start);
}

TEST_F(TapeDeathTest, AnEmptyTapeCannotBeReversedOrCommitted) {
  save(1);
  commit();
  EXPECT_DEATH(reverse(), "unstep: step_reverse: there is no call on the tape to reverse");
  EXPECT_DEATH(commit(), "unstep: step_commit: there is no call on the tape to commit");
}

TEST_F(TapeDeathTest, AnotherEntryPointsRecordIsNoticedAtTheEnds) {
  unstep_begin_forward(tape);
  unstep_end_forward(tape);
  EXPECT_DEATH(reverse(), "the tape is out of step");
  EXPECT_DEATH(commit(), "the tape is out of step");
}

TEST_F(TapeDeathTest, PassingTheLimitSaysWhatIsInUse) {
  unstep_tape_set_limit(tape, 25, nullptr, nullptr);
  save(8);
  save(8);
  EXPECT_DEATH(save(8), "limit of 25 bytes: 30 bytes are in use, for 3 uncommitted calls");
}

TEST_F(TapeDeathTest, RunningOutOfMemorySaysWhatFor) {
  const auto starved = [](auto action) {
    heap().exhausted = true;
    action();
  };
  int object = 0;
  EXPECT_DEATH(starved(unstep_tape_new), "out of memory: .* bytes for a tape");
  EXPECT_DEATH(starved([&] { forward([] {}); }), "out of memory: .* bytes for the tape");
  EXPECT_DEATH(starved([&] { UNSTEP_LOCAL(tape, object); }), "out of memory: .* local variable");
  unstep_open_eager_delta(tape, nullptr, 0);
  unstep_push_delta(tape);
  EXPECT_DEATH(starved([&] { unstep_open_eager_delta(tape, &object, sizeof object); }),
               "out of memory: .* for a delta");
  EXPECT_DEATH(unstep_queue_push(&tape->records, SIZE_MAX - 1), "out of memory");
  EXPECT_DEATH(unstep_defer(tape, nullptr, SIZE_MAX - 1), "out of memory");
}

} // namespace

#include "tape_fixture.hpp"

#include <unstep/delta.h>
#include <unstep/internal/delta.h>

#include <algorithm>
#include <cstring>
#include <deque>
#include <numeric>

namespace {

class Delta : public tape_fixture {
protected:
  /// Sparse, dense, repetitive and regular changes, which between them reach every form.
  void change(unsigned char *object, std::size_t size) {
    if (!size)
      return;
    const std::size_t at = below(2) * below(size), length = size - at - below(2) * below(size - at);
    switch (below(5)) {
    case 0:
      for (std::size_t writes = below(1 << below(10)); writes; writes--)
        object[below(size)] ^= static_cast<unsigned char>(random());
      break;
    case 1:
      scramble(object + at, length);
      break;
    case 2:
      std::memset(object + at, static_cast<int>(below(256)), length);
      break;
    case 3:
      for (std::size_t byte = at; byte < at + length; byte += 8)
        object[byte] += 3;
      break;
    default:
      object[size - 1]++;
    }
  }

  template <class Change> std::size_t delta_size(void *object, std::size_t size, Change make) {
    const auto *first = static_cast<unsigned char *>(object);
    const bytes before(first, first + size);
    unstep_delta_begin(tape, object, size);
    make();
    unstep_delta_end(tape);
    const std::size_t used = held();
    unstep_delta_reverse(tape, object, size);
    EXPECT_EQ(bytes(first, first + size), before);
    return used;
  }

  /// A block with a delta over part of the state. Journal entries lie around each inner block.
  struct block {
    std::size_t at, size;
    std::vector<block> inner;
  };

  void undo_block(bytes &state, const block &done) {
    unstep_undo_delta(tape, &state[done.at], done.size);
    unstep_undo_journal(tape);
    for (auto inner = done.inner.rbegin(); inner != done.inner.rend(); ++inner) {
      undo_block(state, *inner);
      unstep_undo_journal(tape);
    }
  }

  block run_block(bytes &state, int depth) {
    std::vector<block> inner;
    const std::size_t size = below(state.size()), at = below(state.size() - size);
    unstep_delta delta =
        (below(2) ? unstep_open_lazy_delta : unstep_open_eager_delta)(tape, &state[at], size);
    unstep_begin_journal(tape);
    for (std::size_t steps = below(6); steps; steps--) {
      const std::size_t length = below(below(5) ? 9 : 900);
      if (depth && !below(3)) {
        inner.push_back(run_block(state, depth - 1));
        unstep_begin_journal(tape);
      } else if (length < size && below(2)) {
        void *place = unstep_touch(&delta, &state[at + below(size - length)], length);
        change(static_cast<unsigned char *>(place), length);
      } else {
        void *place = unstep_journal(tape, &state[below(state.size() - length)], length);
        change(static_cast<unsigned char *>(place), length);
      }
    }
    unstep_close_delta(&delta);
    return {at, size, inner};
  }
};
using DeltaDeathTest = Delta;

TEST_F(Delta, RestoresAnySizeAndAlignmentAndBothPathsAgree) {
  unstep_tape *portable = unstep_tape_new();
  unstep_use_portable_delta(portable);
  for (std::size_t round = 0; round < 3000 && !HasFailure(); round++) {
    const std::size_t size = round < 1100 ? round : below(round % 100 ? 6000 : 600000);
    const std::size_t margin = 1 + below(64);
    bytes memory = random_bytes(size + 2 * margin);
    unsigned char *object = &memory[margin];
    if (below(2))
      change(object, size);
    const bytes before = memory;
    for (unstep_tape *each : {tape, portable})
      unstep_open_eager_delta(each, object, size);
    change(object, size);
    for (unstep_tape *each : {tape, portable})
      unstep_push_delta(each);
    ASSERT_LE(held(), size + size / 50 + 16);
    ASSERT_EQ(held(), unstep_tape_bytes(portable));

    const bytes after = memory;
    for (unstep_tape *each : {tape, portable}) {
      std::copy(after.begin(), after.end(), memory.begin());
      unstep_undo_delta(each, object, size);
      ASSERT_EQ(memory, before) << "size " << size;
      ASSERT_EQ(unstep_tape_bytes(each), 0U);
    }
  }
  unstep_tape_free(portable);
}

TEST_F(Delta, BothPathsWriteTheSameBytes) {
  const auto record = [&](unstep_tape *from) {
    bytes popped;
    while (unstep_tape_bytes(from))
      popped.push_back(*unstep_queue_pop(&from->records, 1));
    return popped;
  };
  unstep_tape *portable = unstep_tape_new();
  unstep_use_portable_delta(portable);
  for (int round = 0; round < 500; round++) {
    bytes object = random_bytes(1 + below(9000));
    for (unstep_tape *each : {tape, portable})
      unstep_open_eager_delta(each, object.data(), object.size());
    change(object.data(), object.size());
    for (unstep_tape *each : {tape, portable})
      unstep_push_delta(each);
    ASSERT_EQ(record(tape), record(portable));
  }
  unstep_tape_free(portable);
}

TEST_F(Delta, ByHandSurvivesAnyOrder) {
  bytes state = random_bytes(3001);
  std::deque<bytes> before;
  run_optimistically(
      1000,
      [&] {
        before.push_back(state);
        unstep_delta_begin(tape, state.data(), state.size());
        change(state.data(), state.size());
        unstep_delta_end(tape);
      },
      [&] {
        unstep_delta_reverse(tape, state.data(), state.size());
        ASSERT_EQ(state, before.back());
        before.pop_back();
      },
      [&] {
        unstep_delta_commit(tape);
        before.pop_front();
      });
}

TEST_F(Delta, MeetsItsRatiosOnALargeState) {
  std::vector<std::uint64_t> state(4090);
  std::generate(state.begin(), state.end(), std::ref(random));
  std::vector<std::size_t> order(state.size());
  std::iota(order.begin(), order.end(), 0);
  const std::size_t size = state.size() * sizeof state[0];
  for (const auto &[words, ratio] : {std::pair{1, 1000.0}, {123, 22}, {266, 12}, {1022, 3.7}}) {
    std::shuffle(order.begin(), order.end(), random);
    const std::size_t used = delta_size(state.data(), size, [&, words = words] {
      for (int word = 0; word < words; word++)
        state[order[word]] = random();
    });
    EXPECT_GE(static_cast<double>(size) / static_cast<double>(used), ratio) << words << " words";
  }
}

TEST_F(Delta, PacksRepeatedValuesAndRegularChanges) {
  std::vector<std::uint64_t> state(4096, 7);
  const std::size_t size = state.size() * sizeof state[0];
  const auto randomize = [&] { std::generate(state.begin(), state.end(), std::ref(random)); };
  EXPECT_LT(delta_size(state.data(), size, randomize), size / 100);
  randomize();
  const auto flip = [&] {
    for (std::uint64_t &word : state)
      word ^= 0x80;
  };
  EXPECT_LT(delta_size(state.data(), size, flip), size / 100);
}

TEST_F(Delta, ALazyOneStoresOnlyWhatChangedHoweverOftenWritten) {
  std::vector<std::uint64_t> state(4096, 7);
  for (const int writes : {2, 5000}) {
    {
      UNSTEP_LAZY_DELTA(tape, delta, state.data(), state.size() * 8);
      UNSTEP_TOUCH(delta, state[9]) = 7;
      for (int write = 0; write < writes; write++)
        UNSTEP_TOUCH(delta, state[4000])++;
    }
    EXPECT_EQ(held(), 11U);
    UNSTEP_UNDO_DELTA(tape, state.data(), state.size() * 8);
    EXPECT_EQ(state, std::vector<std::uint64_t>(4096, 7));
  }
}

TEST_F(Delta, NestsAndOverlapsWithOthersAndTheJournal) {
  bytes state = random_bytes(5000);
  for (int round = 0; round < 4000; round++) {
    const bytes before = state;
    undo_block(state, run_block(state, 3));
    ASSERT_EQ(state, before) << "round " << round;
    ASSERT_EQ(held(), 0U);
  }
}

TEST_F(Delta, LeavesTransientBytesAlone) {
  std::vector<int> state(1000, 1);
  forward([&] {
    UNSTEP_LAZY_DELTA(tape, delta, state.data(), state.size() * sizeof(int));
    UNSTEP_LOCAL(tape, state[1]);
    UNSTEP_TOUCH(delta, state[0]) = UNSTEP_JOURNAL(tape, state[1]) = 2;
  });
  reverse([&] { UNSTEP_UNDO_DELTA(tape, state.data(), state.size() * sizeof(int)); });
  EXPECT_EQ(state[0], 1);
  EXPECT_EQ(state[1], 2);
}

TEST_F(DeltaDeathTest, MisuseByHandIsNamed) {
  long object[2] = {};
  EXPECT_DEATH(unstep_delta_end(tape), "there was no unstep_delta_begin");
  EXPECT_DEATH(unstep_delta_commit(tape), "no call on the tape");
  unstep_delta_begin(tape, object, sizeof object);
  EXPECT_DEATH(unstep_delta_begin(tape, object, sizeof object), "has had no unstep_delta_end");
  EXPECT_DEATH((forward([] {}), unstep_delta_end(tape)), "another call used the tape");
  unstep_delta_end(tape);
  EXPECT_DEATH(unstep_delta_reverse(tape, object, 3), "has 3 bytes, but the newest call's had 16");
}

} // namespace

#include "tape_fixture.hpp"

#include <array>
#include <cstring>
#include <deque>
#include <utility>

namespace {

using Journal = tape_fixture;

TEST_F(Journal, UndoesOverlappingWritesOfAnySize) {
  bytes state = random_bytes(700);
  std::deque<bytes> before;
  run_optimistically(
      2000,
      [&] {
        before.push_back(state);
        forward([&] {
          for (std::size_t writes = below(12); writes; writes--) {
            const std::size_t size = below(below(4) ? 10 : 300);
            unsigned char *place = &state[below(state.size() - size)];
            ASSERT_EQ(unstep_journal(tape, place, size), place);
            scramble(place, size);
          }
        });
      },
      [&] {
        reverse();
        ASSERT_EQ(state, before.back());
        before.pop_back();
      },
      [&] {
        commit();
        before.pop_front();
      });
}

TEST_F(Journal, EvaluatesAPlaceOnce) {
  std::array<int, 3> ring{1, 2, 3};
  std::size_t head = 0;
  forward([&] { UNSTEP_JOURNAL(tape, ring[head++]) = 9; });
  EXPECT_EQ(head, 1U);
  reverse();
  EXPECT_EQ(ring, (std::array{1, 2, 3}));
}

TEST_F(Journal, LeavesABitFieldsNeighboursAlone) {
  struct {
    unsigned low : 3, middle : 15, high : 6;
  } fields{1, 0x2aaa, 2};
  forward([&] { UNSTEP_JOURNAL_BITS(tape, 3, 15, &fields)->middle = 0x5555; });
  fields.low = 6;
  fields.high = 61;
  reverse();
  EXPECT_EQ(fields.middle, 0x2aaaU);
  EXPECT_EQ(fields.low, 6U);
  EXPECT_EQ(fields.high, 61U);
}

TEST_F(Journal, SkipsExactlyTheTransientBytes) {
  for (int round = 0; round < 2000; round++) {
    bytes state = random_bytes(120), expected = state;
    std::vector<bool> transient(state.size());
    forward([&] {
      for (std::size_t ranges = below(6); ranges; ranges--) {
        const std::size_t size = below(25), at = below(state.size() - size);
        unstep_transient(tape, reinterpret_cast<std::uintptr_t>(&state[at]), size);
        std::fill_n(transient.begin() + static_cast<std::ptrdiff_t>(at), size, true);
      }
      for (int writes = 0; writes < 6; writes++) {
        const std::size_t size = below(below(2) ? 9 : 100), at = below(state.size() - size);
        scramble(static_cast<unsigned char *>(unstep_journal(tape, &state[at], size)), size);
      }
    });
    for (std::size_t at = 0; at < state.size(); at++)
      if (transient[at])
        expected[at] = state[at];
    reverse();
    ASSERT_EQ(state, expected);
  }
}

TEST_F(Journal, ATransientLastsOneCall) {
  int value = 1;
  forward([&] { UNSTEP_LOCAL(tape, value) = 2; });
  forward([&] { UNSTEP_JOURNAL(tape, value) = 3; });
  reverse();
  EXPECT_EQ(value, 2);
}

std::vector<std::size_t> undone;

template <std::size_t Number> void undo_number(unstep_tape *tape) {
  undone.push_back(Number + unstep_pop_count(tape));
}

template <std::size_t... Number> auto undo_functions(std::index_sequence<Number...>) {
  return std::array<unstep_undo *, sizeof...(Number)>{undo_number<Number>...};
}

TEST_F(Journal, CallsTheRightUndoWhenThereAreMoreThanSlots) {
  const auto functions = undo_functions(std::make_index_sequence<UNSTEP_UNDO_SLOTS + 20>());
  std::vector<std::size_t> expected;
  forward([&] {
    for (std::size_t entry = 0; entry < 1000; entry++) {
      const std::size_t number = entry % functions.size();
      unstep_queue_push_count(&tape->records, 1000 * entry);
      unstep_journal_undo(tape, functions[number]);
      expected.insert(expected.begin(), number + 1000 * entry);
    }
  });
  undone.clear();
  reverse();
  EXPECT_EQ(undone, expected);
}

} // namespace

#include "tape_fixture.hpp"

#include <unstep/internal/defer.h>

#include <cstring>
#include <deque>
#include <utility>

namespace {

class Defer : public tape_fixture {
protected:
  using outcome = std::pair<int, unstep_fate>;
  struct action {
    std::vector<outcome> *log;
    int number;
  };

  void defer(int number, std::size_t extra = 0) {
    const auto settle = [](void *data, unstep_fate fate) {
      const auto *waiting = static_cast<action *>(data);
      waiting->log->emplace_back(waiting->number, fate);
    };
    void *room = unstep_defer(tape, settle, sizeof(action) + extra);
    ASSERT_EQ(reinterpret_cast<std::uintptr_t>(room) % 8, 0U);
    std::memset(new (room) action{&settled, number} + 1, 0xff, extra);
  }

  std::vector<outcome> settled;
};

TEST_F(Defer, EachActionIsSettledOnceAndInOrder) {
  std::deque<std::vector<int>> calls;
  int numbers = 0;
  const auto expect_settled = [&](const std::vector<int> &actions, unstep_fate fate) {
    std::vector<outcome> expected;
    for (const int number : actions)
      expected.emplace(fate == UNSTEP_COMMITTED ? expected.end() : expected.begin(), number, fate);
    ASSERT_EQ(std::exchange(settled, {}), expected);
  };
  run_optimistically(
      5000,
      [&] {
        forward([&] {
          for (int &number : calls.emplace_back(below(2) * below(4)))
            defer(number = numbers++, below(below(50) ? 30 : 5000));
        });
      },
      [&] {
        reverse();
        expect_settled(calls.back(), UNSTEP_REVERSED);
        calls.pop_back();
      },
      [&] {
        commit();
        expect_settled(calls.front(), UNSTEP_COMMITTED);
        calls.pop_front();
      });
}

TEST_F(Defer, FreeingTheTapeCommits) {
  forward([&] { defer(1); });
  forward([&] { defer(2); });
  unstep_tape_free(std::exchange(tape, nullptr));
  EXPECT_EQ(settled, (std::vector<outcome>{{1, UNSTEP_COMMITTED}, {2, UNSTEP_COMMITTED}}));
}

TEST_F(Defer, AFlushSettlesTheRunningCallTooAndNothingTwice) {
  forward([&] { defer(1); });
  forward([&] {
    defer(2);
    unstep_flush(tape);
    EXPECT_EQ(settled.size(), 2U);
  });
  commit();
  commit();
  EXPECT_EQ(settled, (std::vector<outcome>{{1, UNSTEP_COMMITTED}, {2, UNSTEP_COMMITTED}}));
}

TEST_F(Defer, CopiesAreAlignedAndStayInTheirRoom) {
  const char *word = "seven";
  const std::size_t size = unstep_string_size(word);
  bytes memory(100);
  for (std::size_t start = 0; start < UNSTEP_COPY_ALIGNMENT; start++) {
    unsigned char *room = &memory[start];
    EXPECT_EQ(unstep_copy_into(&room, nullptr, size), nullptr);
    const auto *copy = static_cast<char *>(unstep_copy_into(&room, word, size));
    EXPECT_STREQ(copy, word);
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(copy) % UNSTEP_COPY_ALIGNMENT, 0U);
    EXPECT_LE(room, &memory[start] + unstep_copy_size(word, size));
  }
}

} // namespace

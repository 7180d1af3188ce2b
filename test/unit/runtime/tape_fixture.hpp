#ifndef UNSTEP_TEST_TAPE_FIXTURE_HPP
#define UNSTEP_TEST_TAPE_FIXTURE_HPP

#include <unstep/internal/journal.h>

#include <gtest/gtest.h>

#include <random>
#include <vector>

/// A tape, and the frames that generated code puts around a call.
class tape_fixture : public testing::Test {
protected:
  using bytes = std::vector<unsigned char>;

  ~tape_fixture() override { unstep_tape_free(tape); }

  template <class Body> void forward(Body body) {
    unstep_begin_forward(tape);
    const unstep_record record = unstep_open_record(tape);
    unstep_begin_journal(tape);
    body();
    unstep_close_record(tape, record);
    unstep_end_forward(tape);
  }

  template <class Body> void reverse(Body body) {
    unstep_begin_reverse(tape, "step_reverse");
    body();
    unstep_undo_journal(tape);
    unstep_pop_record(tape);
    unstep_end_reverse(tape);
  }

  void reverse() {
    reverse([] {});
  }

  void commit() {
    unstep_begin_commit(tape, "step_commit");
    unstep_drop_record(tape);
    unstep_end_commit(tape);
  }

  std::size_t held() const { return unstep_tape_bytes(tape); }
  std::size_t below(std::size_t bound) { return random() % bound; }

  void scramble(unsigned char *place, std::size_t size) {
    for (std::size_t at = 0; at < size; at++)
      place[at] = static_cast<unsigned char>(random());
  }

  bytes random_bytes(std::size_t size) {
    bytes made(size);
    scramble(made.data(), size);
    return made;
  }

  /// Makes calls, rolls back and commits in bursts, and leaves no call on the tape.
  template <class Forward, class Reverse, class Commit>
  void run_optimistically(int bursts, Forward make, Reverse undo, Commit finish) {
    std::size_t open = 0;
    for (; bursts && !HasFailure(); bursts--) {
      const std::size_t choice = below(4);
      for (std::size_t left = 1 + below(12); left; left--) {
        if (choice < 2) {
          make();
          open++;
        } else if (open) {
          choice == 2 ? undo() : finish();
          open--;
        }
      }
    }
    for (; open; open--)
      finish();
    EXPECT_EQ(held(), 0U);
  }

  unstep_tape *tape = unstep_tape_new();
  std::mt19937_64 random{1};
};

#endif

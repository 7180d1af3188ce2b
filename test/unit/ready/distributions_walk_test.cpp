#include "distributions.hpp"
#include "ready_calls.hpp"

#include <gtest/gtest.h>
#include <unstep/reversible_distributions.h>

#include <deque>
#include <random>

namespace {

/// Calls, reverses and commits at random from a fresh stream, with other draws in between.
template <class Api, class Calls> void walk(Calls calls) {
  struct step {
    typename Api::type before;
    bool is_call;
  };
  std::deque<step> steps;
  std::mt19937 random(1);
  auto &rng = calls.engine();
  for (int i = 0; i < 6000 || !steps.empty(); i++) {
    const unsigned choice = i < 6000 ? random() % 20 : 19;
    const auto before = rng;
    if (choice < 9) {
      const double expected = cases::scalar(calls.plain());
      const auto after = std::exchange(rng, before);
      ASSERT_DOUBLE_EQ(cases::scalar(calls.forward()), expected) << i;
      ASSERT_TRUE(rng == after) << i;
      steps.push_back({before, true});
    } else if (choice < 11) {
      Api::next(&rng);
      steps.push_back({before, false});
    } else if (!steps.empty() && choice == 11) {
      if (steps.front().is_call)
        calls.commit();
      steps.pop_front();
    } else if (!steps.empty()) {
      if (steps.back().is_call)
        calls.reverse();
      else
        Api::prev(&rng);
      ASSERT_TRUE(rng == steps.back().before) << i;
      steps.pop_back();
    }
  }
  EXPECT_EQ(calls.bytes(), 0U);
}

/// Only the first call of a run may leave a record.
template <class Calls> void run(Calls calls) {
  const auto start = calls.engine();
  calls.forward();
  const size_t first = calls.bytes();
  for (int i = 0; i < 20000; i++)
    calls.forward();
  EXPECT_LE(calls.bytes(), first);
  for (int i = 0; i <= 20000; i++)
    calls.reverse();
  EXPECT_TRUE(calls.engine() == start);
}

#define READY_ON(engine, label, name, arguments)                                                   \
  TEST(Ready_##engine, label) {                                                                    \
    auto state = engine##_api::stream(0);                                                          \
    auto *rng = &state;                                                                            \
    walk<engine##_api>(UNSTEP_TEST_CALLS(unstep_##engine##_##name, arguments));                    \
    run(UNSTEP_TEST_CALLS(unstep_##engine##_##name, arguments));                                   \
  }
#define READY(label, name, arguments, ...)                                                         \
  READY_ON(clcg4, label, name, arguments) READY_ON(mrg31k3p, label, name, arguments)
UNSTEP_TEST_ORDINARY(READY)
UNSTEP_TEST_EXTREME(READY)
READY(direction3, direction3, (rng), )

template <class Calls> void expect_vector_restored(Calls calls, const std::vector<double> &vector) {
  const auto start = calls.engine();
  const std::vector<double> old(vector.begin(), vector.end());
  calls.forward();
  EXPECT_NE(vector, old);
  calls.reverse();
  EXPECT_EQ(vector, old);
  EXPECT_TRUE(calls.engine() == start);
}

TEST(Ready, DirectionRestoresItsVector) {
  std::vector<double> vector{1, 2, 3, 4, 5};
  auto clcg4 = clcg4_api::stream(0);
  auto mrg = mrg31k3p_api::stream(0);
  expect_vector_restored(UNSTEP_TEST_CALLS(unstep_clcg4_direction, (&clcg4, vector.data(), 5)),
                         vector);
  expect_vector_restored(UNSTEP_TEST_CALLS(unstep_mrg31k3p_direction, (&mrg, vector.data(), 5)),
                         vector);
}

// A trial that was rejected under one parameter may be accepted under the next.
TEST(Ready, ParametersAndSamplersMayChangeFromCallToCall) {
  unstep_tape *tape = unstep_tape_new();
  auto rng = clcg4_api::stream(0);
  const auto shape = [](size_t i) { return 0.25 + i / 3 % 5 * 0.4; };
  std::vector<unstep_clcg4> before;
  for (size_t i = 0; i < 20000; i++) {
    before.push_back(rng);
    if (i % 11 < 7)
      unstep_clcg4_beta_forward(tape, &rng, shape(i), shape(i / 2));
    else
      unstep_clcg4_poisson_forward(tape, &rng, 12 * shape(i));
  }
  for (size_t i = before.size(); i-- > 0 && !HasFailure();) {
    if (i % 11 < 7)
      unstep_clcg4_beta_reverse(tape, &rng, shape(i), shape(i / 2));
    else
      unstep_clcg4_poisson_reverse(tape, &rng, 12 * shape(i));
    EXPECT_TRUE(rng == before[i]) << i;
  }
  unstep_tape_free(tape);
}

} // namespace

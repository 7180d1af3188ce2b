#include "engines.hpp"
#include "known_draws.h"

#include <gtest/gtest.h>
#include <unuran.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <random>
#include <type_traits>
#include <vector>

namespace {

constexpr std::array<uint32_t, 4> clcg4_moduli{2147483647, 2147483543, 2147483423, 2147483323};
constexpr uint32_t mrg_m1 = 2147483647;
constexpr uint32_t mrg_m2 = 2147462579;

TEST(Clcg4, GivesTheValuesAndWordsOfRoss) {
  for (const auto &known : known_clcg4_draws) {
    unstep_clcg4 rng;
    ASSERT_EQ(unstep_clcg4_seed(&rng, known_clcg4_seeds[known.seed], known.stream), 0);
    const int64_t stepped = std::min<int64_t>(known.draw - 1, 100000);
    unstep_clcg4_jump(&rng, known.draw - 1 - stepped);
    for (int64_t i = 0; i < stepped; i++)
      unstep_clcg4_next(&rng);
    EXPECT_EQ(unstep_clcg4_next(&rng), known.value);
    EXPECT_TRUE(std::equal(rng.words, rng.words + 4, known.words));
  }
}

TEST(Clcg4, DefaultSeedIsThatOfRoss) {
  unstep_clcg4 rng = clcg4_api::stream(0);
  EXPECT_EQ(unstep_clcg4_next(&rng), known_clcg4_draws[0].value);
}

TEST(Clcg4, StepsExactlyFromTheEdgesOfItsRange) {
  constexpr std::array<uint64_t, 4> multipliers{45991, 207707, 138556, 49689};
  for (int64_t offset = -50000; offset <= 50000; offset++) {
    std::array<uint32_t, 4> start{};
    for (int i = 0; i < 4; i++)
      start[i] = static_cast<uint32_t>((clcg4_moduli[i] + offset) % clcg4_moduli[i]);
    auto words = start;
    unstep_internal_clcg4_step(words.data());
    for (int i = 0; i < 4; i++)
      ASSERT_EQ(words[i], start[i] * multipliers[i] % clcg4_moduli[i]);
    unstep_internal_clcg4_step_back(words.data());
    ASSERT_EQ(words, start);
  }
}

TEST(Clcg4, RefusesEachWordOutOfRange) {
  const unstep_clcg4 before = clcg4_api::stream(7);
  for (int i = 0; i < 4; i++) {
    std::array<uint32_t, 4> seed{1, 1, 1, 1};
    unstep_clcg4 rng = before;
    for (const uint32_t bad : {0U, clcg4_moduli[i], UINT32_MAX}) {
      seed[i] = bad;
      EXPECT_EQ(unstep_clcg4_seed(&rng, seed.data(), 1), EINVAL);
      EXPECT_EQ(rng, before);
    }
    seed[i] = clcg4_moduli[i] - 1;
    EXPECT_EQ(unstep_clcg4_seed(&rng, seed.data(), 1), 0);
  }
}

TEST(Mrg31k3p, GivesTheKnownValues) {
  for (const auto &known : known_mrg31k3p_draws) {
    unstep_mrg31k3p rng = mrg31k3p_api::stream(0);
    unstep_mrg31k3p_jump(&rng, known.draw - 1);
    EXPECT_EQ(unstep_mrg31k3p_next(&rng), known.value);
  }
}

TEST(Mrg31k3p, FollowsUnuranDrawByDraw) {
  unur_urng_MRG31k3p_seed(nullptr, 4321);
  const uint32_t seed[6] = {4321, 4321, 4321, 4321, 4321, 4321};
  unstep_mrg31k3p rng;
  ASSERT_EQ(unstep_mrg31k3p_seed(&rng, seed, 0), 0);
  for (int i = 0; i < 1000000; i++)
    ASSERT_EQ(unstep_mrg31k3p_next(&rng), unur_urng_MRG31k3p(nullptr)) << i;
}

// The words are the seed times each matrix to the power 2^134, worked out in exact integers.
TEST(Mrg31k3p, StreamsAreSpacedAsDocumented) {
  const unstep_mrg31k3p expected{
      {581465820, 481715098, 1355503584, 436167547, 1554981618, 1178261234}, 0};
  EXPECT_EQ(mrg31k3p_api::stream(1), expected);
}

TEST(Mrg31k3p, RefusesTriplesThatAreZeroOrOutOfRange) {
  const unstep_mrg31k3p before = mrg31k3p_api::stream(7);
  const uint32_t bad[][6] = {
      {0, 0, 0, 1, 1, 1}, {1, 1, 1, 0, 0, 0}, {1, 1, mrg_m1, 1, 1, 1}, {1, 1, 1, mrg_m2, 1, 1}};
  for (const auto &seed : bad) {
    unstep_mrg31k3p rng = before;
    EXPECT_EQ(unstep_mrg31k3p_seed(&rng, seed, 0), EINVAL);
    EXPECT_EQ(rng, before);
  }
}

TEST(Mrg31k3p, JumpsExactlyFromTheEdgesOfItsRange) {
  const uint32_t edges[][6] = {
      {0, 0, 1, 1, 0, 0}, {mrg_m1 - 1, mrg_m1 - 1, mrg_m1 - 1, mrg_m2 - 1, mrg_m2 - 1, mrg_m2 - 1}};
  for (const auto &seed : edges) {
    unstep_mrg31k3p start;
    ASSERT_EQ(unstep_mrg31k3p_seed(&start, seed, 0), 0);
    unstep_mrg31k3p stepped = start;
    for (int n = 1; n < 100; n++) {
      unstep_mrg31k3p_next(&stepped);
      unstep_mrg31k3p jumped = start;
      unstep_mrg31k3p_jump(&jumped, n);
      ASSERT_EQ(jumped, stepped);
    }
  }
}

TEST(Mrg31k3p, EqualComponentsGiveTheLargestValueAndNotZero) {
  const uint32_t seed[6] = {5, 1, 1, 5, 1, 1};
  unstep_mrg31k3p rng;
  ASSERT_EQ(unstep_mrg31k3p_seed(&rng, seed, 0), 0);
  EXPECT_EQ(unstep_mrg31k3p_prev(&rng), 1 - 0x1p-31);
  double values[64];
  unstep_mrg31k3p_fill(&rng, values, 64);
  EXPECT_EQ(values[0], 1 - 0x1p-31);
}

template <class Api> class Engine : public testing::Test {};
using Apis = testing::Types<clcg4_api, mrg31k3p_api>;
TYPED_TEST_SUITE(Engine, Apis, );

TYPED_TEST(Engine, HasNoPadding) {
  EXPECT_TRUE(std::has_unique_object_representations_v<typename TypeParam::type>);
}

TYPED_TEST(Engine, PrevReturnsAndUndoesEachDraw) {
  auto rng = TypeParam::stream(3);
  std::vector<std::pair<decltype(rng), double>> history;
  for (int i = 0; i < 100000; i++) {
    const auto before = rng;
    history.emplace_back(before, TypeParam::next(&rng));
  }
  EXPECT_EQ(TypeParam::position(&rng), history.size());
  for (; !history.empty(); history.pop_back()) {
    ASSERT_EQ(TypeParam::prev(&rng), history.back().second);
    ASSERT_EQ(rng, history.back().first);
  }
}

TYPED_TEST(Engine, JumpsEqualStepsEitherWay) {
  const auto start = TypeParam::stream(5);
  auto ahead = start;
  auto behind = start;
  for (int64_t n = 0; n < 3000; n++) {
    auto rng = start;
    TypeParam::jump(&rng, n);
    ASSERT_EQ(rng, ahead) << n;
    rng = start;
    TypeParam::jump(&rng, -n);
    ASSERT_EQ(rng, behind) << n;
    ASSERT_EQ(TypeParam::position(&rng), static_cast<uint64_t>(-n));
    TypeParam::next(&ahead);
    TypeParam::prev(&behind);
  }
}

TYPED_TEST(Engine, LongJumpsAddUp) {
  std::mt19937_64 random(1);
  auto rng = TypeParam::stream(0);
  for (int i = 0; i < 1000; i++) {
    const int64_t a = static_cast<int64_t>(random()) / 2;
    const int64_t b = static_cast<int64_t>(random()) / 2;
    auto at_once = rng;
    TypeParam::jump(&at_once, a + b);
    TypeParam::jump(&rng, a);
    TypeParam::jump(&rng, b);
    ASSERT_EQ(rng, at_once);
  }
  const auto before = rng;
  TypeParam::jump(&rng, INT64_MIN);
  TypeParam::jump(&rng, INT64_MAX);
  TypeParam::next(&rng);
  EXPECT_EQ(rng, before);
}

TYPED_TEST(Engine, StreamNumbersAddUp) {
  auto rng = TypeParam::stream(UINT64_MAX - 12345);
  ASSERT_EQ(TypeParam::seed(&rng, rng.words, 12345), 0);
  EXPECT_EQ(rng, TypeParam::stream(UINT64_MAX));
}

TYPED_TEST(Engine, FillEqualsDrawsAndWritesNoFurther) {
  auto filled = TypeParam::stream(9);
  auto drawn = filled;
  for (size_t count = 0; count < 1000; count++) {
    std::vector<double> values(count + 1, -1);
    TypeParam::fill(&filled, values.data(), count);
    for (size_t i = 0; i < count; i++)
      ASSERT_EQ(values[i], TypeParam::next(&drawn));
    ASSERT_EQ(values[count], -1);
    ASSERT_EQ(filled, drawn);
  }
}

} // namespace

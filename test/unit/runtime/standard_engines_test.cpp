#include "engines.hpp"

#include <gtest/gtest.h>
#include <unstep/random.hpp>

#include <iomanip>
#include <random>
#include <sstream>
#include <type_traits>

namespace {

template <class E> class StandardEngine : public testing::Test {};
using Engines = testing::Types<unstep::clcg4, unstep::mrg31k3p>;
TYPED_TEST_SUITE(StandardEngine, Engines, );

TYPED_TEST(StandardEngine, IsOnlyItsCStruct) {
  EXPECT_TRUE(std::is_trivially_copyable_v<TypeParam>);
  EXPECT_EQ(sizeof(TypeParam), sizeof(typename TypeParam::native_type));
}

TYPED_TEST(StandardEngine, EachSeedMatchesItsConstructor) {
  TypeParam engine(5);
  EXPECT_NE(engine, TypeParam());
  engine.seed();
  EXPECT_EQ(engine, TypeParam());
  int stream = 5;
  engine.seed(stream);
  EXPECT_EQ(engine, TypeParam(stream));
  std::seed_seq sequence{1, 2, 3};
  std::seed_seq other{1, 2, 4};
  engine.seed(sequence);
  EXPECT_EQ(engine, TypeParam(sequence));
  EXPECT_NE(engine, TypeParam(other));
  EXPECT_EQ(TypeParam(engine), engine);
}

TYPED_TEST(StandardEngine, AnInvalidSeedThrowsAndChangesNothing) {
  const typename TypeParam::seed_type zeros{};
  EXPECT_THROW(TypeParam{zeros}, std::invalid_argument);
  TypeParam engine(5);
  EXPECT_THROW(engine.seed(zeros, 1), std::invalid_argument);
  EXPECT_EQ(engine.native(), TypeParam(5).native());
}

TYPED_TEST(StandardEngine, StepsBackAndDiscards) {
  TypeParam engine;
  const auto first = engine();
  engine.discard(77);
  EXPECT_EQ(engine.position(), 78U);
  engine.jump(-77);
  EXPECT_EQ(engine.prev(), first);
  engine.discard(UINT64_MAX);
  engine.jump(INT64_MIN);
  engine.jump(-INT64_MAX);
  EXPECT_EQ(engine.native(), TypeParam().native());
}

TYPED_TEST(StandardEngine, EqualityIgnoresThePosition) {
  TypeParam engine;
  engine();
  typename TypeParam::seed_type words{};
  std::copy_n(engine.native().words, words.size(), words.begin());
  EXPECT_EQ(engine, TypeParam(words));
}

TYPED_TEST(StandardEngine, DrivesStandardDistributionsAndAdaptors) {
  std::independent_bits_engine<TypeParam, 64, uint64_t> engine(3);
  std::uniform_real_distribution<double> uniform;
  double sum = 0;
  for (int i = 0; i < 100000; i++)
    sum += uniform(engine);
  EXPECT_NEAR(sum / 100000, 0.5, 0.004);
}

TYPED_TEST(StandardEngine, TextRoundTripsWhateverTheStreamsFlags) {
  TypeParam engine(8);
  engine.jump(-3);
  std::wstringstream text;
  text << std::hex << std::showbase << std::setw(200) << std::setfill(L'*') << engine << " rest";
  TypeParam read;
  std::wstring rest;
  text >> std::noskipws >> read >> std::skipws >> rest;
  EXPECT_EQ(read.native(), engine.native());
  EXPECT_EQ(rest, L"rest");
}

TYPED_TEST(StandardEngine, BadTextFailsAndChangesNothing) {
  for (const char *bad : {"", "1 2 3 4", "0 0 0 0 0 0 0", "1 -2 3 4 5 6 7", "1 x 3 4 5 6 7",
                          "4294967297 2 3 4 5 6 7", "1 2 3 2147483647 5 6 7"}) {
    TypeParam engine(2);
    std::istringstream text(bad);
    EXPECT_TRUE((text >> engine).fail()) << bad;
    EXPECT_EQ(engine.native(), TypeParam(2).native());
  }
}

TEST(StandardEngines, TextAndResultsAreTheDocumentedOnes) {
  unstep::clcg4 clcg4;
  unstep::mrg31k3p mrg;
  std::stringstream text;
  text << clcg4 << '|' << mrg;
  EXPECT_EQ(text.str(),
            "11111111 22222222 33333333 44444444 0|12345 23456 34067 45678 56789 67890 0");
  EXPECT_EQ(clcg4(), static_cast<uint32_t>(0x1.cfcf2252190a6p31));
  EXPECT_EQ(mrg(), 0x1.4e36682p27);
  text >> clcg4;
  text.ignore() >> mrg;
  EXPECT_FALSE(text.fail());
  EXPECT_EQ(clcg4, unstep::clcg4());
  EXPECT_EQ(mrg, unstep::mrg31k3p());
}

} // namespace

#include "distributions.hpp"

#include <gmock/gmock.h>
#include <unstep/distributions.hpp>

#include <iomanip>
#include <random>
#include <sstream>

namespace {

using testing::HasSubstr;

const double inf = INFINITY;

std::string said(const char *fault) { return fault ? fault : "nothing"; }

TEST(DistributionsDeathTest, InvalidParametersStopBeforeAnyDraw) {
  unstep_clcg4 *const untouchable = nullptr;
#define STOPS(name, message, ...)                                                                  \
  EXPECT_DEATH(unstep_clcg4_##name(untouchable, __VA_ARGS__), message)
  STOPS(uniform, "uniform distribution: high - low", -DBL_MAX, DBL_MAX);
  STOPS(uniform_int, "low must not exceed high", 1, 0);
  STOPS(bits, "from 1 to 64", 65);
  STOPS(bernoulli, "p must", NAN);
  STOPS(exponential, "mean must", -1);
  STOPS(laplace, "scale not negative", 0, -1);
  STOPS(rayleigh, "sigma must", 0);
  STOPS(power, "above -1", -1);
  STOPS(reverse_power, "above -1", inf);
  STOPS(triangular, "in order", 0, 2, 1);
  STOPS(rising, "high - low", 1, 0);
  STOPS(falling, "high - low", inf, inf);
  STOPS(weibull, "shape and scale", 0, 1);
  STOPS(pareto, "shape and scale", 1, NAN);
  STOPS(cauchy, "location", inf, 1);
  STOPS(normal, "sd not negative", 0, -1);
  STOPS(lognormal, "mu and sigma", NAN, 1);
  STOPS(gamma, "shape and scale", NAN, 1);
  STOPS(beta, "a and b", 1, inf);
  STOPS(johnson_sb, "delta", 0, 0, 0, 1);
  STOPS(johnson_su, "lambda", 0, 1, 0, -1);
  STOPS(poisson, "1e12", inf);
  STOPS(binomial, "trials", -1, 0.5);
  STOPS(geometric, "p must", 0);
  STOPS(first_passage, "width and diffusion", 1, 0);
  STOPS(direction, "dimension", nullptr, 0);
  const unstep_discrete unbuilt{};
  STOPS(discrete, "never built", &unbuilt);
  STOPS(empirical, "never built", nullptr);
  STOPS(rejection, "never built", nullptr);
  STOPS(tdr, "never built", nullptr);
}

TEST(Distributions, LimitsOfTheParametersGiveTheLimitingValue) {
  auto rng = clcg4_api::stream(0);
  for (int i = 0; i < 1000; i++) {
    ASSERT_EQ(unstep_clcg4_uniform_int(&rng, INT64_MIN, INT64_MIN), INT64_MIN);
    ASSERT_EQ(unstep_clcg4_triangular(&rng, 2, 2, 2), 2);
    ASSERT_EQ(unstep_clcg4_normal(&rng, 2, 0), 2);
    ASSERT_EQ(unstep_clcg4_bernoulli(&rng, 0), 0);
    ASSERT_EQ(unstep_clcg4_bernoulli(&rng, 1), 1);
    ASSERT_EQ(unstep_clcg4_geometric(&rng, 1), 0);
    ASSERT_EQ(unstep_clcg4_poisson(&rng, 0), 0);
    ASSERT_EQ(unstep_clcg4_binomial(&rng, 0, 0.5), 0);
    ASSERT_EQ(unstep_clcg4_binomial(&rng, 77, 0), 0);
    ASSERT_EQ(unstep_clcg4_binomial(&rng, 77, 1), 77);
    for (const double a : {DBL_TRUE_MIN, 1e-300, 1.0, 1e300, DBL_MAX}) {
      ASSERT_GE(unstep_clcg4_gamma(&rng, a, 1), 0) << a;
      for (const double b : {DBL_TRUE_MIN, 1e-300, 1.0, 1e300, DBL_MAX}) {
        const double x = unstep_clcg4_beta(&rng, a, b);
        ASSERT_TRUE(x >= 0 && x <= 1) << a << ' ' << b << ' ' << x;
      }
    }
  }
}

TEST(Tables, SlotsHoldEachOutcomesShare) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; round++) {
    std::vector<double> weights(1 + random() % 40);
    for (double &weight : weights)
      weight = random() % 3 ? random() % 9 : 0;
    weights[random() % weights.size()] += 1 + random() % 50;
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    const cases::discrete table(weights);
    std::vector<double> shares(weights.size());
    for (uint32_t i = 0; i < table.count; i++) {
      const double share = std::min(table.slots[i].share, 1.0);
      shares[table.slots[i].outcomes[0]] += share;
      shares[table.slots[i].outcomes[1]] += 1 - share;
    }
    for (size_t i = 0; i < weights.size(); i++)
      ASSERT_NEAR(shares[i] / table.count, weights[i] / sum, weights[i] * 1e-14);
  }
}

TEST(Tables, InvalidWeightsAndPointsAreNamed) {
  const auto discrete = [](std::vector<double> weights, size_t count) {
    unstep_discrete table{};
    const std::string fault = said(unstep_discrete_init(&table, weights.data(), count));
    EXPECT_EQ(table.slots, nullptr);
    return fault;
  };
  EXPECT_THAT(discrete({1}, 0), HasSubstr("from 1 to"));
  EXPECT_THAT(discrete({0, 0}, 2), HasSubstr("must be positive"));
  for (const double weight : {-1.0, double{NAN}, inf})
    EXPECT_THAT(discrete({1, weight}, 2), HasSubstr("each weight"));

  const auto empirical = [](std::vector<double> values, std::vector<double> cumulative) {
    unstep_empirical table{};
    return said(unstep_empirical_init(&table, values.data(), cumulative.data(), values.size()));
  };
  EXPECT_THAT(empirical({1}, {1}), HasSubstr("two points"));
  EXPECT_THAT(empirical({1, 0}, {0, 1}), HasSubstr("the values must"));
  EXPECT_THAT(empirical({0, 1}, {0, NAN}), HasSubstr("must be finite"));
  EXPECT_THAT(empirical({0, 1}, {1, 1}), HasSubstr("rise"));
}

using function = double (*)(double);

std::string tdr_fault(function f, function derivative, double low, double high, double center) {
  try {
    const unstep::tdr_distribution built(f, derivative, low, high, center);
    return "nothing";
  } catch (const std::invalid_argument &error) {
    return error.what();
  }
}

double bell(double x) { return exp(-x * x / 2); }
double bell_slope(double x) { return -x * bell(x); }

TEST(Tables, TdrNamesWhatItCannotCover) {
  const auto one = [](double) { return 1.0; };
  const auto zero = [](double) { return 0.0; };
  EXPECT_THAT(tdr_fault(bell, bell_slope, 1, 0, 0), HasSubstr("low must be below high"));
  EXPECT_THAT(tdr_fault(bell, bell_slope, -inf, inf, 99), HasSubstr("at the center"));
  EXPECT_THAT(
      tdr_fault(bell, [](double) { return double{NAN}; }, -1, 1, 0), HasSubstr("derivative"));
  EXPECT_THAT(tdr_fault(bell, bell, -inf, inf, 0), HasSubstr("derivative is wrong"));
  EXPECT_THAT(tdr_fault(one, zero, 0, inf, 1), HasSubstr("finite area"));
  EXPECT_THAT(tdr_fault([](double x) { return 1 - x; }, [](double) { return -1.0; }, 0, 9, 0),
              HasSubstr("not negative"));
  EXPECT_THAT(tdr_fault([](double x) { return pow(x, -1.5); },
                        [](double x) { return -1.5 * pow(x, -2.5); }, 1, inf, 2),
              HasSubstr("not concave"));
  EXPECT_THAT(tdr_fault([](double x) { return 1 / sqrt(x); },
                        [](double x) { return -0.5 / (x * sqrt(x)); }, 0, 1, 0.5),
              HasSubstr("not concave"));
  EXPECT_THAT(tdr_fault([](double x) { return bell(x) + bell(x - 5); },
                        [](double x) { return bell_slope(x) + bell_slope(x - 5); }, -inf, inf, 0),
              HasSubstr("not concave"));
  EXPECT_THAT(tdr_fault([](double x) { return bell(x) + bell(x - 300); },
                        [](double x) { return bell_slope(x) + bell_slope(x - 300); }, -inf, inf, 0),
              HasSubstr("not concave"));
}

TEST(Tables, TdrCoversAwkwardDensities) {
  EXPECT_EQ(tdr_fault([](double) { return 1.0; }, [](double) { return 0.0; }, 2, 3, 2), "nothing");
  EXPECT_EQ(tdr_fault([](double x) { return 1 / (x * x); },
                      [](double x) { return -2 / (x * x * x); }, 1, inf, 1),
            "nothing");
  EXPECT_EQ(tdr_fault([](double x) { return x * x * exp(-x); },
                      [](double x) { return (2 - x) * x * exp(-x); }, 0, inf, 1),
            "nothing");
  EXPECT_EQ(tdr_fault([](double x) { return exp(-fabs(x)); },
                      [](double x) { return -copysign(exp(-fabs(x)), x); }, -inf, inf, 0),
            "nothing");
  EXPECT_EQ(tdr_fault([](double x) { return bell(x - 1e9); },
                      [](double x) { return bell_slope(x - 1e9); }, -inf, inf, 1e9),
            "nothing");
  EXPECT_EQ(tdr_fault(bell, bell_slope, 10, inf, 10), "nothing");
}

TEST(TablesDeathTest, RejectionChecksItsBound) {
  EXPECT_THROW(unstep::rejection_distribution(bell, -1, 1, 0.9), std::invalid_argument);
  EXPECT_THROW(unstep::rejection_distribution(bell, 90, 99, 1), std::invalid_argument);
  EXPECT_THROW(unstep::rejection_distribution(bell, 0, inf, 1), std::invalid_argument);
  const unstep::rejection_distribution spiked([](double x) { return x < 1e-5 ? 2 : 1; }, 0, 1, 1);
  unstep::clcg4 engine;
  EXPECT_DEATH(for (int i = 0; i < 10000000; i++) spiked(engine), "from 0 to the bound");
}

template <class Distribution, class Sampler>
void expect_standard(Distribution given, Sampler in_c) {
  unstep::clcg4 engine;
  unstep_clcg4 twin = engine.native();
  Distribution other;
  EXPECT_NE(other, given);
  for (int i = 0; i < 100; i++) {
    const auto value = i % 2 ? given(engine) : other(engine, given.param());
    ASSERT_EQ(value, static_cast<decltype(value)>(in_c(&twin)));
    ASSERT_TRUE(value >= given.min() && value <= given.max());
  }
  std::stringstream text;
  text << std::hex << std::setprecision(2) << given << ' ' << given;
  text >> other >> other;
  EXPECT_FALSE(text.fail());
  EXPECT_EQ(other, given);
}

TEST(StandardDistributions, DrawAsTheCSamplersDo) {
#define SAME(name, ...)                                                                            \
  expect_standard(unstep::name##_distribution(__VA_ARGS__),                                        \
                  [](auto *rng) { return unstep_clcg4_##name(rng, __VA_ARGS__); })
  SAME(uniform_int, -30, INT64_MAX);
  SAME(bits, 20);
  SAME(bernoulli, 1.0 / 3);
  SAME(laplace, 1, 2);
  SAME(rayleigh, 2);
  SAME(power, 2);
  SAME(reverse_power, 2);
  SAME(triangular, 1, 2, 4);
  SAME(rising, 1, 2);
  SAME(falling, 1, 2);
  SAME(weibull, 2, 3);
  SAME(pareto, 2, 3);
  SAME(cauchy, 2, 3);
  SAME(normal, 2, 3);
  SAME(lognormal, 2, 3);
  SAME(gamma, 2, 3);
  SAME(beta, 2, 3);
  SAME(johnson_sb, 1, 2, 3, 4);
  SAME(johnson_su, 1, 2, 3, 4);
  SAME(first_passage, 2, 3);
  SAME(poisson, 30);
  SAME(geometric, 0.1);
  SAME(binomial, 999999999999, 0.1);
  expect_standard(unstep::uniform_real_distribution(2, 3),
                  [](auto *rng) { return unstep_clcg4_uniform(rng, 2, 3); });
  expect_standard(unstep::exponential_distribution(4),
                  [](auto *rng) { return unstep_clcg4_exponential(rng, 0.25); });
}

TEST(StandardDistributions, RefuseInvalidParameters) {
  EXPECT_THROW(unstep::gamma_distribution(0), std::invalid_argument);
  EXPECT_THROW(unstep::exponential_distribution(0), std::invalid_argument);
  EXPECT_THROW(unstep::binomial_distribution(INT64_MAX, 0.5), std::invalid_argument);
  EXPECT_THROW(unstep::empirical_distribution({0, 1}, {1}), std::invalid_argument);
  unstep::gamma_distribution gamma(2, 3);
  std::istringstream text("5 -1");
  EXPECT_TRUE((text >> gamma).fail());
  EXPECT_EQ(gamma, unstep::gamma_distribution(2, 3));
}

TEST(StandardDistributions, CopiesKeepTheirTables) {
  unstep::mrg31k3p engine;
  auto original = std::make_unique<unstep::discrete_distribution>(cases::weights);
  const unstep::discrete_distribution copy = *original;
  original.reset();
  unstep_mrg31k3p twin = engine.native();
  for (int i = 0; i < 100; i++)
    ASSERT_EQ(copy(engine),
              unstep_mrg31k3p_discrete(&twin, UNSTEP_TEST_TABLE(discrete(cases::weights))));
  EXPECT_EQ(unstep::empirical_distribution({7, 7}, {0, 1})(engine), 7);
  const auto [x, y] = unstep::direction_distribution<2>()(engine);
  EXPECT_NEAR(hypot(x, y), 1, 1e-15);
}

} // namespace

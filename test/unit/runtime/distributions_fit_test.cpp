#include "distributions.hpp"

#include <gtest/gtest.h>

#include <functional>

namespace {

using sampler = std::function<double()>;
using distribution_function = double (*)(double);

constexpr int samples = 400000;
constexpr double unlikely = 1e-5;

/// Upper ends of bins of about equal probability, with finer ones in the tails.
std::vector<double> bin_edges(const sampler &sample) {
  std::vector<double> pilot(10000);
  std::generate(pilot.begin(), pilot.end(), sample);
  std::sort(pilot.begin(), pilot.end());
  std::vector<double> edges{pilot[30]};
  for (size_t i = 200; i < pilot.size(); i += 400)
    edges.push_back(pilot[i]);
  edges.push_back(pilot[pilot.size() - 30]);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

/// The chance of a chi-square as large as that of these samples.
double fit(const sampler &sample, const std::vector<double> &edges, distribution_function cdf) {
  std::vector<int> counts(edges.size() + 1);
  for (int i = 0; i < samples; i++) {
    const double x = sample();
    if (!std::isfinite(x))
      return 0;
    counts[std::lower_bound(edges.begin(), edges.end(), x) - edges.begin()]++;
  }
  double sum = 0;
  double below = 0;
  int bins = 0;
  for (size_t i = 0; i < counts.size(); i++) {
    const double up_to = i < edges.size() ? cdf(edges[i]) : 1;
    const double expected = (up_to - below) * samples;
    below = up_to;
    if (expected > 1e-6) {
      sum += pow(counts[i] - expected, 2) / expected;
      bins++;
    } else if (counts[i] > 0) {
      return 0;
    }
  }
  return bins > 1 ? gsl_cdf_chisq_Q(sum, bins - 1) : 0;
}

void expect_only_the_first_fits(const sampler &right, const sampler &off,
                                distribution_function cdf) {
  const std::vector<double> edges = bin_edges(right);
  EXPECT_GT(fit(right, edges, cdf), unlikely);
  EXPECT_LT(fit(off, edges, cdf), unlikely);
}

#define FIT_ON(engine, label, name, right, off, cdf)                                               \
  TEST(Fit_##engine, label) {                                                                      \
    auto state = engine##_api::stream(1);                                                          \
    auto *rng = &state;                                                                            \
    expect_only_the_first_fits([rng] { return cases::scalar(unstep_##engine##_##name right); },    \
                               [rng] { return cases::scalar(unstep_##engine##_##name off); },      \
                               [](double x) -> double { return cdf; });                            \
  }
#define FIT(...) FIT_ON(clcg4, __VA_ARGS__) FIT_ON(mrg31k3p, __VA_ARGS__)
UNSTEP_TEST_ORDINARY(FIT)
UNSTEP_TEST_EXTREME(FIT)

// Scaling a draw to this range would give even numbers twice the chance of odd ones.
TEST(Fit, IntegersAreUnbiasedInTheirLowDigits) {
  auto rng = mrg31k3p_api::stream(2);
  const auto even_sixths = [](double x) { return (x + 1) / 6; };
  for (const int64_t high : {INT64_C(1431655764), INT64_C(1) << 40, INT64_MAX}) {
    const sampler low_digit = [&] { return unstep_mrg31k3p_uniform_int(&rng, 0, high) % 6; };
    EXPECT_GT(fit(low_digit, {0, 1, 2, 3, 4}, even_sixths), unlikely) << high;
  }
  const sampler scaled = [&] { return int64_t(unstep_mrg31k3p_next(&rng) * 1431655765) % 6; };
  EXPECT_LT(fit(scaled, {0, 1, 2, 3, 4}, even_sixths), unlikely);
}

template <class Api, class Fill, class Three> void expect_even_directions(Fill fill, Three three) {
  auto rng = Api::stream(3);
  const auto squared_projection = [&](size_t dimension) {
    return [&, dimension] {
      double v[6];
      fill(&rng, v, dimension);
      return pow(v[0] + v[4], 2) / 2;
    };
  };
  expect_only_the_first_fits(squared_projection(5), squared_projection(6),
                             [](double x) { return gsl_cdf_beta_P(x, 0.5, 2); });
  expect_only_the_first_fits([&] { return cases::scalar(three(&rng)); },
                             [&] { return cases::scalar(three(&rng)) * 1.01; },
                             [](double x) { return (x + 1) / 2; });
}

TEST(Fit, Directions) {
  expect_even_directions<clcg4_api>(unstep_clcg4_direction, unstep_clcg4_direction3);
  expect_even_directions<mrg31k3p_api>(unstep_mrg31k3p_direction, unstep_mrg31k3p_direction3);
}

TEST(Fit, TheCauchyQuantileIsGsls) {
  for (int i = 1; i < 4096; i++) {
    const double x = gsl_cdf_cauchy_Pinv(i / 4096.0, 1);
    ASSERT_NEAR(unstep_internal_cauchy_quantile(i / 4096.0), x, 1e-15 * (1 + x * x)) << i;
  }
}

TEST(Fit, TheNormalQuantileIsGsls) {
  for (int i = 0; i <= 52 * 500; i++) {
    const double p = exp2(-1 - i / 500.0);
    ASSERT_NEAR(unstep_internal_lower_quantile(p), gsl_cdf_ugaussian_Pinv(p), 1e-13) << p;
  }
}

} // namespace

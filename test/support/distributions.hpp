// One list of distributions and parameters, for the tests, the benchmarks and the pictures.
#ifndef UNSTEP_TEST_DISTRIBUTIONS_HPP
#define UNSTEP_TEST_DISTRIBUTIONS_HPP

#include "engines.hpp"

#include <gsl/gsl_cdf.h>
#include <unstep/distributions.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

namespace cases {

struct density {
  unstep_density_function at, derivative;
  double low, high, center;
};

// The four densities of the TDR paper. The context is the scale.
inline double scale(const void *context) { return *static_cast<const double *>(context); }
#define UNSTEP_TEST_DENSITY(name, f, slope, low, high)                                             \
  inline const density name = {[](double y, const void *s) {                                       \
                                 const double x = y / scale(s);                                    \
                                 return f;                                                         \
                               },                                                                  \
                               [](double y, const void *s) {                                       \
                                 const double x = y / scale(s);                                    \
                                 return (slope) / scale(s);                                        \
                               },                                                                  \
                               low, high, 0};
UNSTEP_TEST_DENSITY(normal, exp(-x *x / 2), -x *exp(-x *x / 2), -INFINITY, INFINITY)
UNSTEP_TEST_DENSITY(cauchy, 1 / (1 + x * x), -2 * x / (1 + x * x) / (1 + x * x), -INFINITY,
                    INFINITY)
UNSTEP_TEST_DENSITY(exponential, exp(-x), -exp(-x), 0, INFINITY)
UNSTEP_TEST_DENSITY(parabola, fmax(0, 1 - x * x), -2 * x, -1, 1)

inline void require(const char *fault) {
  if (fault)
    throw std::invalid_argument(fault);
}

struct tdr : unstep_tdr {
  double scale;
  explicit tdr(const cases::density &d, double scale = 1, double center = 0)
      : unstep_tdr(), scale(scale) {
    require(unstep_tdr_init(this, d.at, d.derivative, &this->scale, d.low, d.high, center));
  }
};

struct rejection : unstep_rejection {
  double scale;
  explicit rejection(double scale = 1) : unstep_rejection(), scale(scale) {
    require(unstep_rejection_init(this, parabola.at, &this->scale, -1, 1, 1));
  }
};

struct discrete : unstep_discrete {
  explicit discrete(const std::vector<double> &weights) : unstep_discrete() {
    require(unstep_discrete_init(this, weights.data(), weights.size()));
  }
  discrete(const discrete &) = delete;
  ~discrete() { unstep_discrete_destroy(this); }
};

struct empirical : unstep_empirical {
  explicit empirical(double knot = 1) : unstep_empirical() {
    const double values[] = {0, knot, 2, 4};
    const double cumulative[] = {0, 0.5, 0.6, 1};
    require(unstep_empirical_init(this, values, cumulative, 4));
  }
  empirical(const empirical &) = delete;
  ~empirical() { unstep_empirical_destroy(this); }
};

/// The address of a table that is built on first use.
#define UNSTEP_TEST_TABLE(...)                                                                     \
  ([] {                                                                                            \
    static const auto table = cases::__VA_ARGS__;                                                  \
    return &table;                                                                                 \
  }())

inline const std::vector<double> weights = {1, 0, 6, 2, 8, 3};
inline double discrete_cdf(double k) {
  double sum = 0;
  for (size_t i = 0; i < weights.size() && i <= k; i++)
    sum += weights[i];
  return sum / 20;
}
inline double empirical_cdf(double x) { return x < 1 ? x / 2 : x < 2 ? 0.4 + x / 10 : 0.2 + x / 5; }
inline double parabola_cdf(double x) { return 0.5 + 0.75 * x - 0.25 * x * x * x; }
inline double passage_cdf(double t) {
  double left = 0;
  for (int n = 1; n * n * t < 4; n += 2)
    left += (n % 4 == 1 ? 4 : -4) / (n * M_PI) * exp(-n * n * M_PI * M_PI * t);
  return 1 - left;
}
inline double phi(double z) { return gsl_cdf_ugaussian_P(z); }

/// Of a direction, one coordinate is uniform on [-1, 1].
inline double scalar(unstep_vector3 v) { return (v.x + 2 * v.y + 2 * v.z) / 3; }
template <class Number> double scalar(Number x) { return static_cast<double>(x); }

} // namespace cases

// X(label, sampler, (engine and arguments), (the same, a little off), distribution function of x)
// clang-format off
#define UNSTEP_TEST_ORDINARY(X) \
  X(uniform, uniform, (rng, 2, 5), (rng, 2, 5.03), (x - 2) / 3) \
  X(uniform_int, uniform_int, (rng, -3, 26), (rng, -3, 27), (x + 4) / 30) \
  X(bits, bits, (rng, 5), (rng, 6), (x + 1) / 32) \
  X(bernoulli, bernoulli, (rng, 0.3), (rng, 0.31), x < 1 ? 0.7 : 1) \
  X(exponential, exponential, (rng, 2), (rng, 2.06), gsl_cdf_exponential_P(x, 2)) \
  X(laplace, laplace, (rng, 1, 2), (rng, 1, 2.06), gsl_cdf_laplace_P(x - 1, 2)) \
  X(rayleigh, rayleigh, (rng, 2), (rng, 2.03), gsl_cdf_rayleigh_P(x, 2)) \
  X(power, power, (rng, 2.5), (rng, 2.6), pow(x, 3.5)) \
  X(reverse_power, reverse_power, (rng, 2.5), (rng, 2.6), 1 - pow(1 - x, 3.5)) \
  X(triangular, triangular, (rng, 1, 2, 5), (rng, 1, 2.08, 5), x < 2 ? pow(x - 1, 2) / 4 : 1 - pow(5 - x, 2) / 12) \
  X(rising, rising, (rng, 1, 3), (rng, 1, 3.02), pow(x - 1, 2) / 4) \
  X(falling, falling, (rng, 1, 3), (rng, 0.98, 3), 1 - pow(3 - x, 2) / 4) \
  X(weibull, weibull, (rng, 1.5, 2), (rng, 1.54, 2), gsl_cdf_weibull_P(x, 2, 1.5)) \
  X(pareto, pareto, (rng, 3, 2), (rng, 3.1, 2), gsl_cdf_pareto_P(x, 3, 2)) \
  X(cauchy, cauchy, (rng, 1, 2), (rng, 1, 2.08), gsl_cdf_cauchy_P(x - 1, 2)) \
  X(normal, normal, (rng, 1, 2), (rng, 1, 2.04), cases::phi((x - 1) / 2)) \
  X(lognormal, lognormal, (rng, 1, 0.5), (rng, 1, 0.51), gsl_cdf_lognormal_P(x, 1, 0.5)) \
  X(gamma, gamma, (rng, 2.5, 2), (rng, 2.55, 2), gsl_cdf_gamma_P(x, 2.5, 2)) \
  X(gamma_small, gamma, (rng, 0.6, 2), (rng, 0.62, 2), gsl_cdf_gamma_P(x, 0.6, 2)) \
  X(beta, beta, (rng, 2, 5), (rng, 2.05, 5), gsl_cdf_beta_P(x, 2, 5)) \
  X(beta_small, beta, (rng, 0.6, 0.7), (rng, 0.62, 0.7), gsl_cdf_beta_P(x, 0.6, 0.7)) \
  X(beta_lopsided, beta, (rng, 0.7, 3), (rng, 0.72, 3), gsl_cdf_beta_P(x, 0.7, 3)) \
  X(johnson_sb, johnson_sb, (rng, 0.5, 0.8, 1, 2), (rng, 0.53, 0.8, 1, 2), cases::phi(0.5 + 0.8 * log((x - 1) / (3 - x)))) \
  X(johnson_su, johnson_su, (rng, -1, 1.5, 1, 2), (rng, -1, 1.53, 1, 2), cases::phi(-1 + 1.5 * asinh((x - 1) / 2))) \
  X(poisson_small, poisson, (rng, 4), (rng, 4.05), gsl_cdf_poisson_P(x, 4.0)) \
  X(poisson, poisson, (rng, 40), (rng, 40.2), gsl_cdf_poisson_P(x, 40.0)) \
  X(binomial_small, binomial, (rng, 12, 0.3), (rng, 12, 0.304), gsl_cdf_binomial_P(x, 0.3, 12)) \
  X(binomial, binomial, (rng, 200, 0.7), (rng, 200, 0.701), gsl_cdf_binomial_P(x, 0.7, 200)) \
  X(geometric, geometric, (rng, 0.2), (rng, 0.206), gsl_cdf_geometric_P(x + 1, 0.2)) \
  X(discrete, discrete, (rng, UNSTEP_TEST_TABLE(discrete(cases::weights))), (rng, UNSTEP_TEST_TABLE(discrete({1, 0, 6, 2.1, 8, 3}))), cases::discrete_cdf(x)) \
  X(empirical, empirical, (rng, UNSTEP_TEST_TABLE(empirical())), (rng, UNSTEP_TEST_TABLE(empirical(1.03))), cases::empirical_cdf(x)) \
  X(rejection, rejection, (rng, UNSTEP_TEST_TABLE(rejection())), (rng, UNSTEP_TEST_TABLE(rejection(0.98))), cases::parabola_cdf(x)) \
  X(first_passage, first_passage, (rng, 2, 3), (rng, 2, 3.06), cases::passage_cdf(x * 0.75)) \
  X(tdr_normal, tdr, (rng, UNSTEP_TEST_TABLE(tdr(cases::normal))), (rng, UNSTEP_TEST_TABLE(tdr(cases::normal, 1.02))), cases::phi(x)) \
  X(tdr_cauchy, tdr, (rng, UNSTEP_TEST_TABLE(tdr(cases::cauchy))), (rng, UNSTEP_TEST_TABLE(tdr(cases::cauchy, 1.04))), gsl_cdf_cauchy_P(x, 1)) \
  X(tdr_exponential, tdr, (rng, UNSTEP_TEST_TABLE(tdr(cases::exponential))), (rng, UNSTEP_TEST_TABLE(tdr(cases::exponential, 1.03))), -expm1(-x)) \
  X(tdr_parabola, tdr, (rng, UNSTEP_TEST_TABLE(tdr(cases::parabola))), (rng, UNSTEP_TEST_TABLE(tdr(cases::parabola, 0.98))), cases::parabola_cdf(x))

// Where a mean is this large, the normal law is closer than any test of ours can tell.
#define UNSTEP_TEST_EXTREME(X) \
  X(int_biased_by_scaling, uniform_int, (rng, 0, 1431655764), (rng, 0, 1450000000), (x + 1) / 1431655765) \
  X(int_biased_by_remainder, uniform_int, (rng, INT64_MIN, INT64_MAX / 3), (rng, INT64_MIN, INT64_MAX / 20 * 7), (x / 0x1p63 + 1) * 0.75) \
  X(bits_64, bits, (rng, 64), (rng, 63), x / 0x1p64) \
  X(gamma_tiny, gamma, (rng, 0.01, 1), (rng, 0.0103, 1), gsl_cdf_gamma_P(x, 0.01, 1)) \
  X(gamma_one, gamma, (rng, 1, 1), (rng, 1.02, 1), -expm1(-x)) \
  X(gamma_huge, gamma, (rng, 1e16, 1), (rng, 1e16 + 3e6, 1), cases::phi((x - 1e16) / 1e8)) \
  X(beta_tiny, beta, (rng, 0.01, 0.5), (rng, 0.0103, 0.5), gsl_cdf_beta_P(x, 0.01, 0.5)) \
  X(beta_high, beta, (rng, 500, 0.4), (rng, 500, 0.41), gsl_cdf_beta_P(x, 500, 0.4)) \
  X(beta_huge, beta, (rng, 1e9, 1e9), (rng, 1e9, 1e9 + 2000), cases::phi((x - 0.5) * sqrt(8e9))) \
  X(weibull_flat, weibull, (rng, 0.05, 1), (rng, 0.0515, 1), gsl_cdf_weibull_P(x, 1, 0.05)) \
  X(power_steep, power, (rng, -0.98), (rng, -0.9794), pow(x, 0.02)) \
  X(reverse_power_steep, reverse_power, (rng, 1e15), (rng, 1.03e15), -expm1(-x * 1e15)) \
  X(triangular_at_end, triangular, (rng, 0, 0, 1), (rng, 0, 0.03, 1), 1 - pow(1 - x, 2)) \
  X(poisson_tiny, poisson, (rng, 0.02), (rng, 0.022), gsl_cdf_poisson_P(x, 0.02)) \
  X(poisson_last_search, poisson, (rng, 9.99), (rng, 10.09), gsl_cdf_poisson_P(x, 9.99)) \
  X(poisson_first_rejection, poisson, (rng, 10), (rng, 10.1), gsl_cdf_poisson_P(x, 10.0)) \
  X(poisson_million, poisson, (rng, 1e6), (rng, 1e6 + 30), cases::phi((x + 0.5 - 1e6) / 1e3)) \
  X(poisson_huge, poisson, (rng, 1e12), (rng, 1e12 - 3e4), cases::phi((x + 0.5 - 1e12) / 1e6)) \
  X(binomial_first_rejection, binomial, (rng, 20, 0.5), (rng, 20, 0.503), gsl_cdf_binomial_P(x, 0.5, 20)) \
  X(binomial_billion, binomial, (rng, 1000000000, 0.3), (rng, 1000000000, 0.3000005), cases::phi((x + 0.5 - 3e8) / sqrt(2.1e8))) \
  X(binomial_rare, binomial, (rng, 1000000000, 3e-9), (rng, 1000000000, 3.05e-9), gsl_cdf_poisson_P(x, 3.0)) \
  X(binomial_few, binomial, (rng, 1000000000, 15e-9), (rng, 1000000000, 15.1e-9), gsl_cdf_poisson_P(x, 15.0)) \
  X(geometric_long, geometric, (rng, 1e-12), (rng, 1.03e-12), -expm1(-1e-12 * x)) \
  X(tdr_narrow, tdr, (rng, UNSTEP_TEST_TABLE(tdr(cases::normal, 1e-30))), (rng, UNSTEP_TEST_TABLE(tdr(cases::normal, 1.02e-30))), cases::phi(x * 1e30)) \
  X(tdr_wide, tdr, (rng, UNSTEP_TEST_TABLE(tdr(cases::cauchy, 1e15))), (rng, UNSTEP_TEST_TABLE(tdr(cases::cauchy, 1.04e15))), gsl_cdf_cauchy_P(x, 1e15)) \
  X(tdr_far_center, tdr, (rng, UNSTEP_TEST_TABLE(tdr(cases::normal, 1, 30))), (rng, UNSTEP_TEST_TABLE(tdr(cases::normal, 1.02, -30))), cases::phi(x))
// clang-format on

#endif

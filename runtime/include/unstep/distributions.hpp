// The samplers of <unstep/distributions.h> in the style of <random>: see docs/distributions.md.
// They draw from unstep::clcg4 or unstep::mrg31k3p. A constructor throws std::invalid_argument.
#ifndef UNSTEP_DISTRIBUTIONS_HPP
#define UNSTEP_DISTRIBUTIONS_HPP

#include <cstdint>
#include <unstep/distributions.h>
#include <unstep/internal/standard_distribution.hpp>
#include <unstep/internal/table_distributions.hpp>
#include <unstep/random.hpp>

// Ties a param_type to the C sampler `name`, called with the given arguments.
#define UNSTEP_INTERNAL_SAMPLES(name, ...)                                                         \
protected:                                                                                         \
  [[nodiscard]] const char *fault() const { return unstep_internal_##name##_fault(__VA_ARGS__); }  \
  void check() const { throw_if(#name, fault()); }                                                 \
  auto sample(unstep_clcg4 *rng) const { return unstep_clcg4_##name(rng, __VA_ARGS__); }           \
  auto sample(unstep_mrg31k3p *rng) const { return unstep_mrg31k3p_##name(rng, __VA_ARGS__); }

namespace unstep {
namespace internal {

struct uniform_real_parameters : parameters<uniform_real_parameters, double, 2> {
  explicit uniform_real_parameters(double a = 0, double b = 1) : parameters(a, b) { check(); }
  [[nodiscard]] double a() const { return v[0]; }
  [[nodiscard]] double b() const { return v[1]; }
  [[nodiscard]] double min() const { return a(); }
  [[nodiscard]] double max() const { return b(); }
  UNSTEP_INTERNAL_SAMPLES(uniform, a(), b())
};

struct uniform_int_parameters : parameters<uniform_int_parameters, std::int64_t, 2, std::int64_t> {
  explicit uniform_int_parameters(std::int64_t a = 0, std::int64_t b = INT64_MAX)
      : parameters(a, b) {
    check();
  }
  [[nodiscard]] std::int64_t a() const { return v[0]; }
  [[nodiscard]] std::int64_t b() const { return v[1]; }
  [[nodiscard]] std::int64_t min() const { return a(); }
  [[nodiscard]] std::int64_t max() const { return b(); }
  UNSTEP_INTERNAL_SAMPLES(uniform_int, a(), b())
};

struct bits_parameters : parameters<bits_parameters, std::uint64_t, 1, int> {
  explicit bits_parameters(int count = 64) : parameters(count) { check(); }
  [[nodiscard]] int count() const { return v[0]; }
  [[nodiscard]] std::uint64_t max() const { return UINT64_MAX >> (64 - count()); }
  UNSTEP_INTERNAL_SAMPLES(bits, count())
};

struct bernoulli_parameters : parameters<bernoulli_parameters, bool, 1> {
  explicit bernoulli_parameters(double p = 0.5) : parameters(p) { check(); }
  [[nodiscard]] double p() const { return v[0]; }
  UNSTEP_INTERNAL_SAMPLES(bernoulli, p())
};

struct exponential_parameters : parameters<exponential_parameters, double, 1> {
  explicit exponential_parameters(double lambda = 1) : parameters(lambda) { check(); }
  [[nodiscard]] double lambda() const { return v[0]; }
  [[nodiscard]] double min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(exponential, 1 / lambda())
};

struct laplace_parameters : parameters<laplace_parameters, double, 2> {
  explicit laplace_parameters(double location = 0, double scale = 1) : parameters(location, scale) {
    check();
  }
  [[nodiscard]] double location() const { return v[0]; }
  [[nodiscard]] double scale() const { return v[1]; }
  UNSTEP_INTERNAL_SAMPLES(laplace, location(), scale())
};

struct rayleigh_parameters : parameters<rayleigh_parameters, double, 1> {
  explicit rayleigh_parameters(double sigma = 1) : parameters(sigma) { check(); }
  [[nodiscard]] double sigma() const { return v[0]; }
  [[nodiscard]] double min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(rayleigh, sigma())
};

struct power_parameters : parameters<power_parameters, double, 1> {
  explicit power_parameters(double exponent = 1) : parameters(exponent) { check(); }
  [[nodiscard]] double exponent() const { return v[0]; }
  [[nodiscard]] double min() const { return 0; }
  [[nodiscard]] double max() const { return 1; }
  UNSTEP_INTERNAL_SAMPLES(power, exponent())
};

struct reverse_power_parameters : parameters<reverse_power_parameters, double, 1> {
  explicit reverse_power_parameters(double exponent = 1) : parameters(exponent) { check(); }
  [[nodiscard]] double exponent() const { return v[0]; }
  [[nodiscard]] double min() const { return 0; }
  [[nodiscard]] double max() const { return 1; }
  UNSTEP_INTERNAL_SAMPLES(reverse_power, exponent())
};

struct triangular_parameters : parameters<triangular_parameters, double, 3> {
  explicit triangular_parameters(double low = 0, double mode = 0.5, double high = 1)
      : parameters(low, mode, high) {
    check();
  }
  [[nodiscard]] double low() const { return v[0]; }
  [[nodiscard]] double mode() const { return v[1]; }
  [[nodiscard]] double high() const { return v[2]; }
  [[nodiscard]] double min() const { return low(); }
  [[nodiscard]] double max() const { return high(); }
  UNSTEP_INTERNAL_SAMPLES(triangular, low(), mode(), high())
};

struct rising_parameters : parameters<rising_parameters, double, 2> {
  explicit rising_parameters(double low = 0, double high = 1) : parameters(low, high) { check(); }
  [[nodiscard]] double low() const { return v[0]; }
  [[nodiscard]] double high() const { return v[1]; }
  [[nodiscard]] double min() const { return low(); }
  [[nodiscard]] double max() const { return high(); }
  UNSTEP_INTERNAL_SAMPLES(rising, low(), high())
};

struct falling_parameters : parameters<falling_parameters, double, 2> {
  explicit falling_parameters(double low = 0, double high = 1) : parameters(low, high) { check(); }
  [[nodiscard]] double low() const { return v[0]; }
  [[nodiscard]] double high() const { return v[1]; }
  [[nodiscard]] double min() const { return low(); }
  [[nodiscard]] double max() const { return high(); }
  UNSTEP_INTERNAL_SAMPLES(falling, low(), high())
};

struct weibull_parameters : parameters<weibull_parameters, double, 2> {
  explicit weibull_parameters(double a = 1, double b = 1) : parameters(a, b) { check(); }
  [[nodiscard]] double a() const { return v[0]; }
  [[nodiscard]] double b() const { return v[1]; }
  [[nodiscard]] double min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(weibull, a(), b())
};

struct pareto_parameters : parameters<pareto_parameters, double, 2> {
  explicit pareto_parameters(double shape = 1, double scale = 1) : parameters(shape, scale) {
    check();
  }
  [[nodiscard]] double shape() const { return v[0]; }
  [[nodiscard]] double scale() const { return v[1]; }
  [[nodiscard]] double min() const { return scale(); }
  UNSTEP_INTERNAL_SAMPLES(pareto, shape(), scale())
};

struct cauchy_parameters : parameters<cauchy_parameters, double, 2> {
  explicit cauchy_parameters(double a = 0, double b = 1) : parameters(a, b) { check(); }
  [[nodiscard]] double a() const { return v[0]; }
  [[nodiscard]] double b() const { return v[1]; }
  UNSTEP_INTERNAL_SAMPLES(cauchy, a(), b())
};

struct normal_parameters : parameters<normal_parameters, double, 2> {
  explicit normal_parameters(double mean = 0, double stddev = 1) : parameters(mean, stddev) {
    check();
  }
  [[nodiscard]] double mean() const { return v[0]; }
  [[nodiscard]] double stddev() const { return v[1]; }
  UNSTEP_INTERNAL_SAMPLES(normal, mean(), stddev())
};

struct lognormal_parameters : parameters<lognormal_parameters, double, 2> {
  explicit lognormal_parameters(double m = 0, double s = 1) : parameters(m, s) { check(); }
  [[nodiscard]] double m() const { return v[0]; }
  [[nodiscard]] double s() const { return v[1]; }
  [[nodiscard]] double min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(lognormal, m(), s())
};

struct gamma_parameters : parameters<gamma_parameters, double, 2> {
  explicit gamma_parameters(double alpha = 1, double beta = 1) : parameters(alpha, beta) {
    check();
  }
  [[nodiscard]] double alpha() const { return v[0]; }
  [[nodiscard]] double beta() const { return v[1]; }
  [[nodiscard]] double min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(gamma, alpha(), beta())
};

struct beta_parameters : parameters<beta_parameters, double, 2> {
  explicit beta_parameters(double a = 1, double b = 1) : parameters(a, b) { check(); }
  [[nodiscard]] double a() const { return v[0]; }
  [[nodiscard]] double b() const { return v[1]; }
  [[nodiscard]] double min() const { return 0; }
  [[nodiscard]] double max() const { return 1; }
  UNSTEP_INTERNAL_SAMPLES(beta, a(), b())
};

struct johnson_sb_parameters : parameters<johnson_sb_parameters, double, 4> {
  explicit johnson_sb_parameters(double gamma = 0, double delta = 1, double xi = 0,
                                 double lambda = 1)
      : parameters(gamma, delta, xi, lambda) {
    check();
  }
  [[nodiscard]] double gamma() const { return v[0]; }
  [[nodiscard]] double delta() const { return v[1]; }
  [[nodiscard]] double xi() const { return v[2]; }
  [[nodiscard]] double lambda() const { return v[3]; }
  [[nodiscard]] double min() const { return xi(); }
  [[nodiscard]] double max() const { return xi() + lambda(); }
  UNSTEP_INTERNAL_SAMPLES(johnson_sb, gamma(), delta(), xi(), lambda())
};

struct johnson_su_parameters : parameters<johnson_su_parameters, double, 4> {
  explicit johnson_su_parameters(double gamma = 0, double delta = 1, double xi = 0,
                                 double lambda = 1)
      : parameters(gamma, delta, xi, lambda) {
    check();
  }
  [[nodiscard]] double gamma() const { return v[0]; }
  [[nodiscard]] double delta() const { return v[1]; }
  [[nodiscard]] double xi() const { return v[2]; }
  [[nodiscard]] double lambda() const { return v[3]; }
  UNSTEP_INTERNAL_SAMPLES(johnson_su, gamma(), delta(), xi(), lambda())
};

struct first_passage_parameters : parameters<first_passage_parameters, double, 2> {
  explicit first_passage_parameters(double width = 1, double diffusion = 1)
      : parameters(width, diffusion) {
    check();
  }
  [[nodiscard]] double width() const { return v[0]; }
  [[nodiscard]] double diffusion() const { return v[1]; }
  [[nodiscard]] double min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(first_passage, width(), diffusion())
};

struct poisson_parameters : parameters<poisson_parameters, std::int64_t, 1> {
  explicit poisson_parameters(double mean = 1) : parameters(mean) { check(); }
  [[nodiscard]] double mean() const { return v[0]; }
  [[nodiscard]] std::int64_t min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(poisson, mean())
};

struct geometric_parameters : parameters<geometric_parameters, std::int64_t, 1> {
  explicit geometric_parameters(double p = 0.5) : parameters(p) { check(); }
  [[nodiscard]] double p() const { return v[0]; }
  [[nodiscard]] std::int64_t min() const { return 0; }
  UNSTEP_INTERNAL_SAMPLES(geometric, p())
};

struct binomial_parameters : parameters<binomial_parameters, std::int64_t, 2> {
  explicit binomial_parameters(std::int64_t t = 1, double p = 0.5)
      : parameters(static_cast<double>(t), p) {
    check();
  }
  [[nodiscard]] std::int64_t t() const {
    return v[0] >= 0 && v[0] < 0x1p62 ? static_cast<std::int64_t>(v[0]) : -1;
  }
  [[nodiscard]] double p() const { return v[1]; }
  [[nodiscard]] std::int64_t min() const { return 0; }
  [[nodiscard]] std::int64_t max() const { return t(); }
  UNSTEP_INTERNAL_SAMPLES(binomial, t(), p())
};

} // namespace internal

using uniform_real_distribution = internal::distribution<internal::uniform_real_parameters>;
using uniform_int_distribution = internal::distribution<internal::uniform_int_parameters>;
using bits_distribution = internal::distribution<internal::bits_parameters>;
using bernoulli_distribution = internal::distribution<internal::bernoulli_parameters>;
using exponential_distribution = internal::distribution<internal::exponential_parameters>;
using laplace_distribution = internal::distribution<internal::laplace_parameters>;
using rayleigh_distribution = internal::distribution<internal::rayleigh_parameters>;
using power_distribution = internal::distribution<internal::power_parameters>;
using reverse_power_distribution = internal::distribution<internal::reverse_power_parameters>;
using triangular_distribution = internal::distribution<internal::triangular_parameters>;
using rising_distribution = internal::distribution<internal::rising_parameters>;
using falling_distribution = internal::distribution<internal::falling_parameters>;
using weibull_distribution = internal::distribution<internal::weibull_parameters>;
using pareto_distribution = internal::distribution<internal::pareto_parameters>;
using cauchy_distribution = internal::distribution<internal::cauchy_parameters>;
using normal_distribution = internal::distribution<internal::normal_parameters>;
using lognormal_distribution = internal::distribution<internal::lognormal_parameters>;
using gamma_distribution = internal::distribution<internal::gamma_parameters>;
using beta_distribution = internal::distribution<internal::beta_parameters>;
using johnson_sb_distribution = internal::distribution<internal::johnson_sb_parameters>;
using johnson_su_distribution = internal::distribution<internal::johnson_su_parameters>;
using first_passage_distribution = internal::distribution<internal::first_passage_parameters>;
using poisson_distribution = internal::distribution<internal::poisson_parameters>;
using geometric_distribution = internal::distribution<internal::geometric_parameters>;
using binomial_distribution = internal::distribution<internal::binomial_parameters>;

} // namespace unstep

#undef UNSTEP_INTERNAL_SAMPLES
#endif

// Each distribution beside GSL's with its default engine, and our TDR beside UNU.RAN's.
#include "distributions.hpp"
#include "repeat_call.hpp"

#include <gsl/gsl_histogram.h>
#include <gsl/gsl_randist.h>
#include <unuran.h>

namespace {

double vector[8];

#define OURS_ON(engine, label, name, arguments)                                                    \
  void label##_##engine(benchmark::State &state) {                                                 \
    auto stream = engine##_api::stream(0);                                                         \
    auto *rng = &stream;                                                                           \
    repeat_call<unstep_##engine##_##name>(state, std::make_tuple arguments);                       \
  }                                                                                                \
  BENCHMARK(label##_##engine)->Name("distribution/" #label "/" #engine);
#define OURS(label, name, arguments, ...)                                                          \
  OURS_ON(clcg4, label, name, arguments) OURS_ON(mrg31k3p, label, name, arguments)
UNSTEP_TEST_ORDINARY(OURS)
OURS(direction3, direction3, (rng), )
OURS(direction, direction, (rng, vector, 8), )

// Where GSL lacks a distribution, these are what its users would write.
double gsl_power(gsl_rng *rng, double exponent) {
  return pow(gsl_rng_uniform_pos(rng), 1 / (exponent + 1));
}
double gsl_reverse_power(gsl_rng *rng, double exponent) { return 1 - gsl_power(rng, exponent); }
double gsl_triangular(gsl_rng *rng, double low, double mode, double high) {
  const double area = gsl_rng_uniform(rng) * (high - low);
  return area < mode - low ? low + sqrt(area * (mode - low))
                           : high - sqrt((high - low - area) * (high - mode));
}
double gsl_johnson_sb(gsl_rng *rng, double gamma, double delta) {
  return 1 / (1 + gsl_ran_lognormal(rng, gamma / delta, 1 / delta));
}
double gsl_johnson_su(gsl_rng *rng, double gamma, double delta) {
  return sinh((gsl_ran_ugaussian(rng) - gamma) / delta);
}
double gsl_empirical(gsl_rng *rng, const gsl_histogram_pdf *table) {
  return gsl_histogram_pdf_sample(table, gsl_rng_uniform(rng));
}

const gsl_histogram_pdf *gsl_histogram_table() {
  static double edges[] = {0, 1, 2, 4};
  static double cumulative[] = {0, 0.5, 0.6, 1};
  static const gsl_histogram_pdf table = {3, edges, cumulative};
  return &table;
}

const gsl_ran_discrete_t *gsl_discrete_table() {
  static const auto *const table =
      gsl_ran_discrete_preproc(cases::weights.size(), cases::weights.data());
  return table;
}

#define GSL(label, function, ...)                                                                  \
  void label##_gsl(benchmark::State &state) {                                                      \
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_default);                                                 \
    repeat_call<function>(state, std::make_tuple(rng, __VA_ARGS__));                               \
    gsl_rng_free(rng);                                                                             \
  }                                                                                                \
  BENCHMARK(label##_gsl)->Name("distribution/" #label "/gsl");
GSL(uniform, gsl_ran_flat, 2, 5)
GSL(uniform_int, gsl_rng_uniform_int, 30)
GSL(bits, gsl_rng_uniform_int, 32)
GSL(bernoulli, gsl_ran_bernoulli, 0.3)
GSL(exponential, gsl_ran_exponential, 2)
GSL(laplace, gsl_ran_laplace, 2)
GSL(rayleigh, gsl_ran_rayleigh, 2)
GSL(power, gsl_power, 2.5)
GSL(reverse_power, gsl_reverse_power, 2.5)
GSL(triangular, gsl_triangular, 1, 2, 5)
GSL(rising, gsl_triangular, 1, 3, 3)
GSL(falling, gsl_triangular, 1, 1, 3)
GSL(weibull, gsl_ran_weibull, 2, 1.5)
GSL(pareto, gsl_ran_pareto, 3, 2)
GSL(cauchy, gsl_ran_cauchy, 2)
GSL(normal, gsl_ran_gaussian, 2)
GSL(normal_ziggurat, gsl_ran_gaussian_ziggurat, 2)
GSL(lognormal, gsl_ran_lognormal, 1, 0.5)
GSL(gamma, gsl_ran_gamma, 2.5, 2)
GSL(gamma_small, gsl_ran_gamma, 0.6, 2)
GSL(beta, gsl_ran_beta, 2, 5)
GSL(beta_small, gsl_ran_beta, 0.6, 0.7)
GSL(beta_lopsided, gsl_ran_beta, 0.7, 3)
GSL(johnson_sb, gsl_johnson_sb, 0.5, 0.8)
GSL(johnson_su, gsl_johnson_su, -1, 1.5)
GSL(poisson_small, gsl_ran_poisson, 4)
GSL(poisson, gsl_ran_poisson, 40)
GSL(binomial_small, gsl_ran_binomial, 0.3, 12)
GSL(binomial, gsl_ran_binomial, 0.7, 200)
GSL(geometric, gsl_ran_geometric, 0.2)
GSL(discrete, gsl_ran_discrete, gsl_discrete_table())
GSL(empirical, gsl_empirical, gsl_histogram_table())
GSL(direction3, gsl_ran_dir_3d, &vector[0], &vector[1], &vector[2])
GSL(direction, gsl_ran_dir_nd, 8, vector)

void unuran_tdr(benchmark::State &state, UNUR_DISTR *(*standard)(const double *, int),
                const std::vector<double> &parameters) {
  UNUR_DISTR *distribution = standard(parameters.data(), parameters.size());
  UNUR_GEN *generator = unur_init(unur_tdr_new(distribution));
  repeat_call<unur_sample_cont>(state, std::make_tuple(generator));
  unur_free(generator);
  unur_distr_free(distribution);
}

#define UNURAN(label, standard, ...)                                                               \
  BENCHMARK_CAPTURE(unuran_tdr, label, standard, std::vector<double> __VA_ARGS__)                  \
      ->Name("distribution/" #label "/unuran");
UNURAN(tdr_normal, unur_distr_normal, {0, 1})
UNURAN(tdr_cauchy, unur_distr_cauchy, {0, 1})
UNURAN(tdr_exponential, unur_distr_exponential, {1, 0})
UNURAN(tdr_parabola, unur_distr_beta, {2, 2, -1, 1})

} // namespace

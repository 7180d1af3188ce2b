/* Internal: which parameters each distribution takes. A _fault function gives NULL for valid ones,
 * and otherwise the rule that they break. NaN breaks every rule. */
#ifndef UNSTEP_INTERNAL_DOMAINS_H
#define UNSTEP_INTERNAL_DOMAINS_H

#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <unstep/annotations.h>
#include <unstep/internal/fail.h>

UNSTEP_PURE static inline void unstep_internal_require(const char *name, const char *fault) {
  if (fault)
    unstep_fail("%s distribution: %s", name, fault);
}

#define UNSTEP_INTERNAL_CHECK(name, ...)                                                           \
  unstep_internal_require(#name, unstep_internal_##name##_fault(__VA_ARGS__))

static inline int unstep_internal_finite(double x) { return fabs(x) <= DBL_MAX; }
static inline int unstep_internal_positive(double x) { return x > 0 && x <= DBL_MAX; }

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments name parameters. */
#define UNSTEP_INTERNAL_DOMAIN(name, parameters, valid, rule)                                      \
  UNSTEP_PURE static inline const char *unstep_internal_##name##_fault parameters {                \
    return (valid) ? NULL : (rule);                                                                \
  }
#define UNSTEP_INTERNAL_ONE_POSITIVE(name, a)                                                      \
  UNSTEP_INTERNAL_DOMAIN(name, (double a), unstep_internal_positive(a),                            \
                         #a " must be positive and finite")
#define UNSTEP_INTERNAL_TWO_POSITIVE(name, a, b)                                                   \
  UNSTEP_INTERNAL_DOMAIN(name, (double a, double b),                                               \
                         unstep_internal_positive(a) && unstep_internal_positive(b),               \
                         #a " and " #b " must be positive and finite")
#define UNSTEP_INTERNAL_PLACE_AND_SPREAD(name, a, b)                                               \
  UNSTEP_INTERNAL_DOMAIN(name, (double a, double b),                                               \
                         unstep_internal_finite(a) && unstep_internal_finite(b) && (b) >= 0,       \
                         #a " and " #b " must be finite, and " #b " not negative")
#define UNSTEP_INTERNAL_RANGE(name)                                                                \
  UNSTEP_INTERNAL_DOMAIN(name, (double low, double high), low <= high && high - low <= DBL_MAX,    \
                         "high - low must be finite and not negative")
#define UNSTEP_INTERNAL_POWER(name)                                                                \
  UNSTEP_INTERNAL_DOMAIN(name, (double exponent), exponent > -1 && exponent <= DBL_MAX,            \
                         "exponent must be finite and above -1")
#define UNSTEP_INTERNAL_JOHNSON(name)                                                              \
  UNSTEP_INTERNAL_DOMAIN(name, (double gamma, double delta, double xi, double lambda),             \
                         unstep_internal_finite(gamma) && unstep_internal_positive(delta) &&       \
                             unstep_internal_finite(xi) && unstep_internal_positive(lambda),       \
                         "all parameters must be finite, and delta and lambda positive")
/* NOLINTEND(bugprone-macro-parentheses) */

UNSTEP_INTERNAL_RANGE(uniform)
UNSTEP_INTERNAL_RANGE(rising)
UNSTEP_INTERNAL_RANGE(falling)
UNSTEP_INTERNAL_POWER(power)
UNSTEP_INTERNAL_POWER(reverse_power)
UNSTEP_INTERNAL_ONE_POSITIVE(rayleigh, sigma)
UNSTEP_INTERNAL_TWO_POSITIVE(weibull, shape, scale)
UNSTEP_INTERNAL_TWO_POSITIVE(pareto, shape, scale)
UNSTEP_INTERNAL_TWO_POSITIVE(gamma, shape, scale)
UNSTEP_INTERNAL_TWO_POSITIVE(beta, a, b)
UNSTEP_INTERNAL_TWO_POSITIVE(first_passage, width, diffusion)
UNSTEP_INTERNAL_PLACE_AND_SPREAD(laplace, location, scale)
UNSTEP_INTERNAL_PLACE_AND_SPREAD(cauchy, location, scale)
UNSTEP_INTERNAL_PLACE_AND_SPREAD(normal, mean, sd)
UNSTEP_INTERNAL_PLACE_AND_SPREAD(lognormal, mu, sigma)
UNSTEP_INTERNAL_JOHNSON(johnson_sb)
UNSTEP_INTERNAL_JOHNSON(johnson_su)
UNSTEP_INTERNAL_DOMAIN(exponential, (double mean), mean >= 0 && mean <= DBL_MAX,
                       "mean must be finite and not negative")
UNSTEP_INTERNAL_DOMAIN(triangular, (double low, double mode, double high),
                       low <= mode && mode <= high && high - low <= DBL_MAX,
                       "low, mode and high must be in order, and high - low finite")
UNSTEP_INTERNAL_DOMAIN(uniform_int, (int64_t low, int64_t high), low <= high,
                       "low must not exceed high")
UNSTEP_INTERNAL_DOMAIN(bits, (int count), count >= 1 && count <= 64, "count must be from 1 to 64")
UNSTEP_INTERNAL_DOMAIN(bernoulli, (double p), p >= 0 && p <= 1, "p must be from 0 to 1")
UNSTEP_INTERNAL_DOMAIN(geometric, (double p), p >= 1e-15 && p <= 1, "p must be from 1e-15 to 1")
UNSTEP_INTERNAL_DOMAIN(poisson, (double mean), mean >= 0 && mean <= 1e12,
                       "mean must be from 0 to 1e12")
UNSTEP_INTERNAL_DOMAIN(binomial, (int64_t trials, double p),
                       trials >= 0 && trials <= 1000000000000 && p >= 0 && p <= 1,
                       "trials must be from 0 to 1e12, and p from 0 to 1")
UNSTEP_INTERNAL_DOMAIN(direction, (size_t dimension), dimension >= 1,
                       "dimension must be at least 1")
UNSTEP_INTERNAL_DOMAIN(rejection, (double density, double bound), density >= 0 && density <= bound,
                       "the density must be from 0 to the bound everywhere")
UNSTEP_INTERNAL_DOMAIN(table, (int is_built), is_built,
                       "the table was never built, or has been destroyed")

UNSTEP_PURE static inline void unstep_internal_require_bounded(double density, double bound) {
  UNSTEP_INTERNAL_CHECK(rejection, density, bound);
}

#undef UNSTEP_INTERNAL_DOMAIN
#undef UNSTEP_INTERNAL_ONE_POSITIVE
#undef UNSTEP_INTERNAL_TWO_POSITIVE
#undef UNSTEP_INTERNAL_PLACE_AND_SPREAD
#undef UNSTEP_INTERNAL_RANGE
#undef UNSTEP_INTERNAL_POWER
#undef UNSTEP_INTERNAL_JOHNSON

#endif

/* Random variates that unstep can take back: see docs/distributions.md.
 *
 * Each sampler in internal/samplers.h exists for both engines, as unstep_clcg4_NAME and
 * unstep_mrg31k3p_NAME. They are plain forward code, which the tool reads like a handler's own. */
#ifndef UNSTEP_DISTRIBUTIONS_H
#define UNSTEP_DISTRIBUTIONS_H

#include <unstep/internal/domains.h>
#include <unstep/internal/variates.h>
#include <unstep/rng.h>
#include <unstep/tables.h>

typedef struct unstep_vector3 {
  double x, y, z;
} unstep_vector3;

/* The build of the ready-made calls defines this, to make each sampler an entry point. */
#ifndef UNSTEP_INTERNAL_SAMPLER
#define UNSTEP_INTERNAL_SAMPLER static inline
#endif

/* A draw strictly between 0 and 1, and one of the UNSTEP_INTERNAL_BASE equally likely digits. */
static inline double unstep_internal_clcg4_open(unstep_clcg4 *rng) {
  return unstep_internal_clamp(unstep_clcg4_next(rng), DBL_EPSILON / 2, 1 - DBL_EPSILON / 2);
}
static inline uint64_t unstep_internal_clcg4_digit(unstep_clcg4 *rng) {
  const double just_below_base = (double)UNSTEP_INTERNAL_BASE - 1.0 / (1 << 22);
  return (uint64_t)(int64_t)(unstep_clcg4_next(rng) * just_below_base);
}
static inline double unstep_internal_mrg31k3p_open(unstep_mrg31k3p *rng) {
  return unstep_mrg31k3p_next(rng);
}
static inline uint64_t unstep_internal_mrg31k3p_digit(unstep_mrg31k3p *rng) {
  return (uint64_t)(int64_t)(unstep_mrg31k3p_next(rng) * 2147483648.0) - 1;
}

/* These three are internal, and samplers.h undefines them. */
#define UNSTEP_ENGINE unstep_clcg4
#define UNSTEP_PUBLIC(name) unstep_clcg4_##name
#define UNSTEP_PRIVATE(name) unstep_internal_clcg4_##name
#include <unstep/internal/samplers.h>

#define UNSTEP_ENGINE unstep_mrg31k3p
#define UNSTEP_PUBLIC(name) unstep_mrg31k3p_##name
#define UNSTEP_PRIVATE(name) unstep_internal_mrg31k3p_##name
#include <unstep/internal/samplers.h> /* NOLINT(readability-duplicate-include) */

#endif

/* Two random number engines that run either way: see docs/engines.md.
 * An engine is a plain struct with no padding. Seed it before use, and leave its fields alone. */
#ifndef UNSTEP_RNG_H
#define UNSTEP_RNG_H

#include <stddef.h>
#include <stdint.h>
#include <unstep/annotations.h>
#include <unstep/internal/clcg4_core.h>
#include <unstep/internal/mrg31k3p_core.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The generator that ROSS uses. Each word of a seed is at least 1 and below its modulus. */
typedef struct unstep_clcg4 {
  uint32_t words[4];
  uint64_t position;
} unstep_clcg4;

/* Starts the given stream of the seed (NULL: the default seed). Returns 0, or EINVAL for an invalid
 * seed, which leaves the engine untouched. */
UNSTEP_WRITES(rng, sizeof(unstep_clcg4))
int unstep_clcg4_seed(unstep_clcg4 *rng, const uint32_t seed[4], uint64_t stream);

/* Draws a value in [0, 1]; either end turns up about once in 10^16 draws. */
UNSTEP_DRAWS(unstep_clcg4, rng, 1)
static inline double unstep_clcg4_next(unstep_clcg4 *rng) {
  rng->position++;
  unstep_internal_clcg4_step(rng->words);
  return unstep_internal_clcg4_value(rng->words);
}

/* Undoes the newest draw, and returns it. */
UNSTEP_STEPS_BACK(unstep_clcg4)
static inline double unstep_clcg4_prev(unstep_clcg4 *rng) {
  const double value = unstep_internal_clcg4_value(rng->words);
  rng->position--;
  unstep_internal_clcg4_step_back(rng->words);
  return value;
}

/* Skips n draws, or undoes -n. */
UNSTEP_JUMPS(unstep_clcg4)
static inline void unstep_clcg4_jump(unstep_clcg4 *rng, int64_t n) {
  rng->position += (uint64_t)n;
  unstep_internal_clcg4_jump(rng->words, n);
}

/* Draws since seeding, modulo 2^64. */
UNSTEP_POSITION(unstep_clcg4)
static inline uint64_t unstep_clcg4_position(const unstep_clcg4 *rng) { return rng->position; }

/* Stores the next `count` draws, using vector instructions where the processor has them. */
UNSTEP_DRAWS(unstep_clcg4, rng, count)
UNSTEP_WRITES(values, count * sizeof(double))
void unstep_clcg4_fill(unstep_clcg4 *rng, double *values, size_t count);

/* UNU.RAN's default generator. A seed is two triples, each below its modulus and not all zero. */
typedef struct unstep_mrg31k3p {
  uint32_t words[6];
  uint64_t position;
} unstep_mrg31k3p;

/* Starts the given stream of the seed (NULL: the default seed). Returns 0, or EINVAL for an invalid
 * seed, which leaves the engine untouched. */
UNSTEP_WRITES(rng, sizeof(unstep_mrg31k3p))
int unstep_mrg31k3p_seed(unstep_mrg31k3p *rng, const uint32_t seed[6], uint64_t stream);

/* Draws a value in (0, 1), a multiple of 2^-31. */
UNSTEP_DRAWS(unstep_mrg31k3p, rng, 1)
static inline double unstep_mrg31k3p_next(unstep_mrg31k3p *rng) {
  rng->position++;
  unstep_internal_mrg31k3p_step(rng->words);
  return unstep_internal_mrg31k3p_value(rng->words);
}

/* Undoes the newest draw, and returns it. */
UNSTEP_STEPS_BACK(unstep_mrg31k3p)
static inline double unstep_mrg31k3p_prev(unstep_mrg31k3p *rng) {
  const double value = unstep_internal_mrg31k3p_value(rng->words);
  rng->position--;
  unstep_internal_mrg31k3p_step_back(rng->words);
  return value;
}

/* Skips n draws, or undoes -n. */
UNSTEP_JUMPS(unstep_mrg31k3p)
static inline void unstep_mrg31k3p_jump(unstep_mrg31k3p *rng, int64_t n) {
  rng->position += (uint64_t)n;
  unstep_internal_mrg31k3p_jump(rng->words, n);
}

/* Draws since seeding, modulo 2^64. */
UNSTEP_POSITION(unstep_mrg31k3p)
static inline uint64_t unstep_mrg31k3p_position(const unstep_mrg31k3p *rng) {
  return rng->position;
}

/* Stores the next `count` draws, using vector instructions where the processor has them. */
UNSTEP_DRAWS(unstep_mrg31k3p, rng, count)
UNSTEP_WRITES(values, count * sizeof(double))
void unstep_mrg31k3p_fill(unstep_mrg31k3p *rng, double *values, size_t count);

#ifdef __cplusplus
}
#endif
#endif

/* Internal: ROSS's three commonest draws, made with our faster arithmetic in the generated code
 * that follows this header.
 *
 * They must give ROSS's values to the last bit, and those depend on how ROSS was compiled. So each
 * source first compares the two, and keeps to ROSS's own if they differ. */
#ifndef UNSTEP_INTERNAL_ROSS_DRAWS_H
#define UNSTEP_INTERNAL_ROSS_DRAWS_H

#include <math.h>
#include <unstep/internal/ross.h>

UNSTEP_INLINE double unstep_ross_own_uniform(tw_rng_stream *stream) {
  stream->count++;
  unstep_internal_clcg4_step((uint32_t *)stream->Cg);
  return unstep_internal_clcg4_value((const uint32_t *)stream->Cg);
}

/* Not inlined, so that the code that was compared is the code that runs. */
#define UNSTEP_ROSS_DRAW static __attribute__((noinline, unused))

UNSTEP_ROSS_DRAW double unstep_ross_own_exponential(tw_rng_stream *stream, double mean) {
  return -mean * log(unstep_ross_own_uniform(stream));
}

/* For a range that is not empty. */
UNSTEP_ROSS_DRAW long unstep_ross_own_integer(tw_rng_stream *stream, long low, long high) {
  return low + (long)(unstep_ross_own_uniform(stream) * (double)(high - low + 1));
}

/* Fused multiply-adds in ROSS show within a few draws. */
UNSTEP_ROSS_DRAW int unstep_ross_draws_agree(void) {
  tw_rng_stream ours, theirs;
  int at, same = 1;
  __builtin_memset(&ours, 0, sizeof ours);
  for (at = 0; at < 4; at++)
    ours.Cg[at] = 11111111 * (at + 1);
  __builtin_memcpy(&theirs, &ours, sizeof ours);
  for (at = 1; at <= 256 && same; at++) {
    const double mean = at / 7.0;
    const long low = -at, high = 4000000L * at;
    same = unstep_ross_own_uniform(&ours) == rng_gen_val(&theirs) &&
           unstep_ross_own_exponential(&ours, mean) == tw_rand_exponential(&theirs, mean) &&
           unstep_ross_own_integer(&ours, low, high) == tw_rand_integer(&theirs, low, high);
  }
  return same && !__builtin_memcmp(&ours, &theirs, sizeof ours);
}

UNSTEP_INLINE int unstep_ross_uses_own_draws(void) {
  static int verdict;
  if (UNSTEP_RARELY(!verdict))
    verdict = unstep_ross_draws_agree() ? 1 : -1;
  return verdict > 0;
}

static inline double unstep_ross_uniform(tw_rng_stream *stream) {
  return unstep_ross_uses_own_draws() ? unstep_ross_own_uniform(stream) : rng_gen_val(stream);
}

static inline double unstep_ross_exponential(tw_rng_stream *stream, double mean) {
  return unstep_ross_uses_own_draws() ? unstep_ross_own_exponential(stream, mean)
                                      : tw_rand_exponential(stream, mean);
}

static inline long unstep_ross_integer(tw_rng_stream *stream, long low, long high) {
  const long most = 0x3fffffff;
  return -most <= low && low <= high && high <= most && unstep_ross_uses_own_draws()
             ? unstep_ross_own_integer(stream, low, high)
             : tw_rand_integer(stream, low, high);
}

/* tw_rand_unif is a macro for the first. */
#define rng_gen_val(...) unstep_ross_uniform(__VA_ARGS__)
#define tw_rand_exponential(...) unstep_ross_exponential(__VA_ARGS__)
#define tw_rand_integer(...) unstep_ross_integer(__VA_ARGS__)

#endif

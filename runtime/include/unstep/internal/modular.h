/* Internal: multiplication modulo a number below 2^31, with no division and no branch.
 *
 * A multiplier a is kept as the fraction a/m, in 64 bits after the point and rounded up. Then
 * x * fraction, wrapping, is the fractional part of a*x/m, and m times that is a*x mod m. Each
 * product is too large by under 1/4 of a unit, so up to three may be summed before reducing. */
#ifndef UNSTEP_INTERNAL_MODULAR_H
#define UNSTEP_INTERNAL_MODULAR_H

#include <stdint.h>

#define UNSTEP_INTERNAL_FRACTION(a, m)                                                             \
  (((((uint64_t)(a) << 32) / (m)) << 32) + ((((uint64_t)(a) << 32) % (m)) << 32) / (m) + 1)

/* Jumps of up to this many draws, either way, are one step. */
enum { UNSTEP_INTERNAL_SHORT_JUMP = 32 };

static inline uint32_t unstep_internal_residue(uint64_t fraction, uint32_t modulus) {
#ifdef __SIZEOF_INT128__
  return (uint32_t)(((__uint128_t)fraction * modulus) >> 64);
#else
  return (uint32_t)(((fraction >> 32) * modulus + (((fraction & UINT32_MAX) * modulus) >> 32)) >>
                    32);
#endif
}

/* Left alone, compilers gather neighbouring words into one wide store or load, and the next step
 * then waits for it: that doubles the time of a draw. */
static inline void unstep_internal_store_word(volatile uint32_t *word, uint32_t value) {
  *word = value;
}

static inline int unstep_internal_is_short_jump(int64_t n) {
  return n >= -UNSTEP_INTERNAL_SHORT_JUMP && n <= UNSTEP_INTERNAL_SHORT_JUMP;
}

#endif

/* Internal: the arithmetic of MRG31k3p on six bare words: two recurrences x and y, each with its
 * last three values, newest first. */
#ifndef UNSTEP_INTERNAL_MRG31K3P_CORE_H
#define UNSTEP_INTERNAL_MRG31K3P_CORE_H

#include <stdint.h>
#include <unstep/internal/modular.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A step adds x = XA1 x1 + XA2 x2 and y = YA0 y0 + YA2 y2. A step back recovers the values that it
 * dropped, as XB0 x0 + XB2 x2 and YB0 y0 + YB1 y1. */
enum {
  UNSTEP_INTERNAL_MRG_XM = 2147483647,
  UNSTEP_INTERNAL_MRG_XA1 = 4194304,
  UNSTEP_INTERNAL_MRG_XA2 = 129,
  UNSTEP_INTERNAL_MRG_XB0 = 1531538725,
  UNSTEP_INTERNAL_MRG_XB2 = 915561289,
  UNSTEP_INTERNAL_MRG_YM = 2147462579,
  UNSTEP_INTERNAL_MRG_YA0 = 32768,
  UNSTEP_INTERNAL_MRG_YA2 = 32769,
  UNSTEP_INTERNAL_MRG_YB0 = 252696625,
  UNSTEP_INTERNAL_MRG_YB1 = 252696624
};

/* The two 3x3 matrices of each short jump, backward first, by rows, as fractions. */
typedef struct {
  uint64_t fractions[2 * UNSTEP_INTERNAL_SHORT_JUMP + 1][18];
} unstep_internal_mrg31k3p_jumps;

extern const unstep_internal_mrg31k3p_jumps unstep_internal_mrg31k3p_short_jumps;
void unstep_internal_mrg31k3p_long_jump(uint32_t words[6], int64_t n);

/* (a * x + b * y) mod m, for constant a, b and m. */
static inline uint32_t unstep_internal_mrg_sum(uint32_t a, uint32_t x, uint32_t b, uint32_t y,
                                               uint32_t m) {
  return unstep_internal_residue(
      x * UNSTEP_INTERNAL_FRACTION(a, m) + y * UNSTEP_INTERNAL_FRACTION(b, m), m);
}

static inline void unstep_internal_mrg_store(uint32_t words[3], uint32_t a, uint32_t b,
                                             uint32_t c) {
  unstep_internal_store_word(&words[0], a);
  unstep_internal_store_word(&words[1], b);
  unstep_internal_store_word(&words[2], c);
}

static inline void unstep_internal_mrg31k3p_step(uint32_t words[6]) {
  const uint32_t x = unstep_internal_mrg_sum(
      UNSTEP_INTERNAL_MRG_XA1, words[1], UNSTEP_INTERNAL_MRG_XA2, words[2], UNSTEP_INTERNAL_MRG_XM);
  const uint32_t y = unstep_internal_mrg_sum(
      UNSTEP_INTERNAL_MRG_YA0, words[3], UNSTEP_INTERNAL_MRG_YA2, words[5], UNSTEP_INTERNAL_MRG_YM);
  unstep_internal_mrg_store(words, x, words[0], words[1]);
  unstep_internal_mrg_store(words + 3, y, words[3], words[4]);
}

static inline void unstep_internal_mrg31k3p_step_back(uint32_t words[6]) {
  const uint32_t x = unstep_internal_mrg_sum(
      UNSTEP_INTERNAL_MRG_XB0, words[0], UNSTEP_INTERNAL_MRG_XB2, words[2], UNSTEP_INTERNAL_MRG_XM);
  const uint32_t y = unstep_internal_mrg_sum(
      UNSTEP_INTERNAL_MRG_YB0, words[3], UNSTEP_INTERNAL_MRG_YB1, words[4], UNSTEP_INTERNAL_MRG_YM);
  unstep_internal_mrg_store(words, words[1], words[2], x);
  unstep_internal_mrg_store(words + 3, words[4], words[5], y);
}

static inline void unstep_internal_mrg_transform(uint32_t words[3], const uint64_t matrix[9],
                                                 uint32_t m) {
  const uint64_t a = words[0];
  const uint64_t b = words[1];
  const uint64_t c = words[2];
  unstep_internal_mrg_store(
      words, unstep_internal_residue(a * matrix[0] + b * matrix[1] + c * matrix[2], m),
      unstep_internal_residue(a * matrix[3] + b * matrix[4] + c * matrix[5], m),
      unstep_internal_residue(a * matrix[6] + b * matrix[7] + c * matrix[8], m));
}

static inline void unstep_internal_mrg31k3p_multiply(uint32_t words[6],
                                                     const uint64_t fractions[18]) {
  unstep_internal_mrg_transform(words, fractions, UNSTEP_INTERNAL_MRG_XM);
  unstep_internal_mrg_transform(words + 3, fractions + 9, UNSTEP_INTERNAL_MRG_YM);
}

static inline void unstep_internal_mrg31k3p_jump(uint32_t words[6], int64_t n) {
  if (unstep_internal_is_short_jump(n))
    unstep_internal_mrg31k3p_multiply(
        words, unstep_internal_mrg31k3p_short_jumps.fractions[n + UNSTEP_INTERNAL_SHORT_JUMP]);
  else
    unstep_internal_mrg31k3p_long_jump(words, n);
}

/* The value of the draw that left the words as they are. Scaling by 2^-31 is exact, so fusing it
 * with the caller's arithmetic changes nothing. */
static inline double unstep_internal_mrg31k3p_value(const uint32_t words[6]) {
  const uint32_t wrap = -(uint32_t)(words[0] <= words[3]) & UNSTEP_INTERNAL_MRG_XM;
  return (int32_t)(words[0] - words[3] + wrap) * (1.0 / 2147483648.0);
}

#ifdef __cplusplus
}
#endif
#endif

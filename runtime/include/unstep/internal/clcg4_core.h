/* Internal: the arithmetic of CLCG4 on four bare words, wherever they are kept. */
#ifndef UNSTEP_INTERNAL_CLCG4_CORE_H
#define UNSTEP_INTERNAL_CLCG4_CORE_H

#include <stdint.h>
#include <unstep/internal/modular.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each word's modulus, its multiplier, and the multiplier's inverse. */
enum {
  UNSTEP_INTERNAL_CLCG4_M0 = 2147483647,
  UNSTEP_INTERNAL_CLCG4_M1 = 2147483543,
  UNSTEP_INTERNAL_CLCG4_M2 = 2147483423,
  UNSTEP_INTERNAL_CLCG4_M3 = 2147483323,
  UNSTEP_INTERNAL_CLCG4_A0 = 45991,
  UNSTEP_INTERNAL_CLCG4_A1 = 207707,
  UNSTEP_INTERNAL_CLCG4_A2 = 138556,
  UNSTEP_INTERNAL_CLCG4_A3 = 49689,
  UNSTEP_INTERNAL_CLCG4_B0 = 1441196816,
  UNSTEP_INTERNAL_CLCG4_B1 = 1463744518,
  UNSTEP_INTERNAL_CLCG4_B2 = 499766181,
  UNSTEP_INTERNAL_CLCG4_B3 = 660421676
};

/* Each word's weight in a value. */
#define UNSTEP_INTERNAL_CLCG4_C0 4.65661287524579692e-10
#define UNSTEP_INTERNAL_CLCG4_C1 4.65661310075985993e-10
#define UNSTEP_INTERNAL_CLCG4_C2 4.65661336096842131e-10
#define UNSTEP_INTERNAL_CLCG4_C3 4.65661357780891134e-10

/* The multipliers of each short jump, backward first, as fractions. */
typedef struct {
  uint64_t fractions[2 * UNSTEP_INTERNAL_SHORT_JUMP + 1][4];
} unstep_internal_clcg4_jumps;

extern const unstep_internal_clcg4_jumps unstep_internal_clcg4_short_jumps;
void unstep_internal_clcg4_long_jump(uint32_t words[4], int64_t n);

static inline void unstep_internal_clcg4_multiply(uint32_t words[4], const uint64_t fractions[4]) {
  unstep_internal_store_word(
      &words[0], unstep_internal_residue(words[0] * fractions[0], UNSTEP_INTERNAL_CLCG4_M0));
  unstep_internal_store_word(
      &words[1], unstep_internal_residue(words[1] * fractions[1], UNSTEP_INTERNAL_CLCG4_M1));
  unstep_internal_store_word(
      &words[2], unstep_internal_residue(words[2] * fractions[2], UNSTEP_INTERNAL_CLCG4_M2));
  unstep_internal_store_word(
      &words[3], unstep_internal_residue(words[3] * fractions[3], UNSTEP_INTERNAL_CLCG4_M3));
}

static inline void unstep_internal_clcg4_step(uint32_t words[4]) {
  const uint64_t fractions[4] = {
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_A0, UNSTEP_INTERNAL_CLCG4_M0),
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_A1, UNSTEP_INTERNAL_CLCG4_M1),
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_A2, UNSTEP_INTERNAL_CLCG4_M2),
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_A3, UNSTEP_INTERNAL_CLCG4_M3)};
  unstep_internal_clcg4_multiply(words, fractions);
}

static inline void unstep_internal_clcg4_step_back(uint32_t words[4]) {
  const uint64_t fractions[4] = {
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_B0, UNSTEP_INTERNAL_CLCG4_M0),
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_B1, UNSTEP_INTERNAL_CLCG4_M1),
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_B2, UNSTEP_INTERNAL_CLCG4_M2),
      UNSTEP_INTERNAL_FRACTION(UNSTEP_INTERNAL_CLCG4_B3, UNSTEP_INTERNAL_CLCG4_M3)};
  unstep_internal_clcg4_multiply(words, fractions);
}

static inline void unstep_internal_clcg4_jump(uint32_t words[4], int64_t n) {
  if (unstep_internal_is_short_jump(n))
    unstep_internal_clcg4_multiply(
        words, unstep_internal_clcg4_short_jumps.fractions[n + UNSTEP_INTERNAL_SHORT_JUMP]);
  else
    unstep_internal_clcg4_long_jump(words, n);
}

/* Only the first lane of a sum matters. Vectors compare to masks, where doubles would tempt a
 * branch. */
typedef double unstep_internal_lanes __attribute__((vector_size(16)));
typedef int64_t unstep_internal_mask __attribute__((vector_size(16)));

/* Makes x a finished value, so that no compiler flag can fuse or regroup the next operation. */
static inline unstep_internal_lanes unstep_internal_rounded(unstep_internal_lanes x) {
#if defined(__SSE2__)
  __asm__("" : "+x"(x));
#elif defined(__aarch64__)
  __asm__("" : "+w"(x));
#else
  __asm__("" : "+m"(x));
#endif
  return x;
}

/* Two words times their weights. On x86-64 they reach the vector as one number, which takes half
 * the instructions. Left to a compiler, that would be a wide load of the words just stored. */
static inline unstep_internal_lanes unstep_internal_clcg4_terms(uint32_t first, uint32_t second,
                                                                unstep_internal_lanes weights) {
#if defined(__x86_64__) && !defined(__AVX__)
  unstep_internal_lanes words;
  __asm__("movq {%1, %0|%0, %1}; cvtdq2pd %0, %0"
          : "=x"(words)
          : "r"((uint64_t)second << 32 | first));
#else
  const unstep_internal_lanes words = {(double)(int32_t)first, (double)(int32_t)second};
#endif
  return unstep_internal_rounded(words * weights);
}

static inline unstep_internal_lanes unstep_internal_second_lane(unstep_internal_lanes x) {
  const unstep_internal_lanes second = {x[1], x[1]};
  return second;
}

/* u - term, and 1 more if that is negative. The test does not wait for the difference. */
static inline unstep_internal_lanes unstep_internal_wrap_up(unstep_internal_lanes u,
                                                            unstep_internal_lanes term) {
  const unstep_internal_lanes one = {1, 1};
  return unstep_internal_rounded(
      unstep_internal_rounded(u - term) +
      (unstep_internal_lanes)((unstep_internal_mask)(u < term) & (unstep_internal_mask)one));
}

static inline unstep_internal_lanes unstep_internal_wrap_down(unstep_internal_lanes u) {
  const unstep_internal_lanes one = {1, 1};
  u = unstep_internal_rounded(u);
  return unstep_internal_rounded(
      u - (unstep_internal_lanes)((unstep_internal_mask)(u >= one) & (unstep_internal_mask)one));
}

/* The value of the draw that left the words as they are. */
static inline double unstep_internal_clcg4_value(const uint32_t words[4]) {
  const unstep_internal_lanes even = {UNSTEP_INTERNAL_CLCG4_C0, UNSTEP_INTERNAL_CLCG4_C2};
  const unstep_internal_lanes odd = {UNSTEP_INTERNAL_CLCG4_C1, UNSTEP_INTERNAL_CLCG4_C3};
  const unstep_internal_lanes added = unstep_internal_clcg4_terms(words[0], words[2], even);
  const unstep_internal_lanes taken = unstep_internal_clcg4_terms(words[1], words[3], odd);
  unstep_internal_lanes u = unstep_internal_wrap_up(added, taken);
  u = unstep_internal_wrap_down(u + unstep_internal_second_lane(added));
  return unstep_internal_wrap_up(u, unstep_internal_second_lane(taken))[0];
}

#ifdef __cplusplus
}
#endif
#endif

// Bulk draws. Each of a block's draws is a fixed linear function of the state before the block, so
// vector lanes compute them independently, and the engine then jumps over the block.
#include "linear_step.hpp"

#include <unstep/rng.h>

#ifdef __x86_64__
#include <immintrin.h>

#define UNSTEP_AVX2 __attribute__((target("avx2")))

// NOLINTBEGIN(portability-simd-intrinsics): other processors take the plain loop.
namespace {

using namespace unstep::internal;

constexpr std::size_t block = UNSTEP_INTERNAL_SHORT_JUMP;
constexpr std::size_t lanes = 8;

/// What one word of the state adds to each draw of a block: a multiplier a, and a * 2^32 / m.
struct weights {
  std::array<std::uint32_t, block> multipliers;
  std::array<std::uint32_t, block> quotients;
};

template <std::size_t Parts, std::size_t Order>
constexpr std::array<weights, Parts * Order> weights_of(const linear_step<Parts, Order> &step) {
  std::array<weights, Parts * Order> table{};
  linear_step<Parts, Order> power = step;
  for (std::size_t draw = 0; draw < block; draw++, power = power * step)
    for (std::size_t word = 0; word < table.size(); word++) {
      const std::uint32_t a = power.entries[power.index(word / Order, 0, word % Order)];
      table[word].multipliers[draw] = a;
      table[word].quotients[draw] =
          static_cast<std::uint32_t>((std::uint64_t{a} << 32) / step.moduli[word / Order]);
    }
  return table;
}

UNSTEP_AVX2 __m256i broadcast(std::uint32_t word) {
  return _mm256_set1_epi32(static_cast<int>(word));
}

UNSTEP_AVX2 __m256i load(const std::uint32_t &first) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i *>(&first));
}

/// x mod m, for x below 2m.
UNSTEP_AVX2 __m256i reduce(__m256i x, __m256i m) {
  return _mm256_min_epu32(x, _mm256_sub_epi32(x, m));
}

/// Shoup's multiplication: the estimated quotient is right or one short.
UNSTEP_AVX2 __m256i multiply(std::uint32_t word, const weights &by, std::size_t draw,
                             std::uint32_t modulus) {
  const __m256i x = broadcast(word);
  const __m256i m = broadcast(modulus);
  const __m256i ratio = load(by.quotients[draw]);
  const __m256i even = _mm256_srli_epi64(_mm256_mul_epu32(x, ratio), 32);
  const __m256i odd = _mm256_mul_epu32(x, _mm256_srli_epi64(ratio, 32));
  const __m256i quotient = _mm256_blend_epi32(even, odd, 0xaa);
  const __m256i product = _mm256_mullo_epi32(x, load(by.multipliers[draw]));
  return reduce(_mm256_sub_epi32(product, _mm256_mullo_epi32(quotient, m)), m);
}

/// As unstep_internal_rounded.
UNSTEP_AVX2 __m256d rounded(__m256d x) {
  __asm__("" : "+x"(x));
  return x;
}

template <int Half> UNSTEP_AVX2 __m256d scaled(__m256i words, double weight) {
  return rounded(_mm256_cvtepi32_pd(_mm256_extracti128_si256(words, Half)) * weight);
}

UNSTEP_AVX2 __m256d wrap_up(__m256d u) {
  const __m256d below = _mm256_cmp_pd(u, _mm256_setzero_pd(), _CMP_LT_OQ);
  return rounded(rounded(u) + _mm256_and_pd(below, _mm256_set1_pd(1)));
}

UNSTEP_AVX2 __m256d wrap_down(__m256d u) {
  const __m256d one = _mm256_set1_pd(1);
  return rounded(rounded(u) - _mm256_and_pd(_mm256_cmp_pd(u, one, _CMP_GE_OQ), one));
}

template <int Half>
UNSTEP_AVX2 __m256d clcg4_values(__m256i s0, __m256i s1, __m256i s2, __m256i s3) {
  __m256d u = scaled<Half>(s0, UNSTEP_INTERNAL_CLCG4_C0);
  u = wrap_up(u - scaled<Half>(s1, UNSTEP_INTERNAL_CLCG4_C1));
  u = wrap_down(u + scaled<Half>(s2, UNSTEP_INTERNAL_CLCG4_C2));
  return wrap_up(u - scaled<Half>(s3, UNSTEP_INTERNAL_CLCG4_C3));
}

UNSTEP_AVX2 void fill_block(unstep_clcg4 *rng, double *values) {
  static constexpr auto table = weights_of(clcg4_forward);
  const unstep_clcg4 start = *rng;
  unstep_clcg4_jump(rng, block);
  for (std::size_t draw = 0; draw < block; draw += lanes) {
    const __m256i s0 = multiply(start.words[0], table[0], draw, UNSTEP_INTERNAL_CLCG4_M0);
    const __m256i s1 = multiply(start.words[1], table[1], draw, UNSTEP_INTERNAL_CLCG4_M1);
    const __m256i s2 = multiply(start.words[2], table[2], draw, UNSTEP_INTERNAL_CLCG4_M2);
    const __m256i s3 = multiply(start.words[3], table[3], draw, UNSTEP_INTERNAL_CLCG4_M3);
    _mm256_storeu_pd(values + draw, clcg4_values<0>(s0, s1, s2, s3));
    _mm256_storeu_pd(values + draw + lanes / 2, clcg4_values<1>(s0, s1, s2, s3));
  }
}

UNSTEP_AVX2 __m256i recurrence(const std::uint32_t *words, const weights *by, std::size_t draw,
                               std::uint32_t modulus) {
  __m256i sum = multiply(words[0], by[0], draw, modulus);
  for (std::size_t i = 1; i < 3; i++)
    sum =
        reduce(_mm256_add_epi32(sum, multiply(words[i], by[i], draw, modulus)), broadcast(modulus));
  return sum;
}

UNSTEP_AVX2 void fill_block(unstep_mrg31k3p *rng, double *values) {
  static constexpr auto table = weights_of(mrg31k3p_forward);
  const unstep_mrg31k3p start = *rng;
  unstep_mrg31k3p_jump(rng, block);
  for (std::size_t draw = 0; draw < block; draw += lanes) {
    const __m256i x = recurrence(start.words, table.data(), draw, UNSTEP_INTERNAL_MRG_XM);
    const __m256i y = recurrence(start.words + 3, table.data() + 3, draw, UNSTEP_INTERNAL_MRG_YM);
    const __m256i wrap =
        _mm256_andnot_si256(_mm256_cmpgt_epi32(x, y), broadcast(UNSTEP_INTERNAL_MRG_XM));
    const __m256i z = _mm256_add_epi32(_mm256_sub_epi32(x, y), wrap);
    _mm256_storeu_pd(values + draw, scaled<0>(z, 0x1p-31));
    _mm256_storeu_pd(values + draw + lanes / 2, scaled<1>(z, 0x1p-31));
  }
}

/// Fills as many whole blocks as fit, and returns how many values that is.
template <class Engine> std::size_t fill_blocks(Engine *rng, double *values, std::size_t count) {
  std::size_t done = 0;
  if (__builtin_cpu_supports("avx2"))
    for (; count - done >= block; done += block)
      fill_block(rng, values + done);
  return done;
}

} // namespace
// NOLINTEND(portability-simd-intrinsics)
#else
static std::size_t fill_blocks(void * /*rng*/, double * /*values*/, std::size_t /*count*/) {
  return 0;
}
#endif

void unstep_clcg4_fill(unstep_clcg4 *rng, double *values, size_t count) {
  for (std::size_t i = fill_blocks(rng, values, count); i < count; i++)
    values[i] = unstep_clcg4_next(rng);
}

void unstep_mrg31k3p_fill(unstep_mrg31k3p *rng, double *values, size_t count) {
  for (std::size_t i = fill_blocks(rng, values, count); i < count; i++)
    values[i] = unstep_mrg31k3p_next(rng);
}

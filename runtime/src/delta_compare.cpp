#include "delta.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

using namespace unstep::internal;

namespace {

#ifdef __x86_64__
#define UNSTEP_AVX2 __attribute__((target("avx2,popcnt")))

// All ones in each of four words that is the same.
UNSTEP_AVX2 __m256i same_words(const unsigned char *was, const unsigned char *is, std::size_t at) {
  return _mm256_cmpeq_epi64(_mm256_loadu_si256(reinterpret_cast<const __m256i *>(was + at)),
                            _mm256_loadu_si256(reinterpret_cast<const __m256i *>(is + at)));
}

UNSTEP_AVX2 std::size_t compare_blocks_with_avx2(const unsigned char *was, const unsigned char *is,
                                                 std::size_t blocks, std::uint64_t *masks) {
  std::size_t changed = 0;
  for (std::size_t block = 0; block < blocks; block++, was += block_size, is += block_size) {
    std::uint64_t same = 0;
#pragma GCC unroll 16
    for (std::size_t word = 0; word < words_per_block; word += 4) {
      const int four =
          _mm256_movemask_pd(_mm256_castsi256_pd(same_words(was, is, word * word_size)));
      same |= static_cast<std::uint64_t>(four) << word;
    }
    masks[block] = ~same;
    changed += static_cast<std::size_t>(__builtin_popcountll(~same));
  }
  return changed;
}
#endif

} // namespace

std::size_t unstep::internal::compare_blocks_portably(const unsigned char *was,
                                                      const unsigned char *is, std::size_t blocks,
                                                      std::uint64_t *masks) {
  std::size_t changed = 0;
  for (std::size_t block = 0; block < blocks; block++, was += block_size, is += block_size) {
    std::uint64_t mask = 0;
    if (std::memcmp(was, is, block_size) != 0)
      for (std::size_t word = 0; word < words_per_block; word++) {
        const bool differs =
            std::memcmp(was + word * word_size, is + word * word_size, word_size) != 0;
        mask |= std::uint64_t{differs} << word;
        changed += differs;
      }
    masks[block] = mask;
  }
  return changed;
}

block_comparer *unstep::internal::fastest_block_comparer() {
#ifdef __x86_64__
  // A tape may be made by a static constructor that runs before the compiler's own.
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt"))
    return compare_blocks_with_avx2;
#endif
  return compare_blocks_portably;
}

std::size_t unstep::internal::compare_words(block_comparer *compare, word_span was, word_span is,
                                            std::uint64_t *masks) {
  const std::size_t whole_blocks = is.size / block_size;
  std::size_t changed = compare(was.bytes, is.bytes, whole_blocks, masks);
  if (whole_blocks == is.blocks())
    return changed;
  std::uint64_t mask = 0;
  for (std::size_t word = is.words(); word-- > whole_blocks * words_per_block;) {
    const bool differs = was.load(word) != is.load(word);
    mask = mask << 1 | std::uint64_t{differs};
    changed += differs;
  }
  masks[whole_blocks] = mask;
  return changed;
}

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

// The same for eight words, in 32 bits each; and for sixteen, in 16 bits each.
UNSTEP_AVX2 __m256i same_8(const unsigned char *was, const unsigned char *is, std::size_t at) {
  return _mm256_packs_epi32(same_words(was, is, at), same_words(was, is, at + 32));
}
UNSTEP_AVX2 __m256i same_16(const unsigned char *was, const unsigned char *is, std::size_t at) {
  return _mm256_packs_epi32(same_8(was, is, at), same_8(was, is, at + 64));
}

// A bit for each of 32 words. Packing leaves alternate pairs of words in the two lanes.
UNSTEP_AVX2 std::uint64_t same_32(const unsigned char *was, const unsigned char *is,
                                  std::size_t at) {
  const __m256i packed = _mm256_packs_epi16(same_16(was, is, at), same_16(was, is, at + 128));
  const __m256i pairs = _mm256_broadcastsi128_si256(
      _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15));
  const __m256i ordered = _mm256_shuffle_epi8(_mm256_permute4x64_epi64(packed, 0xd8), pairs);
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(ordered));
}

// From the end, where the copy that made the snapshot left both objects in the cache.
UNSTEP_AVX2 std::size_t compare_blocks_with_avx2(const unsigned char *was, const unsigned char *is,
                                                 std::size_t blocks, std::uint64_t *masks) {
  std::size_t changed = 0;
  for (std::size_t block = blocks; block-- > 0;) {
    const std::size_t at = block * block_size;
    const std::uint64_t differ =
        ~(same_32(was, is, at + block_size / 2) << 32 | same_32(was, is, at));
    masks[block] = differ;
    changed += static_cast<std::size_t>(__builtin_popcountll(differ));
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
  if (whole_blocks == is.blocks())
    return compare(was.bytes, is.bytes, whole_blocks, masks);
  std::uint64_t mask = 0;
  std::size_t first = whole_blocks * words_per_block;
  if (const std::size_t rest = is.size / word_size - first; whole_blocks && rest) {
    // A block that ends with the last whole word, and overlaps the one before.
    const std::size_t at = (first + rest - words_per_block) * word_size;
    compare(was.bytes + at, is.bytes + at, 1, &mask);
    mask >>= words_per_block - rest;
    first += rest;
  }
  for (std::size_t word = first; word < is.words(); word++)
    mask |= std::uint64_t{was.load(word) != is.load(word)} << word % words_per_block;
  masks[whole_blocks] = mask;
  return static_cast<std::size_t>(__builtin_popcountll(mask)) +
         compare(was.bytes, is.bytes, whole_blocks, masks);
}

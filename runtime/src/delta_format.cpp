// A delta is a body and then a count, 4 * amount + form. The body is one of:
// - listed: `amount` times an old word and its index, in as few bytes as the object needs;
// - masked: `amount` bytes. A bit for each block that changed; a mask for each such block, of the
//   words that changed; and their old values;
// - packed: `amount` bytes of LZ4 and a count, which unpack to a masked body of that size;
// - packed differences: the same, with each old byte less the new one in place of the old byte.
#include "delta.hpp"

#include <lz4.h>

#include <algorithm>
#include <climits>
#include <endian.h>

using namespace unstep::internal;

namespace {

enum form : unsigned { listed, masked, packed, packed_differences, forms };

// Below this, LZ4 takes longer to start than the rest of the delta takes in all.
constexpr std::size_t fewest_words_to_pack = 64;

void push_form(unstep_queue &records, form kind, std::size_t amount) {
  unstep_queue_push_count(&records, std::uint64_t{amount} * forms + kind);
}

std::uint64_t get_word(const unsigned char *bytes, std::size_t index = 0) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes + index * word_size, word_size);
  return word;
}

void put_word(unsigned char *&bytes, std::uint64_t word) {
  std::memcpy(bytes, &word, word_size);
  bytes += word_size;
}

template <class Visit> void for_each_bit(std::uint64_t bits, std::size_t first, Visit visit) {
  for (; bits; bits &= bits - 1)
    visit(first + static_cast<std::size_t>(__builtin_ctzll(bits)));
}

template <class Visit>
void for_each_change(const std::uint64_t *masks, std::size_t blocks, Visit visit) {
  constexpr std::size_t group = 4;
  for (std::size_t first = 0; first < blocks; first += group)
    if (first + group > blocks ||
        (masks[first] | masks[first + 1] | masks[first + 2] | masks[first + 3]))
      for (std::size_t block = first; block < std::min(first + group, blocks); block++)
        for_each_bit(masks[block], block * words_per_block, visit);
}

// Byte by byte, so that a byte which need not be restored cannot spoil its neighbours.
constexpr std::uint64_t high_bits = 0x8080808080808080;
std::uint64_t add_bytes(std::uint64_t a, std::uint64_t b) {
  return ((a & ~high_bits) + (b & ~high_bits)) ^ ((a ^ b) & high_bits);
}
std::uint64_t subtract_bytes(std::uint64_t a, std::uint64_t b) {
  return ((a | high_bits) - (b & ~high_bits)) ^ ((a ^ ~b) & high_bits);
}

std::size_t index_size(word_span object) {
  std::size_t size = 1;
  for (std::size_t rest = (object.words() - 1) >> CHAR_BIT; rest; rest >>= CHAR_BIT)
    size++;
  return size;
}

std::size_t summary_size(word_span object) { return divide_up(object.blocks(), CHAR_BIT); }

void push_listed(unstep_queue &records, const old_word *words, std::size_t count,
                 word_span object) {
  if (count) {
    const std::size_t width = index_size(object);
    const std::size_t size = count * (word_size + width);
    // Each index is stored as a whole word, whose excess the next entry overwrites.
    unsigned char *to = unstep_queue_reserve(&records, size + word_size);
    for (const old_word *word = words; word != words + count; word++, to -= word_size - width) {
      put_word(to, word->value);
      put_word(to, htole64(word->index));
    }
    records.top += size;
  }
  push_form(records, listed, count);
}

[[noreturn]] void wrong_object() {
  unstep_fail("the tape is out of step: its newest record is not a delta of this object");
}

void undo_listed(unstep_queue &records, std::size_t count, word_span object) {
  const std::size_t width = index_size(object), entry_size = word_size + width;
  for (const unsigned char *from = unstep_queue_pop(&records, count * entry_size); count;
       count--, from += entry_size) {
    std::size_t index = 0;
    for (std::size_t byte = 0; byte < width; byte++)
      index |= std::size_t{from[word_size + byte]} << CHAR_BIT * byte;
    if (index >= object.words())
      wrong_object();
    object.store(index, get_word(from));
  }
}

template <class Restore>
void undo_masked(const unsigned char *body, word_span object, Restore restore) {
  const std::size_t summary = summary_size(object);
  const unsigned char *masks = body + summary, *values = masks;
  for (std::size_t byte = 0; byte < summary; byte++)
    values += word_size * static_cast<std::size_t>(__builtin_popcount(body[byte]));
  for (std::size_t byte = 0; byte < summary; byte++)
    for_each_bit(body[byte], byte * CHAR_BIT, [&](std::size_t block) {
      for_each_bit(get_word(masks), block * words_per_block, [&](std::size_t index) {
        object.store(index, restore(index, get_word(values)));
        values += word_size;
      });
      masks += word_size;
    });
}

// LZ4 is slow on what it cannot shrink, so it is tried only where a sample shows repeats.
bool mostly_repeats(const unsigned char *words, std::size_t count) {
  constexpr std::size_t samples = 12, reach = 8;
  std::size_t misses = 0;
  for (std::size_t sample = 0; sample < samples && misses <= samples / 2; sample++) {
    const std::size_t at = reach + (count - reach) / samples * sample;
    bool repeats = false;
    for (std::size_t back = 1; back <= reach; back++)
      repeats |= get_word(words, at) == get_word(words, at - back);
    misses += !repeats;
  }
  return misses <= samples / 2;
}

// The same for differences, which are not at hand: it takes the first two changes of some blocks.
bool changes_alike(word_span was, word_span is, const std::uint64_t *masks) {
  const auto difference = [&](std::size_t block, std::uint64_t mask) {
    const std::size_t at =
        block * words_per_block + static_cast<std::size_t>(__builtin_ctzll(mask));
    return subtract_bytes(was.load(at), is.load(at));
  };
  constexpr std::size_t samples = 8;
  std::size_t tried = 0, alike = 0;
  for (std::size_t block = 0; block < is.blocks() && tried < samples; block++)
    if (const std::uint64_t mask = masks[block], rest = mask & (mask - 1); rest) {
      tried++;
      alike += difference(block, mask) == difference(block, rest);
    }
  return alike && 2 * alike >= tried;
}

} // namespace

// Returns the size of what it wrote at `to`, which may be `from`; or 0 if too little is saved.
std::size_t delta_codec::compress(const unsigned char *from, std::size_t size, unsigned char *to) {
  if (size > LZ4_MAX_INPUT_SIZE)
    return 0;
  const std::size_t most = size - size / 8;
  char *result = packed_.reserve<char>(most);
  const auto packed_size = static_cast<std::size_t>(
      LZ4_compress_default(reinterpret_cast<const char *>(from), result, static_cast<int>(size),
                           static_cast<int>(most)));
  std::memcpy(to, result, packed_size);
  return packed_size;
}

void delta_codec::push_masked(unstep_queue &records, word_span was, word_span is,
                              const std::uint64_t *masks, std::size_t changed, std::size_t size,
                              bool exclusive) {
  unsigned char *const body = unstep_queue_reserve(&records, size);
  const std::size_t blocks = is.blocks();
  unsigned char *to = std::fill_n(body, summary_size(is), 0);
  for (std::size_t block = 0; block < blocks; block++)
    if (masks[block]) {
      body[block / CHAR_BIT] |= static_cast<unsigned char>(1U << block % CHAR_BIT);
      put_word(to, masks[block]);
    }
  unsigned char *const values = to;
  for_each_change(masks, blocks, [&](std::size_t index) { put_word(to, was.load(index)); });

  form kind = packed;
  std::size_t packed_size = 0;
  if (changed >= fewest_words_to_pack && mostly_repeats(values, changed)) {
    packed_size = compress(body, size, body);
  } else if (changed >= fewest_words_to_pack && exclusive && changes_alike(was, is, masks)) {
    auto *differences = plain_.reserve<unsigned char>(size);
    to = std::copy(body, values, differences);
    for_each_change(masks, blocks, [&](std::size_t index) {
      put_word(to, subtract_bytes(was.load(index), is.load(index)));
    });
    kind = packed_differences;
    packed_size = compress(differences, size, body);
  }
  if (packed_size) {
    records.top += packed_size;
    unstep_queue_push_count(&records, size);
    push_form(records, kind, packed_size);
  } else {
    records.top += size;
    push_form(records, masked, size);
  }
}

void delta_codec::push_changes(unstep_queue &records, word_span was, word_span is, bool exclusive) {
  const std::size_t blocks = is.blocks();
  auto *masks = masks_.reserve<std::uint64_t>(blocks);
  const std::size_t changed = compare_words(compare, was, is, masks);
  if (!changed) {
    push_form(records, listed, 0);
    return;
  }
  if (const std::size_t index_bytes = changed * index_size(is); index_bytes > summary_size(is)) {
    const auto same_blocks = static_cast<std::size_t>(std::count(masks, masks + blocks, 0U));
    const std::size_t mask_bytes = summary_size(is) + (blocks - same_blocks) * word_size;
    if (mask_bytes < index_bytes) {
      push_masked(records, was, is, masks, changed, mask_bytes + changed * word_size, exclusive);
      return;
    }
  }
  auto *words = words_.reserve<old_word>(changed), *next = words;
  for_each_change(masks, blocks, [&](std::size_t index) { *next++ = {index, was.load(index)}; });
  push_listed(records, words, changed, is);
}

void delta_codec::push_log(unstep_queue &records, const old_word *log, std::size_t count,
                           word_span is) {
  auto *seen = seen_.reserve<std::uint64_t>(is.blocks());
  auto *words = words_.reserve<old_word>(count), *next = words;
  for (const old_word *word = log; word != log + count; word++) {
    std::uint64_t &mask = seen[word->index / words_per_block];
    const std::uint64_t bit = std::uint64_t{1} << word->index % words_per_block;
    // Field by field, as they were just stored: one wide load would stall.
    if (const std::uint64_t value = word->value; !(mask & bit) && value != is.load(word->index))
      *next++ = {word->index, value};
    mask |= bit;
  }
  for (const old_word *word = log; word != log + count; word++)
    seen[word->index / words_per_block] = 0;
  push_listed(records, words, static_cast<std::size_t>(next - words), is);
}

void delta_codec::undo(unstep_queue &records, word_span object) {
  const std::uint64_t tagged = unstep_queue_pop_count(&records);
  const std::size_t amount = tagged / forms, kind = tagged % forms;
  if (!amount)
    return;
  if (!object.size)
    wrong_object();
  if (kind == listed) {
    undo_listed(records, amount, object);
    return;
  }
  const unsigned char *body = nullptr;
  if (kind == masked) {
    body = unstep_queue_pop(&records, amount);
  } else {
    const auto size = static_cast<int>(unstep_queue_pop_count(&records));
    char *plain = plain_.reserve<char>(static_cast<std::size_t>(size));
    if (LZ4_decompress_safe(reinterpret_cast<const char *>(unstep_queue_pop(&records, amount)),
                            plain, static_cast<int>(amount), size) != size)
      wrong_object();
    body = reinterpret_cast<const unsigned char *>(plain);
  }
  if (kind == packed_differences)
    undo_masked(body, object, [&](std::size_t index, std::uint64_t difference) {
      return add_bytes(object.load(index), difference);
    });
  else
    undo_masked(body, object, [](std::size_t, std::uint64_t old) { return old; });
}

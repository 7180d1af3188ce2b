// Deltas: delta.cpp tracks the open ones, delta_compare.cpp finds the words that changed, and
// delta_format.cpp writes and reads their records.
#ifndef UNSTEP_SRC_DELTA_HPP
#define UNSTEP_SRC_DELTA_HPP

#include <unstep/internal/delta.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace unstep::internal {

constexpr std::size_t word_size = 8, words_per_block = 64, block_size = word_size * words_per_block;

constexpr std::size_t divide_up(std::size_t size, std::size_t unit) {
  return size / unit + (size % unit != 0);
}

// An object as words, counted from its start. The last may be short, and reads as if padded with 0.
struct word_span {
  unsigned char *bytes = nullptr;
  std::size_t size = 0;

  std::size_t words() const { return divide_up(size, word_size); }
  std::size_t blocks() const { return divide_up(size, block_size); }
  std::uintptr_t begin() const { return reinterpret_cast<std::uintptr_t>(bytes); }
  std::uintptr_t end() const { return begin() + size; }

  std::uint64_t load(std::size_t index) const {
    if (UNSTEP_RARELY(index == size / word_size))
      return load_short_word();
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + index * word_size, word_size);
    return word;
  }

  void store(std::size_t index, std::uint64_t word) const {
    if (UNSTEP_RARELY(index == size / word_size))
      store_short_word(word);
    else
      std::memcpy(bytes + index * word_size, &word, word_size);
  }

  std::uint64_t load_short_word() const;
  void store_short_word(std::uint64_t word) const;
};

// Memory that only grows, and loses its contents when it does. New memory is zero.
class scratch {
public:
  template <class T> T *reserve(std::size_t count) {
    if (UNSTEP_RARELY(count > size_ / sizeof(T)))
      grow(count, sizeof(T));
    return static_cast<T *>(memory_.get());
  }

private:
  void grow(std::size_t count, std::size_t size);

  struct release {
    void operator()(void *memory) const { std::free(memory); }
  };
  std::unique_ptr<void, release> memory_;
  std::size_t size_ = 0;
};

using old_word = unstep_old_word;

// Sets a mask of the words that differ for each whole block, and returns how many do.
using block_comparer = std::size_t(const unsigned char *was, const unsigned char *is,
                                   std::size_t blocks, std::uint64_t *masks);
block_comparer compare_blocks_portably;
block_comparer *fastest_block_comparer();

// The same for a whole object.
std::size_t compare_words(block_comparer *compare, word_span was, word_span is,
                          std::uint64_t *masks);

class delta_codec {
public:
  block_comparer *compare = fastest_block_comparer();

  // `exclusive` promises that nothing else puts the object's bytes back before this delta does.
  void push_changes(unstep_queue &records, word_span was, word_span is, bool exclusive);
  // The log may name a word several times; the first holds its old value.
  void push_log(unstep_queue &records, const old_word *log, std::size_t count, word_span is);
  void undo(unstep_queue &records, word_span object);

private:
  void push_masked(unstep_queue &records, word_span was, word_span is, const std::uint64_t *masks,
                   std::size_t changed, std::size_t size, bool exclusive);
  std::size_t compress(const unsigned char *from, std::size_t size, unsigned char *to);

  scratch masks_, words_, plain_, packed_;
  // A bit for each word; all zero between uses.
  scratch seen_;
};

} // namespace unstep::internal

// One for each depth of nesting, kept for the next delta at that depth.
struct unstep_open_delta : unstep_write_log {
  unstep::internal::word_span object;
  // Null while the delta is lazy and still logs.
  unsigned char *snapshot = nullptr;
  unstep::internal::old_word *first = nullptr;
  bool exclusive = true;

  unstep_open_delta *outer = nullptr;
  std::unique_ptr<unstep_open_delta> inner;
  unstep::internal::scratch snapshot_memory, log_memory;
};

#endif

#include "chunk_pool.hpp"

#include <unstep/internal/fail.h>

#include <algorithm>
#include <cstdlib>

namespace {
constexpr std::size_t smallest_chunk = 1024, largest_usual_chunk = std::size_t{64} * 1024;
constexpr std::size_t most_slack = std::size_t{1024} * 1024;
} // namespace

void *unstep::internal::allocate(std::size_t size, const char *purpose) {
  void *memory = std::malloc(size);
  if (!memory)
    unstep_fail("out of memory: cannot allocate %zu bytes for %s", size, purpose);
  return memory;
}

unstep_chunk_pool::~unstep_chunk_pool() { trim(0); }

std::size_t unstep_chunk_pool::usual_capacity() const {
  return std::clamp(std::max(lent_bytes_, 16 * longest_record_), smallest_chunk,
                    largest_usual_chunk);
}

unstep_chunk *unstep_chunk_pool::take(std::size_t room) {
  if (room > SIZE_MAX / 4)
    unstep_fail("out of memory: cannot allocate %zu bytes for the tape", room);
  unstep_chunk **link = &spare_;
  while (*link && (*link)->capacity < room)
    link = &(*link)->next;
  unstep_chunk *chunk = *link;
  if (chunk) {
    *link = chunk->next;
    spare_bytes_ -= chunk->capacity;
  } else {
    // Slack lets a large chunk take several large records, and serve again for a larger one.
    const std::size_t capacity = std::max(usual_capacity(), room + std::min(3 * room, most_slack));
    chunk = static_cast<unstep_chunk *>(
        unstep::internal::allocate(sizeof(unstep_chunk) + capacity, "the tape"));
    chunk->capacity = capacity;
  }
  lent_bytes_ += chunk->capacity;
  most_lent_ = std::max(most_lent_, lent_bytes_);
  return chunk;
}

void unstep_chunk_pool::release(unstep_chunk *chunk) {
  lent_bytes_ -= chunk->capacity;
  if (chunk->capacity < std::min(8 * longest_record_, largest_usual_chunk)) {
    std::free(chunk);
    return;
  }
  chunk->next = spare_;
  spare_ = chunk;
  spare_bytes_ += chunk->capacity;
  released_bytes_ += chunk->capacity;
  if (released_bytes_ > 4 * (lent_bytes_ + spare_bytes_)) {
    trim(2 * most_lent_ - lent_bytes_ + largest_usual_chunk);
    most_lent_ = lent_bytes_;
    released_bytes_ = 0;
  }
}

void unstep_chunk_pool::trim(std::size_t keep) {
  unstep_chunk **link = &spare_;
  spare_bytes_ = 0;
  while (unstep_chunk *chunk = *link) {
    if (spare_bytes_ + chunk->capacity <= keep) {
      spare_bytes_ += chunk->capacity;
      link = &chunk->next;
    } else {
      *link = chunk->next;
      std::free(chunk);
    }
  }
}

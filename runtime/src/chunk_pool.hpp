// The memory behind a tape's queues.
#ifndef UNSTEP_SRC_CHUNK_POOL_HPP
#define UNSTEP_SRC_CHUNK_POOL_HPP

#include <unstep/internal/queue.h>

#include <cstddef>

struct unstep_chunk {
  unstep_chunk *previous, *next;
  std::size_t capacity;
  // Set when a newer chunk takes over as the top.
  std::size_t used;

  unsigned char *begin() { return reinterpret_cast<unsigned char *>(this + 1); }
};

// Keeps released chunks, so that steady running allocates nothing, and gives back those that have
// not been needed for a while.
struct unstep_chunk_pool {
  unstep_chunk_pool() = default;
  unstep_chunk_pool(const unstep_chunk_pool &) = delete;
  unstep_chunk_pool &operator=(const unstep_chunk_pool &) = delete;
  ~unstep_chunk_pool();

  unstep_chunk *take(std::size_t room);
  void release(unstep_chunk *chunk);

  // Makes later chunks hold many records of this size, so that few calls change chunks.
  void expect_records_of(std::size_t size) {
    if (size > longest_record_)
      longest_record_ = size;
  }

private:
  std::size_t usual_capacity() const;
  void trim(std::size_t keep);

  unstep_chunk *spare_ = nullptr;
  std::size_t spare_bytes_ = 0, lent_bytes_ = 0, longest_record_ = 0;
  // Both since the last trim.
  std::size_t most_lent_ = 0, released_bytes_ = 0;
};

namespace unstep::internal {

// malloc, or a stop that says what the memory was for.
void *allocate(std::size_t size, const char *purpose);

void open_queue(unstep_queue &queue, unstep_chunk_pool &pool);
void close_queue(unstep_queue &queue);

} // namespace unstep::internal

#endif

#include "chunk_pool.hpp"

#include <unstep/internal/fail.h>

namespace {

constexpr unsigned end_mark = 0x80, digit_mask = 0x7f, digit_bits = 7;

// Points the queue at its first and last chunks, keeping the number of bytes that it holds.
void rebase(unstep_queue &queue, unsigned char *head, unsigned char *top, std::size_t bytes) {
  queue.head = head;
  queue.top = top;
  queue.top_begin = queue.last->begin();
  queue.top_end = queue.top_begin + queue.last->capacity;
  queue.head_end =
      queue.first == queue.last ? queue.top_end : queue.first->begin() + queue.first->used;
  queue.bias = 0;
  queue.bias = bytes - unstep_queue_bytes(&queue);
}

[[noreturn]] void out_of_step() {
  unstep_fail("the tape is out of step: a call must be reversed or committed by the functions of "
              "the entry point that made it");
}

} // namespace

void unstep::internal::open_queue(unstep_queue &queue, unstep_chunk_pool &pool) {
  queue = unstep_queue{};
  queue.pool = &pool;
}

void unstep::internal::close_queue(unstep_queue &queue) {
  while (unstep_chunk *chunk = queue.first) {
    queue.first = chunk->next;
    queue.pool->release(chunk);
  }
}

void unstep_queue_grow(unstep_queue *queue, size_t size) {
  unstep_chunk *chunk = queue->pool->take(size);
  chunk->previous = queue->last;
  chunk->next = nullptr;
  unsigned char *head = queue->head;
  if (queue->last) {
    queue->last->used = static_cast<std::size_t>(queue->top - queue->top_begin);
    queue->last->next = chunk;
  } else {
    queue->first = chunk;
    head = chunk->begin();
  }
  queue->last = chunk;
  rebase(*queue, head, chunk->begin(), unstep_queue_bytes(queue));
}

void unstep_queue_shrink(unstep_queue *queue) {
  while (queue->top == queue->top_begin) {
    unstep_chunk *empty = queue->last;
    if (empty == queue->first)
      out_of_step();
    queue->last = empty->previous;
    queue->last->next = nullptr;
    rebase(*queue, queue->head, queue->last->begin() + queue->last->used,
           unstep_queue_bytes(queue));
    queue->pool->release(empty);
  }
}

void unstep_queue_drop_chunks(unstep_queue *queue, size_t size) {
  if (unstep_queue_bytes(queue) < size || unstep_queue_bytes(queue) == 0)
    out_of_step();
  while (queue->first != queue->last) {
    const auto rest = static_cast<std::size_t>(queue->head_end - queue->head);
    if (rest > size)
      break;
    size -= rest;
    unstep_chunk *spent = queue->first;
    queue->first = spent->next;
    rebase(*queue, queue->first->begin(), queue->top, unstep_queue_bytes(queue) - rest);
    queue->pool->release(spent);
  }
  queue->head += size;
}

void unstep_queue_push_long_count(unstep_queue *queue, uint64_t count) {
  const auto size = static_cast<std::size_t>(63 - __builtin_clzll(count)) / digit_bits + 1;
  unsigned char *byte = unstep_queue_push(queue, size);
  *byte++ = static_cast<unsigned char>(count | end_mark);
  for (count >>= digit_bits; count > digit_mask; count >>= digit_bits)
    *byte++ = static_cast<unsigned char>(count & digit_mask);
  *byte = static_cast<unsigned char>(count | end_mark);
}

uint64_t unstep_queue_pop_long_count(unstep_queue *queue, unsigned last_byte) {
  uint64_t count = last_byte & digit_mask;
  for (;;) {
    const unsigned byte = *--queue->top;
    count = count << digit_bits | (byte & digit_mask);
    if (byte & end_mark)
      return count;
  }
}

size_t unstep_read_count(const unsigned char *bytes, uint64_t *count) {
  *count = bytes[0] & digit_mask;
  if (!(bytes[0] & end_mark))
    return 1;
  for (std::size_t at = 1;; at++) {
    *count |= uint64_t{bytes[at] & digit_mask} << digit_bits * at;
    if (bytes[at] & end_mark)
      return at + 1;
  }
}

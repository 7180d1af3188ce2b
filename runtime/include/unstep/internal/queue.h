/* Internal: bytes in recycled chunks, pushed and popped at the top and dropped at the head.
 * What one push adds is contiguous and never moves. */
#ifndef UNSTEP_INTERNAL_QUEUE_H
#define UNSTEP_INTERNAL_QUEUE_H

#include <stddef.h>
#include <stdint.h>

#define UNSTEP_INLINE static __inline__ __attribute__((always_inline, unused))
#define UNSTEP_RARELY(condition) __builtin_expect(!!(condition), 0)

#ifdef __cplusplus
extern "C" {
#endif

typedef struct unstep_queue {
  unsigned char *top, *top_begin, *top_end;
  unsigned char *head, *head_end;
  /* top - head + bias is the number of bytes held. */
  uintptr_t bias;
  struct unstep_chunk *first, *last;
  struct unstep_chunk_pool *pool;
} unstep_queue;

__attribute__((cold)) void unstep_queue_grow(unstep_queue *queue, size_t size);
__attribute__((cold)) void unstep_queue_shrink(unstep_queue *queue);
__attribute__((cold)) void unstep_queue_drop_chunks(unstep_queue *queue, size_t size);

UNSTEP_INLINE size_t unstep_queue_bytes(const unstep_queue *queue) {
  return (uintptr_t)queue->top - (uintptr_t)queue->head + queue->bias;
}

UNSTEP_INLINE int unstep_queue_lacks_room(const unstep_queue *queue, size_t size) {
  /* For a small size the sum cannot wrap, and serves again as the new top. */
  if (__builtin_constant_p(size) && size <= 1024)
    return (uintptr_t)queue->top + size > (uintptr_t)queue->top_end;
  return (size_t)(queue->top_end - queue->top) < size;
}

/* Room for `size` bytes at the top; the caller advances `top` over what it fills. */
UNSTEP_INLINE unsigned char *unstep_queue_reserve(unstep_queue *queue, size_t size) {
  if (UNSTEP_RARELY(unstep_queue_lacks_room(queue, size)))
    unstep_queue_grow(queue, size);
  return queue->top;
}

UNSTEP_INLINE unsigned char *unstep_queue_push(unstep_queue *queue, size_t size) {
  unsigned char *room = unstep_queue_reserve(queue, size);
  queue->top = room + size;
  return room;
}

/* The newest bytes. `size` is not 0 and lies within one push. */
UNSTEP_INLINE unsigned char *unstep_queue_peek(unstep_queue *queue, size_t size) {
  if (UNSTEP_RARELY(queue->top == queue->top_begin))
    unstep_queue_shrink(queue);
  return queue->top - size;
}

/* The bytes stay readable until the next push or pop. */
UNSTEP_INLINE unsigned char *unstep_queue_pop(unstep_queue *queue, size_t size) {
  return queue->top = unstep_queue_peek(queue, size);
}

UNSTEP_INLINE void unstep_queue_drop(unstep_queue *queue, size_t size) {
  if (UNSTEP_RARELY((size_t)(queue->head_end - queue->head) < size))
    unstep_queue_drop_chunks(queue, size);
  else
    queue->head += size;
}

/* The oldest push of a queue that is not empty. */
UNSTEP_INLINE unsigned char *unstep_queue_front(unstep_queue *queue) {
  if (UNSTEP_RARELY(queue->head == queue->head_end))
    unstep_queue_drop_chunks(queue, 0);
  return queue->head;
}

/* A count takes a byte for every seven bits, and can be read from either end: when there are
 * several bytes, the first and the last have their high bit set. */
void unstep_queue_push_long_count(unstep_queue *queue, uint64_t count);
uint64_t unstep_queue_pop_long_count(unstep_queue *queue, unsigned last_byte);
size_t unstep_read_count(const unsigned char *bytes, uint64_t *count);

UNSTEP_INLINE void unstep_queue_push_count(unstep_queue *queue, uint64_t count) {
  if (UNSTEP_RARELY(count > 127))
    unstep_queue_push_long_count(queue, count);
  else
    *unstep_queue_push(queue, 1) = (unsigned char)count;
}

UNSTEP_INLINE uint64_t unstep_queue_pop_count(unstep_queue *queue) {
  unsigned last = *unstep_queue_pop(queue, 1);
  return UNSTEP_RARELY(last > 127) ? unstep_queue_pop_long_count(queue, last) : last;
}

UNSTEP_INLINE void unstep_queue_drop_count(unstep_queue *queue) {
  const unsigned char *front = unstep_queue_front(queue);
  uint64_t count;
  queue->head += UNSTEP_RARELY(*front > 127) ? unstep_read_count(front, &count) : 1;
}

#ifdef __cplusplus
}
#endif
#endif

/* Internal: records whose layout the reverse function knows, so that they need no tag. */
#ifndef UNSTEP_INTERNAL_SAVE_H
#define UNSTEP_INTERNAL_SAVE_H

#include <unstep/internal/tape.h>

#define UNSTEP_UNUSED __attribute__((unused))
#define UNSTEP_ON_EXIT(function) __attribute__((cleanup(function), unused))
#define UNSTEP_JOIN_EXPANDED(first, second) first##second
#define UNSTEP_JOIN(first, second) UNSTEP_JOIN_EXPANDED(first, second)

/* A function that pushes a bounded number of bytes makes room for them once. They then lie in one
 * chunk, so its reverse looks for that chunk once. Either macro hides this constant in its block,
 * which takes the checks out of the saves and restores there. */
enum { unstep_has_room = 0 };
#define UNSTEP_RESERVE(tape, bytes)                                                                \
  enum { unstep_has_room = 1 };                                                                    \
  UNSTEP_CHECK_RESERVATION(tape, bytes) unstep_queue_reserve(&(tape)->records, bytes)
#define UNSTEP_RESERVED(tape)                                                                      \
  enum { unstep_has_room = 1 };                                                                    \
  (void)unstep_queue_peek(&(tape)->records, 1)

/* AddressSanitizer would see an overrun only at the end of a chunk, so under it each is checked. */
#ifdef __has_feature
#define UNSTEP_HAS_FEATURE(name) __has_feature(name)
#else
#define UNSTEP_HAS_FEATURE(name) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || UNSTEP_HAS_FEATURE(address_sanitizer)
typedef struct unstep_reservation {
  const unstep_tape *tape;
  size_t end;
} unstep_reservation;

UNSTEP_INLINE void unstep_check_reservation(const unstep_reservation *made) {
  if (unstep_queue_bytes(&made->tape->records) > made->end)
    unstep_fail("a function pushed more than it reserved");
}
#define UNSTEP_CHECK_RESERVATION(tape, bytes)                                                      \
  const unstep_reservation unstep_reserved UNSTEP_ON_EXIT(unstep_check_reservation) = {            \
      tape, unstep_queue_bytes(&(tape)->records) + (bytes)};
#else
#define UNSTEP_CHECK_RESERVATION(tape, bytes)
#endif

UNSTEP_INLINE unsigned char *unstep_room_for(unstep_tape *tape, size_t size, int has_room) {
  return has_room ? tape->records.top : unstep_queue_reserve(&tape->records, size);
}

/* The top is stored after the bytes, so that the next record need not load it again. */
UNSTEP_INLINE void unstep_push_bytes(int has_room, unstep_tape *tape, const void *place,
                                     size_t size) {
  if (size) {
    unsigned char *room = unstep_room_for(tape, size, has_room);
    __builtin_memcpy(room, place, size);
    tape->records.top = room + size;
  }
}

UNSTEP_INLINE void unstep_pop_bytes(int has_room, unstep_tape *tape, void *place, size_t size) {
  if (size) {
    unsigned char *bytes =
        has_room ? tape->records.top - size : unstep_queue_peek(&tape->records, size);
    __builtin_memcpy(place, bytes, size);
    tape->records.top = bytes;
  }
}

UNSTEP_INLINE void unstep_save(unstep_tape *tape, const void *place, size_t size) {
  unstep_push_bytes(0, tape, place, size);
}

UNSTEP_INLINE void unstep_restore(unstep_tape *tape, void *place, size_t size) {
  unstep_pop_bytes(0, tape, place, size);
}

#define UNSTEP_SAVE(tape, ...)                                                                     \
  unstep_push_bytes(unstep_has_room, tape, (const void *)&(__VA_ARGS__), sizeof(__VA_ARGS__))
#define UNSTEP_RESTORE(tape, ...)                                                                  \
  unstep_pop_bytes(unstep_has_room, tape, (void *)&(__VA_ARGS__), sizeof(__VA_ARGS__))

/* A short record lies in one chunk, with its length. */
#define UNSTEP_POP_SHORT_RECORD(tape)                                                              \
  (unstep_has_room ? (void)(tape)->records.top-- : (void)unstep_queue_pop(&(tape)->records, 1))

/* For a save that was moved out of a branch or loop, to where `base` may still be null. The record
 * keeps its size. */
UNSTEP_INLINE int unstep_is_null(const volatile void *pointer) { return !pointer; }
#define UNSTEP_SAVE_UNLESS_NULL(tape, base, ...)                                                   \
  (unstep_is_null(base) ? (void)unstep_queue_push(&(tape)->records, sizeof(__VA_ARGS__))           \
                        : UNSTEP_SAVE(tape, __VA_ARGS__))
#define UNSTEP_RESTORE_UNLESS_NULL(tape, base, ...)                                                \
  (unstep_is_null(base) ? (void)unstep_queue_pop(&(tape)->records, sizeof(__VA_ARGS__))            \
                        : UNSTEP_RESTORE(tape, __VA_ARGS__))

UNSTEP_INLINE void unstep_push_bits(int has_room, unstep_tape *tape, uint64_t bits, size_t size) {
  unsigned char *room = unstep_room_for(tape, size, has_room);
  size_t byte;
  for (byte = 0; byte < size; byte++)
    room[byte] = (unsigned char)(bits >> 8 * byte);
  tape->records.top = room + size;
}

/* For a bit-field, which has no address. */
UNSTEP_INLINE void unstep_save_bits(unstep_tape *tape, uint64_t bits, size_t size) {
  unstep_push_bits(0, tape, bits, size);
}

UNSTEP_INLINE uint64_t unstep_pop_bits(unstep_tape *tape, size_t size) {
  const unsigned char *bytes = unstep_queue_pop(&tape->records, size);
  uint64_t bits = 0;
  size_t byte;
  for (byte = 0; byte < size; byte++)
    bits |= (uint64_t)bytes[byte] << 8 * byte;
  return bits;
}

UNSTEP_INLINE void unstep_swap(void *first, void *second, size_t size) {
  unsigned char held[16];
  __builtin_memcpy(held, first, size);
  __builtin_memmove(first, second, size);
  __builtin_memcpy(second, held, size);
}
#define UNSTEP_SWAP(first, second) unstep_swap((void *)&(first), (void *)&(second), sizeof(first))

/* The rest is pushed when its block is left, by whichever way. */

/* A bit for each branch that was taken. */
typedef struct unstep_path {
  unstep_tape *tape;
  size_t size;
  uint64_t bits;
  int has_room;
} unstep_path;

UNSTEP_INLINE void unstep_push_path(unstep_path *path) {
  unstep_push_bits(path->has_room, path->tape, path->bits, path->size);
}
UNSTEP_INLINE void unstep_mark(unstep_path *path, int bit) { path->bits |= (uint64_t)1 << bit; }
#define UNSTEP_RECORD_PATH(tape, path, bytes)                                                      \
  unstep_path path UNSTEP_ON_EXIT(unstep_push_path) = {tape, bytes, 0, unstep_has_room}
#define UNSTEP_MARK(path, bit) unstep_mark(&(path), bit)
#define UNSTEP_MARKED(path, bit) ((path) >> (bit) & 1)

/* A loop's number of trips. */
typedef struct unstep_trips {
  unstep_tape *tape;
  uint64_t count;
} unstep_trips;

UNSTEP_INLINE void unstep_push_trips(unstep_trips *trips) {
  unstep_queue_push_count(&trips->tape->records, trips->count);
}
UNSTEP_INLINE uint64_t unstep_pop_count(unstep_tape *tape) {
  return unstep_queue_pop_count(&tape->records);
}
#define UNSTEP_COUNT_TRIPS(tape, trips)                                                            \
  unstep_trips trips UNSTEP_ON_EXIT(unstep_push_trips) = {tape, 0}

/* How far a stream moved. UNSTEP_DEFINE_COUNTER stands once for each engine. */
#define UNSTEP_DEFINE_COUNTER(name, engine, position, jump)                                        \
  typedef struct {                                                                                 \
    unstep_tape *tape;                                                                             \
    const engine *stream;                                                                          \
    uint64_t start;                                                                                \
  } unstep_counter_##name;                                                                         \
  UNSTEP_INLINE unstep_counter_##name unstep_open_##name(unstep_tape *tape,                        \
                                                         const engine *stream) {                   \
    unstep_counter_##name counter;                                                                 \
    counter.tape = tape;                                                                           \
    counter.stream = stream;                                                                       \
    counter.start = stream ? position(stream) : 0;                                                 \
    return counter;                                                                                \
  }                                                                                                \
  UNSTEP_INLINE void unstep_close_##name(unstep_counter_##name *counter) {                         \
    unstep_queue_push_count(&counter->tape->records,                                               \
                            counter->stream ? position(counter->stream) - counter->start : 0);     \
  }                                                                                                \
  UNSTEP_INLINE void unstep_rewind_##name(unstep_tape *tape, const engine *stream) {               \
    int64_t draws = (int64_t)unstep_pop_count(tape);                                               \
    if (draws)                                                                                     \
      jump((engine *)stream, -draws);                                                              \
  }
#define UNSTEP_COUNT_DRAWS(tape, name, ...)                                                        \
  unstep_counter_##name UNSTEP_JOIN(unstep_draws_, __COUNTER__)                                    \
      UNSTEP_ON_EXIT(unstep_close_##name) = unstep_open_##name(tape, __VA_ARGS__)
#define UNSTEP_UNDO_DRAWS(tape, name, ...) unstep_rewind_##name(tape, __VA_ARGS__)

#endif

/* Internal: a delta for the writes that one block makes to one object.
 *
 * While it is open, the journal leaves the object's bytes to it. Deltas nest as their blocks do. */
#ifndef UNSTEP_INTERNAL_DELTA_H
#define UNSTEP_INTERNAL_DELTA_H

#include <unstep/internal/save.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct unstep_old_word {
  size_t index;
  uint64_t value;
} unstep_old_word;

/* What a lazy delta has heard of. Once the snapshot is taken, the log has no room. */
typedef struct unstep_write_log {
  const unsigned char *bytes;
  size_t whole_words;
  unstep_old_word *next, *limit;
} unstep_write_log;

typedef struct unstep_delta {
  unstep_tape *tape;
  /* Null once the snapshot is known to be taken. */
  unstep_write_log *logging;
} unstep_delta;

unstep_delta unstep_open_eager_delta(unstep_tape *tape, const void *object, size_t size);
unstep_delta unstep_open_lazy_delta(unstep_tape *tape, const void *object, size_t size);
void unstep_push_delta(unstep_tape *tape);
void unstep_undo_delta(unstep_tape *tape, void *object, size_t size);

/* Returns `log` for as long as its delta wants to hear of writes, and then null. */
unstep_write_log *unstep_log_write(unstep_write_log *log, const void *place, size_t size);

/* Makes this tape compare without vector instructions, which gives the same bytes. */
void unstep_use_portable_delta(unstep_tape *tape);

UNSTEP_INLINE void unstep_close_delta(unstep_delta *delta) { unstep_push_delta(delta->tape); }

UNSTEP_INLINE void *unstep_touch(unstep_delta *delta, const void *place, size_t size) {
  unstep_write_log *log = delta->logging;
  if (log) {
    const uintptr_t offset = (uintptr_t)place - (uintptr_t)log->bytes;
    unstep_old_word *word = log->next;
    if (UNSTEP_RARELY(size > 8 - offset % 8 || offset / 8 >= log->whole_words ||
                      word == log->limit)) {
      delta->logging = unstep_log_write(log, place, size);
    } else {
      __builtin_memcpy(&word->value, log->bytes + offset / 8 * 8, 8);
      word->index = offset / 8;
      log->next = word + 1;
    }
  }
  return (void *)place;
}

#ifdef __cplusplus
}
#endif

#define UNSTEP_DELTA(tape, name, pointer, size)                                                    \
  unstep_delta name UNSTEP_ON_EXIT(unstep_close_delta) =                                           \
      unstep_open_eager_delta(tape, (const void *)(pointer), size)

/* Logs the first writes, and takes the snapshot only when they are many. Every write to the object
 * must go through UNSTEP_TOUCH or the journal. */
#define UNSTEP_LAZY_DELTA(tape, name, pointer, size)                                               \
  unstep_delta name UNSTEP_ON_EXIT(unstep_close_delta) =                                           \
      unstep_open_lazy_delta(tape, (const void *)(pointer), size)

#define UNSTEP_UNDO_DELTA(tape, pointer, size) unstep_undo_delta(tape, (void *)(pointer), size)

/* Evaluates its last argument once, and stands for it. */
#ifdef __cplusplus
template <class T> UNSTEP_INLINE T &unstep_touch_object(unstep_delta *delta, T &place) {
  unstep_touch(delta, (const void *)__builtin_addressof(place), sizeof place);
  return place;
}
#define UNSTEP_TOUCH(name, ...) unstep_touch_object(&(name), __VA_ARGS__)
#else
#define UNSTEP_TOUCH(name, ...)                                                                    \
  (*(__typeof__(__VA_ARGS__) *)unstep_touch(&(name), (const void *)&(__VA_ARGS__),                 \
                                            sizeof(__VA_ARGS__)))
#endif

#endif

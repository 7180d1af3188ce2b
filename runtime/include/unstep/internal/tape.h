/* Internal: the tape's layout, and the frame around each forward, reverse and commit call.
 *
 * A call's record lies in `records`. What only some calls leave (deferred actions, fences, long
 * lengths) lies in side queues, keyed by the call's ordinal. */
#ifndef UNSTEP_INTERNAL_TAPE_H
#define UNSTEP_INTERNAL_TAPE_H

#include <unstep/internal/fail.h>
#include <unstep/internal/queue.h>
#include <unstep/unstep.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*unstep_function)(void);
typedef void unstep_undo(unstep_tape *);

enum { UNSTEP_UNDO_SLOTS = 128, UNSTEP_CACHED_RUNS = 16, UNSTEP_LONG_RECORD = 255 };

struct unstep_tape {
  unstep_queue records;
  /* The ordinals of the newest call and of the last committed one. */
  uint64_t newest, committed;
  /* The first and last calls that have side records, or 0. */
  uint64_t oldest_side, newest_side;
  /* Holding more records than this is a new high-water mark, or passes the limit. */
  size_t alarm;
  /* Bounds on where a short write can begin and reach memory that the journal leaves alone. */
  uintptr_t exempt_begin, exempt_size;
  /* Rejection loops run so far; and a stamp that outdates every remembered run when it changes. */
  uint64_t loops, epoch;
  struct unstep_run *runs[UNSTEP_CACHED_RUNS];
  unstep_undo *undo_slots[UNSTEP_UNDO_SLOTS];
};

void unstep_note_growth(unstep_tape *tape);
void unstep_reverse_side(unstep_tape *tape);
void unstep_commit_side(unstep_tape *tape);
void unstep_forget_transients(unstep_tape *tape);
void unstep_push_long_length(unstep_tape *tape, size_t length);
void unstep_pop_long_length(unstep_tape *tape);
size_t unstep_drop_long_length(unstep_tape *tape);

UNSTEP_INLINE void unstep_begin_forward(unstep_tape *tape) { tape->newest++; }

UNSTEP_INLINE void unstep_end_forward(unstep_tape *tape) {
  if (UNSTEP_RARELY(unstep_queue_bytes(&tape->records) >= tape->alarm))
    unstep_note_growth(tape);
}

UNSTEP_INLINE void unstep_begin_reverse(unstep_tape *tape, const char *function) {
  if (UNSTEP_RARELY(tape->newest == tape->committed))
    unstep_fail("%s: there is no call on the tape to reverse", function);
}

UNSTEP_INLINE void unstep_end_reverse(unstep_tape *tape) {
  if (UNSTEP_RARELY(tape->newest == tape->newest_side))
    unstep_reverse_side(tape);
  tape->newest--;
}

UNSTEP_INLINE void unstep_begin_commit(unstep_tape *tape, const char *function) {
  if (UNSTEP_RARELY(tape->newest == tape->committed))
    unstep_fail("%s: there is no call on the tape to commit", function);
}

UNSTEP_INLINE void unstep_end_commit(unstep_tape *tape) {
  if (UNSTEP_RARELY(++tape->committed == tape->oldest_side))
    unstep_commit_side(tape);
}

UNSTEP_INLINE void unstep_drop_bytes(unstep_tape *tape, size_t size) {
  unstep_queue_drop(&tape->records, size);
}

UNSTEP_INLINE void unstep_drop_count(unstep_tape *tape) { unstep_queue_drop_count(&tape->records); }

/* A record of varying size begins with its length, for the commit to read. */
typedef struct unstep_record {
  unsigned char *length;
  size_t start;
} unstep_record;

UNSTEP_INLINE unstep_record unstep_open_record(unstep_tape *tape) {
  unstep_record record;
  record.length = unstep_queue_push(&tape->records, 1);
  record.start = unstep_queue_bytes(&tape->records);
  return record;
}

UNSTEP_INLINE void unstep_close_record(unstep_tape *tape, unstep_record record) {
  size_t length = unstep_queue_bytes(&tape->records) - record.start;
  if (UNSTEP_RARELY(length >= UNSTEP_LONG_RECORD)) {
    unstep_push_long_length(tape, length);
    length = UNSTEP_LONG_RECORD;
  }
  *record.length = (unsigned char)length;
  if (UNSTEP_RARELY(tape->exempt_size))
    unstep_forget_transients(tape);
}

UNSTEP_INLINE void unstep_pop_record(unstep_tape *tape) {
  if (UNSTEP_RARELY(*unstep_queue_pop(&tape->records, 1) == UNSTEP_LONG_RECORD))
    unstep_pop_long_length(tape);
}

/* The same, for a record of fewer than UNSTEP_LONG_RECORD bytes from a call with no transients.
 * UNSTEP_POP_SHORT_RECORD ends its reverse. */
UNSTEP_INLINE unsigned char *unstep_open_short_record(unstep_tape *tape, size_t most) {
  unsigned char *length = unstep_queue_reserve(&tape->records, 1 + most);
  tape->records.top = length + 1;
  if (unstep_queue_lacks_room(&tape->records, most))
    __builtin_unreachable();
  return length;
}

UNSTEP_INLINE void unstep_close_short_record(unstep_tape *tape, unsigned char *length) {
  *length = (unsigned char)(tape->records.top - length - 1);
}

UNSTEP_INLINE void unstep_drop_record(unstep_tape *tape) {
  size_t length = *unstep_queue_front(&tape->records);
  if (UNSTEP_RARELY(length == UNSTEP_LONG_RECORD))
    length = unstep_drop_long_length(tape);
  unstep_queue_drop(&tape->records, 1 + length);
}

#ifdef __cplusplus
}
#endif
#endif

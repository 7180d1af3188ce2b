/* Internal: actions that wait until their call is committed or reversed. */
#ifndef UNSTEP_INTERNAL_DEFER_H
#define UNSTEP_INTERNAL_DEFER_H

#include <unstep/internal/tape.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { UNSTEP_COPY_ALIGNMENT = 16 };

typedef enum unstep_fate { UNSTEP_REVERSED, UNSTEP_COMMITTED } unstep_fate;
typedef void unstep_settle(void *data, unstep_fate fate);

/* Returns room for the action's data, aligned to 8 bytes, which never moves. `settle` runs exactly
 * once: at the commit, oldest first; or after all else of the call was undone, newest first. */
void *unstep_defer(unstep_tape *tape, unstep_settle *settle, size_t size);

/* Before a call that does not return: settles all that waits as committed, and flushes it. */
void unstep_flush(unstep_tape *tape);

/* The first place from `room` on where a copy of any type may lie. */
UNSTEP_INLINE unsigned char *unstep_align_copy(void *room) {
  return (unsigned char *)room + -(uintptr_t)room % UNSTEP_COPY_ALIGNMENT;
}

/* The room that a copy of a deferred call's argument takes; and that copy, made at `*room`, which
 * is advanced. A null pointer stays null. */
UNSTEP_INLINE size_t unstep_copy_size(const void *bytes, size_t size) {
  return bytes ? size + UNSTEP_COPY_ALIGNMENT : 0;
}
size_t unstep_string_size(const char *string);
void *unstep_copy_into(unsigned char **room, const void *bytes, size_t size);

#ifdef __cplusplus
}
#endif
#endif

/* The tape, which holds what undoing a forward call needs: see docs/runtime.md. */
#ifndef UNSTEP_UNSTEP_H
#define UNSTEP_UNSTEP_H

#include <stddef.h>
#include <unstep/annotations.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct unstep_tape unstep_tape;

unstep_tape *unstep_tape_new(void);

/* Commits the calls that are still on the tape, oldest first, and frees it. NULL is ignored. */
void unstep_tape_free(unstep_tape *tape);

/* All that the tape holds for uncommitted calls; spare capacity is not counted. */
size_t unstep_tape_bytes(const unstep_tape *tape);

/* The most that unstep_tape_bytes has been. */
size_t unstep_tape_high_water(const unstep_tape *tape);

/* Called when a forward call that leaves the tape over its limit has finished. It may commit,
 * reverse or change the limit. */
typedef void unstep_limit_handler(unstep_tape *tape, void *context);

/* SIZE_MAX lifts the limit. Without a handler, passing the limit stops the program. */
void unstep_tape_set_limit(unstep_tape *tape, size_t bytes, unstep_limit_handler *handler,
                           void *context);

/* The bytes that are left below the limit. */
size_t unstep_tape_headroom(const unstep_tape *tape);

#ifdef __cplusplus
}
#endif
#endif

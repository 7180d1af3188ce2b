/* Undoes changes to one object by comparing it with a snapshot: see docs/delta.md. */
#ifndef UNSTEP_DELTA_H
#define UNSTEP_DELTA_H

#include <unstep/unstep.h>

#ifdef __cplusplus
extern "C" {
#endif

/* These two enclose one call on the tape, which keeps the words of the object that changed between
 * them. No other call on this tape may come between. */
void unstep_delta_begin(unstep_tape *tape, const void *object, size_t size);
void unstep_delta_end(unstep_tape *tape);

/* Undoes the newest call. The object must hold what it held at that call's end. */
void unstep_delta_reverse(unstep_tape *tape, void *object, size_t size);

/* Makes the oldest call final. */
void unstep_delta_commit(unstep_tape *tape);

#ifdef __cplusplus
}
#endif
#endif

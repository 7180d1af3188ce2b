/* Internal: the part of the ROSS glue that needs none of ROSS's declarations. */
#ifndef UNSTEP_INTERNAL_ROSS_TAPES_H
#define UNSTEP_INTERNAL_ROSS_TAPES_H

#include <stdarg.h>
#include <unstep/internal/defer.h>

#ifdef __cplusplus
extern "C" {
#endif

/* This process's tapes, by KP. A KP has none until its first event. */
typedef struct unstep_ross_table {
  unstep_tape **tapes;
  size_t size;
} unstep_ross_table;
extern unstep_ross_table unstep_ross_kps;

unstep_tape *unstep_ross_add_tape(size_t kp);

/* Each formats its text now and writes it at the commit. The first returns the text's length. */
int unstep_ross_defer_output(unstep_tape *tape, const char *format, va_list arguments);
typedef void unstep_ross_reporter(const char *file, int line, const char *format, ...);
void unstep_ross_defer_report(unstep_tape *tape, unstep_ross_reporter *reporter, const char *file,
                              int line, const char *format, va_list arguments);

#ifdef __cplusplus
}
#endif
#endif

/* Internal: how the runtime stops when it cannot go on. */
#ifndef UNSTEP_INTERNAL_FAIL_H
#define UNSTEP_INTERNAL_FAIL_H

#ifdef __cplusplus
extern "C" {
#endif

/* Prints "unstep: " and the message on standard error, and aborts. */
__attribute__((noreturn, cold, format(printf, 1, 2))) void unstep_fail(const char *format, ...);

#ifdef __cplusplus
}
#endif
#endif

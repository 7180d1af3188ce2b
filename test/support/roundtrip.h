/* For the observe() of a %roundtrip test: says which bytes make up the state. */
#ifndef UNSTEP_TEST_ROUNDTRIP_H
#define UNSTEP_TEST_ROUNDTRIP_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* These bytes must equal the original program's after each call, and be restored by its reverse. */
void observe_bytes(const void *bytes, size_t size);
#define OBSERVE(...) observe_bytes((const void *)&(__VA_ARGS__), sizeof(__VA_ARGS__))

/* These need only be restored: addresses and padding differ from one program to another. */
void observe_restored_bytes(const void *bytes, size_t size);
#define OBSERVE_RESTORED(...)                                                                      \
  observe_restored_bytes((const void *)&(__VA_ARGS__), sizeof(__VA_ARGS__))

#ifdef __cplusplus
}
#endif
#endif

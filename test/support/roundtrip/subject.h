/* What the driver knows of the program under test. adapter.h supplies it. */
#ifndef UNSTEP_TEST_ROUNDTRIP_SUBJECT_H
#define UNSTEP_TEST_ROUNDTRIP_SUBJECT_H

#include <unstep/unstep.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The untouched source has only `original`, and the tool's output only the other three. */
typedef struct roundtrip_handler {
  const char *name;
  void (*original)(void *state, unsigned input);
  void (*forward)(unstep_tape *tape, void *state, unsigned input);
  void (*reverse)(unstep_tape *tape, void *state, unsigned input);
  void (*commit)(unstep_tape *tape);
} roundtrip_handler;

const roundtrip_handler *roundtrip_handlers(size_t *count);
void *roundtrip_new_state(void);
void roundtrip_observe(void *state);
void roundtrip_delete_state(void *state);

#ifdef __cplusplus
}
#endif
#endif

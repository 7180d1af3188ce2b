/* Follows a test's source, or the tool's output for it, in one C or C++ translation unit.
 * ROUNDTRIP_HANDLERS(X) lists the entry points. */
#include "../roundtrip.h"
#include "subject.h"

#ifdef ROUNDTRIP_ORIGINAL
#define ROUNDTRIP_ADAPT(f)                                                                         \
  static void roundtrip_call_##f(void *state, unsigned input) { f((State *)state, input); }
#define ROUNDTRIP_LIST(f) {#f, roundtrip_call_##f, 0, 0, 0},
#else
#define ROUNDTRIP_ADAPT(f)                                                                         \
  static void roundtrip_do_##f(unstep_tape *tape, void *state, unsigned input) {                   \
    f##_forward(tape, (State *)state, input);                                                      \
  }                                                                                                \
  static void roundtrip_undo_##f(unstep_tape *tape, void *state, unsigned input) {                 \
    (void)f;                                                                                       \
    f##_reverse(tape, (State *)state, input);                                                      \
  }
#define ROUNDTRIP_LIST(f) {#f, 0, roundtrip_do_##f, roundtrip_undo_##f, f##_commit},
#endif

ROUNDTRIP_HANDLERS(ROUNDTRIP_ADAPT)

const roundtrip_handler *roundtrip_handlers(size_t *count) {
  static const roundtrip_handler all[] = {ROUNDTRIP_HANDLERS(ROUNDTRIP_LIST)};
  *count = sizeof all / sizeof *all;
  return all;
}

void *roundtrip_new_state(void) {
#ifdef __cplusplus
  State *state = new State();
#else
  State *state = __builtin_calloc(1, sizeof *state);
#endif
#ifdef ROUNDTRIP_SETUP
  setup(state);
#endif
  return state;
}

void roundtrip_observe(void *state) {
#ifdef ROUNDTRIP_OBSERVE
  observe((State *)state);
#else
  observe_bytes(state, sizeof(State));
#endif
}

void roundtrip_delete_state(void *state) {
#ifdef ROUNDTRIP_TEARDOWN
  teardown((State *)state);
#endif
#ifdef __cplusplus
  delete (State *)state;
#else
  __builtin_free(state);
#endif
}

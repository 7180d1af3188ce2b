/* Internal: what generated handlers need of ROSS. All of it is inline, so that libunstep neither
 * includes nor links ROSS.
 *
 * A KP rolls back newest first and commits oldest first, so each KP has one tape. */
#ifndef UNSTEP_INTERNAL_ROSS_H
#define UNSTEP_INTERNAL_ROSS_H

#include <ross.h>
#include <unstep/internal/clcg4_core.h>
#include <unstep/internal/ross_tapes.h>

/* NULL where nothing is rolled back: under two schedulers, and while LPs are initialised. */
UNSTEP_INLINE unstep_tape *unstep_ross_tape(const tw_lp *lp) {
  const size_t kp = lp->kp->id;
  if (kp < unstep_ross_kps.size && unstep_ross_kps.tapes[kp])
    return unstep_ross_kps.tapes[kp];
  if (g_tw_synchronization_protocol == SEQUENTIAL ||
      g_tw_synchronization_protocol == CONSERVATIVE || !g_tw_sim_started)
    return NULL;
  return unstep_ross_add_tape(kp);
}

/* An event's bits are zero before its forward handler, so writes to them are not recorded. The
 * rollback check does not clear them for its second run. */
UNSTEP_INLINE void unstep_ross_reversed(tw_bf *bits) { __builtin_memset(bits, 0, sizeof *bits); }

/* Suspension. Only these schedulers skip a suspended LP's events; they still commit them. */
UNSTEP_INLINE int unstep_ross_skips_suspended(void) {
  return g_tw_synchronization_protocol == OPTIMISTIC ||
         g_tw_synchronization_protocol == OPTIMISTIC_REALTIME;
}

/* The events before the suspending one did run, so a suspension counts from that event's commit,
 * which leaves `suspend_event` null. While LPs are initialised, the event is `abort_event`. */
UNSTEP_INLINE unstep_tape *unstep_ross_commit_tape(const tw_lp *lp) {
  if (UNSTEP_RARELY(lp->suspend_flag) && unstep_ross_skips_suspended() &&
      (!lp->suspend_event || lp->suspend_event == lp->pe->abort_event))
    return NULL;
  return unstep_ross_tape(lp);
}

static inline void unstep_ross_settle_suspension(void *lp, unstep_fate fate) {
  if (fate == UNSTEP_COMMITTED)
    (*(tw_lp **)lp)->suspend_event = NULL;
}

/* The suspending event has a record, so its reverse must run whatever the model asks. The debugging
 * schedulers would run later events and then skip their reverse: there, as in a sequential run,
 * suspending does nothing. */
static inline void unstep_ross_suspend(unstep_tape *tape, tw_lp *lp, int reverse, int error) {
  (void)reverse;
  if (!unstep_ross_skips_suspended())
    return;
  if (!lp || lp != lp->pe->cur_event->dest_lp)
    unstep_fail("tw_lp_suspend: a handler can suspend only its own LP, or no rollback undoes it");
  tw_lp_suspend(lp, 1, error);
  *(tw_lp **)unstep_defer(tape, unstep_ross_settle_suspension, sizeof(tw_lp *)) = lp;
}

/* Streams. ROSS counts a stream's draws, and the rollback check compares the count. */
UNSTEP_INLINE void unstep_ross_step_back(tw_rng_stream *stream) {
  unstep_internal_clcg4_step_back((uint32_t *)stream->Cg);
  stream->count--;
}

UNSTEP_INLINE void unstep_ross_jump(tw_rng_stream *stream, int64_t draws) {
  unstep_internal_clcg4_jump((uint32_t *)stream->Cg, draws);
  stream->count += (unsigned long)draws;
}

UNSTEP_INLINE uint64_t unstep_ross_position(const tw_rng_stream *stream) { return stream->count; }

/* Output. ROSS's own tw_output prints twice under the rollback check, and at once when a KP is out
 * of buffers. Its result is the text's length only where it buffers. */
static inline int unstep_ross_output(unstep_tape *tape, tw_lp *lp, const char *format, ...) {
  va_list arguments;
  int length;
  (void)lp;
  va_start(arguments, format);
  length = unstep_ross_defer_output(tape, format, arguments);
  va_end(arguments);
  return g_tw_synchronization_protocol == SEQUENTIAL_ROLLBACK_CHECK ? 0 : length;
}

static inline void unstep_ross_printf(unstep_tape *tape, const char *file, int line,
                                      const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  unstep_ross_defer_report(tape, tw_printf, file, line, format, arguments);
  va_end(arguments);
}

static inline void unstep_ross_warning(unstep_tape *tape, const char *file, int line,
                                       const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  unstep_ross_defer_report(tape, tw_warning, file, line, format, arguments);
  va_end(arguments);
}

/* Under this scheduler ROSS ignores the trigger, but not its reverse. */
static inline void unstep_ross_untrigger_gvt_hook(tw_lp *lp) {
  if (g_tw_synchronization_protocol != OPTIMISTIC_DEBUG)
    tw_trigger_gvt_hook_now_rev(lp);
}

#endif

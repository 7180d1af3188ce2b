/* Puts a hand-written `forward` and `reverse` in a table the way the tool does, so that the glue is
 * tested without the tool. Each call's record names its event: a tape out of step is seen at once.
 */
#include <unstep/internal/journal.h>
#include <unstep/internal/ross.h>

#define CHECK(condition) ((condition) ? (void)0 : unstep_fail("line %d: %s", __LINE__, #condition))

static void forward(unstep_tape *tape, void *state, tw_bf *bits, void *message, tw_lp *lp);
static void reverse(unstep_tape *tape, void *state, tw_bf *bits, void *message, tw_lp *lp);

static long unrecorded, recorded, reversed, committed, skipped;

static void glued_event(void *state, tw_bf *bits, void *message, tw_lp *lp) {
  unstep_tape *tape = unstep_ross_tape(lp);
  if (!tape) {
    unrecorded++;
    return;
  }
  unstep_begin_forward(tape);
  const unstep_record record = unstep_open_record(tape);
  UNSTEP_SAVE(tape, message);
  unstep_begin_journal(tape);
  forward(tape, state, bits, message, lp);
  unstep_close_record(tape, record);
  unstep_end_forward(tape);
  recorded++;
}

static void glued_revent(void *state, tw_bf *bits, void *message, tw_lp *lp) {
  unstep_tape *tape = unstep_ross_tape(lp);
  void *newest = NULL;
  unstep_begin_reverse(tape, "reverse");
  reverse(tape, state, bits, message, lp);
  unstep_undo_journal(tape);
  UNSTEP_RESTORE(tape, newest);
  CHECK(newest == message);
  unstep_pop_record(tape);
  unstep_end_reverse(tape);
  unstep_ross_reversed(bits);
  reversed++;
}

static void glued_commit(void *state, tw_bf *bits, void *message, tw_lp *lp) {
  unstep_tape *tape = unstep_ross_commit_tape(lp);
  (void)state, (void)bits;
  if (!tape) {
    skipped++;
    return;
  }
  unstep_begin_commit(tape, "commit");
  const size_t length = *unstep_queue_front(&tape->records);
  CHECK(length < UNSTEP_LONG_RECORD);
  unstep_drop_bytes(tape, 1);
  CHECK(memcmp(unstep_queue_front(&tape->records), (void *)&message, sizeof message) == 0);
  unstep_drop_bytes(tape, length);
  unstep_end_commit(tape);
  committed++;
}

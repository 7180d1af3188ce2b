/* Internal: adapters for the functions of CODES whose own reverse cannot be called as it is.
 *
 * CODES's headers declare names such as `config` and `TORUS`, which a source that did not include
 * them may use otherwise. So this declares only the functions that it calls, and takes sizes from
 * the call's own arguments. */
#ifndef UNSTEP_INTERNAL_CODES_H
#define UNSTEP_INTERNAL_CODES_H

#include <string.h>
#include <unstep/internal/journal.h>
#include <unstep/internal/ross.h>

#ifdef __cplusplus
extern "C" {
#endif
struct codes_workload_op;
struct mn_stats;
struct rc_stack;
void codes_workload_get_next(int wkld_id, int app_id, int rank, struct codes_workload_op *op);
void codes_workload_get_next_rc(int wkld_id, int app_id, int rank,
                                const struct codes_workload_op *op);
int lp_io_write(tw_lpid gid, char *identifier, int size, void *buffer);
void model_net_event_rc2(tw_lp *sender, const int *ret);
struct mn_stats *model_net_find_stats(const char *category, struct mn_stats *mn_stats_array);
void rc_stack_push(const tw_lp *lp, void *data, void (*free_fn)(void *), struct rc_stack *s);
#ifdef __cplusplus
}
#endif

/* An inverse undoes one function, so each way of sending has its own. */
#define UNSTEP_CODES_UNSEND(name)                                                                  \
  static inline void name(tw_lp *sender, int result) { model_net_event_rc2(sender, &result); }
UNSTEP_CODES_UNSEND(unstep_codes_undo_event)
UNSTEP_CODES_UNSEND(unstep_codes_undo_event_annotated)
UNSTEP_CODES_UNSEND(unstep_codes_undo_event_mctx)
UNSTEP_CODES_UNSEND(unstep_codes_undo_pull)
UNSTEP_CODES_UNSEND(unstep_codes_undo_pull_annotated)
UNSTEP_CODES_UNSEND(unstep_codes_undo_pull_mctx)
#undef UNSTEP_CODES_UNSEND

/* A look-up names the first free row, whose first field is its name, if the category is new. */
static inline struct mn_stats *unstep_codes_find_row(unstep_tape *tape, const char *category,
                                                     struct mn_stats *table, size_t row_size,
                                                     size_t rows) {
  const char *name = (const char *)table;
  for (; rows && *name && strcmp(name, category) != 0; rows--)
    name += row_size;
  if (rows && !*name)
    unstep_journal(tape, name, strlen(category) + 1);
  return model_net_find_stats(category, table);
}
#define unstep_codes_find_stats(tape, category, table)                                             \
  unstep_codes_find_row(tape, category, table, sizeof(struct mn_stats), CATEGORY_MAX)

/* A push keeps a block alive for a reverse that no longer pops it. So the commit does what a
 * sequential run does at once: it frees the block, or pushes one that has no way to be freed. */
typedef struct unstep_codes_pushed {
  const tw_lp *lp;
  void *data;
  void (*release)(void *);
  struct rc_stack *stack;
} unstep_codes_pushed;

static inline void unstep_codes_settle_push(void *data, unstep_fate fate) {
  const unstep_codes_pushed *pushed = (const unstep_codes_pushed *)data;
  if (fate != UNSTEP_COMMITTED)
    return;
  if (pushed->release)
    pushed->release(pushed->data);
  else
    rc_stack_push(pushed->lp, pushed->data, NULL, pushed->stack);
}

static inline void unstep_codes_push(unstep_tape *tape, const tw_lp *lp, void *data,
                                     void (*release)(void *), struct rc_stack *stack) {
  const unstep_codes_pushed pushed = {lp, data, release, stack};
  memcpy(unstep_defer(tape, unstep_codes_settle_push, sizeof pushed), &pushed, sizeof pushed);
}

/* The bytes to write follow. */
typedef struct unstep_codes_written {
  tw_lpid gid;
  int size;
  char identifier[64];
} unstep_codes_written;

static inline void unstep_codes_settle_write(void *data, unstep_fate fate) {
  unstep_codes_written *written = (unstep_codes_written *)data;
  if (fate == UNSTEP_COMMITTED &&
      lp_io_write(written->gid, written->identifier, written->size, written + 1) != 0)
    unstep_fail("lp_io_write failed at the commit, for \"%s\"", written->identifier);
}

static inline int unstep_codes_write(unstep_tape *tape, tw_lpid gid, const char *identifier,
                                     int size, void *buffer) {
  unstep_codes_written *written;
  const size_t length = strlen(identifier);
  /* CODES turns these down, and keeps nothing. */
  if (length >= sizeof written->identifier || size < 0)
    return lp_io_write(gid, (char *)identifier, size, buffer);
  written = (unstep_codes_written *)unstep_defer(tape, unstep_codes_settle_write,
                                                 sizeof *written + (size_t)size);
  written->gid = gid;
  written->size = size;
  memcpy(written->identifier, identifier, length + 1);
  if (size)
    memcpy(written + 1, buffer, (size_t)size);
  return 0;
}

/* A workload takes an operation back by value, so a copy of it follows. */
typedef struct unstep_codes_taken {
  int workload, application, rank;
} __attribute__((aligned(8))) unstep_codes_taken;

static inline void unstep_codes_settle_operation(void *data, unstep_fate fate) {
  const unstep_codes_taken *taken = (const unstep_codes_taken *)data;
  if (fate == UNSTEP_REVERSED)
    codes_workload_get_next_rc(taken->workload, taken->application, taken->rank,
                               (const struct codes_workload_op *)(const void *)(taken + 1));
}

static inline void unstep_codes_take_operation(unstep_tape *tape, int workload, int application,
                                               int rank, struct codes_workload_op *operation,
                                               size_t size) {
  unstep_codes_taken *taken =
      (unstep_codes_taken *)unstep_defer(tape, unstep_codes_settle_operation, sizeof *taken + size);
  taken->workload = workload;
  taken->application = application;
  taken->rank = rank;
  unstep_journal(tape, operation, size);
  codes_workload_get_next(workload, application, rank, operation);
  memcpy(taken + 1, (const void *)operation, size);
}
#define unstep_codes_next_operation(tape, workload, application, rank, operation)                  \
  unstep_codes_take_operation(tape, workload, application, rank, operation,                        \
                              sizeof(struct codes_workload_op))

#endif

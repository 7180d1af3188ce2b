// The adapters for CODES, against functions of our own that behave as its do.
// DEFINE: %{sources} = -I%support/ross %s %support/ross/stand_in.c
// RUN: %cc -std=c99 -O2 %cflags %sanitize %{sources} %libs -o %t && %t
// RUN: %clangxx -x c++ -O2 %cflags %{sources} -x none %libs -o %t.cxx && %t.cxx

#include "Inputs/glued.h"
#include <unstep/internal/codes.h>

enum { CATEGORY_MAX = 3 };
struct mn_stats {
  char category[16];
  long sent;
};
struct rc_stack {
  int size;
};
struct codes_workload_op {
  double number;
};

static char written[64];
static int taken, released;
static struct rc_stack stack;
static struct codes_workload_op operation;

struct mn_stats *model_net_find_stats(const char *category, struct mn_stats *mn_stats_array) {
  struct mn_stats *row = mn_stats_array;
  while (row->category[0] && strcmp(row->category, category) != 0)
    row++;
  memcpy(row->category, category, strlen(category) + 1);
  return row;
}

void model_net_event_rc2(tw_lp *sender, const int *ret) { unstep_ross_jump(sender->rng, -*ret); }

void rc_stack_push(const tw_lp *lp, void *data, void (*free_fn)(void *), struct rc_stack *s) {
  CHECK(lp && data && !free_fn);
  s->size++;
}

int lp_io_write(tw_lpid gid, char *identifier, int size, void *buffer) {
  if (strlen(identifier) >= 64)
    return -1;
  snprintf(written, sizeof written, "%d %.9s %.*s", (int)gid, identifier, size, (char *)buffer);
  return 0;
}

void codes_workload_get_next(int wkld_id, int app_id, int rank, struct codes_workload_op *op) {
  CHECK(wkld_id == 1 && app_id == 2 && rank == 3);
  op->number = ++taken;
}

void codes_workload_get_next_rc(int wkld_id, int app_id, int rank,
                                const struct codes_workload_op *op) {
  CHECK(wkld_id == 1 && app_id == 2 && rank == 3 && op->number == taken);
  taken--;
}

static void release(void *block) {
  released++;
  free(block);
}

static void *block;

static void forward(unstep_tape *tape, void *state, tw_bf *bits, void *message, tw_lp *lp) {
  char text[80] = "abc";
  (void)bits;
  struct mn_stats *row = unstep_codes_find_stats(tape, (char *)message, (struct mn_stats *)state);
  UNSTEP_JOURNAL(tape, row->sent)++;
  if (block)
    unstep_codes_push(tape, lp, block, release, &stack);
  UNSTEP_JOURNAL(tape, block) = NULL;
  unstep_codes_push(tape, lp, state, NULL, &stack);
  CHECK(unstep_codes_write(tape, 9, (char *)message, 2, text) == 0);
  memset(text, 'x', 64);
  CHECK(unstep_codes_write(tape, 9, text, 2, text) == -1);
  unstep_codes_next_operation(tape, 1, 2, 3, &operation);
  unstep_codes_next_operation(tape, 1, 2, 3, &operation);
  unstep_ross_jump(lp->rng, 2);
}

static void reverse(unstep_tape *tape, void *state, tw_bf *bits, void *message, tw_lp *lp) {
  (void)tape, (void)state, (void)bits, (void)message;
  unstep_codes_undo_event(lp, 2);
}

int main(void) {
  struct mn_stats before[CATEGORY_MAX];
  tw_lptype type = {NULL, NULL, glued_event, glued_revent, glued_commit, NULL, NULL, sizeof before};
  tw_lp *lp = stand_in_lp(&type, 0);
  tw_event *first = stand_in_event(lp, 1, "old", 4), *again = stand_in_event(lp, 2, "old", 4);
  tw_event *fresh = stand_in_event(lp, 3, "new", 4);
  block = malloc(1);

  stand_in_forward(first);
  stand_in_reverse(first);
  CHECK(block && !released && !taken && operation.number == 0 && lp->rng->count == 0);

  stand_in_forward(first);
  memcpy(before, lp->cur_state, sizeof before);
  stand_in_forward(again);
  stand_in_forward(fresh);
  stand_in_reverse(fresh);
  stand_in_reverse(again);
  CHECK(memcmp(before, lp->cur_state, sizeof before) == 0 && taken == 2 && operation.number == 2);
  CHECK(!released && !stack.size && !written[0]);

  stand_in_commit(first);
  CHECK(released == 1 && stack.size == 1 && strcmp(written, "9 old ab") == 0 && taken == 2);
  return 0;
}

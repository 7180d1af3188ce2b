// The incoming message is restored, and a new event is not, however either is written.

// REQUIRES: tool
// RUN: %compare %s

#include <ross.h>

typedef struct {
  int kind, value, hops, spare;
} Message;

typedef struct {
  Message last;
  int held;
} State;

static void exchange(int *first, int *second) {
  const int held = *first;
  *first = *second;
  *second = held;
}

static Message *begin(tw_event **event, tw_lp *lp) {
  *event = tw_event_new(lp->gid, 1, lp);
  return tw_event_data(*event);
}

static void handle(State *state, tw_bf *bits, Message *message, tw_lp *lp) {
  tw_event *event;
  *(int *)bits = 0;
  exchange(&state->held, &message->value);
  message->hops++;
  Message *next = begin(&event, lp);
  memcpy(next, message, sizeof *next);
  exchange(&next->value, &state->last.value);
  Message *either = message->kind < 50 ? next : &state->last;
  either->spare += message->kind;
  if ((bits->c1 = message->kind % 2))
    state->last = *next;
  tw_event_send(event);

  event = tw_event_new(0, 2, lp);
  next = tw_event_data(event);
  next->hops = 1;
  next->hops += state->held++ % 7;
  tw_event_send(event);
}

tw_lptype types[] = {{.event = (event_f)handle, .state_sz = sizeof(State)}, {0}};
void report(void) {}

/* The handlers that the tape's benchmarks run, and the hand-written pair that one is set beside. */
#ifndef UNSTEP_BENCH_HANDLERS_H
#define UNSTEP_BENCH_HANDLERS_H

#include "bphold.h"
#include "link_state.h"

#include <unstep/rng.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TABLE_CELLS = 256, TABLE_WRITES = 64, QUEUE_ROOM = 8 };

typedef struct {
  unsigned cell[TABLE_CELLS];
} Table;

typedef struct {
  unstep_clcg4 rng;
  double arrived[QUEUE_ROOM], work, time_spent, longest_stay;
  unsigned first, waiting;
  long served, turned_away;
} Queue;

/* What a modeller keeps in the event for the reverse handler. */
typedef struct {
  unsigned char turned_away, idle, record_stay;
  double old[2];
} QueueEvent;

void scatter(Table *table, unsigned in);
void serve(Queue *queue, int arrives, double now);
void serve_by_hand(Queue *queue, QueueEvent *event, int arrives, double now);
void unserve_by_hand(Queue *queue, const QueueEvent *event, int arrives);
void bphold_event(Bphold *state, unsigned changes, uint64_t seed);
void router_event(Router *router, uint32_t message);

#ifdef __cplusplus
}
#endif
#endif

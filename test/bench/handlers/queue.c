#include "handlers.h"

UNSTEP_REVERSIBLE void serve(Queue *queue, int arrives, double now) {
  if (arrives) {
    if (queue->waiting == QUEUE_ROOM) {
      queue->turned_away++;
    } else {
      queue->arrived[(queue->first + queue->waiting) % QUEUE_ROOM] = now;
      queue->waiting++;
      queue->work += unstep_clcg4_next(&queue->rng);
    }
  } else if (queue->waiting > 0) {
    const double stay = now - queue->arrived[queue->first % QUEUE_ROOM];
    queue->first++;
    queue->waiting--;
    queue->served++;
    queue->time_spent += stay;
    if (stay > queue->longest_stay)
      queue->longest_stay = stay;
  }
}

void serve_by_hand(Queue *queue, QueueEvent *event, int arrives, double now) {
  if (arrives) {
    if ((event->turned_away = queue->waiting == QUEUE_ROOM)) {
      queue->turned_away++;
    } else {
      double *slot = &queue->arrived[(queue->first + queue->waiting) % QUEUE_ROOM];
      event->old[0] = *slot;
      event->old[1] = queue->work;
      *slot = now;
      queue->waiting++;
      queue->work += unstep_clcg4_next(&queue->rng);
    }
  } else if (!(event->idle = queue->waiting == 0)) {
    const double stay = now - queue->arrived[queue->first % QUEUE_ROOM];
    queue->first++;
    queue->waiting--;
    queue->served++;
    event->old[0] = queue->time_spent;
    queue->time_spent += stay;
    if ((event->record_stay = stay > queue->longest_stay)) {
      event->old[1] = queue->longest_stay;
      queue->longest_stay = stay;
    }
  }
}

void unserve_by_hand(Queue *queue, const QueueEvent *event, int arrives) {
  if (arrives) {
    if (event->turned_away) {
      queue->turned_away--;
    } else {
      unstep_clcg4_prev(&queue->rng);
      queue->work = event->old[1];
      queue->waiting--;
      queue->arrived[(queue->first + queue->waiting) % QUEUE_ROOM] = event->old[0];
    }
  } else if (!event->idle) {
    if (event->record_stay)
      queue->longest_stay = event->old[1];
    queue->time_spent = event->old[0];
    queue->served--;
    queue->waiting++;
    queue->first--;
  }
}

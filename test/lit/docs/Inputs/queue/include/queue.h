#ifndef QUEUE_H
#define QUEUE_H

typedef struct {
  int jobs, largest;
} Queue;

void arrive(Queue *q, int size);

#endif

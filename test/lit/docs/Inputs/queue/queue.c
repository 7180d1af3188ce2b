#include "include/queue.h"
#include <unstep/annotations.h>

UNSTEP_REVERSIBLE void arrive(Queue *q, int size) {
  q->jobs++;
  if (size > q->largest)
    q->largest = size;
}

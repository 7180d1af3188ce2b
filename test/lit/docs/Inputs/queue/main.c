// With queue.c, the model that pages speak of without showing it. Succeeds if a call is undone.
#include "include/queue.h"
#include <unstep/unstep.h>

void arrive_forward(unstep_tape *, Queue *, int);
void arrive_reverse(unstep_tape *, Queue *, int);

int main(void) {
  Queue q = {0};
  unstep_tape *tape = unstep_tape_new();
  arrive_forward(tape, &q, 3);
  arrive_forward(tape, &q, 9);
  arrive_reverse(tape, &q, 9);
  unstep_tape_free(tape);
  return q.jobs == 1 && q.largest == 3 ? 0 : 1;
}

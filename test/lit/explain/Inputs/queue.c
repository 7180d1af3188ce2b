#include <unstep/rng.h>

typedef struct {
  unsigned jobs;
  int largest;
  double busy;
  unstep_clcg4 rng;
} Queue;

void arrive(Queue *q, int size) {
  q->jobs++; // </script><script>document.title = "broken"</script> & <b>
  if (size > q->largest)
    q->largest = size;
  q->busy += unstep_clcg4_next(&q->rng);
}

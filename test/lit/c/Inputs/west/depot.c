#include "../depots.h"

static unsigned busiest;

static void note(Depot *depot, unsigned amount) { depot->stock += busiest ^= amount; }
void (*const restock)(Depot *, unsigned) = note;

unsigned west_ship(Depot *depot, unsigned amount) {
  unsigned left;
  note(depot, amount);
  while (unstep_clcg4_next(&depot->rng) < 0.3)
    depot->orders++;
  return east_ship(depot, amount, &left) + left;
}

#include "../depots.h"

unsigned shipments;
static unsigned busiest;

static void note(Depot *depot, unsigned amount) {
  depot->shelf[amount % 4] = busiest;
  if (amount > busiest)
    busiest = amount;
}

void east_count(Depot *depot, unsigned amount) {
  depot->orders++;
  depot->stock += amount;
  unstep_clcg4_next(&depot->rng);
}

unsigned east_ship(Depot *depot, unsigned amount, unsigned *left) {
  note(depot, amount);
  shipments++;
  *left = depot->stock /= 2;
  return amount % 3 ? west_ship(depot, amount / 3) : 0;
}

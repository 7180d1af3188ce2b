#include <unstep/rng.h>

typedef struct {
  unsigned stock, orders, shelf[4];
  unstep_clcg4 rng;
} Depot;

extern unsigned shipments;
extern void (*const restock)(Depot *, unsigned);

void east_count(Depot *depot, unsigned amount);
unsigned east_ship(Depot *depot, unsigned amount, unsigned *left);
unsigned west_ship(Depot *depot, unsigned amount);

/* Generated with --strategy=journal. */
#include "handlers.h"

UNSTEP_REVERSIBLE void scatter(Table *table, unsigned in) {
  for (unsigned write = 0; write < TABLE_WRITES; write++, in += 0x9e3779b9u)
    table->cell[in >> 24] = in;
}

UNSTEP_REVERSIBLE void bphold_journalled(Bphold *state, unsigned changes, uint64_t seed) {
  bphold_rewrite(state, changes, seed);
}

UNSTEP_REVERSIBLE void router_journalled(Router *router, uint32_t message) {
  router_receive(router, message);
}

/* The entry points. unstep chooses how to undo them. */
#include "bphold.h"
#include "link_state.h"

#include <unstep/annotations.h>

UNSTEP_REVERSIBLE void bphold_event(Bphold *state, unsigned changes, uint64_t seed) {
  bphold_rewrite(state, changes, seed);
}

UNSTEP_REVERSIBLE void router_event(Router *router, uint32_t message) {
  router_receive(router, message);
}

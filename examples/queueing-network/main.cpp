// Runs the network straight through, and then again with three steps back for every five ahead.
// Both runs print the same.
#include "network.hpp"
#include "network_unstep.h"

#include <iostream>
#include <unstep/unstep.h>

int main() {
  constexpr int steps = 20000, ahead = 5, back = 3;

  std::cout << "Straight through:\n";
  Network plain;
  for (int step = 0; step < steps; step++)
    plain.advance();
  std::cout << plain.report();

  std::cout << "With rollbacks:\n";
  Network optimistic;
  unstep_tape *tape = unstep_tape_new();
  for (int step = 0; step < steps; step += ahead - back) {
    for (int call = 0; call < ahead; call++)
      Network_advance_forward(tape, optimistic);
    for (int call = 0; call < back; call++)
      Network_advance_reverse(tape, optimistic);
    for (int call = back; call < ahead; call++)
      Network_advance_commit(tape);
  }
  unstep_tape_free(tape);
  std::cout << optimistic.report();

  const bool same = plain.report() == optimistic.report();
  std::cout << (same ? "The runs agree.\n" : "The runs differ.\n");
  return same ? 0 : 1;
}

// How often a loop runs, where counting alone decides that.
#ifndef UNSTEP_EFFECTS_TRIPS_H
#define UNSTEP_EFFECTS_TRIPS_H

#include "effects/Tree.h"

namespace unstep {

/// Whether its body runs at least once.
bool isSurelyEntered(const Node &Loop);
/// Fills in the strides of a finished loop, and its counter, count and trips.
void findTrips(const Function &In, Node &Loop, Terms &Make);

} // namespace unstep

#endif

// Whether a place may be touched before the code that names it is sure to run.
#ifndef UNSTEP_PLAN_VALIDITY_H
#define UNSTEP_PLAN_VALIDITY_H

#include "plan/Timeline.h"

namespace unstep {

struct Validity {
  bool Exists = false;
  /// It exists unless this pointer is null.
  const Term *Unless = nullptr;
  explicit operator bool() const { return Exists; }
};

/// Of a place as `Timeline::before` gives it.
Validity validityBefore(const Analysis &All, const Function &In, const Timeline &Times,
                        const Term *Place, const Node &Anchor);

/// Whether `Inner` runs whenever `Outer` does.
bool surelyRuns(const Function &In, const Node &Inner, const Node &Outer);

/// Whether it is an array in a struct that may be longer or shorter than it says.
bool isFlexible(const Term &Place);

} // namespace unstep

#endif

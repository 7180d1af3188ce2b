// How many numbers a piece of code takes from one stream.
#ifndef UNSTEP_EFFECTS_DRAWCOUNT_H
#define UNSTEP_EFFECTS_DRAWCOUNT_H

#include "effects/Tree.h"

#include <map>

namespace unstep {

/// Over all paths to one point.
struct DrawCount {
  enum Kind { Unreached, Fixed, Varies };
  Kind Is = Unreached;
  int64_t Draws = 0;

  void join(DrawCount Other);
  std::optional<int64_t> fixed() const { return Is == Fixed ? std::optional(Draws) : std::nullopt; }
};

class DrawCounter {
public:
  DrawCounter(const Function &In, const Term *Stream) : In(In), Stream(Stream) {}

  /// The count at the end of `Part`, given that at its start.
  DrawCount after(const Node &Part, DrawCount Count = {DrawCount::Fixed, 0});
  /// Over the jumps that have left what was counted.
  DrawCount escaped() const;

  /// Whether a retry's call is only its jump.
  bool SkipsRetries = false;

private:
  DrawCount afterSite(const Node &Site, DrawCount Count) const;
  DrawCount afterLoop(const Node &Loop, DrawCount Count);

  const Function &In;
  const Term *Stream;
  std::map<const Node *, DrawCount> Arriving;
  DrawCount AtSwitch;
};

} // namespace unstep

#endif

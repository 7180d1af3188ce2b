// The plan, as people are told it.
#ifndef UNSTEP_PLAN_EXPLANATION_H
#define UNSTEP_PLAN_EXPLANATION_H

#include <cstdint>
#include <string>
#include <vector>

namespace unstep {

/// What a line or a call puts on the tape each time that it runs.
struct Cost {
  uint64_t Bytes = 0;
  unsigned Bits = 0;
  /// The figure is then the least, or the usual one.
  bool Varies = false;
};

struct Decision {
  std::string File;
  unsigned Line = 0, Column = 0;
  /// The function that the line is in.
  std::string Function;
  /// invert, recompute, step back, replay, count draws, save, record path, journal, delta, defer,
  /// inverse, call or none.
  std::string Strategy;
  /// The place, stream, condition or call that is meant, as code.
  std::string Subject;
  std::string Reason;
  /// What change would make it cheaper, or empty.
  std::string Advice;
  Cost Stores;
};

struct HandlerExplanation {
  std::string Name, File;
  unsigned Line = 0;
  Cost Stores;
  /// Those of the functions that it calls too.
  std::vector<Decision> Decisions;
  /// Its reverse function and those that it calls, formatted.
  std::string ReverseCode;
  /// Sentences about hand-written code that is no longer needed.
  std::vector<std::string> Unneeded;
};

using Explanation = std::vector<HandlerExplanation>;

} // namespace unstep

#endif

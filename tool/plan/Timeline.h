// Which values the reverse can have again, and when.
//
// At the point of the reverse that matches a time, memory holds what it held at that time. The
// exception is a write that a whole region's record covers: its place is unsettled throughout the
// region, so the write is taken to last that long.
#ifndef UNSTEP_PLAN_TIMELINE_H
#define UNSTEP_PLAN_TIMELINE_H

#include "plan/Plan.h"

#include "llvm/ADT/SetVector.h"

namespace unstep {

/// Locals that could be saved before `Anchor`, where they cannot be worked out.
struct Keeps {
  const Node *Anchor = nullptr;
  llvm::SmallSetVector<const Term *, 2> Locals = {};
  uint64_t bytes() const;
};

class Timeline {
public:
  Timeline(Plan &Whole, const Variant &Planned);

  /// Whether nothing that may overlap is written between the two times.
  bool isSteady(const Footprint *Touches, Time One, Time Other) const;
  bool isKnown(const Term *Value, Time At, Keeps *Kept = nullptr) const;
  bool isSameValue(const Term *First, const Term *Second) const;
  /// The term as forward code can have it just before `Anchor`, or null.
  const Term *before(const Term *Value, const Node &Anchor) const;
  /// Whether the reverse can count the loop back.
  bool isCounted(const Node &Loop) const;
  /// Whether the call changes nothing, and gives the same for the same memory.
  static bool isPure(const Node &Site);
  /// Why a value is not known, for people.
  std::string whyUnknown(const Term *Value, Time At) const;

  /// Returns a mark, with which `forget` takes back this and all that was said since.
  /// The record restores all or nothing of an aligned number of up to `Grain` bytes.
  size_t unsettle(const Footprint *Touches, Time From, Time To, uint64_t Grain = AnySize);
  /// Whether a record may restore just a part of such a number, which an inverse would then spoil.
  bool isTorn(const Footprint *Touches, uint64_t Size, Time At) const;
  void forget(size_t Mark) { Writes.resize(Mark); }
  size_t mark() const { return Writes.size(); }

private:
  static constexpr uint64_t AnySize = ~uint64_t(0);
  struct Write {
    const Footprint *Touches;
    Time From, To;
    uint64_t Grain = AnySize;
  };
  struct Query {
    Time At;
    Keeps *Kept;
    /// Forward code has its locals, and may use floating point.
    bool IsForward = false;
    std::map<const Term *, bool> Answers = {};
    const char *Why = nullptr;
  };

  bool holds(const Term *Value, Query &Asked) const;
  bool holdsLocal(const Term *Local, Query &Asked) const;
  bool holdsRead(const Access &Read, Time When, Query &Asked) const;
  bool holdsCall(const Term *Call, Query &Asked) const;
  bool isCurrent(const Term *Local, const Node &Anchor) const;
  bool isHidden(const clang::NamedDecl &Named, const Node &Anchor) const;

  Plan &Whole;
  const Variant &Planned;
  const Function &In;
  std::vector<Write> Writes;
  /// The times that may come again.
  std::vector<std::pair<Time, Time>> Repeated;
};

} // namespace unstep

#endif

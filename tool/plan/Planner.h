// Plans one variant of one function, from the outside in: each region first takes the records that
// cover it as a whole, and what is left is then undone piece by piece.
// Private to this stage. Each way of undoing has a file of its own.
#ifndef UNSTEP_PLAN_PLANNER_H
#define UNSTEP_PLAN_PLANNER_H

#include "effects/Sharing.h"
#include "plan/Timeline.h"
#include "plan/Validity.h"

namespace unstep {

using Steps = std::vector<Step>;

const Variant &variantOf(Plan &Whole, const Function &Planned, const std::vector<bool> &Opaque);

/// The statements that undo a write, if they exist. Their operands may yet be unknown.
/// `IsOld` tells the load of the value that is overwritten.
std::optional<std::vector<Update>> inverseOf(const Node &Write,
                                             llvm::function_ref<bool(const Term *)> IsOld);
/// Why a write has no inverse, for people.
std::string whyDestructive(const Node &Write);

/// Finds the writes that LPs share, and reports those that cannot be undone.
void findShared(Plan &Whole);

/// Gives the guards their bits, and adds the paths that hold them.
void numberBits(Steps &All, const Node &Scope);

Step makeStep(Step::Kind Is, const Node &At, const Node &Cause, std::string Reason);

class Planner {
public:
  Planner(Plan &Whole, Variant &Made);
  void plan();

private:
  /// An effect that nothing undoes yet.
  struct Pending {
    const Node *Site;
    const Effect *Made;
  };
  using Items = llvm::ArrayRef<Node *>;

  // Structure.cpp
  std::vector<Pending> pendingIn(Time Begin, Time End) const;
  std::vector<Pending> pendingIn(const Node &Part) const { return pendingIn(Part.Begin, Part.End); }
  bool hasPending(const Node &Part) const;
  bool overlap(const Footprint *First, const Footprint *Second) const;
  bool touches(const Node &Site, const Footprint *Place) const;
  Step journal(const Node &Part, std::string Reason) const;
  /// `Chain` is the statement with those that follow it, if it is one.
  void add(const Node &Part, Steps &Out, Items Chain = {});
  void addInside(const Node &Part, Steps &Out);
  void addSequence(const Node &Sequence, Steps &Out);
  void addChain(Items Chain, Steps &Out);
  const Term *exitCondition(const Node &Part) const;
  void addBranch(const Node &Branch, Steps &Out);
  void addSwitch(const Node &Switch, Steps &Out);
  void addLoop(const Node &Loop, Steps &Out);

  // Evaluation.cpp
  struct Choices;
  void addEvaluation(const Node &Whole, Steps &Out);
  std::string whyTangled(const Node &Whole) const;
  bool isSimple(const Node &Part) const;
  bool addWrites(const Node &Whole, Choices &Chosen);
  std::optional<Step> saveBefore(Pending Write, const Node &Whole, Keeps *Kept);
  bool addCall(const Node &Site, Choices &Chosen, Steps &Out);
  const Variant &calleeAt(const Node &Site) const;

  // Invert.cpp
  std::optional<Step> invert(const Node &Write, Keeps *Kept) const;
  size_t addSwap(Items Rest, Steps &Out);

  // Save.cpp
  struct Reach {
    const Term *Place = nullptr, *Base = nullptr;
  };
  Reach reach(const Term *Place, const Node &Anchor, Time Until) const;
  static uint64_t grainOf(Pending Write);
  bool canCover(Pending Write) const;
  void hoistSaves(Items Rest, Steps &Out);
  bool hasKnownPath(const Node &Site, const Node &Region) const;
  bool saveOnce(const Term *Written, Items Rest, std::string Reason, Steps &Out);

  // Draws.cpp
  struct DrawCost;
  bool onlyDraws(const Node &Site) const;
  bool canStepBack(const Node &Site, Keeps *Kept = nullptr) const;
  DrawCost costOfDraws(const Node &Part, const Term *Stream) const;
  void countDraws(const Node &Part, Steps &Closing);

  // Delta.cpp
  struct Group;
  std::vector<Group> groupWrites(const Node &Part) const;
  void addToGroup(std::vector<Group> &Groups, Pending Write, const Node &Part) const;
  bool findHeapArray(Group &Found, Pending Write, const Node &Part) const;
  bool claim(const Group &Found, const Node &Part, Step &Cover);
  void coverObjects(const Node &Part, Steps &Opening, Steps &Closing);

  // Replay.cpp
  llvm::Expected<Step> replay(const Node &Loop) const;
  size_t addReplay(Items Rest, Steps &Out);

  Plan &Whole;
  Analysis &All;
  Variant &Made;
  const Function &In;
  const Strategy Wanted;
  Timeline Times;
  /// Sites that may touch what a record around them covers.
  llvm::DenseSet<const Node *> MustJournal;
  /// What the open deltas and counts cover. They are undone first, so nothing may restore it later.
  std::vector<const Footprint *> Claimed;
};

/// Whether a block, which pushes when it is left, can be put around it.
bool canEnclose(const Node &Part);

} // namespace unstep

#endif

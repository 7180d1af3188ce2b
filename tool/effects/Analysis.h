// The effects of all functions that the entry points may reach.
#ifndef UNSTEP_EFFECTS_ANALYSIS_H
#define UNSTEP_EFFECTS_ANALYSIS_H

#include "effects/Origins.h"
#include "effects/Statistic.h"
#include "effects/Tree.h"

namespace unstep {

struct Analysis {
  explicit Analysis(const Program &Whole) : Whole(Whole), Prints(Whole) {}

  const Program &Whole;
  Terms Make;
  Footprints Prints;
  std::optional<Origins> Pointers;
  std::deque<Function> Functions;
  llvm::DenseMap<const clang::FunctionDecl *, Function *> ByDefinition;
  /// Those that run in a forward call, each with the call by which it is first reached.
  llvm::MapVector<const Function *, std::pair<const Function *, const Node *>> Forward;
  /// Reached only through a pointer that is not known to hold them, and not reversible.
  llvm::DenseSet<const Function *> Unusable;
  bool HasRefusals = false;
  /// What others write while a call is uncommitted; and the part of it that they do not put back.
  std::vector<const Footprint *> Observed, Contended;
  /// The writes that wait for the commit.
  llvm::DenseMap<const Node *, Statistic> Statistics;
  /// Set for a ROSS model.
  std::optional<Needs> Needed;

  const Function &functionOf(const clang::FunctionDecl &Definition) const {
    return *ByDefinition.lookup(&Definition);
  }
  /// Reports an error in a function that runs forward, and the calls that lead there.
  void refuse(const Function &In, clang::SourceLocation Where, const llvm::Twine &Message) const;
};

/// Reports all that cannot be undone. Null if the program is beyond the limits.
std::unique_ptr<Analysis> analyse(const Program &Whole);

/// Gives each call its callee's effects, and each effect and access its footprint.
void summarise(Analysis &All);

/// Before and after the summaries: what C++ leaves to the journal, and what it refuses.
void judgeCxx(Analysis &All);
void checkCxx(Analysis &All);
/// Whether it was made in a forward call, where it is edited, or has no effect and no capture.
bool isFollowedLambda(const Analysis &All, const clang::FunctionDecl &Operator);

/// The functions that a call may run, whose source is known.
std::vector<Function *> bodiesOf(const Analysis &All, const Node &Site, bool OnlyDefinite = false);

} // namespace unstep

#endif

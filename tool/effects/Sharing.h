// Memory that changes in no fixed order with an LP's events: globals, which all LPs of a process
// share, and what commit handlers and statistics collectors write. An old value must never be put
// back there.
#ifndef UNSTEP_EFFECTS_SHARING_H
#define UNSTEP_EFFECTS_SHARING_H

#include "effects/Analysis.h"

namespace unstep {

struct SharedWrite {
  const Function *In;
  Node *Site;
  Effect *Made;
  std::optional<Statistic> Form;
};

struct SharedRead {
  const Function *In;
  clang::SourceLocation Where;
};

/// Fills `Observed` and `Contended`.
void findObserved(Analysis &All);
bool isShared(const Analysis &All, const Effect &Made);

/// Those of the forward functions that need undoing, in groups whose places may overlap.
std::vector<std::vector<SharedWrite>> findSharedWrites(const Analysis &All);
/// The first place where a handler reads what the group writes, other than to update it.
std::optional<SharedRead> findReader(Analysis &All, llvm::ArrayRef<SharedWrite> Group);

/// Makes the updates of statistics that have no inverse wait for the commit. False if none do.
bool deferStatistics(Analysis &All);

} // namespace unstep

#endif

// What the text of an annotation's formula may read, besides its function's arguments.
#ifndef UNSTEP_EFFECTS_FORMULAS_H
#define UNSTEP_EFFECTS_FORMULAS_H

#include "frontend/Description.h"
#include "frontend/Source.h"

namespace unstep {

/// Whether it only takes an address, as `&g->field` does.
bool takesAddress(const Formula &Text);

struct FormulaReads {
  /// By a name of its own, or of a macro's. Such a variable may change, or be hidden by a local.
  bool Variable = false;
  /// It may follow a pointer that it finds behind another.
  bool Chain = false;
};

FormulaReads readsOf(const Formula &Text, const Source &In);

} // namespace unstep

#endif

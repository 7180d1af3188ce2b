// C++ cannot make an object without running its constructor, so the copy of one fills blank storage
// member by member. A local whose destructor is copied lives in a holder, which calls that copy.
#ifndef UNSTEP_EMIT_CXXCONSTRUCTORS_H
#define UNSTEP_EMIT_CXXCONSTRUCTORS_H

#include "emit/Generator.h"

namespace unstep {

/// Lets the copies of its constructor and destructor make and end an object in `Of`.
void redirectLifetime(Generator &All, const Function &Of, const std::string &Tape,
                      const Lifetime &Object, Edits &Changes);

/// The body of a constructor's copy. `Opening` comes before the initialisers.
std::string printConstructor(Unit &Home, const Function &Of, const std::string &Opening,
                             const Edits &Changes);

} // namespace unstep

#endif

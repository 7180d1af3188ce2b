// Gives one function's annotations their meaning, and checks them.
#ifndef UNSTEP_FRONTEND_MEANING_H
#define UNSTEP_FRONTEND_MEANING_H

#include "frontend/Annotation.h"

#include <map>
#include <set>

namespace unstep {

/// A description, while the declarations of its function add to it.
struct Draft {
  Description Described;
  /// The annotations so far, with parameters by position, so that a repeated one counts once.
  std::set<std::string> Seen;
  std::set<llvm::StringRef> Kinds;
  /// At the latest annotated declaration.
  Complaint Complain;
};

struct KnownEngine {
  Engine Functions;
  std::vector<std::string> Includes;
};
using Engines = std::map<std::string, KnownEngine>;

/// Adds the annotations that describe the function itself. UNSTEP_INVERSE_OF describes another.
void addAnnotations(const AnnotatedFunction &Function, Draft &To, Engines &Known);

/// How `Undoer` is called to undo `Forward`. None if one of its parameters matches nothing, whose
/// name is then left in `Unmatched`.
std::optional<Inverse> matchInverse(const AnnotatedFunction &Undoer,
                                    const AnnotatedFunction &Forward, std::string &Unmatched);
void addInverse(const AnnotatedFunction &Undoer, Inverse Call, Draft &To);

/// Once all files are read: reports contradictions, and adds what its engines must include.
void finish(Draft &Whole, const Engines &Known, bool EnginesMustExist);

} // namespace unstep

#endif

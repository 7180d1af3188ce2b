// Whether the runtime can move the objects of a type about, unnoticed.
#ifndef UNSTEP_EFFECTS_STDMOVABILITY_H
#define UNSTEP_EFFECTS_STDMOVABILITY_H

#include "frontend/Program.h"

#include "clang/AST/DeclCXX.h"

namespace unstep {

/// Why an extra move or copy of it might show; or, if `Exactly`, why a move might leave its memory
/// behind. Empty if nothing stands in the way.
std::string whyNotMovable(clang::QualType Type, bool Exactly);

/// The members to save one by one before an object that cannot be copied is moved from, as `.a.b`.
/// None if that cannot be done.
std::optional<std::vector<std::string>> partsToMove(clang::QualType Type);

/// Whether a std::unique_ptr that is given to the constructor ends up in the object's own bytes.
bool keepsWhatItIsGiven(const Program &Whole, const clang::CXXConstructorDecl &Constructor);
/// Whether a constructor of it, or of a part, may keep an address in the object itself.
bool keepsOwnAddress(const Program &Whole, clang::QualType Type);

} // namespace unstep

#endif

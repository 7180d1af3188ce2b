// Whether the runtime can move the objects of a type about, unnoticed.
#ifndef UNSTEP_EFFECTS_STDMOVABILITY_H
#define UNSTEP_EFFECTS_STDMOVABILITY_H

#include "frontend/Program.h"

#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/SetVector.h"

namespace unstep {

// StdSpecialMembers.cpp
/// Whether it is a copy or a move, constructing or assigning, that does what the compiler's would.
bool isMemberwise(const Program &Whole, const clang::CXXMethodDecl &Method);
/// Whether a destructor does no more than empty members, so that it can run at any time.
bool onlyEmpties(const Program &Whole, const clang::CXXDestructorDecl &Destructor);

// StdMovability.cpp
/// Why an extra move or copy of it might show; or, if `Exactly`, why a move might leave its memory
/// behind. Empty if nothing stands in the way.
std::string whyNotMovable(const Program &Whole, clang::QualType Type, bool Exactly);

/// Whether it owns memory and has no move constructor, so that a move copies it.
bool isCopiedClass(clang::QualType Type);
bool holdsCopiedClass(clang::QualType Type);
/// The user's classes in the type's own bytes that are or hold such a class, parts first.
void addCopiedClasses(clang::QualType Type, llvm::SetVector<const clang::CXXRecordDecl *> &Classes);

/// Whether it is a std::unique_ptr or a vector of them, which the runtime can find again after a
/// move.
bool canBeLent(clang::QualType Type);
/// The members to save one by one before an object that cannot be copied is moved from, as `.a.b`.
/// None if that cannot be done.
std::optional<std::vector<std::string>> partsToMove(clang::QualType Type);

/// Whether a std::unique_ptr that is given to the constructor ends up in the object's own bytes.
bool keepsWhatItIsGiven(const Program &Whole, const clang::CXXConstructorDecl &Constructor);
/// Whether a constructor of it, or of a part, may keep an address in the object itself.
bool keepsOwnAddress(const Program &Whole, clang::QualType Type);

} // namespace unstep

#endif

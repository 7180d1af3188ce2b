// What objects own, and whether the runtime can move them about unnoticed.
#ifndef UNSTEP_EFFECTS_STDTYPES_H
#define UNSTEP_EFFECTS_STDTYPES_H

#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace unstep {

/// How far a walk through a type goes: its own bytes, its containers' elements too, or also what
/// its smart pointers point to.
enum class Reach { Bytes, Elements, Pointees };
/// Whether `Test` holds for the class or for one that it is made of.
bool anyClassIn(clang::QualType Type, Reach How,
                llvm::function_ref<bool(const clang::CXXRecordDecl &)> Test);
bool holdsStdClass(clang::QualType Type, Reach How, llvm::StringRef Names);
std::vector<clang::QualType> typeArguments(clang::QualType Type);

/// What an iterator or a pointer leads to; null for anything else.
clang::QualType elementOf(clang::QualType Iterator);

/// Whether it has a part of the library's that frees memory when it is destroyed.
bool ownsMemory(clang::QualType Type);
inline bool holdsSmartPointer(clang::QualType Type) {
  return holdsStdClass(Type, Reach::Elements, "unique_ptr shared_ptr");
}

/// Why an extra move or copy of it might show; or, if `Exactly`, why a move might leave its memory
/// behind. Empty if nothing stands in the way.
std::string whyNotMovable(clang::QualType Type, bool Exactly);

/// The members to save one by one before an object that cannot be copied is moved from, as `.a.b`.
/// None if that cannot be done.
std::optional<std::vector<std::string>> partsToMove(clang::QualType Type);

/// Whether an object of type `Holder` may point or refer to an element of a container in `Owner`.
/// Strings do not count, since a move need not keep their characters in place.
bool mayPointToElement(clang::QualType Holder, clang::QualType Owner, bool OnlyClasses);

std::string quoted(clang::QualType Type);

} // namespace unstep

#endif

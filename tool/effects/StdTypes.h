// What types are made of, and what their objects own.
#ifndef UNSTEP_EFFECTS_STDTYPES_H
#define UNSTEP_EFFECTS_STDTYPES_H

#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace unstep {

/// The definition of the class, or of an array's elements; null for anything else.
const clang::CXXRecordDecl *classOf(clang::QualType Type);
bool isContainer(clang::QualType Type);

/// How far a walk through a type goes: its own bytes, its containers' elements too, or also what
/// its smart pointers point to.
enum class Reach { Bytes, Elements, Pointees };
/// Whether `Test` holds for the class or for one that it is made of.
bool anyClassIn(clang::QualType Type, Reach How,
                llvm::function_ref<bool(const clang::CXXRecordDecl &)> Test);
bool holdsStdClass(clang::QualType Type, Reach How, llvm::StringRef Names);
std::vector<clang::QualType> typeArguments(clang::QualType Type);
/// A container's first type argument; for a map, its key's and its mapped type.
std::vector<clang::QualType> storedTypes(clang::QualType Container);
/// Whether it is a tuple, a pair or the like with a reference in it.
bool holdsReferences(clang::QualType Type);

/// What an iterator or a pointer leads to; null for anything else.
clang::QualType elementOf(clang::QualType Iterator);

/// Whether it has a part of the library's that frees memory when it is destroyed.
bool ownsMemory(clang::QualType Type);
inline bool holdsSmartPointer(clang::QualType Type) {
  return holdsStdClass(Type, Reach::Elements, "unique_ptr shared_ptr");
}

/// Alike for one type in all sources.
std::string spellingOf(clang::QualType Type);
std::string quoted(clang::QualType Type);

} // namespace unstep

#endif

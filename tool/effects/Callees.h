// Which functions a call may reach.
#ifndef UNSTEP_EFFECTS_CALLEES_H
#define UNSTEP_EFFECTS_CALLEES_H

#include "frontend/Program.h"

namespace unstep {

/// It has a definition to read, or a description, or nothing is known of it.
struct Callee {
  const clang::FunctionDecl *Declared = nullptr, *Definition = nullptr;
  const Description *Described = nullptr;
  /// Otherwise it merely has a type that fits the pointer.
  bool IsDefinite = true;
};

Callee resolve(const Program &Whole, const clang::FunctionDecl &Declared);

/// What a function pointer may hold, of all functions whose address the sources take.
std::vector<Callee> targetsOf(const Program &Whole, const clang::Expr &Pointer);

/// Whether the pointer is read from something that is marked UNSTEP_PURE.
bool holdsPureFunction(const Program &Whole, const clang::Expr &Pointer);

/// Whether a described function can be recorded with nothing known of its call.
bool isCallableByPointer(const Callee &Target);

/// Whether a deferred call gets a copy of the string that an argument of this type points to.
bool isCopiedString(clang::QualType Type, bool IsVariadic);

bool isAlloca(const clang::FunctionDecl &Function);

/// The definitions that `Roots` may lead to, with them, in a stable order.
std::vector<const clang::FunctionDecl *>
reachableFrom(const Program &Whole, llvm::ArrayRef<const clang::FunctionDecl *> Roots);

} // namespace unstep

#endif

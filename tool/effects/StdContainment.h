// The user's code that the library calls is not rewritten, and may run at other times or more often
// than in the source. So it must be *contained*: write nothing but its locals and its own object.
#ifndef UNSTEP_EFFECTS_STDCONTAINMENT_H
#define UNSTEP_EFFECTS_STDCONTAINMENT_H

#include "effects/StdUserCode.h"

#include "llvm/ADT/DenseMap.h"

namespace unstep {

class Containment {
public:
  explicit Containment(UserCode &Users) : Users(Users), Whole(Users.Whole) {}

  /// `OwnsObject`: it may write to `*this`.
  bool isContained(const clang::FunctionDecl &Function, bool OwnsObject);
  /// The same for a constructor or destructor, apart from the assignments that `Excuses` takes on.
  bool isContainedBut(const clang::FunctionDecl &Definition,
                      llvm::function_ref<bool(const clang::Expr &)> Excuses);
  /// A destructor or a copy constructor, of the type or of what it owns, that is not contained.
  const clang::FunctionDecl *leakIn(clang::QualType Type, bool Copies);
  /// A member or a parameter whose default a library call may evaluate, and is not contained.
  const clang::ValueDecl *leakingDefault(const clang::Expr &Use);
  /// The destructor of a temporary that a library call may make, if that is not contained.
  const clang::FunctionDecl *leakingTemporary(const clang::Expr &Use);

private:
  class Checker;

  UserCode &Users;
  const Program &Whole;
  llvm::DenseMap<std::pair<const clang::FunctionDecl *, unsigned>, bool> Verdicts;
  llvm::SmallPtrSet<const clang::ValueDecl *, 4> Checking;
};

} // namespace unstep

#endif

// The user's code that the library calls is not rewritten, and may run at other times or more often
// than in the source. So it must be *contained*: write nothing but its locals and its own object.
#ifndef UNSTEP_EFFECTS_STDCONTAINMENT_H
#define UNSTEP_EFFECTS_STDCONTAINMENT_H

#include "frontend/Program.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"

#include <map>

namespace unstep {

class Containment {
public:
  using Functions = llvm::SmallSetVector<const clang::FunctionDecl *, 4>;

  explicit Containment(const Program &Whole) : Whole(Whole) {}

  /// The user's functions that a library call or construction may call, but for destructors.
  Functions calledBy(const clang::Expr &Use);
  /// `OwnsObject`: it may write to `*this`.
  bool isContained(const clang::FunctionDecl &Function, bool OwnsObject);
  /// The same for a constructor or destructor, apart from the assignments that `Excuses` takes on.
  bool isContainedBut(const clang::FunctionDecl &Definition,
                      llvm::function_ref<bool(const clang::Expr &)> Excuses);
  /// A destructor or a copy constructor, of the type or of what it owns, that is not contained.
  const clang::FunctionDecl *leakIn(clang::QualType Type, bool Copies);
  /// Whether a std::unique_ptr that is given to the constructor ends up in the object's own bytes.
  bool keepsWhatItIsGiven(const clang::CXXConstructorDecl &Constructor);
  /// Whether a constructor of it, or of a part, may keep an address in the object itself.
  bool mayPointIntoItself(clang::QualType Type);
  /// A field, of any class of the user's, that may point to an element of a container in the type.
  const clang::FieldDecl *fieldPointingInto(clang::QualType Type);
  /// The first place in the user's code that asks how many owners a shared object has.
  const clang::Expr *ownerCount(const clang::ASTContext *&In);

private:
  class Checker;
  void scan();
  const Functions &reachedFrom(const clang::FunctionDecl &Library);

  const Program &Whole;
  std::map<const clang::FunctionDecl *, Functions> Reached;
  llvm::DenseMap<std::pair<const clang::FunctionDecl *, unsigned>, bool> Verdicts;
  bool HasScanned = false;
  std::vector<const clang::CXXRecordDecl *> UserClasses;
  std::pair<const clang::Expr *, const clang::ASTContext *> FirstCount{};
};

} // namespace unstep

#endif

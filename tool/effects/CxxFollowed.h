// The constructors and destructors that are followed, and copied, like any other function. One that
// stays within its object need not be, and most classes do not let themselves be made by a copy.
#ifndef UNSTEP_EFFECTS_CXXFOLLOWED_H
#define UNSTEP_EFFECTS_CXXFOLLOWED_H

#include "frontend/Program.h"

#include "clang/AST/ExprCXX.h"

namespace unstep {

class Containment;

/// An object with such a constructor or destructor.
struct Lifetime {
  /// A construction, or the list that makes an aggregate.
  const clang::Expr *Value = nullptr;
  /// Set for a local that is made in place. Any other object is made elsewhere, and copied.
  const clang::VarDecl *Local = nullptr;
  const clang::DeclStmt *Declaration = nullptr;
  /// As they are declared in this source; null for one that runs as it is.
  const clang::CXXMethodDecl *Constructor = nullptr, *Destructor = nullptr;

  llvm::ArrayRef<const clang::Expr *> arguments() const;
};

/// Those that the function makes. From then on, the body of each such constructor is a block of the
/// values of its initialisers, followed by the body that was written.
std::vector<Lifetime> followedIn(const Program &Whole, Containment &Contained,
                                 const clang::FunctionDecl &Function);

/// What an initialiser has as text, in the constructor or in the class; null if it has none.
const clang::Expr *writtenValueOf(const clang::CXXCtorInitializer &Initialiser);

/// The destructor of it, or of a part, that uses `delete`; else null.
const clang::FunctionDecl *freeingDestructorIn(const Program &Whole, clang::QualType Type);

} // namespace unstep

#endif

// Questions about C++ that the analysis and the printer both ask.
#ifndef UNSTEP_EFFECTS_CXXSYNTAX_H
#define UNSTEP_EFFECTS_CXXSYNTAX_H

#include "effects/Callees.h"

#include "clang/AST/ExprCXX.h"

namespace unstep {

/// A call, with the object of a member function apart from the arguments, however it is spelled.
struct CallParts {
  explicit CallParts(const clang::CallExpr &Call);

  /// Null for a call through a pointer.
  const clang::FunctionDecl *Called = nullptr;
  /// A pointer or a glvalue.
  const clang::Expr *Object = nullptr;
  /// The pointer to a member function, if the call is through one.
  const clang::Expr *Member = nullptr;
  llvm::ArrayRef<const clang::Expr *> Arguments;
  /// The object's class decides, as the program runs, what is called.
  bool IsVirtual = false;
};

/// Null for a static member, or no member.
const clang::CXXMethodDecl *asInstanceMethod(const clang::FunctionDecl *Function);
bool isNoexcept(const clang::FunctionDecl &Function);
bool isLambda(const clang::FunctionDecl *Function);
/// A lambda at namespace scope, which is copied like a function.
bool isFreeLambda(const clang::FunctionDecl *Function);
/// The class of a member, or of a friend that is defined in it; else null.
const clang::CXXRecordDecl *classAround(const clang::FunctionDecl &Function);
/// A generic lambda has one for each instantiation.
std::vector<const clang::FunctionDecl *> callOperatorsOf(const clang::CXXRecordDecl &Closure);
/// Those of the lambdas that an object of the type is, derives from or has as members.
std::vector<const clang::FunctionDecl *> lambdasIn(clang::QualType Type);
/// Whether a copy of this instance must stay a template, for a pack or a lambda's type.
bool staysTemplate(const clang::FunctionDecl &Function);

/// Whether it is an assignment that the compiler wrote, and that only copies bytes of the object.
bool assignsBytes(const clang::Stmt &Statement);
/// What a trivial copy constructor, or such an assignment, copies; else null.
const clang::Expr *copiedBy(const clang::Stmt &Statement);
/// Whether a constructor may leave a pointer to the object in it.
bool mayPointIntoItself(clang::QualType Type);

/// Visits what runs when `Root` does: default arguments and initialisers too, but no lambda's body.
void forEachEvaluated(const clang::Stmt *Root, llvm::function_ref<void(const clang::Stmt &)> Visit);

} // namespace unstep

#endif

// The user's side of the standard library: all classes and functions, and which of them it calls.
#ifndef UNSTEP_EFFECTS_STDUSERCODE_H
#define UNSTEP_EFFECTS_STDUSERCODE_H

#include "frontend/Program.h"

#include "llvm/ADT/SetVector.h"

#include <map>

namespace unstep {

bool isUsers(const clang::Decl &Declaration);
/// What a call, a construction or a `new` names; else null.
const clang::FunctionDecl *calleeOf(const clang::Stmt &Part);
/// Visits an expression with the defaults that it uses.
void forEachPart(const clang::Stmt &Root, llvm::function_ref<void(const clang::Stmt &)> Visit);
/// Visits a body with its lambdas, its member initialisers and the defaults that it uses.
void forEachPart(const clang::FunctionDecl &Definition,
                 llvm::function_ref<void(const clang::Stmt &)> Visit);

class UserCode {
public:
  using Functions = llvm::SmallSetVector<const clang::FunctionDecl *, 4>;

  explicit UserCode(const Program &Whole) : Whole(Whole) {}

  /// Of all sources, whether a handler reaches them or not.
  llvm::ArrayRef<const clang::CXXRecordDecl *> classes() {
    scan();
    return Classes;
  }
  llvm::ArrayRef<const clang::FunctionDecl *> definitions() {
    scan();
    return Definitions;
  }
  /// The globals and the fields that are declared with a value.
  llvm::ArrayRef<const clang::ValueDecl *> initialized() {
    scan();
    return Initialized;
  }
  /// The user's functions that a library call or construction may call, but for destructors.
  Functions calledBy(const clang::Expr &Use);
  /// A std::unique_ptr that is made into, or assigned to, a smart pointer of another type.
  struct Conversion {
    clang::QualType From, To;
  };
  /// Those that a library call or construction may make within the library.
  llvm::ArrayRef<Conversion> conversionsIn(const clang::Expr &Use) {
    return reachedFrom(*calleeOf(Use)).Conversions;
  }
  /// The user's default for a member or a parameter, and the function that evaluates it.
  struct Default {
    const clang::ValueDecl *Of;
    const clang::Expr *Value;
    const clang::FunctionDecl *In;
  };
  /// Those that a library call or construction may evaluate outside the functions of `calledBy`.
  llvm::ArrayRef<Default> defaultsIn(const clang::Expr &Use) {
    return reachedFrom(*calleeOf(Use)).Defaults;
  }
  /// The user's classes of which it may make and destroy a temporary.
  llvm::ArrayRef<clang::QualType> temporariesIn(const clang::Expr &Use) {
    return reachedFrom(*calleeOf(Use)).Temporaries;
  }
  /// The definitions that a call or a construction may run, itself or through the library.
  Functions definitionsRunBy(const clang::Stmt &Part);
  /// What a call of a member may run: itself, or if it is virtual any such member of its name.
  Functions overridersOf(const clang::CXXMethodDecl &Method);
  /// The first place that asks how many owners a shared object has.
  const clang::Expr *ownerCount(const clang::ASTContext *&In);

  const Program &Whole;

private:
  struct Inside {
    Functions Called;
    std::vector<Conversion> Conversions;
    std::vector<Default> Defaults;
    std::vector<clang::QualType> Temporaries;
  };
  void scan();
  const Inside &reachedFrom(const clang::FunctionDecl &Library);

  std::map<const clang::FunctionDecl *, Inside> Reached;
  bool HasScanned = false;
  std::vector<const clang::CXXRecordDecl *> Classes;
  std::vector<const clang::FunctionDecl *> Definitions;
  std::vector<const clang::ValueDecl *> Initialized;
  std::optional<std::pair<const clang::Expr *, const clang::ASTContext *>> FirstCount;
};

} // namespace unstep

#endif

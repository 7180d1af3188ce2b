// One pass over all sources, for the facts that no single function shows.
#ifndef UNSTEP_FRONTEND_SURVEY_H
#define UNSTEP_FRONTEND_SURVEY_H

#include "frontend/Program.h"

#include "llvm/ADT/DenseSet.h"

#include <set>

namespace unstep {

/// Later stages recurse over statements and expressions, which may nest this deep.
constexpr unsigned DeepestNesting = 5000;
std::string tooDeepMessage();

struct Survey {
  /// Reports code that nests too deep.
  explicit Survey(llvm::ArrayRef<const Source *> Sources);

  /// Each declaration, templates included.
  std::vector<const clang::FunctionDecl *> Functions;
  /// Variables that outlive a call, and the types that may hold fields.
  std::vector<const clang::NamedDecl *> Data;
  std::vector<const clang::Decl *> Annotated;

  std::vector<AddressedFunction> AddressedFunctions;
  /// Their first declarations.
  llvm::DenseSet<const clang::VarDecl *> AddressedGlobals;
  /// By `punningName`.
  std::set<std::string> Punned;

  /// An initialiser of a tw_lptype, or an assignment to one or to one of its fields.
  struct LpTypeUse {
    const clang::Expr *Use;
    /// The statement that holds it directly, and the function or global that holds that.
    const clang::Stmt *Parent;
    const clang::Decl *Owner;
    /// The variable that it helps to initialise, or null.
    const clang::VarDecl *Table;
  };
  std::vector<LpTypeUse> LpTypeUses;

  /// Each global and field, under each name that a user may give it: `global` or `Type.field`.
  std::vector<std::pair<std::string, const clang::ValueDecl *>> dataNames() const;
};

/// Alike in all sources, and for types that may alias anyway.
std::string punningName(clang::QualType Type);

} // namespace unstep

#endif

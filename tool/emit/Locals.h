// The names that a function declares, and what it does with its statics.
#ifndef UNSTEP_EMIT_LOCALS_H
#define UNSTEP_EMIT_LOCALS_H

#include "emit/Unfold.h"

#include "clang/AST/Decl.h"
#include "clang/AST/Stmt.h"

#include <set>

namespace unstep {

struct Local {
  const clang::NamedDecl *Declaration = nullptr;
  /// Null for a parameter.
  const clang::DeclStmt *Statement = nullptr;
  /// From its name to the end of its block.
  TokenSpan Scope;
  /// Whether its statement stands directly in a block.
  bool IsInBlock = false;

  /// The rest is about a static variable only.
  const clang::VarDecl *Static = nullptr;
  std::set<clang::SourceLocation> Uses;
  /// Its address is passed to a call; it is used in yet another way.
  bool IsLent = false, IsKept = false;
};

struct Locals {
  std::vector<Local> All;
  std::set<clang::SourceLocation> FieldNames;

  /// What the logged token at `Position` names, if that is one of them.
  const Local *lookUp(const Source &In, unsigned Position) const;
};

Locals findLocals(const Source &In, const clang::FunctionDecl &Function);

/// Whether it never changes, and would get the same value if it were initialised at another time.
bool isRepeatable(const clang::VarDecl &Static);

} // namespace unstep

#endif

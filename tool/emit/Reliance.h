// The parts of a source that generated code depends on.
#ifndef UNSTEP_EMIT_RELIANCE_H
#define UNSTEP_EMIT_RELIANCE_H

#include "emit/Unfold.h"

#include "clang/AST/Decl.h"
#include "llvm/ADT/DenseSet.h"

namespace unstep {

class Reliance {
public:
  struct Part {
    TokenSpan Tokens;
    /// The first function that needed it.
    const clang::FunctionDecl *Function;
  };

  explicit Reliance(const Source &In) : In(In) {}

  /// Adds the function with the types, constants and globals that it uses, but for the system's.
  /// False if there is nothing to add.
  bool add(const clang::FunctionDecl &Function);
  llvm::ArrayRef<Part> parts() const { return Parts; }

private:
  bool addText(const clang::Decl &Declaration);
  void addCode(const clang::Stmt *Code);
  void addType(clang::QualType Type);
  void addValue(const clang::ValueDecl &Value);

  const Source &In;
  const clang::FunctionDecl *Current = nullptr;
  std::vector<Part> Parts;
  llvm::DenseSet<const void *> Seen;
};

} // namespace unstep

#endif

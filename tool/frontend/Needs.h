// What a ROSS model still needs once its hand-written reverse handlers are replaced.
#ifndef UNSTEP_FRONTEND_NEEDS_H
#define UNSTEP_FRONTEND_NEEDS_H

#include "frontend/Program.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSet.h"

namespace unstep {

class Needs {
public:
  explicit Needs(const Program &Whole);

  /// Whether code that stays may read it, other than to copy the whole struct.
  bool isRead(const clang::FieldDecl &Field) const;
  bool isMessageOrBits(clang::QualType Type) const;
  /// A sentence for each function that only replaced reverse handlers call, and for each field of
  /// the handler's message that only those functions read.
  std::vector<std::string> describeUnneeded(const Entry &Handler) const;

private:
  using Functions = llvm::SetVector<const clang::FunctionDecl *>;

  void add(const clang::Decl *Named, Functions &Found) const;
  void addNamed(const clang::Stmt *Code, Functions &Found) const;
  void addCallees(Functions &Found) const;
  void addRoots(const clang::DeclContext &Scope, Functions &Roots) const;
  Functions reverseCodeOf(const Entry &Handler) const;
  void describeFields(clang::QualType Type, const llvm::StringSet<> &ReadInReverse,
                      std::vector<std::string> &Sentences) const;

  const Program &Whole;
  /// All parts of the table entries that generated handlers replace.
  llvm::DenseSet<const clang::Stmt *> Replaced;
  llvm::StringSet<> ReverseCode, NeededFunctions, ReadFields;
};

} // namespace unstep

#endif

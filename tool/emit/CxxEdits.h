// The edits of a forward function that only C++ needs.
#ifndef UNSTEP_EMIT_CXXEDITS_H
#define UNSTEP_EMIT_CXXEDITS_H

#include "effects/CxxSyntax.h"
#include "emit/Generator.h"

namespace unstep {

class CxxEditor {
public:
  CxxEditor(Generator &All, const Function &Of, std::string Tape, std::string Self, Edits &Changes)
      : All(All), Of(Of), Home(All.unitOf(*Of.In)), Tape(std::move(Tape)), Self(std::move(Self)),
        Changes(Changes) {}

  /// Makes a call of any form one of the free function `Name`, with the tape and the object first.
  void redirect(const Node &Site, const std::string &Name);
  /// For a site that is no plain call.
  void editConstruct(const Node &Site, bool IsJournalled);
  void exposeTemporary(const clang::MaterializeTemporaryExpr &Temporary);
  /// `Instances` are its call operators, each with its edits. It stands in the copy of `Outermost`,
  /// and `Done` is for addScopeEdits.
  void editLambda(const clang::LambdaExpr &Lambda,
                  llvm::MutableArrayRef<std::pair<const Function *, Edits>> Instances,
                  const Function &Outermost, const llvm::DenseSet<clang::SourceLocation> &Done);
  /// Declares what the other edits need. To be called last.
  void finish();
  /// Those declarations, for a constructor, whose initialisers come before its body.
  std::string opening() const;

private:
  /// What goes around the first operand, and behind the whole call.
  struct Frame {
    std::string Before, Between, After;
  };
  Frame frame(const std::string &Name, const clang::Expr &First, bool IsObject, bool IsOrdered);
  void redirectMember(const clang::CallExpr &Call, const std::string &Name);
  void redirectOperator(const clang::CXXOperatorCallExpr &Call, const std::string &Name);
  void redirectMemberPointer(const clang::CallExpr &Call);
  std::string partJournaller(clang::QualType Handle);
  void journalAhead(const clang::Stmt &Syntax, const OuterWrite &Write);
  void editNew(const clang::CXXNewExpr &New);
  std::string runtime(llvm::StringRef Header, llvm::StringRef Name);

  Generator &All;
  const Function &Of;
  Unit &Home;
  const std::string Tape, Self;
  Edits &Changes;
  /// Statements for the beginning of the body.
  std::vector<std::string> Opening;
};

} // namespace unstep

#endif

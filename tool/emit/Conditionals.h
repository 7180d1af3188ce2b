// The #if directives in the user's files, with a summary of all their groups, skipped ones too.
#ifndef UNSTEP_EMIT_CONDITIONALS_H
#define UNSTEP_EMIT_CONDITIONALS_H

#include "emit/Unfold.h"

namespace unstep {

struct Condition {
  /// As #if would take it.
  std::string Text;
  clang::SourceLocation Where;
  bool Held = false;
};

struct Conditional {
  /// Up to the first that held.
  std::vector<Condition> Tested;
  /// What the group that was compiled gave.
  TokenSpan Tokens;

  struct Definition {
    const clang::IdentifierInfo *Name;
    clang::SourceLocation Where;
    /// Whichever group is compiled, the macro stands for no code.
    bool IsInert;
  };
  /// Each #define and #undef.
  std::vector<Definition> Definitions;
  bool HasCode = false, IncludesUsersFile = false;
  /// Its code is the start of a declaration that follows it.
  bool LeadsOn = false;
};

/// Include guards are left out.
std::vector<Conditional> findConditionals(const Source &In);

/// Whether a macro's body does nothing: it holds hints for the compiler, or `(void)0`, or is empty.
bool isInert(llvm::ArrayRef<Piece> Body);

} // namespace unstep

#endif

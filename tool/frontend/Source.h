// One parsed source file. All sources of a run stay parsed until the run ends.
#ifndef UNSTEP_FRONTEND_SOURCE_H
#define UNSTEP_FRONTEND_SOURCE_H

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/Twine.h"

#include <string>

namespace clang {
class ASTContext;
class Preprocessor;
class Sema;
} // namespace clang

namespace unstep {

class TokenLog;

struct Source {
  /// As the compiler would be given it, and so what __FILE__ holds.
  std::string Path;
  /// Differs between the sources of a run, does not depend on where the project lies, and can be
  /// part of an identifier.
  std::string Tag;
  clang::ASTContext &AST;
  clang::Preprocessor &Preprocessor;
  const TokenLog &Tokens;
  /// False under -fno-strict-aliasing.
  bool StrictAliasing = true;
  /// As it was left at the end of the source.
  clang::Sema *Semantics = nullptr;
};

/// Both print at once, through Clang's diagnostics. Any error makes the run fail.
void error(const clang::ASTContext &AST, clang::SourceLocation Where, const llvm::Twine &Message);
void note(const clang::ASTContext &AST, clang::SourceLocation Where, const llvm::Twine &Message);

} // namespace unstep

#endif

// Source text as a list of tokens that remember their layout.
#ifndef UNSTEP_EMIT_PIECES_H
#define UNSTEP_EMIT_PIECES_H

#include "frontend/Source.h"

#include "clang/Basic/SourceLocation.h"
#include "clang/Basic/TokenKinds.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/StringSaver.h"

#include <vector>

namespace clang {
class IdentifierInfo;
} // namespace clang

namespace unstep {

/// A macro that is being expanded, and so is not expanded again.
struct ActiveMacro {
  const clang::IdentifierInfo *Name;
  const ActiveMacro *Outer;
};

/// A token before expansion, or a whole #pragma line.
struct Piece {
  llvm::StringRef Text;
  /// The white space and comments before it.
  llvm::StringRef Gap;
  clang::tok::TokenKind Kind = clang::tok::unknown;
  const clang::IdentifierInfo *Name = nullptr;
  /// Invalid if it comes from a macro's body.
  clang::SourceLocation Where;
  bool FollowsSpace = false;
  bool IsPragma = false;
  /// Lines were left out before it, or it is in another file than the piece before.
  bool Jumps = false;

  const ActiveMacro *Within = nullptr;
  /// It met its own macro, and will never be expanded.
  bool IsPainted = false;
  /// It is made from __LINE__ or the like, and only the token log knows its text.
  bool IsUnknown = false;
  /// It may not be printed on its own line.
  bool IsDisplaced = false;
  /// Which argument of the call that is being examined it comes from.
  int Argument = -1;

  /// The logged tokens that it stands for, alone or as an end of a macro call.
  unsigned First = 0, End = 0;
  bool Opens = false, Closes = false;
};

using Pieces = std::vector<Piece>;

/// Every token of `Text`, which must be followed by a null somewhere. Directives are not special.
Pieces lexText(const Source &In, llvm::StringRef Text, clang::SourceLocation Start = {});

/// Where the directive that begins at `Hash` ends.
size_t endOfDirective(llvm::ArrayRef<Piece> Text, size_t Hash);

/// The pieces on one line, without comments.
std::string joined(llvm::ArrayRef<Piece> Text);
/// Past the parenthesis that closes the one at `Open`; 0 if none does.
size_t endOfParentheses(llvm::ArrayRef<Piece> Text, size_t Open);

enum class Directives {
  /// They stay in the gaps, with what they skip.
  Keep,
  /// Only what was compiled is left, with included files in their places, and the pragmas.
  Resolve
};

/// The compiled tokens between two characters of one file.
Pieces readPieces(const Source &In, clang::SourceLocation Begin, clang::SourceLocation End,
                  Directives Treatment, llvm::StringSaver &Strings);

/// A C string literal.
std::string quote(llvm::StringRef Text);

} // namespace unstep

#endif

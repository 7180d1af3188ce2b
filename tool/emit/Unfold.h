// Expands as few macro calls as it takes for every edit to have a place in the text.
#ifndef UNSTEP_EMIT_UNFOLD_H
#define UNSTEP_EMIT_UNFOLD_H

#include "emit/Macros.h"
#include "emit/Spans.h"

namespace unstep {

struct PlacedEdit {
  TokenSpan Tokens;
  std::string Before, After;
  bool Replaces = false;
};

/// Where printed text is to stand.
struct Destination {
  enum LayoutType {
    /// Where it was, in the source's own text.
    InPlace,
    /// On lines that are numbered as its own were.
    OwnLines,
    OneLine
  } Layout;
  /// A place with the macros that hold there; invalid for the appended code.
  clang::SourceLocation Place;
};

struct MacroTraces {
  /// The macros that are still called, directly or not.
  std::vector<const clang::IdentifierInfo *> Called;
  /// An assert that was expanded, and so no longer heeds NDEBUG.
  clang::SourceLocation Assert;
  /// A token that a macro would capture at the destination, or a pragma that was lost.
  clang::SourceLocation Failure;
};

struct Unfolded {
  Pieces Text;
  /// Edits that need no place: another makes the same change to the same macro argument.
  std::vector<const PlacedEdit *> Repeats;
  MacroTraces Traces;
};

/// `Text` gave the tokens `Whole`, of which `Wanted` are to be printed.
Unfolded unfold(Macros &Known, llvm::ArrayRef<Piece> Text, TokenSpan Whole, TokenSpan Wanted,
                llvm::ArrayRef<PlacedEdit> Changes, Destination To);

} // namespace unstep

#endif

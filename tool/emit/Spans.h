// Where the parts of a syntax tree lie, among the logged tokens and in the files.
#ifndef UNSTEP_EMIT_SPANS_H
#define UNSTEP_EMIT_SPANS_H

#include "frontend/Source.h"

#include "clang/AST/Stmt.h"

namespace unstep {

/// Positions in the token log; `End` is past the last.
struct TokenSpan {
  unsigned First = 0, End = 0;

  bool contains(TokenSpan Other) const { return First <= Other.First && Other.End <= End; }
  bool overlaps(TokenSpan Other) const { return First < Other.End && Other.First < End; }
};

/// The tokens of a range in the syntax tree; none if it is invalid.
TokenSpan spanOf(const Source &In, clang::SourceRange Tokens);

/// The characters of one file that gave some tokens, widened to whole macro calls and #includes.
struct Extent {
  TokenSpan Tokens;
  clang::SourceLocation Begin, End;
};
Extent extentOf(const Source &In, TokenSpan Tokens);

/// The statement's tokens, with its final semicolon.
clang::SourceRange wholeStatement(const Source &In, const clang::Stmt &Statement);
/// The expanded token that follows, or precedes, the one at `Token`.
clang::SourceLocation tokenAfter(const Source &In, clang::SourceLocation Token);
clang::SourceLocation tokenBefore(const Source &In, clang::SourceLocation Token);

} // namespace unstep

#endif

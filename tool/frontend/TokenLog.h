// What the preprocessor did to one source: the tokens that the parser got, and how they came about.
#ifndef UNSTEP_FRONTEND_TOKENLOG_H
#define UNSTEP_FRONTEND_TOKENLOG_H

#include "clang/Basic/SourceLocation.h"
#include "clang/Basic/TokenKinds.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace clang {
class IdentifierInfo;
class MacroInfo;
class Preprocessor;
class Token;
} // namespace clang

namespace unstep {

class TokenLog {
public:
  struct Token {
    clang::SourceLocation Where;
    clang::tok::TokenKind Kind;
    bool FollowsSpace;
    /// Of an identifier or a keyword.
    const clang::IdentifierInfo *Name;
  };

  /// A macro was expanded or tested. `Position`, here and below, counts the tokens before it.
  struct MacroUse {
    unsigned Position;
    /// From the name to the closing parenthesis.
    clang::SourceRange Call;
    const clang::IdentifierInfo *Name;
    /// Null if a test found none.
    const clang::MacroInfo *Definition;
    /// It is an operand of `defined`, #ifdef or the like.
    bool IsTest;
    /// It is tested, or expanded by #if or #elif.
    bool IsInCondition;
  };

  struct Directive {
    enum KindType { If, Elif, Else, Endif, Define, Undef, Include, Pragma } Kind;
    unsigned Position;
    /// Somewhere on its first line; of _Pragma, the operator.
    clang::SourceLocation Where;
    /// Of a conditional: its group was compiled.
    bool Taken = false;
    /// What is defined or undefined.
    const clang::IdentifierInfo *Name = nullptr;
  };

  struct Inclusion {
    clang::SourceLocation Hash;
    clang::CharSourceRange Name;
    bool IsAngled;
    /// The name between the quotes, and the path by which the file was opened.
    std::string Written, Path;
    /// Invalid if a guard kept the file out.
    clang::FileID Entered;
  };

  /// Make it before parsing begins, and keep it in place until parsing has ended.
  explicit TokenLog(clang::Preprocessor &Preprocessor);
  TokenLog(const TokenLog &) = delete;
  TokenLog &operator=(const TokenLog &) = delete;

  /// Also sees each token: a preprocessor takes only one watcher, which is this log.
  std::function<void(const clang::Token &)> OnToken;

  llvm::ArrayRef<Token> tokens() const { return Tokens; }
  llvm::ArrayRef<MacroUse> macroUses() const { return MacroUses; }
  /// Those from just before the token at `First` to just before the one at `End`, exclusive.
  llvm::ArrayRef<MacroUse> macroUsesIn(unsigned First, unsigned End) const;
  llvm::ArrayRef<Directive> directives() const { return Directives; }
  llvm::ArrayRef<Inclusion> inclusions() const { return Inclusions; }
  /// From the directive that begins what was skipped to the end of the one that ends it.
  llvm::ArrayRef<clang::SourceRange> skipped() const { return Skipped; }

  /// The position of the token at a location in the syntax tree.
  std::optional<unsigned> positionOf(clang::SourceLocation Where) const;

private:
  class Listener;
  std::vector<Token> Tokens;
  std::vector<MacroUse> MacroUses;
  std::vector<Directive> Directives;
  std::vector<Inclusion> Inclusions;
  std::vector<clang::SourceRange> Skipped;
  mutable llvm::DenseMap<clang::SourceLocation, unsigned> Positions;
};

} // namespace unstep

#endif

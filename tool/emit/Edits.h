// Changes to a copy of a source's tokens. Locations are those of expanded tokens, as in the AST.
#ifndef UNSTEP_EMIT_EDITS_H
#define UNSTEP_EMIT_EDITS_H

#include "clang/Basic/SourceLocation.h"

#include <string>
#include <utility>
#include <vector>

namespace unstep {

struct Edits {
  struct Edit {
    clang::SourceRange Tokens;
    std::string Before, After;
    /// The tokens are dropped, and with them the edits that were added later and lie within.
    bool Replaces = false;

    bool operator==(const Edit &Other) const {
      return Tokens == Other.Tokens && Before == Other.Before && After == Other.After &&
             Replaces == Other.Replaces;
    }
  };
  /// Of two edits that begin or end at one token, the longer is outside; if they are as long, the
  /// one that was added first.
  std::vector<Edit> All;

  void wrap(clang::SourceRange Tokens, std::string Before, std::string After) {
    All.push_back({Tokens, std::move(Before), std::move(After), false});
  }
  void replace(clang::SourceRange Tokens, std::string Text) {
    All.push_back({Tokens, std::move(Text), "", true});
  }
};

} // namespace unstep

#endif

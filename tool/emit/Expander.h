// Macro expansion that can stop after one step, and tells what became of each argument. Clang's
// own does neither. Its results are checked against the token log before they are used.
#ifndef UNSTEP_EMIT_EXPANDER_H
#define UNSTEP_EMIT_EXPANDER_H

#include "emit/Macros.h"

#include <set>

namespace unstep {

class Expander {
public:
  /// With the definitions at `Place`.
  Expander(Macros &Known, clang::SourceLocation Place) : Known(Known), Place(Place) {}

  /// How many pieces make up the macro call or _Pragma that `Text` begins with; 0 if there is none.
  size_t lengthOfCall(llvm::ArrayRef<Piece> Text) const;
  /// Given the number of a use of a parameter: whether its argument is left unexpanded.
  using Choice = llvm::function_ref<bool(unsigned)>;
  /// The macro's body in place of one call.
  Pieces substitute(llvm::ArrayRef<Piece> Call, Choice StaysSpelled = nullptr);
  /// Expands the first call wholly. `Length` takes in what its result goes on to consume.
  Pieces expandFirst(llvm::ArrayRef<Piece> Text, size_t &Length);
  Pieces expand(llvm::ArrayRef<Piece> Text);

  struct Use {
    Piece Name;
    const clang::MacroInfo *Macro;
  };
  std::vector<Use> Uses;
  /// The calls of assert among them.
  std::vector<Pieces> Assertions;
  /// Each Piece::Argument that was pasted or turned into a string.
  std::set<int> Quoted;

private:
  class Substitution;
  const clang::MacroInfo *macroOf(const Piece &Name) const;

  Macros &Known;
  clang::SourceLocation Place;
};

/// What stands between the commas of `(...)`, which `Text` begins with.
std::vector<llvm::ArrayRef<Piece>> splitArguments(llvm::ArrayRef<Piece> Text);
bool isPragmaOperator(const Piece &Name);

} // namespace unstep

#endif

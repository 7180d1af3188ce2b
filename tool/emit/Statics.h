// A function's static variable must stay one object when the function is copied. So it is hoisted:
// declared before the function under a new name, which the original and all copies use.
#ifndef UNSTEP_EMIT_STATICS_H
#define UNSTEP_EMIT_STATICS_H

#include "emit/Locals.h"
#include "emit/OriginalText.h"

#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringSet.h"

#include <map>

namespace unstep {

class Statics {
public:
  Statics(Macros &Known, OriginalText &Original) : Known(Known), In(Known.In), Original(Original) {}

  /// Adds what a copy of some of the function's tokens needs.
  void share(const clang::FunctionDecl &Function, TokenSpan Tokens, Edits &Changes);
  /// Of a variable that is declared in a function, as static or extern.
  std::string nameOf(const clang::VarDecl &Variable);
  /// Declarations that are needed ahead of the appended code.
  const std::string &repeated() const { return Repeated; }

private:
  struct FunctionState {
    FunctionState(const Source &In, const clang::FunctionDecl &Function)
        : Function(Function), Declared(findLocals(In, Function)) {}
    const clang::FunctionDecl &Function;
    Locals Declared;
    llvm::SmallPtrSet<const clang::DeclStmt *, 4> Hoisted;
    Edits ForCopies;
  };

  FunctionState &stateOf(const clang::FunctionDecl &Function);
  void hoist(FunctionState &State, const Local &Moved);
  /// Why it cannot leave its function, or empty.
  std::string obstacleTo(const FunctionState &State, const Local &Static) const;
  /// Deals with the function's other names that the declaration holds. `Remains` keeps them used.
  void detach(FunctionState &State, const Local &Moved, Edits &Changes, std::string &Remains);
  void detachName(FunctionState &State, const Local &Moved, const Local &Named,
                  clang::SourceLocation Token, Edits &Changes);
  std::string newName(const clang::FunctionDecl &Function, const clang::VarDecl &Variable);
  void refuse(const Local &Static, const llvm::Twine &Reason) const;

  Macros &Known;
  const Source &In;
  OriginalText &Original;
  std::map<const clang::FunctionDecl *, FunctionState> States;
  llvm::DenseMap<const clang::Decl *, std::string> Names;
  llvm::StringSet<> Taken;
  std::string Repeated;
};

} // namespace unstep

#endif

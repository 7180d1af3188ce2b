// Where the tape takes a container's value and leaves a copy, a *handle* to an element (a pointer,
// a reference or an iterator) stays with the tape's. This finds the handles that would show it.
#ifndef UNSTEP_EFFECTS_STDHANDLES_H
#define UNSTEP_EFFECTS_STDHANDLES_H

#include "effects/StdHandleFlow.h"

namespace unstep {

class ElementHandles {
public:
  explicit ElementHandles(UserCode &Users) : Users(Users) {}

  /// Describes a handle into a container of `Owner` that may be made before `Copy`, an expression
  /// of `Function`, and used after it. Empty if the sources show none.
  std::string staleAfter(const clang::FunctionDecl &Function, const clang::Expr &Copy,
                         clang::QualType Owner);

private:
  std::string staleIn(HandleFlow &Flow, const clang::FunctionDecl &Function,
                      const clang::Expr &Copy);
  void findCallers();

  UserCode &Users;
  /// By the spellings of the container and of its owner.
  std::map<std::pair<std::string, std::string>, HandleFlow> Flows;
  using Call = std::pair<const clang::FunctionDecl *, const clang::Expr *>;
  std::optional<std::map<const clang::FunctionDecl *, std::vector<Call>>> Callers;
};

} // namespace unstep

#endif

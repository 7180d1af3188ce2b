// One call of the standard library, taken apart; and the object that a place belongs to.
#ifndef UNSTEP_EFFECTS_STDCALL_H
#define UNSTEP_EFFECTS_STDCALL_H

#include "effects/StdTable.h"

#include "clang/AST/ExprCXX.h"

#include <optional>

namespace unstep {

struct StdCall {
  /// What a member does to its object.
  enum Use { Unknown, Reads, Element, View, Recorded, Saved, Assigns, Swaps };

  const clang::CallExpr *Syntax = nullptr;
  const clang::FunctionDecl *Function = nullptr;
  std::string Name;
  llvm::ArrayRef<const clang::Expr *> Arguments;
  /// For a free function.
  StdRole Role = StdRole::Unknown;
  /// It is of std::ranges.
  bool IsRanged = false;

  /// For a member: its object as it is spelled, which is a pointer behind an arrow.
  const clang::Expr *Object = nullptr;
  clang::QualType ObjectType;
  const StdFamily *Family = nullptr;
  Use Does = Unknown;
  /// The object is of a class that the user derived from the library's.
  bool IsInherited = false;

  bool changesObject() const { return Does >= Recorded; }
  bool isOf(StdFamily::Kind Kind) const { return Family && Family->Is == Kind; }
  /// Whether it changes another container than its object.
  bool takesFromOther() const {
    return Does == Swaps || (Object && isListed("splice merge", Name));
  }
  /// The argument that an algorithm writes through, or null.
  const clang::Expr *output() const;
};

/// None for anything but a call that isStdFunction.
std::optional<StdCall> asStdCall(const clang::Stmt *Statement);

/// Behind all that the compiler added, copies of a value included.
const clang::Expr &spelled(const clang::Expr &Expression);

/// The object that `Part` is a member or an element of, or that it merely passes on; else null.
const clang::Expr *wholeOf(const clang::Expr &Part);
const clang::Expr &rootOf(const clang::Expr &Place);
/// The local or parameter, neither a reference nor captured, that `Place` belongs to; or null.
const clang::VarDecl *localOf(const clang::Expr &Place);

/// Whether it may assign or swap a pair or a tuple of references, but for a plain assignment to
/// one.
bool movesReferences(const StdCall &Call);
/// The pointer through which std::stoi or one of its kind tells how much it read; else null.
const clang::Expr *lengthStoredBy(const StdCall &Call);

} // namespace unstep

#endif

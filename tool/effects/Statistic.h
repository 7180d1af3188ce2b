// The ways in which programs update a statistic, such that the update can be made later.
#ifndef UNSTEP_EFFECTS_STATISTIC_H
#define UNSTEP_EFFECTS_STATISTIC_H

#include "frontend/Needs.h"

#include "clang/AST/ParentMap.h"

namespace unstep {

struct Statistic {
  enum Fold { Assign, Sum, Product, AnyBits, AllBits, OddBits, Greatest, Least };
  Fold By = Assign;
  /// The lvalues by which the update reads its own place. An extreme may read what was committed so
  /// far, which is a bound on its true value.
  std::vector<const clang::Expr *> Reads;
  /// The second `x` of `x = x + e`, which must be taken as zero.
  const clang::Expr *Addend = nullptr;
  /// For an extreme whose values may wrap, the type that they are compared as.
  clang::QualType ComparedAs = {};

  bool isExtreme() const { return By == Greatest || By == Least; }
};

/// `Write` is an assignment, increment or decrement of `Place`, and its result is not used.
std::optional<Statistic> statisticOf(const clang::Expr &Write, const clang::Expr &Place,
                                     const clang::ParentMap &Parents, const Program &Whole,
                                     const Needs &Needed);

/// Whether the lvalue is only copied to a field of the message that nothing reads.
bool isReadInVain(const clang::Expr &Place, const clang::ParentMap &Parents, const Needs &Needed);

} // namespace unstep

#endif

// What a virtual call, or one through a pointer to a member function, may run.
#ifndef UNSTEP_EFFECTS_CXXDISPATCH_H
#define UNSTEP_EFFECTS_CXXDISPATCH_H

#include "effects/Callees.h"

#include "clang/AST/ExprCXX.h"

namespace unstep {

/// What a virtual call runs on the objects of one class.
struct Overrider {
  const clang::CXXRecordDecl *Class = nullptr;
  const clang::CXXMethodDecl *Method = nullptr;
};
/// For each class of any source that can have objects, and is or derives from the method's.
std::vector<Overrider> overridersOf(const Program &Whole, const clang::CXXMethodDecl &Method);
clang::QualType classOfMemberPointer(clang::QualType Pointer);
/// What a pointer to a member function may hold, as the source of the pointer declares it.
std::vector<const clang::CXXMethodDecl *> membersHeldBy(const Program &Whole,
                                                        const clang::Expr &Pointer);
std::vector<Callee> calleesOf(const Program &Whole, const clang::CallExpr &Call);

} // namespace unstep

#endif

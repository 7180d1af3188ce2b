// Generated functions that find out, as the program runs, whose copy a call must go to.
#ifndef UNSTEP_EMIT_CXXDISPATCHERS_H
#define UNSTEP_EMIT_CXXDISPATCHERS_H

#include "emit/Generator.h"

#include "clang/AST/DeclCXX.h"

namespace unstep {

/// The function that calls the journalling copy of whichever overrider an object has.
std::string dispatcherOf(Generator &All, Unit &In, const clang::CXXMethodDecl &Method);

/// The same for whichever member function a pointer holds, which it takes after the object.
std::string dispatcherOf(Generator &All, Unit &In, const clang::Expr &MemberPointer);

} // namespace unstep

#endif

// A copy is a free function: it takes its object as a parameter, and has no default arguments.
#ifndef UNSTEP_EMIT_CXXARGUMENTS_H
#define UNSTEP_EMIT_CXXARGUMENTS_H

#include "effects/Tree.h"
#include "emit/Edits.h"

namespace unstep {

/// Those that were declared, and then the object.
std::vector<const clang::ParmVarDecl *> parametersOf(const Function &Of);
/// The same, in the order in which a copy takes them: the object first.
std::vector<const clang::ParmVarDecl *> takenBy(const Function &Of);
/// A parameter, as an argument that hands it on.
std::string handedOn(clang::QualType Type, const std::string &Name, const clang::ASTContext &AST);

/// The parameters of a generated function that only hands them on.
struct HandedParameters {
  HandedParameters(const clang::FunctionProtoType *Type, const clang::ASTContext &AST);
  std::vector<std::string> Declared, Arguments;
};

/// The default arguments, to stand behind those that are written. A copy has no defaults.
std::string defaultsIn(llvm::ArrayRef<const clang::Expr *> Arguments, const clang::ASTContext &AST);
void spellDefaults(llvm::ArrayRef<const clang::Expr *> Arguments, clang::SourceLocation Closing,
                   const clang::ASTContext &AST, Edits &Changes);

} // namespace unstep

#endif

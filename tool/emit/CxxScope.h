// A copy of a C++ function is a free function at the end of the output. It stands in its original's
// namespace, among aliases for what its class and its template arguments made visible.
#ifndef UNSTEP_EMIT_CXXSCOPE_H
#define UNSTEP_EMIT_CXXSCOPE_H

#include "emit/Generator.h"

namespace unstep {

/// Whether its names would mean something else at file scope.
bool hasScope(const clang::FunctionDecl &Original);
/// `Code`, in the namespaces around `Inner`, but for those around `Outer`.
std::string inNamespaces(const clang::DeclContext &Inner, const clang::DeclContext *Outer,
                         const std::string &Code);
/// The prototype or the definition of a copy, in its scope. Its name is good at file scope too.
std::string inScope(const Clone &Made, const std::string &Code, bool IsDefinition);
/// For a copy that stays a template.
std::string templateHead(Unit &Home, const Clone &Made);

/// Spells out `this` and the members of the class. To be added after all other edits.
/// `Done` are the tokens of members that have their object already. With an `Instance` of a
/// generic lambda, the edits are for a copy of that one's body.
void addScopeEdits(const Function &Of, const llvm::DenseSet<clang::SourceLocation> &Done,
                   Edits &Changes, const Function *Instance = nullptr);

/// An expression for exactly this function at file scope, whatever its overloads.
std::string functionName(const clang::FunctionDecl &Named);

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

/// The expanded token that comes before the one at `Token`.
clang::SourceLocation tokenBefore(const Source &In, clang::SourceLocation Token);

} // namespace unstep

#endif

// A copy of a C++ function is a free function at the end of the output. It stands in its original's
// namespace, among aliases for what its class and its template arguments made visible.
#ifndef UNSTEP_EMIT_CXXSCOPE_H
#define UNSTEP_EMIT_CXXSCOPE_H

#include "emit/Generator.h"
#include "frontend/TokenLog.h"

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

std::string nameOfClass(const clang::DeclContext &Class);
/// The template that it is an instance of, or else itself.
const clang::FunctionDecl &patternOf(const clang::FunctionDecl &Original);
/// Visits the unqualified names in a function's text, each with the member that it may stand for.
void forEachName(const Function &Of,
                 llvm::function_ref<void(const TokenLog::Token *, const clang::NamedDecl *)> Visit);

/// An expression for exactly this function at file scope, whatever its overloads.
std::string functionName(const clang::FunctionDecl &Named);

} // namespace unstep

#endif

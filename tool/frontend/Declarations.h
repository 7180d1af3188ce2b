// Finding declarations, and naming them as users do.
#ifndef UNSTEP_FRONTEND_DECLARATIONS_H
#define UNSTEP_FRONTEND_DECLARATIONS_H

#include "clang/AST/Decl.h"
#include "clang/AST/Expr.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <string>
#include <vector>

namespace unstep {

/// Visits all that is declared within `Root`: locals, templates and their instances too, but not
/// the inside of the C++ standard library.
void forEachDecl(const clang::Decl &Root, llvm::function_ref<void(const clang::Decl &)> Visit);

bool isInSystemHeader(const clang::Decl &Declaration);
/// The declaration at file or namespace scope whose text holds this one, or is it.
const clang::Decl *holderOf(const clang::Decl *Inner);

/// `sim::Queue::serve`, without template arguments, or inline or unnamed namespaces.
std::string writtenName(const clang::NamedDecl &Declaration);
/// Whether `Given`, from the command line, is that name or its last parts.
bool answersTo(llvm::StringRef WrittenName, llvm::StringRef Given);
/// "; did you mean 'NAME'?" for the nearest of the names, or empty if none is near.
std::string suggestion(llvm::StringRef Given, llvm::ArrayRef<std::string> Names);

/// Names a field, variable or parameter, alike in all its declarations in all sources.
std::string slotName(const clang::ValueDecl &Declaration);
/// The field, variable or parameter that an expression is, or is an element of; or null.
const clang::ValueDecl *slotDeclaration(const clang::Expr &Place);

/// What follows "unstep:" in each annotate attribute that is written on this very declaration.
std::vector<llvm::StringRef> annotationsOn(const clang::Decl &Declaration);

} // namespace unstep

#endif

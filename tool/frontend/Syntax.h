// Small questions about Clang's syntax trees.
#ifndef UNSTEP_FRONTEND_SYNTAX_H
#define UNSTEP_FRONTEND_SYNTAX_H

#include "clang/AST/Decl.h"
#include "clang/AST/Expr.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>
#include <string>

namespace unstep {

/// Visits `Root`, which may be null, and all below it, parents first, without recursion.
void forEachStmt(const clang::Stmt *Root, llvm::function_ref<void(const clang::Stmt &)> Visit);
/// The same, with other parts than a statement's children.
using PartAdder =
    llvm::function_ref<void(const clang::Stmt &, llvm::SmallVectorImpl<const clang::Stmt *> &)>;
void forEachStmt(const clang::Stmt *Root, llvm::function_ref<void(const clang::Stmt &)> Visit,
                 PartAdder AddParts);

/// The function that an expression names, behind casts, parentheses, `&` and `*`.
const clang::FunctionDecl *namedFunction(const clang::Expr &Expression);
/// The variable that an expression is, behind parentheses and implicit casts.
const clang::VarDecl *namedVariable(const clang::Expr &Expression);

/// The lvalue that a built-in assignment, increment or decrement writes; null for anything else.
const clang::Expr *targetOf(const clang::Stmt &Statement);
/// Where a message about it points: at an operator, or else at its start.
clang::SourceLocation locationOf(const clang::Stmt &Statement);

/// Its value, if it is a constant integer that fits and has no side effect.
std::optional<int64_t> constantOf(const clang::Expr &Expression, const clang::ASTContext &AST);
/// None for a type that is incomplete, dependent or of variable size.
std::optional<uint64_t> sizeOf(clang::QualType Type, const clang::ASTContext &AST);

/// The type of this name at file scope, or void.
clang::QualType typeNamed(llvm::StringRef Name, const clang::ASTContext &AST);

/// Whether no part of such an object can be written. A reference stands for its object.
bool isImmutable(clang::QualType Type, const clang::ASTContext &AST);

/// Whether the lvalue may lack the alignment of its type.
bool isPacked(const clang::Expr &Place);
unsigned widthOf(const clang::FieldDecl &BitField);

/// Alike in all sources: the qualified tag, else the typedef's name, else the place of definition.
std::string recordName(const clang::RecordDecl &Record);
/// Alike in all sources for one function or global, and different for two statics of one name.
std::string linkName(const clang::NamedDecl &Declaration);

/// Its qualified name in quotes, for a message.
std::string quoted(const clang::FunctionDecl &Function);

/// Whether the source declares the name outside all functions, classes and namespaces.
bool isDeclaredAtFileScope(llvm::StringRef Name, const clang::ASTContext &AST);
/// Whether the type can be spelled at the end of its source, outside all functions.
bool isNameable(clang::QualType Type);
/// `Type Name` as C or C++ spells it; with no name, the type alone.
std::string declare(clang::QualType Type, llvm::StringRef Name, const clang::ASTContext &AST);

} // namespace unstep

#endif

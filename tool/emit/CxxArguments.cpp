#include "emit/CxxArguments.h"

#include "emit/CxxLookup.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

std::vector<const ParmVarDecl *> parametersOf(const Function &Of) {
  std::vector<const ParmVarDecl *> All(Of.Declaration->param_begin(), Of.Declaration->param_end());
  if (Of.This)
    All.push_back(Of.This);
  return All;
}

std::vector<const ParmVarDecl *> takenBy(const Function &Of) {
  std::vector<const ParmVarDecl *> All = parametersOf(Of);
  if (Of.This)
    std::rotate(All.begin(), All.end() - 1, All.end());
  return All;
}

std::string handedOn(QualType Type, const std::string &Name, const ASTContext &AST) {
  if (!AST.getLangOpts().CPlusPlus ||
      !(Type->isRValueReferenceType() ||
        (Type->isRecordType() && !Type.isTriviallyCopyableType(AST))))
    return Name;
  return "static_cast<decltype(" + Name + ") &&>(" + Name + ")";
}

HandedParameters::HandedParameters(const FunctionProtoType *Type, const ASTContext &AST) {
  for (const QualType Each : Type->param_types()) {
    const std::string Name = "unstep_" + llvm::utostr(Declared.size() + 1);
    Declared.push_back(declare(Each, Name, AST));
    Arguments.push_back(handedOn(Each, Name, AST));
  }
}

namespace {

/// Prints a default argument so that it means the same in any scope.
struct Qualifier : PrinterHelper {
  bool handledStmt(Stmt *Part, raw_ostream &Out) override {
    const auto *Name = dyn_cast<DeclRefExpr>(Part);
    if (!Name)
      return false;
    Out << "::" << fullName(*Name->getDecl());
    return true;
  }
};

} // namespace

std::string defaultsIn(ArrayRef<const Expr *> Arguments, const ASTContext &AST) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  PrintingPolicy Policy = AST.getPrintingPolicy();
  Policy.FullyQualifiedName = Policy.SuppressUnwrittenScope = true;
#if LLVM_VERSION_MAJOR >= 22
  Policy.PrintAsCanonical = true;
#else
  Policy.PrintCanonicalTypes = true;
#endif
  Qualifier Names;
  for (const Expr *Argument : Arguments)
    if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Argument)) {
      Out << (Argument == Arguments.front() ? "" : ", ");
      Default->getExpr()->printPretty(Out, &Names, Policy, 0, " ", &AST);
    }
  return Text;
}

void spellDefaults(ArrayRef<const Expr *> Arguments, SourceLocation Closing, const ASTContext &AST,
                   Edits &Changes) {
  if (const std::string Text = defaultsIn(Arguments, AST); !Text.empty())
    Changes.wrap(Closing, Text, "");
}

} // namespace unstep

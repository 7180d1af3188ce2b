#include "effects/SplitGlobals.h"

#include "frontend/RossTypes.h"
#include "frontend/Syntax.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

using namespace clang;

namespace unstep {

// "id" or "gid", or empty for any other index.
static StringRef numberOfLp(const Expr &Index) {
  const auto *Member = dyn_cast<MemberExpr>(Index.IgnoreParenImpCasts());
  const auto *Field = Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  if (!Field || !isLpNumber(*Field) ||
      !isa_and_nonnull<ParmVarDecl>(namedVariable(*Member->getBase())))
    return "";
  return Field->getName();
}

llvm::StringSet<> findSplitByLp(ArrayRef<const FunctionDecl *> Functions) {
  llvm::DenseMap<const Expr *, StringRef> Subscripted;
  llvm::StringMap<StringRef> Numbers;
  for (const FunctionDecl *Function : Functions)
    forEachStmt(Function->getBody(), [&](const Stmt &Part) {
      if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Part))
        Subscripted[Element->getBase()->IgnoreParenImpCasts()] = numberOfLp(*Element->getIdx());
      const auto *Name = dyn_cast<DeclRefExpr>(&Part);
      const auto *Global = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
      if (!Global || Global->hasLocalStorage())
        return;
      const StringRef Number = Subscripted.lookup(Name);
      StringRef &Known = Numbers.try_emplace(linkName(*Global), Number).first->second;
      if (Known != Number)
        Known = "";
    });
  llvm::StringSet<> Split;
  for (const auto &[Name, Number] : Numbers)
    if (!Number.empty())
      Split.insert(Name);
  return Split;
}

} // namespace unstep

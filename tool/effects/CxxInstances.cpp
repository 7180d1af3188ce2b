#include "effects/CxxInstances.h"

#include "effects/CxxSyntax.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

static std::string testOfParameters(const FunctionDecl &Operator) {
  const ASTContext &AST = Operator.getASTContext();
  std::vector<std::string> Written, Types;
  ArrayRef<ParmVarDecl *> Rest = Operator.parameters();
  for (const ParmVarDecl *Each : Operator.getTemplateInstantiationPattern()->parameters()) {
    const ArrayRef<ParmVarDecl *> Own = Rest.take_front(Each->isParameterPack() ? Rest.size() : 1);
    Rest = Rest.drop_front(Own.size());
    if (!Each->getIdentifier() ||
        !llvm::all_of(Own, [](const ParmVarDecl *One) { return isNameable(One->getType()); }))
      continue;
    Written.push_back("decltype(" + Each->getName().str() +
                      (Each->isParameterPack() ? ")..." : ")"));
    for (const ParmVarDecl *One : Own)
      Types.push_back(declare(One->getType().getCanonicalType().getUnqualifiedType(), "", AST));
  }
  return "::std::is_same_v<void(" + llvm::join(Written, ", ") + "), void(" +
         llvm::join(Types, ", ") + ")>";
}

std::string testForInstance(const FunctionDecl &Operator) {
  const std::string Test = testOfParameters(Operator);
  const auto Names = [](StringRef Text) { return Text.split("), void(").first; };
  for (const FunctionDecl *Other : callOperatorsOf(*cast<CXXMethodDecl>(Operator).getParent()))
    if (const std::string Rival = testOfParameters(*Other);
        Other != &Operator && (Rival == Test || Names(Rival) != Names(Test)))
      return "";
  return Operator.getASTContext().getLangOpts().CPlusPlus17 ? Test : "";
}

} // namespace unstep

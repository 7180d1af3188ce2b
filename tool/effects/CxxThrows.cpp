// Where an exception may begin. CxxChecks.cpp follows it up through the callers.
#include "effects/Builder.h"
#include "effects/CxxFunctionObjects.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdContainment.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

void Builder::noteThrow(const Stmt &Syntax) {
  openOpaque(Syntax, CallFacts::Opaque);
  close();
  Built.Throws = true;
}

// For a reason other than a lack of memory, which the runtime does not survive either.
static bool throwsByContract(const StdCall &Call) {
  if (Call.Function->getType()->castAs<FunctionProtoType>()->isNothrow())
    return false;
  return isListed("at value substr stoi stol stoll stoul stoull stof stod stold shared_from_this "
                  "test to_ulong to_ullong visit",
                  Call.Name) ||
         (Call.Object && isStdClass(Call.ObjectType, "basic_string basic_string_view bitset") &&
          isListed("insert erase replace compare assign set reset flip", Call.Name)) ||
         (Call.Name == "()" && usesFunctionObject(*Call.Syntax)) ||
         (Call.Name == "get" && !Call.Object &&
          isStdClass(Call.Arguments[0]->getType(), "variant"));
}

// Of a function that is run as it is.
static bool mayThrow(const Program &Whole, const FunctionDecl &Function,
                     llvm::DenseSet<const FunctionDecl *> &Seen) {
  const FunctionDecl *Definition = isInStd(Function) ? nullptr : Whole.definitionOf(Function);
  if (!Definition || !Seen.insert(Definition).second)
    return false;
  bool Throws = false;
  const auto Visit = [&](const Stmt &Part) {
    const FunctionDecl *Called = nullptr;
    if (const auto *Call = dyn_cast<CallExpr>(&Part))
      Called = Call->getDirectCallee();
    else if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
      Called = Made->getConstructor();
    const auto Library = asStdCall(&Part);
    Throws = Throws || isa<CXXThrowExpr>(Part) || (Library && throwsByContract(*Library)) ||
             (Called && mayThrow(Whole, *Called, Seen));
  };
  forEachEvaluated(Definition->getBody(), Visit);
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
    for (const CXXCtorInitializer *Each : Constructor->inits())
      forEachEvaluated(Each->getInit(), Visit);
  return Throws;
}

void Builder::noteThrowsOf(const FunctionDecl &Called, const Expr &Use) {
  llvm::DenseSet<const FunctionDecl *> Seen;
  const auto Library = asStdCall(&Use);
  Built.Throws |= (Library && throwsByContract(*Library)) || mayThrow(Whole, Called, Seen);
  if (isStdFunction(Called))
    for (const FunctionDecl *Each : Pointers.Library.userCode().calledBy(Use))
      Built.Throws |= mayThrow(Whole, *Each, Seen);
}

} // namespace unstep

#include "effects/Callees.h"

#include "effects/CxxDispatch.h"
#include "effects/CxxFollowed.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCallbacks.h"
#include "effects/StdContainment.h"
#include "effects/StdLibrary.h"
#include "effects/Term.h"
#include "frontend/Syntax.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSet.h"

using namespace clang;

namespace unstep {

Callee resolve(const Program &Whole, const FunctionDecl &Declared) {
  Callee Found;
  Found.Declared = &Declared;
  Found.Described = Whole.describe(Declared);
  // What the compiler or the standard library wrote is not read.
  if (!Found.Described && !isStdFunction(Declared) && !Declared.isDefaulted() &&
      !isa<CXXDestructorDecl>(Declared) &&
      !(Declared.isImplicit() && isa<CXXMethodDecl>(Declared) && !isLambda(&Declared)))
    Found.Definition = Whole.definitionOf(Declared);
  return Found;
}

// Programs cast between function types that differ in a `void *`.
static bool fits(QualType Wanted, QualType Given) {
  if (!Wanted->isPointerType() || !Given->isPointerType())
    return isSameType(Wanted, Given);
  return Wanted->isVoidPointerType() || Given->isVoidPointerType() ||
         isSameType(Wanted->getPointeeType(), Given->getPointeeType());
}

static bool fits(const FunctionType &Wanted, const FunctionDecl &Given) {
  if (!fits(Wanted.getReturnType(), Given.getReturnType()))
    return false;
  const auto *Prototype = dyn_cast<FunctionProtoType>(&Wanted);
  if (!Prototype)
    return true;
  if (Prototype->getNumParams() != Given.getNumParams())
    return false;
  return llvm::all_of(Given.parameters(), [&](const ParmVarDecl *Parameter) {
    return fits(Prototype->getParamType(Parameter->getFunctionScopeIndex()), Parameter->getType());
  });
}

std::vector<Callee> targetsOf(const Program &Whole, const Expr &Pointer) {
  if (const FunctionDecl *Named = namedFunction(Pointer))
    return {resolve(Whole, *Named)};
  const QualType Pointee = Pointer.getType()->getPointeeType();
  const auto *Wanted = Pointee.isNull() ? nullptr : Pointee->getAs<FunctionType>();
  const std::string Slot = slotOf(Pointer);
  std::vector<Callee> Targets;
  llvm::StringMap<size_t> Positions;
  for (const AddressedFunction &Addressed : Whole.addressedFunctions()) {
    if (asInstanceMethod(Addressed.Function))
      continue;
    Callee Target = resolve(Whole, *Addressed.Function);
    Target.IsDefinite = !Slot.empty() && Slot == Addressed.Slot;
    if (!Target.IsDefinite &&
        !(Wanted && fits(*Wanted, Target.Definition ? *Target.Definition : *Target.Declared)))
      continue;
    auto [Position, IsNew] = Positions.try_emplace(linkName(*Addressed.Function), Targets.size());
    if (IsNew)
      Targets.push_back(Target);
    Targets[Position->second].IsDefinite |= Target.IsDefinite;
  }
  return Targets;
}

bool holdsPureFunction(const Program &Whole, const Expr &Pointer) {
  const Expr *Inner = Pointer.IgnoreParenImpCasts();
  if (const auto *Star = dyn_cast<UnaryOperator>(Inner); Star && Star->getOpcode() == UO_Deref)
    return holdsPureFunction(Whole, *Star->getSubExpr());
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Inner))
    return holdsPureFunction(Whole, *Element->getBase());
  if (const auto *Member = dyn_cast<MemberExpr>(Inner))
    return Whole.isPure(*Member->getMemberDecl());
  const VarDecl *Variable = namedVariable(*Inner);
  return Variable && Whole.isPure(*Variable);
}

bool isCallableByPointer(const Callee &Target) {
  const Description *Described = Target.Described;
  return Described && !Described->Refusal &&
         (!Target.Declared->isVariadic() || !Described->RecordedBy.empty()) &&
         Described->Calls.empty() && Described->HandsOver.empty() && Described->Draws.empty();
}

bool isCopiedString(QualType Type, bool IsVariadic) {
  if (!Type->isPointerType())
    return false;
  const QualType Pointee = Type->getPointeeType();
  return (IsVariadic || Pointee.isConstQualified()) &&
         (Pointee->isSpecificBuiltinType(BuiltinType::Char_S) ||
          Pointee->isSpecificBuiltinType(BuiltinType::Char_U));
}

bool isAlloca(const FunctionDecl &Function) {
  return Function.getIdentifier() &&
         (Function.getName() == "alloca" || Function.getName() == "__builtin_alloca");
}

std::vector<const FunctionDecl *> reachableFrom(const Program &Whole,
                                                ArrayRef<const FunctionDecl *> Roots) {
  llvm::SetVector<const FunctionDecl *> Reached(Roots.begin(), Roots.end());
  std::function<void(const CallExpr &, const Expr &)> Follow = [&](const CallExpr &Call,
                                                                   const Expr &Pointer) {
    if (holdsPureFunction(Whole, Pointer))
      return;
    for (const Callee &Target :
         &Pointer == Call.getCallee() ? calleesOf(Whole, Call) : targetsOf(Whole, Pointer)) {
      if (Target.Definition)
        Reached.insert(Target.Definition);
      if (Target.Described && &Pointer == Call.getCallee())
        for (const unsigned Callback : Target.Described->Calls)
          if (Callback < Call.getNumArgs())
            Follow(Call, *Call.getArg(Callback));
    }
  };
  UserCode Users(Whole);
  Containment Contained(Users);
  // NOLINTNEXTLINE(modernize-loop-convert): the set grows
  for (size_t Next = 0; Next < Reached.size(); ++Next) {
    for (const Lifetime &Object : followedIn(Whole, Contained, *Reached[Next]))
      for (const FunctionDecl *Each : {Object.Constructor, Object.Destructor})
        if (Each)
          Reached.insert(Whole.definitionOf(*Each));
    forEachEvaluated(Reached[Next]->getBody(), [&](const Stmt &Statement) {
      if (const auto *Lambda = dyn_cast<LambdaExpr>(&Statement))
        for (const FunctionDecl *Operator : callOperatorsOf(*Lambda->getLambdaClass()))
          Reached.insert(Operator);
      for (const NamedCallback &Each : namedCallbacksOf(Whole, Statement))
        Reached.insert(Each.Definition);
      if (const auto *Call = dyn_cast<CallExpr>(&Statement))
        Follow(*Call, *Call->getCallee());
    });
  }
  return {Reached.begin(), Reached.end()};
}

} // namespace unstep

#include "effects/StdContainment.h"

#include "effects/StdCall.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/Builtins.h"

using namespace clang;

namespace unstep {

class Containment::Checker {
public:
  Checker(Containment &Known, const FunctionDecl &Definition, bool OwnsObject)
      : Known(Known), Definition(Definition), OwnsObject(OwnsObject) {}

  bool allows(const Stmt &Part) {
    if (const auto *Operator = dyn_cast<BinaryOperator>(&Part);
        Operator && Operator->isAssignmentOp())
      return owns(*Operator->getLHS());
    if (const auto *Operator = dyn_cast<UnaryOperator>(&Part);
        Operator && Operator->isIncrementDecrementOp())
      return owns(*Operator->getSubExpr());
    if (const auto *Declarations = dyn_cast<DeclStmt>(&Part))
      return llvm::all_of(Declarations->decls(), [&](const Decl *Each) {
        const auto *Variable = dyn_cast<VarDecl>(Each);
        return !Variable || !Known.leakIn(Variable->getType(), false);
      });
    if (const auto *Temporary = dyn_cast<CXXBindTemporaryExpr>(&Part))
      return !Known.leakIn(Temporary->getType(), false);
    if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&Part))
      return isa<CXXDestructorDecl>(Definition) && isAlwaysAllocated(*Delete->getArgument()) &&
             !Known.leakIn(Delete->getDestroyedType(), false);
    if (const auto *New = dyn_cast<CXXNewExpr>(&Part))
      return !New->getNumPlacementArgs() && !isUsers(*New->getOperatorNew());
    if (const auto Call = asStdCall(&Part))
      return !movesReferences(*Call) && allowsLibrary(*Call) && allowsCallbacks(*Call->Syntax);
    if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part);
        Made && isInStd(*Made->getConstructor()))
      return allowsConstruction(*Made) && allowsCallbacks(*Made);
    if (isa<CallExpr, CXXConstructExpr, CXXInheritedCtorInitExpr>(Part))
      return allowsCall(Part);
    return !isa<AsmStmt, AtomicExpr>(Part);
  }

private:
  bool owns(const Expr &Place) {
    const Expr &Root = *rootOf(Place).IgnoreParenCasts();
    if (isa<CXXThisExpr>(Root))
      return OwnsObject && !isLambdaCallOperator();
    if (isa<MaterializeTemporaryExpr>(rootOf(Place)) || localOf(Place))
      return true;
    if (const auto *Operator = dyn_cast<UnaryOperator>(&Root);
        Operator && Operator->getOpcode() == UO_Deref)
      return leadsToOwn(*Operator->getSubExpr());
    if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Root))
      return leadsToOwn(*Element->getBase());
    if (const auto Call = asStdCall(&Root);
        Call && Call->isOf(StdFamily::Iterator) && Call->Name == "*")
      return leadsToOwn(*Call->Object);
    const auto *Name = dyn_cast<DeclRefExpr>(&Root);
    const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
    if (!Variable || !Variable->hasLocalStorage() || Name->refersToEnclosingVariableOrCapture())
      return false;
    // Whoever passes an rvalue has given it up, unless moving it is copying it.
    if (isa<ParmVarDecl>(Variable))
      return Variable->getType()->isRValueReferenceType() && !isOnlyCopied(Name->getType());
    return Variable->getInit() && owns(*Variable->getInit()->IgnoreImplicit());
  }
  bool isOnlyCopied(QualType Type) const {
    return Type.isConstQualified() || Type.isTriviallyCopyableType(Definition.getASTContext());
  }
  // Whether a change to it is one to other objects.
  static bool standsForOthers(const Expr &Object) {
    const StdFamily *Family = familyOf(Object.getType());
    if (Family && Family->Is == StdFamily::Bit)
      return !asStdCall(Object.IgnoreImplicit());
    const auto Tie = asStdCall(Object.IgnoreImplicit());
    return holdsReferences(Object.getType()) && !(Tie && Tie->Role == StdRole::Ties);
  }
  bool isLambdaCallOperator() const {
    const auto *Method = dyn_cast<CXXMethodDecl>(&Definition);
    return Method && Method->getParent()->isLambda();
  }

  // Of a pointer or an iterator.
  bool leadsToOwn(const Expr &Pointer) {
    const Expr &Inner = spelled(*Pointer.IgnoreParenCasts());
    if (Inner.getType()->isArrayType() || isa<CXXThisExpr>(Inner))
      return owns(Inner);
    if (const auto *Operator = dyn_cast<UnaryOperator>(&Inner);
        Operator && Operator->getOpcode() == UO_AddrOf)
      return owns(*Operator->getSubExpr());
    if (const auto Call = asStdCall(&Inner))
      return Call->Does == StdCall::View && owns(*Call->Object);
    // The compiler's own, in a loop over a range.
    if (const VarDecl *Variable = namedVariable(Inner);
        Variable && Variable->isImplicit() && Variable->getInit())
      return leadsToOwn(*Variable->getInit());
    return isa<CXXConstructorDecl>(Definition) && isAlwaysAllocated(Inner);
  }

  // Whether it is a member that every constructor makes null or new. The object then owns it.
  bool isAlwaysAllocated(const Expr &Pointer) {
    const auto *Member = dyn_cast<MemberExpr>(Pointer.IgnoreParenImpCasts());
    if (!Member || !isa<CXXThisExpr>(Member->getBase()->IgnoreParenImpCasts()))
      return false;
    ASTContext &AST = Definition.getASTContext();
    return llvm::all_of(
        cast<CXXMethodDecl>(Definition).getParent()->ctors(),
        [&](const CXXConstructorDecl *Declared) {
          if (Declared->isDeleted() || (Declared->isImplicit() && !Declared->isUsed()))
            return true;
          const FunctionDecl *Defined = nullptr;
          if (!Declared->hasBody(Defined))
            return false;
          return llvm::any_of(
              cast<CXXConstructorDecl>(Defined)->inits(), [&](const CXXCtorInitializer *Each) {
                const Expr *Value = Each->getInit()->IgnoreImplicit();
                if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(Value))
                  Value = Default->getExpr()->IgnoreImplicit();
                return Each->getMember() == Member->getMemberDecl() &&
                       (isa<CXXNewExpr>(Value) ||
                        Value->isNullPointerConstant(AST, Expr::NPC_NeverValueDependent));
              });
        });
  }

  static bool adopts(const Expr &Argument) {
    return Argument.getType()->isPointerType() &&
           !isa<CXXNewExpr>(Argument.IgnoreParenImpCasts()) && !isa<CXXDefaultArgExpr>(Argument);
  }
  static bool allowsConstruction(const CXXConstructExpr &Made) {
    if (isStdClass(Made.getType(), "unique_ptr shared_ptr"))
      return llvm::none_of(Made.arguments(), [](const Expr *Each) { return adopts(*Each); });
    return !isStdClass(Made.getType(), "basic_ofstream") &&
           (familyOf(tagType(*Made.getConstructor()->getParent())) ||
            Made.getConstructor()->isTrivial());
  }

  bool allowsLibrary(const StdCall &Call) {
    const auto Owns = [&](const Expr *Each) {
      return Each->isPRValue()
                 ? !Each->getType()->isPointerType() || Each->getType()->isFunctionPointerType() ||
                       Each->getType()->getPointeeType().isConstQualified() || leadsToOwn(*Each)
                 : Each->getType().isConstQualified() || (owns(*Each) && !standsForOthers(*Each));
    };
    if (Call.Object) {
      if (!Call.changesObject())
        return Call.Does != StdCall::Unknown ||
               (Call.isOf(StdFamily::Stream) && localOf(*Call.Object) &&
                llvm::all_of(Call.Arguments, Owns));
      if (Call.isOf(StdFamily::Unique) || Call.isOf(StdFamily::Shared))
        if (llvm::any_of(Call.Arguments, [](const Expr *Each) { return adopts(*Each); }))
          return false;
      return owns(*Call.Object) && !standsForOthers(*Call.Object) &&
             (!(Call.takesFromOther() || Call.isOf(StdFamily::Random)) ||
              llvm::all_of(Call.Arguments, Owns));
    }
    switch (Call.Role) {
    case StdRole::Reads:
      if (lengthStoredBy(Call) || isListed("modf frexp", Call.Name))
        return leadsToOwn(*Call.Arguments[1]);
      return Call.Name != "make_move_iterator" || leadsToOwn(*Call.Arguments[0]);
    case StdRole::Element:
    case StdRole::Creates:
      return true;
    case StdRole::Moves:
      return !Call.Syntax->isXValue() || isOnlyCopied(Call.Syntax->getType()) ||
             owns(*Call.Arguments[0]);
    case StdRole::Ties:
      return llvm::all_of(Call.Arguments, [&](const Expr *Each) {
        return Each->getType().isConstQualified() || owns(*Each);
      });
    case StdRole::Swaps:
    case StdRole::Scans:
    case StdRole::Draws:
      return llvm::all_of(Call.Arguments, Owns);
    case StdRole::Exchanges:
    case StdRole::Prints:
      return owns(*Call.Arguments[0]) && !standsForOthers(*Call.Arguments[0]);
    case StdRole::Rearranges:
    case StdRole::Overwrites:
      return !isListed("shuffle iter_swap swap_ranges", Call.Name) &&
             leadsToOwn(*Call.Arguments[0]);
    case StdRole::Outputs:
    case StdRole::OutputsFirst:
      return !isListed("move move_backward sample", Call.Name) && Call.output() &&
             leadsToOwn(*Call.output());
    case StdRole::Unknown:
      return false;
    }
    return false;
  }
  bool allowsCallbacks(const Expr &Use) {
    return !Known.leakingDefault(Use) && !Known.leakingTemporary(Use) &&
           llvm::all_of(Known.Users.calledBy(Use), [&](const FunctionDecl *Each) {
             return Known.isContained(*Each, isa<CXXConstructorDecl>(Each));
           });
  }

  bool allowsCall(const Stmt &Part) {
    const FunctionDecl *Callee = calleeOf(Part);
    if (!Callee)
      return false;
    const auto *Call = dyn_cast<CallExpr>(&Part);
    if (!Call)
      return Known.isContained(*Callee, true);
    // A failed assertion ends the run.
    if (Callee->isNoReturn() && Callee->isExternC())
      return true;
    if (const Description *Described = Known.Whole.describe(*Callee); Described && !Described->Pure)
      return Described->Draws.empty() && !Described->Writes.empty() && !Described->AtCommit &&
             !Described->Refusal && !Described->UndoneBy && Described->Calls.empty() &&
             llvm::all_of(Described->Writes, [&](const Span &Written) {
               const auto Parameter = Written.Pointer.onlyParameter();
               return Parameter && *Parameter >= 0 && leadsToOwn(*Call->getArg(*Parameter));
             });
    const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
    if (!Method || Method->isStatic())
      return Known.isContained(*Callee, false);
    const auto *Member = dyn_cast<CXXMemberCallExpr>(Call);
    const Expr &Object = Member ? *Member->getImplicitObjectArgument() : *Call->getArg(0);
    const bool OwnsIt = Object.getType()->isPointerType() ? leadsToOwn(Object) : owns(Object);
    if (Method->isTrivial())
      return OwnsIt;
    return llvm::all_of(Known.Users.overridersOf(*Method),
                        [&](const FunctionDecl *Each) { return Known.isContained(*Each, OwnsIt); });
  }

  Containment &Known;
  const FunctionDecl &Definition;
  const bool OwnsObject;
};

bool Containment::isContained(const FunctionDecl &Function, bool OwnsObject) {
  if (const Description *Described = Whole.describe(Function))
    return Described->Pure;
  if (const unsigned Builtin = Function.getBuiltinID())
    return Function.getASTContext().BuiltinInfo.isConst(Builtin);
  const FunctionDecl *Definition = Whole.definitionOf(Function);
  if (Function.isTrivial() || !Definition)
    return Function.isTrivial() || Function.isDefaulted();
  // Recursion is taken to be contained until it is shown not to be.
  const auto Before = Verdicts.size();
  if (const auto [Found, IsNew] = Verdicts.try_emplace({Definition, OwnsObject}, true); !IsNew)
    return Found->second;
  Checker Check(*this, *Definition, OwnsObject);
  bool Verdict = true;
  forEachPart(*Definition, [&](const Stmt &Part) { Verdict = Verdict && Check.allows(Part); });
  if (!Verdict && Verdicts.size() > Before + 1)
    Verdicts.clear();
  return Verdicts[{Definition, OwnsObject}] = Verdict;
}

bool Containment::isContainedBut(const FunctionDecl &Definition,
                                 llvm::function_ref<bool(const Expr &)> Excuses) {
  Checker Check(*this, Definition, true);
  bool Verdict = true;
  forEachPart(Definition, [&](const Stmt &Part) {
    Verdict = Verdict && (Check.allows(Part) || (isa<BinaryOperator, UnaryOperator>(Part) &&
                                                 Excuses(*cast<Expr>(*Part.child_begin()))));
  });
  return Verdict;
}

const ValueDecl *Containment::leakingDefault(const Expr &Use) {
  for (const UserCode::Default &Each : Users.defaultsIn(Use)) {
    // It may make more objects of its own class.
    if (!Checking.insert(Each.Of).second)
      continue;
    Checker Check(*this, *Each.In, true);
    bool Verdict = true;
    forEachPart(*Each.Value, [&](const Stmt &Part) { Verdict = Verdict && Check.allows(Part); });
    Checking.erase(Each.Of);
    if (!Verdict)
      return Each.Of;
  }
  return nullptr;
}

const FunctionDecl *Containment::leakingTemporary(const Expr &Use) {
  for (const QualType Each : Users.temporariesIn(Use))
    if (const FunctionDecl *Leak = leakIn(Each, false))
      return Leak;
  return nullptr;
}

const FunctionDecl *Containment::leakIn(QualType Type, bool Copies) {
  const FunctionDecl *Leak = nullptr;
  const auto Leaks = [&](const CXXRecordDecl &Class) {
    for (const CXXMethodDecl *Method : Class.methods()) {
      const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
      const bool Runs = isa<CXXDestructorDecl>(Method) ||
                        (Copies && Constructor && Constructor->isCopyOrMoveConstructor());
      if (Runs && !isInStd(Class) && Method->isUserProvided() && !isContained(*Method, true))
        Leak = Method;
    }
    return Leak != nullptr;
  };
  anyClassIn(Type, Reach::Pointees, [&](const CXXRecordDecl &Class) {
    if (Leaks(Class) || !Class.isPolymorphic() || isInStd(Class))
      return Leak != nullptr;
    return llvm::any_of(Users.classes(), [&](const CXXRecordDecl *Derived) {
      const bool Derives = !Derived->forallBases(
          [&](const CXXRecordDecl *Base) { return recordName(*Base) != recordName(Class); });
      return Derives && anyClassIn(tagType(*Derived), Reach::Pointees, Leaks);
    });
  });
  return Leak;
}

} // namespace unstep

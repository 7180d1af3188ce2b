#include "effects/StdContainment.h"

#include "effects/StdCall.h"
#include "effects/StdLibrary.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/Sequence.h"

using namespace clang;

namespace unstep {

// With its member initialisers and the default arguments that it uses.
static void forEachPart(const FunctionDecl &Definition,
                        llvm::function_ref<void(const Stmt &)> Visit) {
  SmallVector<const Stmt *> Roots{Definition.getBody()};
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Definition))
    for (const CXXCtorInitializer *Initializer : Constructor->inits())
      Roots.push_back(Initializer->getInit());
  while (!Roots.empty())
    forEachStmt(Roots.pop_back_val(), [&](const Stmt &Part) {
      if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&Part))
        Roots.push_back(Default->getExpr());
      else if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&Part))
        Roots.push_back(Argument->getExpr());
      else if (const auto *List = dyn_cast<InitListExpr>(&Part); List && List->hasArrayFiller())
        Roots.push_back(List->getArrayFiller());
      Visit(Part);
    });
}

static const FunctionDecl *calleeOf(const Stmt &Part) {
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
    return Made->getConstructor();
  if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(&Part))
    return Inherited->getConstructor();
  if (const auto *New = dyn_cast<CXXNewExpr>(&Part))
    return New->getOperatorNew();
  const auto *Call = dyn_cast<CallExpr>(&Part);
  return Call ? Call->getDirectCallee() : nullptr;
}

static bool isUsers(const Decl &Declaration) {
  return Declaration.getLocation().isValid() && !isInStd(Declaration) &&
         !Declaration.getASTContext().getSourceManager().isInSystemHeader(
             Declaration.getLocation());
}

const Containment::Functions &Containment::reachedFrom(const FunctionDecl &Library) {
  const auto [Entry, IsNew] = Reached.try_emplace(&Library);
  Functions &Found = Entry->second;
  llvm::SetVector<const FunctionDecl *> Seen;
  if (IsNew)
    Seen.insert(&Library);
  for (size_t Next = 0; Next < Seen.size(); ++Next) {
    const FunctionDecl *Definition = nullptr;
    // unstep's own engines and distributions rest on its C functions.
    if (!Seen[Next]->hasBody(Definition) ||
        (isInStd(*Definition) && Definition->getQualifiedNameAsString().rfind("unstep::", 0) == 0))
      continue;
    forEachPart(*Definition, [&](const Stmt &Part) {
      const FunctionDecl *Callee = calleeOf(Part);
      if (!Callee || isa<CXXDestructorDecl>(Callee))
        return;
      if (isUsers(*Callee) && !Callee->isDefaulted() && !Callee->isImplicit())
        Found.insert(Callee);
      else
        Seen.insert(Callee);
    });
  }
  return Found;
}

Containment::Functions Containment::calledBy(const Expr &Use) {
  Functions Called = reachedFrom(*calleeOf(Use));
  const auto Call = asStdCall(&Use);
  const auto AddAllOfType = [&](QualType Type) {
    for (const AddressedFunction &Each : Whole.addressedFunctions())
      if (Each.Function->getNumParams() == Type->castAs<FunctionProtoType>()->getNumParams() &&
          Each.Function->getReturnType()->isVoidType() ==
              Type->castAs<FunctionProtoType>()->getReturnType()->isVoidType())
        Called.insert(Each.Function);
  };
  const auto PointeeOf = [](QualType Type) {
    return Type->isFunctionPointerType() ? Type->getPointeeType() : Type;
  };

  // A container's comparison or hash may be a pointer.
  const QualType Container = Call && Call->Object ? Call->ObjectType : Use.getType();
  if (isStdClass(Container, "priority_queue map multimap set multiset unordered_map unordered_set "
                            "unordered_multimap unordered_multiset")) {
    const bool IsMap = Container->getAsCXXRecordDecl()->getName().ends_with("map");
    const std::vector<QualType> Arguments = typeArguments(Container);
    for (const QualType Each : llvm::drop_begin(Arguments, IsMap ? 2 : 1))
      if (PointeeOf(Each)->isFunctionProtoType())
        AddAllOfType(PointeeOf(Each));
  }
  if (!Call || (Call->Object && !Call->isOf(StdFamily::Stream) && !isStdClass(Container, "list")) ||
      isListed("push_back push_front make_pair make_tuple move forward swap exchange", Call->Name))
    return Called;
  for (const Expr *Argument : Call->Arguments) {
    if (!PointeeOf(Argument->getType())->isFunctionProtoType())
      continue;
    if (const FunctionDecl *Named = namedFunction(*Argument))
      Called.insert(Named);
    else
      AddAllOfType(PointeeOf(Argument->getType()));
  }
  Called.remove_if([](const FunctionDecl *Each) { return isInStd(*Each); });
  return Called;
}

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
      return allowsLibrary(*Call) && allowsCallbacks(*Call->Syntax);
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
    // Whoever passes an rvalue has given it up.
    if (isa<ParmVarDecl>(Variable))
      return Variable->getType()->isRValueReferenceType();
    return Variable->getInit() && owns(*Variable->getInit()->IgnoreImplicit());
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
           (familyOf(Made.getType()) || Made.getConstructor()->isTrivial());
  }

  bool allowsLibrary(const StdCall &Call) {
    const auto Owns = [&](const Expr *Each) { return Each->isPRValue() || owns(*Each); };
    if (Call.Object) {
      if (!Call.changesObject())
        return Call.Does != StdCall::Unknown ||
               (Call.isOf(StdFamily::Stream) && localOf(*Call.Object));
      if (Call.isOf(StdFamily::Unique) || Call.isOf(StdFamily::Shared))
        if (llvm::any_of(Call.Arguments, [](const Expr *Each) { return adopts(*Each); }))
          return false;
      return owns(*Call.Object) && (!(Call.takesFromOther() || Call.isOf(StdFamily::Random)) ||
                                    llvm::all_of(Call.Arguments, Owns));
    }
    switch (Call.Role) {
    case StdRole::Reads:
    case StdRole::Element:
    case StdRole::Creates:
      return true;
    case StdRole::Moves:
      return !Call.Syntax->isXValue() || !ownsMemory(Call.Syntax->getType()) ||
             owns(*Call.Arguments[0]);
    case StdRole::Ties:
      return llvm::all_of(Call.Arguments, [&](const Expr *Each) {
        return Each->getType().isConstQualified() || owns(*Each);
      });
    case StdRole::Swaps:
    case StdRole::Scans:
      return llvm::all_of(Call.Arguments, Owns);
    case StdRole::Exchanges:
    case StdRole::Prints:
      return owns(*Call.Arguments[0]);
    case StdRole::Rearranges:
    case StdRole::Overwrites:
      return !isListed("shuffle iter_swap swap_ranges", Call.Name) &&
             leadsToOwn(*Call.Arguments[0]);
    case StdRole::Outputs:
    case StdRole::OutputsFirst:
      return !isListed("move move_backward", Call.Name) && Call.output() &&
             leadsToOwn(*Call.output());
    case StdRole::Unknown:
      return false;
    }
    return false;
  }
  bool allowsCallbacks(const Expr &Use) {
    return llvm::all_of(Known.calledBy(Use), [&](const FunctionDecl *Each) {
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
    if (!Method->isVirtual())
      return Known.isContained(*Method, OwnsIt);
    Known.scan();
    return llvm::all_of(Known.UserClasses, [&](const CXXRecordDecl *Class) {
      return llvm::all_of(Class->methods(), [&](const CXXMethodDecl *Each) {
        return !Each->isVirtual() || Each->isPureVirtual() ||
               Each->getNameAsString() != Method->getNameAsString() ||
               Known.isContained(*Each, OwnsIt);
      });
    });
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
    scan();
    return llvm::any_of(UserClasses, [&](const CXXRecordDecl *Derived) {
      const bool Derives = !Derived->forallBases(
          [&](const CXXRecordDecl *Base) { return recordName(*Base) != recordName(Class); });
      return Derives && anyClassIn(tagType(*Derived), Reach::Pointees, Leaks);
    });
  });
  return Leak;
}

bool Containment::keepsWhatItIsGiven(const CXXConstructorDecl &Constructor) {
  const auto HoldsOne = [](QualType Type) {
    return holdsStdClass(Type.getNonReferenceType(), Reach::Elements, "unique_ptr");
  };
  if (!Constructor.isUserProvided() && !Constructor.isInheritingConstructor())
    return true;
  const auto *Definition = cast_or_null<CXXConstructorDecl>(Whole.definitionOf(Constructor));
  return llvm::all_of(llvm::seq(Constructor.getNumParams()), [&](unsigned Index) {
    const QualType Type = Constructor.getParamDecl(Index)->getType();
    if (Type->isLValueReferenceType() || !HoldsOne(Type))
      return true;
    return Definition && llvm::any_of(Definition->inits(), [&](const CXXCtorInitializer *Each) {
             const auto *Made = dyn_cast<CXXConstructExpr>(Each->getInit()->IgnoreImplicit());
             if (!Made || (!isInStd(*Made->getConstructor()) &&
                           (Made->getConstructor() == &Constructor ||
                            !keepsWhatItIsGiven(*Made->getConstructor()))))
               return false;
             return HoldsOne(Made->getType()) &&
                    llvm::any_of(Made->arguments(), [&](const Expr *Argument) {
                      const auto Move = asStdCall(&spelled(*Argument));
                      return Move && Move->Role == StdRole::Moves &&
                             namedVariable(*Move->Arguments[0]) == Definition->getParamDecl(Index);
                    });
           });
  });
}

static bool takesOwnAddress(const CXXConstructorDecl &Constructor) {
  const auto IsOwn = [](const Expr &Place) {
    return isa<CXXThisExpr>(rootOf(Place).IgnoreParenImpCasts());
  };
  // Each of these is harmless as the base of a member or of an element.
  llvm::SmallPtrSet<const Stmt *, 8> Bases;
  bool Takes = llvm::any_of(Constructor.inits(), [&](const CXXCtorInitializer *Each) {
    const auto *Default = dyn_cast<CXXDefaultInitExpr>(Each->getInit());
    return Each->getInit()->isGLValue() && IsOwn(Default ? *Default->getExpr() : *Each->getInit());
  });
  forEachPart(Constructor, [&](const Stmt &Part) {
    const auto *Cast = dyn_cast<ImplicitCastExpr>(&Part);
    const auto *Operator = dyn_cast<UnaryOperator>(&Part);
    if (const auto *Member = dyn_cast<MemberExpr>(&Part))
      Bases.insert(Member->getBase()->IgnoreParenImpCasts());
    else if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Part))
      Bases.insert(Element->getBase());
    else if (!Bases.contains(&Part))
      Takes |=
          isa<CXXThisExpr>(Part) ||
          (Operator && Operator->getOpcode() == UO_AddrOf && IsOwn(*Operator->getSubExpr())) ||
          (Cast && Cast->getCastKind() == CK_ArrayToPointerDecay && IsOwn(*Cast->getSubExpr()));
  });
  return Takes;
}

bool Containment::mayPointIntoItself(QualType Type) {
  return anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Class) {
    return !isInStd(Class) && llvm::any_of(Class.ctors(), [&](const CXXConstructorDecl *Each) {
      const auto *Definition = cast_or_null<CXXConstructorDecl>(Whole.definitionOf(*Each));
      return Definition && !Each->isCopyOrMoveConstructor() && takesOwnAddress(*Definition);
    });
  });
}

static bool countsOwners(const Stmt &Part) {
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
    return isStdClass(Made->getType(), "shared_ptr") && Made->getNumArgs() &&
           isStdClass(Made->getArg(0)->getType(), "weak_ptr");
  const auto Call = asStdCall(&Part);
  return Call && Call->Object && isStdClass(Call->ObjectType, "shared_ptr weak_ptr") &&
         isListed("use_count unique lock expired", Call->Name);
}

void Containment::scan() {
  if (std::exchange(HasScanned, true))
    return;
  for (const Source *In : Whole.sources()) {
    llvm::SetVector<const Decl *> Waiting;
    Waiting.insert(In->AST.getTranslationUnitDecl());
    for (size_t Next = 0; Next < Waiting.size(); ++Next) {
      const Decl *Each = Waiting[Next];
      if (Next && !isUsers(*Each))
        continue;
      if (const auto *Class = dyn_cast<CXXRecordDecl>(Each);
          Class && Class->isCompleteDefinition() && !Class->isDependentContext())
        UserClasses.push_back(Class);
      if (const auto *Template = dyn_cast<ClassTemplateDecl>(Each))
        Waiting.insert(Template->spec_begin(), Template->spec_end());
      if (const auto *Template = dyn_cast<FunctionTemplateDecl>(Each))
        Waiting.insert(Template->spec_begin(), Template->spec_end());
      if (const auto *Friend = dyn_cast<FriendDecl>(Each); Friend && Friend->getFriendDecl())
        Waiting.insert(Friend->getFriendDecl());
      if (const auto *Context = dyn_cast<DeclContext>(Each))
        Waiting.insert(Context->decls_begin(), Context->decls_end());
      if (const auto *Function = dyn_cast<FunctionDecl>(Each);
          Function && Function->doesThisDeclarationHaveABody())
        forEachPart(*Function, [&](const Stmt &Part) {
          if (!FirstCount.first && countsOwners(Part))
            FirstCount = {cast<Expr>(&Part), &In->AST};
        });
    }
  }
}

const FieldDecl *Containment::fieldPointingInto(QualType Type) {
  scan();
  for (const CXXRecordDecl *Class : UserClasses)
    for (const FieldDecl *Field : Class->fields())
      if (!Class->isLambda() && mayPointToElement(Field->getType(), Type, true))
        return Field;
  return nullptr;
}

const Expr *Containment::ownerCount(const ASTContext *&In) {
  scan();
  In = FirstCount.second;
  return FirstCount.first;
}

} // namespace unstep

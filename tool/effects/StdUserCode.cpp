#include "effects/StdUserCode.h"

#include "effects/CxxDispatch.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdLibrary.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {

void forEachPart(const FunctionDecl &Definition, llvm::function_ref<void(const Stmt &)> Visit) {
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

const FunctionDecl *calleeOf(const Stmt &Part) {
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
    return Made->getConstructor();
  if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(&Part))
    return Inherited->getConstructor();
  if (const auto *New = dyn_cast<CXXNewExpr>(&Part))
    return New->getOperatorNew();
  const auto *Call = dyn_cast<CallExpr>(&Part);
  return Call ? Call->getDirectCallee() : nullptr;
}

bool isUsers(const Decl &Declaration) {
  return Declaration.getLocation().isValid() && !isInStd(Declaration) &&
         !Declaration.getASTContext().getSourceManager().isInSystemHeader(
             Declaration.getLocation());
}

static std::optional<UserCode::Conversion> conversionBy(const Stmt &Part) {
  const auto *Made = dyn_cast<CXXConstructExpr>(&Part);
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Part);
  const Expr *From = Made && Made->getNumArgs() == 1                   ? Made->getArg(0)
                     : Operator && Operator->getOperator() == OO_Equal ? Operator->getArg(1)
                                                                       : nullptr;
  if (!From || !isStdClass(From->getType(), "unique_ptr") ||
      !isStdClass(cast<Expr>(Part).getType(), "unique_ptr shared_ptr"))
    return std::nullopt;
  return UserCode::Conversion{From->getType(), cast<Expr>(Part).getType()};
}

const UserCode::Inside &UserCode::reachedFrom(const FunctionDecl &Library) {
  const auto [Entry, IsNew] = Reached.try_emplace(&Library);
  Inside &Found = Entry->second;
  llvm::SetVector<const FunctionDecl *> Seen;
  if (IsNew)
    Seen.insert(&Library);
  for (size_t Next = 0; Next < Seen.size(); ++Next) {
    const FunctionDecl *Definition = nullptr;
    // unstep's own engines and distributions rest on its C functions.
    if (!Seen[Next]->hasBody(Definition) || isInOwnRuntime(*Definition))
      continue;
    forEachPart(*Definition, [&](const Stmt &Part) {
      const FunctionDecl *Callee = calleeOf(Part);
      if (!Callee || isa<CXXDestructorDecl>(Callee))
        return;
      if (const auto Converts = conversionBy(Part))
        Found.Conversions.push_back(*Converts);
      if (isUsers(*Callee) && !Callee->isDefaulted() && !Callee->isImplicit())
        Found.Called.insert(Callee);
      else
        Seen.insert(Callee);
    });
  }
  return Found;
}

UserCode::Functions UserCode::calledBy(const Expr &Use) {
  Functions Called = reachedFrom(*calleeOf(Use)).Called;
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
    const std::vector<QualType> Arguments = typeArguments(Container);
    for (const QualType Each : llvm::drop_begin(Arguments, storedTypes(Container).size()))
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

UserCode::Functions UserCode::definitionsRunBy(const Stmt &Part) {
  Functions Run;
  const auto Add = [&](const FunctionDecl &Function) {
    if (const FunctionDecl *Definition = Whole.definitionOf(Function))
      Run.insert(Definition);
  };
  const FunctionDecl *Named = isa<CXXNewExpr>(Part) ? nullptr : calleeOf(Part);
  if (Named && isStdFunction(*Named) && isInStd(*Named)) {
    for (const FunctionDecl *Each : calledBy(cast<Expr>(Part)))
      Add(*Each);
  } else if (const auto *Call = dyn_cast<CallExpr>(&Part); Call && !Call->isTypeDependent()) {
    for (const Callee &Each : calleesOf(Whole, *Call))
      if (Each.Definition)
        Run.insert(Each.Definition);
  } else if (Named && !Named->isTrivial()) {
    Add(*Named);
  }
  return Run;
}

static bool countsOwners(const Stmt &Part) {
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
    return isStdClass(Made->getType(), "shared_ptr") && Made->getNumArgs() &&
           isStdClass(Made->getArg(0)->getType(), "weak_ptr");
  const auto Call = asStdCall(&Part);
  return Call && Call->Object && isStdClass(Call->ObjectType, "shared_ptr weak_ptr") &&
         isListed("use_count unique lock expired", Call->Name);
}

void UserCode::scan() {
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
        Classes.push_back(Class);
      const auto *Variable = dyn_cast<VarDecl>(Each);
      const auto *Field = dyn_cast<FieldDecl>(Each);
      if (!Each->isTemplated() && ((Variable && Variable->isFileVarDecl() && Variable->hasInit()) ||
                                   (Field && Field->getInClassInitializer())))
        Initialized.push_back(cast<ValueDecl>(Each));
      if (const auto *Template = dyn_cast<ClassTemplateDecl>(Each))
        Waiting.insert(Template->spec_begin(), Template->spec_end());
      if (const auto *Template = dyn_cast<FunctionTemplateDecl>(Each))
        Waiting.insert(Template->spec_begin(), Template->spec_end());
      if (const auto *Friend = dyn_cast<FriendDecl>(Each); Friend && Friend->getFriendDecl())
        Waiting.insert(Friend->getFriendDecl());
      if (const auto *Context = dyn_cast<DeclContext>(Each))
        Waiting.insert(Context->decls_begin(), Context->decls_end());
      if (const auto *Function = dyn_cast<FunctionDecl>(Each);
          Function && Function->doesThisDeclarationHaveABody() && Function->getBody())
        Definitions.push_back(Function);
    }
  }
}

const Expr *UserCode::ownerCount(const ASTContext *&In) {
  if (!FirstCount) {
    FirstCount.emplace();
    for (const FunctionDecl *Function : definitions())
      forEachPart(*Function, [&](const Stmt &Part) {
        if (!FirstCount->first && countsOwners(Part))
          *FirstCount = {cast<Expr>(&Part), &Function->getASTContext()};
      });
  }
  In = FirstCount->second;
  return FirstCount->first;
}

} // namespace unstep

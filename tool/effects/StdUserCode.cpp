#include "effects/StdUserCode.h"

#include "effects/CxxDispatch.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdLibrary.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {

void forEachPart(const Stmt &Root, llvm::function_ref<void(const Stmt &)> Visit) {
  SmallVector<const Stmt *> Roots{&Root};
  while (!Roots.empty())
    forEachStmt(Roots.pop_back_val(), [&](const Stmt &Part) {
      if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&Part))
        Roots.push_back(Default->getExpr());
      else if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&Part))
        Roots.push_back(Argument->getExpr());
      else if (const auto *List = dyn_cast<InitListExpr>(&Part); List && List->hasArrayFiller())
        Roots.push_back(List->getArrayFiller());
      else if (const auto *Listed = dyn_cast<CXXParenListInitExpr>(&Part))
        Roots.push_back(Listed->getArrayFiller());
      Visit(Part);
    });
}

void forEachPart(const FunctionDecl &Definition, llvm::function_ref<void(const Stmt &)> Visit) {
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Definition))
    for (const CXXCtorInitializer *Initializer : llvm::reverse(Constructor->inits()))
      forEachPart(*Initializer->getInit(), Visit);
  if (const Stmt *Body = Definition.getBody())
    forEachPart(*Body, Visit);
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

// The user's, or another library's. The standard one rests on C's functions, which are neither.
static bool isForeign(const Decl &Declaration) {
  const DeclContext *In = Declaration.getDeclContext();
  if (isa<ParmVarDecl>(Declaration))
    In = In->getParent();
  return isUsers(Declaration) ||
         (In && !In->getRedeclContext()->isTranslationUnit() && !isInStd(Declaration));
}

static std::optional<UserCode::Default> defaultAt(const Stmt &Part, const FunctionDecl &In) {
  if (const auto *Member = dyn_cast<CXXDefaultInitExpr>(&Part))
    return UserCode::Default{Member->getField(), Member->getExpr(), &In};
  if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&Part))
    return UserCode::Default{Argument->getParam(), Argument->getExpr(), &In};
  return std::nullopt;
}

UserCode::Functions UserCode::overridersOf(const CXXMethodDecl &Method) {
  Functions Found;
  if (!Method.isPureVirtual())
    Found.insert(&Method);
  if (!Method.isVirtual())
    return Found;
  for (const CXXRecordDecl *Class : classes())
    for (const CXXMethodDecl *Each : Class->methods())
      if (Each->isVirtual() && !Each->isPureVirtual() &&
          Each->getNameAsString() == Method.getNameAsString())
        Found.insert(Each);
  return Found;
}

static void addAllOfType(const Program &Whole, QualType Type, UserCode::Functions &Called) {
  const auto *Prototype = Type->castAs<FunctionProtoType>();
  for (const AddressedFunction &Each : Whole.addressedFunctions())
    if (Each.Function->getNumParams() == Prototype->getNumParams() &&
        Each.Function->getReturnType()->isVoidType() == Prototype->getReturnType()->isVoidType())
      Called.insert(Each.Function);
}

// Null in a source that does not include it.
static const ClassTemplateDecl *functionTemplateOf(const ASTContext &AST) {
  const auto *Space =
      AST.getTranslationUnitDecl()->lookup(&AST.Idents.get("std")).find_first<NamespaceDecl>();
  return Space ? Space->lookup(&AST.Idents.get("function")).find_first<ClassTemplateDecl>()
               : nullptr;
}

// Those by which any source makes a std::function of this class from something that can be called.
static std::vector<const FunctionDecl *> wrappingConstructors(const Program &Whole,
                                                              const CXXRecordDecl &Class) {
  std::vector<const FunctionDecl *> Found;
  for (const Source *In : Whole.sources()) {
    const ClassTemplateDecl *Template = functionTemplateOf(In->AST);
    if (!Template)
      continue;
    for (const CXXRecordDecl *Each : Template->specializations())
      if (spellingOf(tagType(*Each)) == spellingOf(tagType(Class)))
        for (const Decl *Member : Each->decls())
          if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Member);
              Generic && isa<CXXConstructorDecl>(Generic->getTemplatedDecl()))
            llvm::append_range(Found, Generic->specializations());
  }
  llvm::erase_if(Found, [](const FunctionDecl *Each) { return !Each->isReferenced(); });
  return Found;
}

// The library also calls through tables of its own functions, as to visit several variants.
static void addNamed(const Stmt &Part, llvm::SetVector<const FunctionDecl *> &Library) {
  const auto *Name = dyn_cast<DeclRefExpr>(&Part);
  if (!Name || !isInStd(*Name->getDecl()))
    return;
  if (const auto *Function = dyn_cast<FunctionDecl>(Name->getDecl()))
    Library.insert(Function);
  else if (const auto *Table = dyn_cast<VarDecl>(Name->getDecl());
           Table && Table->isStaticDataMember() && Table->isConstexpr() &&
           Table->getType()->isRecordType())
    forEachStmt(Table->getAnyInitializer(), [&](const Stmt &Each) { addNamed(Each, Library); });
}

// A std::function calls what it holds through functions whose addresses its constructor took.
static void addWrapped(const Program &Whole, const CXXMethodDecl &Operator,
                       UserCode::Functions &Called,
                       llvm::SetVector<const FunctionDecl *> &Library) {
  const std::vector<const FunctionDecl *> Constructors =
      wrappingConstructors(Whole, *Operator.getParent());
  // It is made elsewhere, and so may do anything.
  if (Constructors.empty())
    Called.insert(&Operator);
  for (const FunctionDecl *Constructor : Constructors) {
    QualType Held = Constructor->getParamDecl(0)->getType().getNonReferenceType();
    if (Held->isPointerType() || Held->isMemberPointerType())
      Held = Held->getPointeeType();
    if (Held->isFunctionProtoType())
      addAllOfType(Whole, Held, Called);
    else if (isStdClass(Held, "_Bind _Bind_result _Bind_front _Mem_fn _Not_fn") &&
             Constructor->hasBody())
      for (const AddressedFunction &Each : Whole.addressedFunctions())
        Called.insert(Each.Function);
    // In a default of a class that no source constructs, it is not instantiated.
    else if (const CXXRecordDecl *Class = Held->getAsCXXRecordDecl();
             Class && !Constructor->hasBody())
      Called.insert(Class->isLambda() && !Class->isGenericLambda() ? Class->getLambdaCallOperator()
                                                                   : &Operator);
    forEachStmt(Constructor->getBody(), [&](const Stmt &Part) { addNamed(Part, Library); });
  }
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
    const auto *Member = dyn_cast<CXXMethodDecl>(Definition);
    const bool Wraps = Member && isStdClass(tagType(*Member->getParent()), "function");
    forEachPart(*Definition, [&](const Stmt &Part) {
      if (!Wraps)
        addNamed(Part, Seen);
      if (const auto Used = defaultAt(Part, *Definition); Used && isForeign(*Used->Of))
        Found.Defaults.push_back(*Used);
      if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(&Part))
        if (const CXXRecordDecl *Class = classOf(Bound->getType()); Class && !isInStd(*Class))
          Found.Temporaries.push_back(Bound->getType());
      const FunctionDecl *Callee = calleeOf(Part);
      if (!Callee || isa<CXXDestructorDecl>(Callee))
        return;
      if (const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
          Method && Method->getOverloadedOperator() == OO_Call &&
          isStdClass(tagType(*Method->getParent()), "function") && !Seen.contains(Callee))
        addWrapped(Whole, *Method, Found.Called, Seen);
      if (const auto Converts = conversionBy(Part))
        Found.Conversions.push_back(*Converts);
      if (!isForeign(*Callee) || Callee->isDefaulted() || Callee->isImplicit())
        Seen.insert(Callee);
      else if (const auto *Method = dyn_cast<CXXMethodDecl>(Callee))
        Found.Called.set_union(overridersOf(*Method));
      else
        Found.Called.insert(Callee);
    });
  }
  return Found;
}

UserCode::Functions UserCode::calledBy(const Expr &Use) {
  Functions Called = reachedFrom(*calleeOf(Use)).Called;
  const auto Call = asStdCall(&Use);
  const auto AddAllOfType = [&](QualType Type) { addAllOfType(Whole, Type, Called); };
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
    if (const auto *Member = dyn_cast_or_null<CXXMethodDecl>(namedFunction(*Argument));
        Member && Member->isInstance() && !StringRef(Call->Name).starts_with("make_"))
      Called.set_union(overridersOf(*Member));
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

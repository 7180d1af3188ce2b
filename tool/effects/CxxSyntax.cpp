#include "effects/CxxSyntax.h"

#include "effects/Origins.h"
#include "effects/StdTable.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/CXXInheritance.h"
#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace clang;

namespace unstep {

const CXXMethodDecl *asInstanceMethod(const FunctionDecl *Function) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Function);
  return Method && Method->isImplicitObjectMemberFunction() ? Method : nullptr;
}

bool isLambda(const FunctionDecl *Function) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Function);
  return Method && Method->getParent()->isLambda() && Method->getOverloadedOperator() == OO_Call;
}

bool isFreeLambda(const FunctionDecl *Function) {
  const CXXRecordDecl *Closure =
      isLambda(Function) ? cast<CXXMethodDecl>(Function)->getParent() : nullptr;
  return Closure && !Closure->capture_size() && !staysTemplate(*Function) &&
         !isa_and_nonnull<VarTemplateSpecializationDecl>(Closure->getLambdaContextDecl()) &&
         Closure->getDeclContext()->getRedeclContext()->isFileContext();
}

const CXXRecordDecl *classAround(const FunctionDecl &Function) {
  const auto *Class = dyn_cast<CXXRecordDecl>(Function.getDeclContext());
  Class = Class ? Class : dyn_cast<CXXRecordDecl>(Function.getLexicalDeclContext());
  return Class && !Class->isLambda() ? Class : nullptr;
}

CallParts::CallParts(const CallExpr &Call)
    : Called(namedFunction(*Call.getCallee())), Arguments(Call.getArgs(), Call.getNumArgs()) {
  const auto *Access = dyn_cast<MemberExpr>(Call.getCallee()->IgnoreParens());
  if (isa<CXXOperatorCallExpr>(Call) && isa_and_nonnull<CXXMethodDecl>(Called)) {
    Object = Arguments.front();
    Arguments = Arguments.drop_front();
  } else if (Access && asInstanceMethod(Called)) {
    Object = Access->getBase();
  } else if (const auto *Bound = dyn_cast<BinaryOperator>(Call.getCallee()->IgnoreParens());
             Bound && Bound->isPtrMemOp() && isa<CXXMemberCallExpr>(Call)) {
    Object = Bound->getLHS();
    Member = Bound->getRHS();
  }
  const CXXMethodDecl *Method = asInstanceMethod(Called);
  if (!Object || !Method || !Method->isVirtual() || (Access && Access->hasQualifier()))
    return;
  IsVirtual = Method->getDevirtualizedMethod(Object, /*IsAppleKext=*/false) != Method;
}

std::vector<const FunctionDecl *> callOperatorsOf(const CXXRecordDecl &Closure) {
  std::vector<const FunctionDecl *> All;
  if (const FunctionTemplateDecl *Generic = Closure.getDependentLambdaCallOperator())
    llvm::append_range(All, Generic->specializations());
  else
    All.push_back(Closure.getLambdaCallOperator());
  llvm::erase_if(All, [](const FunctionDecl *Each) { return !Each->hasBody(); });
  return All;
}

std::vector<const FunctionDecl *> lambdasIn(QualType Type) {
  std::vector<const FunctionDecl *> All;
  anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Class) {
    if (Class.isLambda())
      llvm::append_range(All, callOperatorsOf(Class));
    return false;
  });
  return All;
}

bool staysTemplate(const FunctionDecl &Function) {
  const TemplateArgumentList *Arguments = Function.getTemplateSpecializationArgs();
  return Arguments && llvm::any_of(Arguments->asArray(), [](const TemplateArgument &Each) {
           return Each.getKind() == TemplateArgument::Pack ||
                  (Each.getKind() == TemplateArgument::Type && !isNameable(Each.getAsType()));
         });
}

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

std::vector<Overrider> overridersOf(const Program &Whole, const CXXMethodDecl &Method) {
  std::vector<Overrider> Found;
  const std::string Wanted = linkName(Method);
  llvm::StringSet<> Seen;
  for (const CXXRecordDecl *Class : Whole.polymorphicClasses()) {
    if (Class->isAbstract() || isInStd(*Class))
      continue;
    CXXFinalOverriderMap Overriders;
    Class->getFinalOverriders(Overriders);
    for (const auto &[Virtual, Final] : Overriders) {
      if (Virtual->getNameAsString() != Method.getNameAsString() || linkName(*Virtual) != Wanted)
        continue;
      const CXXMethodDecl *Runs = Final.begin()->second.front().Method;
      // A template's members are instantiated wherever an object of it is made.
      if ((!Runs->getTemplateInstantiationPattern() || Runs->hasBody()) &&
          Seen.insert(linkName(*Class)).second)
        Found.push_back({Class, Runs});
    }
  }
  return Found;
}

QualType classOfMemberPointer(QualType Pointer) {
  return tagType(*Pointer->castAs<MemberPointerType>()->getMostRecentCXXRecordDecl());
}

static const CXXMethodDecl *declarationIn(const CXXRecordDecl &Class, const CXXMethodDecl &Method) {
  for (const CXXMethodDecl *Each : Class.methods())
    if (Each->getNameAsString() == Method.getNameAsString() && linkName(*Each) == linkName(Method))
      return Each;
  for (const CXXBaseSpecifier &Base : Class.bases())
    if (const CXXMethodDecl *Found = declarationIn(*Base.getType()->getAsCXXRecordDecl(), Method))
      return Found;
  return nullptr;
}

std::vector<const CXXMethodDecl *> membersHeldBy(const Program &Whole, const Expr &Pointer) {
  const CXXRecordDecl *Class =
      classOfMemberPointer(Pointer.getType())->getAsCXXRecordDecl()->getDefinition();
  if (!Class)
    return {};
  const ASTContext &AST = Class->getASTContext();
  llvm::SetVector<const CXXMethodDecl *> Held;
  for (const AddressedFunction &Addressed : Whole.addressedFunctions()) {
    const CXXMethodDecl *Method = asInstanceMethod(Addressed.Function);
    if (Method && &Method->getASTContext() != &AST)
      Method = declarationIn(*Class, *Method);
    if (!Method || Method->isDependentContext() ||
        !AST.hasSameFunctionTypeIgnoringExceptionSpec(Method->getType(),
                                                      Pointer.getType()->getPointeeType()))
      continue;
    if (const CXXRecordDecl *Owner = Method->getParent();
        Owner == Class || Class->isDerivedFrom(Owner) || Owner->isDerivedFrom(Class))
      Held.insert(Method->getCanonicalDecl());
  }
  return {Held.begin(), Held.end()};
}

std::vector<Callee> calleesOf(const Program &Whole, const CallExpr &Call) {
  const CallParts Parts(Call);
  if (!Parts.IsVirtual && !Parts.Member)
    return targetsOf(Whole, *Call.getCallee());
  std::vector<Callee> Targets;
  for (const CXXMethodDecl *Method : Parts.Member ? membersHeldBy(Whole, *Parts.Member)
                                                  : std::vector{cast<CXXMethodDecl>(Parts.Called)})
    if (Method->isVirtual())
      for (const Overrider &Each : overridersOf(Whole, *Method))
        Targets.push_back(resolve(Whole, *Each.Method));
    else
      Targets.push_back(resolve(Whole, *Method));
  return Targets;
}

bool assignsBytes(const Stmt &Statement) {
  const auto *Call = dyn_cast<CXXOperatorCallExpr>(&Statement);
  const CXXMethodDecl *Method = Call ? asInstanceMethod(Call->getDirectCallee()) : nullptr;
  if (!Method || Call->getOperator() != OO_Equal || !Method->isDefaulted() || isInStd(*Method))
    return false;
  const QualType Type = Method->getFunctionObjectParameterType();
  return !ownsMemory(Type) &&
         (Method->isTrivial() || !anyClassIn(Type, Reach::Bytes, [](const CXXRecordDecl &Class) {
            return Class.getNumVBases() || llvm::any_of(Class.methods(), [](CXXMethodDecl *Each) {
                     return Each->getOverloadedOperator() == OO_Equal && Each->isUserProvided();
                   });
          }));
}

const Expr *copiedBy(const Stmt &Statement) {
  const Expr *Source = assignsBytes(Statement) ? cast<CallExpr>(Statement).getArg(1) : nullptr;
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Statement);
      Made && Made->getConstructor()->isTrivial() &&
      Made->getConstructor()->isCopyOrMoveConstructor())
    Source = Made->getArg(0);
  while (const auto *Cast = dyn_cast_or_null<ImplicitCastExpr>(Source)) {
    if (Cast->getCastKind() != CK_NoOp)
      break;
    Source = Cast->getSubExpr();
  }
  return Source;
}

bool mayPointIntoItself(QualType Type) {
  return !Type->isReferenceType() && anyClassIn(Type, Reach::Bytes, [](const CXXRecordDecl &Class) {
    if (isInStd(Class) || Class.isLambda() || !holdsPointers(tagType(Class)))
      return false;
    bool NamesThis = false;
    for (const FieldDecl *Field : Class.fields())
      forEachStmt(Field->getInClassInitializer(),
                  [&](const Stmt &Part) { NamesThis |= isa<CXXThisExpr>(Part); });
    return NamesThis || Class.hasUserDeclaredConstructor();
  });
}

static void addHiddenParts(const Stmt &Statement, SmallVectorImpl<const Stmt *> &Parts) {
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&Statement))
    Parts.push_back(Default->getExpr());
  else if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&Statement))
    Parts.push_back(Argument->getExpr());
  else if (const auto *List = dyn_cast<InitListExpr>(&Statement))
    Parts.push_back(List->getArrayFiller());
  else if (const auto *Copy = dyn_cast<ArrayInitLoopExpr>(&Statement))
    Parts.push_back(Copy->getCommonExpr()->getSourceExpr());
  else if (const auto *Declarations = dyn_cast<DeclStmt>(&Statement))
    for (const Decl *Each : Declarations->decls())
      if (const auto *Whole = dyn_cast<DecompositionDecl>(Each))
        for (const BindingDecl *Binding : Whole->bindings())
          if (const VarDecl *Holder = Binding->getHoldingVar())
            Parts.push_back(Holder->getInit());
}

void forEachEvaluated(const Stmt *Root, llvm::function_ref<void(const Stmt &)> Visit) {
  SmallVector<const Stmt *, 32> Waiting{Root};
  while (!Waiting.empty()) {
    const Stmt *Next = Waiting.pop_back_val();
    if (!Next)
      continue;
    Visit(*Next);
    const size_t First = Waiting.size();
    if (const auto *Lambda = dyn_cast<LambdaExpr>(Next))
      llvm::append_range(Waiting, Lambda->capture_inits());
    else
      llvm::append_range(Waiting, Next->children());
    addHiddenParts(*Next, Waiting);
    std::reverse(Waiting.begin() + First, Waiting.end());
  }
}

} // namespace unstep

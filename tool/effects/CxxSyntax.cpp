#include "effects/CxxSyntax.h"

#include "effects/Origins.h"
#include "effects/StdTable.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/DeclTemplate.h"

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

bool isNoexcept(const FunctionDecl &Function) {
  const auto *Type = Function.getType()->getAs<FunctionProtoType>();
  return Type && !isUnresolvedExceptionSpec(Type->getExceptionSpecType()) && Type->isNothrow();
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
  forEachStmt(Root, Visit, [](const Stmt &Whole, SmallVectorImpl<const Stmt *> &Parts) {
    if (const auto *Lambda = dyn_cast<LambdaExpr>(&Whole))
      llvm::append_range(Parts, Lambda->capture_inits());
    else
      llvm::append_range(Parts, Whole.children());
    addHiddenParts(Whole, Parts);
  });
}

} // namespace unstep

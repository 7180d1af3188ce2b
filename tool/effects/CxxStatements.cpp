// The declarations and statements of C++.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/StmtCXX.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unstep {

static ParmVarDecl *declareThis(const CXXMethodDecl &Method) {
  llvm::StringSet<> Taken;
  for (const ParmVarDecl *Parameter : Method.parameters())
    Taken.insert(Parameter->getName());
  forEachStmt(Method.getBody(), [&](const Stmt &Part) {
    if (const auto *Name = dyn_cast<DeclRefExpr>(&Part))
      Taken.insert(Name->getDecl()->getNameAsString());
    else if (const auto *Member = dyn_cast<MemberExpr>(&Part))
      Taken.insert(Member->getMemberDecl()->getNameAsString());
    else if (const auto *Declarations = dyn_cast<DeclStmt>(&Part))
      for (const Decl *Each : Declarations->decls())
        if (const auto *Named = dyn_cast<NamedDecl>(Each))
          Taken.insert(Named->getNameAsString());
  });
  ASTContext &AST = Method.getASTContext();
  const bool IsTaken = Taken.contains("self") || AST.Idents.get("self").hadMacroDefinition();
  ParmVarDecl *This =
      ParmVarDecl::Create(AST, const_cast<CXXMethodDecl *>(&Method), Method.getLocation(),
                          Method.getLocation(), &AST.Idents.get(IsTaken ? "unstep_self" : "self"),
                          AST.getLValueReferenceType(Method.getFunctionObjectParameterType()),
                          nullptr, SC_None, nullptr);
  This->setScopeInfo(0, Method.getNumParams());
  return This;
}

// Finds the glvalues that are only read, or not even that, and so give no address away.
void Builder::findValueUses() {
  const auto Add = [&](const Stmt *Part, bool IsRead) {
    if (const auto *Operand = dyn_cast_or_null<Expr>(Part); Operand && Operand->isGLValue())
      ValueUses.try_emplace(Operand, IsRead);
  };
  forEachStmt(Built.Declaration->getBody(), [&](const Stmt &Statement) {
    const auto *Cast = dyn_cast<CastExpr>(&Statement);
    const auto *Comma = dyn_cast<BinaryOperator>(&Statement);
    if (Cast && (Cast->getCastKind() == CK_LValueToRValue || Cast->getCastKind() == CK_ToVoid))
      Add(Cast->getSubExpr(), Cast->getCastKind() == CK_LValueToRValue);
    else if (Comma && Comma->isCommaOp())
      Add(Comma->getLHS(), false);
    else if (!isa<Expr, DeclStmt, ReturnStmt, AsmStmt>(Statement))
      for (const Stmt *Child : Statement.children())
        Add(Child, false);
    Add(copiedBy(Statement), true);
    // The library writes nothing that it is given as const, and no such read is ever repeated.
    if (const auto Call = asStdCall(&Statement))
      for (const Expr *Argument : Call->Arguments)
        if (const Expr *Name = Argument->IgnoreParenNoopCasts(AST);
            isa<DeclRefExpr>(Name) && Argument->getType().isConstQualified() &&
            Argument->getType()->isScalarType())
          Add(Name, true);

    const auto Found = ValueUses.find(&Statement);
    if (Found == ValueUses.end())
      return;
    const bool IsRead = Found->second;
    if (const auto *Choice = dyn_cast<ConditionalOperator>(&Statement)) {
      Add(Choice->getTrueExpr(), IsRead);
      Add(Choice->getFalseExpr(), IsRead);
    } else if (Comma && Comma->isCommaOp()) {
      Add(Comma->getRHS(), IsRead);
    } else if (isa<ParenExpr, ExprWithCleanups>(Statement)) {
      Add(*Statement.child_begin(), IsRead);
    }
  });
}

bool Builder::isOwnLocal(const VarDecl &Variable) const {
  return Variable.hasLocalStorage() && !Variable.isImplicit() && Variable.getIdentifier() &&
         !Variable.isInitCapture() && !Variable.isExceptionVariable() &&
         !Variable.isParameterPack() && Variable.getDeclContext() == Built.Declaration;
}

bool Builder::isFollowedReference(const VarDecl &Variable) const {
  return Variable.getType()->isReferenceType() && !Variable.getType()->isFunctionReferenceType() &&
         isOwnLocal(Variable);
}

void Builder::beginCxx() {
  const FunctionDecl &Declared = *Built.Declaration;
  if (const CXXMethodDecl *Method = asInstanceMethod(&Declared); Method && !isLambda(Method)) {
    Built.This = declareThis(*Method);
    Built.Locals[Built.This];
    Term *Value = assign(*Built.This, nullptr);
    Value->IsParameter = true;
    Built.Parameters.push_back(Value);
  }
  const StdUses &Uses = Pointers.Library.usesIn(Declared);
  for (const StdSite &Use : Uses.Sites)
    LibrarySites[Use.At].push_back(&Use);
  for (const auto &[Where, Message] : Uses.Refusals)
    refuse(Where, Message);
  if (!isa<CompoundStmt>(Declared.getBody()))
    refuse(Declared.getLocation(), isa<CXXTryStmt>(Declared.getBody())
                                       ? "cannot copy this function: put the 'try' in its body"
                                       : "cannot undo a coroutine");
}

// What is left belongs to no expression: it is for a parameter.
void Builder::endCxx() {
  if (LibrarySites.empty())
    return;
  Built.WhyJournalled = "a parameter owns memory, and lasts until the commit";
  open(Node::Evaluation, nullptr);
  for (const StdSite &Use : Pointers.Library.usesIn(*Built.Declaration).Sites)
    if (LibrarySites.contains(Use.At))
      addLibrarySite(Use);
  close();
}

// A static is initialised by the first call that gets there, even if that is reversed.
static bool isAlwaysAlike(const VarDecl &Variable) {
  bool IsAlike = true;
  if (Variable.hasConstantInitialization())
    return true;
  forEachEvaluated(Variable.getInit(), [&](const Stmt &Part) {
    if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
      IsAlike &= isInStd(*Made->getConstructor()) || !Made->getConstructor()->isUserProvided() ||
                 Made->getConstructor()->isConstexpr();
    else if (const auto *Call = dyn_cast<CallExpr>(&Part))
      IsAlike &= Call->getDirectCallee() &&
                 (Call->getDirectCallee()->isConstexpr() ||
                  (Call->getBuiltinCallee() && Call->getType()->isRealFloatingType()));
    else if (const VarDecl *Named =
                 isa<DeclRefExpr>(Part) ? namedVariable(cast<Expr>(Part)) : nullptr)
      IsAlike &= Named->isUsableInConstantExpressions(Variable.getASTContext());
    IsAlike &= !isa<CXXThisExpr>(Part);
  });
  return IsAlike;
}

void Builder::declareCxx(const VarDecl &Variable) {
  if (!Variable.hasLocalStorage()) {
    if (Variable.isStaticLocal() && Variable.getInit() && !isAlwaysAlike(Variable))
      refuse(Variable.getLocation(), "cannot undo the initialisation of this static, which only "
                                     "the first call makes: move it out of the function");
    return;
  }
  if (const Lifetime *Object = Pointers.lifetimeOf(&Variable)) {
    addFollowed(*Object);
    if (isTracked(&Variable))
      assign(Variable, nullptr);
    return;
  }
  checkDestruction(Variable.getType(), Variable.getLocation(), Variable.getInit());
  const Term *Value = Variable.getInit() ? bind(*Variable.getInit()) : nullptr;
  if (isTracked(&Variable) || isFollowedReference(Variable))
    assign(Variable, Value);
  const auto *Whole = dyn_cast<DecompositionDecl>(&Variable);
  for (const BindingDecl *Binding : Whole ? Whole->bindings() : ArrayRef<BindingDecl *>())
    if (const VarDecl *Holder = Binding->getHoldingVar()) {
      // The names are exposed where they are used.
      const size_t Exposed = Built.IfJournalled.size();
      valueOfUnwritten(*Holder->getInit());
      Built.IfJournalled.resize(Exposed);
    }
}

const Term *Builder::addHead(ArrayRef<const Stmt *> Before, const Expr *Test) {
  if (llvm::all_of(Before, [](const Stmt *Part) { return !Part; }))
    return addEvaluation(Test);
  Open->HasWideHead = true;
  const Node &Made = open(Node::Evaluation, Test);
  const llvm::SaveAndRestore Outermost(FullExpression, FullExpression ? FullExpression : &Made);
  const auto Add = [&](const Stmt *Part) -> const Term * {
    const auto *Declarations = dyn_cast_or_null<DeclStmt>(Part);
    const Term *Value = nullptr;
    if (Declarations)
      addDeclarations(*Declarations);
    else if (isa_and_nonnull<Expr>(Part))
      Value = evaluate(cast<Expr>(*Part));
    addLibrarySites(Part);
    return Value;
  };
  llvm::for_each(Before, Add);
  // The test of an object that is declared as the condition has no text of its own.
  const auto *Last = dyn_cast_or_null<DeclStmt>(Before.back());
  const auto *Tested =
      Last && Last->isSingleDecl() ? dyn_cast<VarDecl>(Last->getSingleDecl()) : nullptr;
  const bool IsImplied = Test && Tested &&
                         Tested->getType().getNonReferenceType()->isRecordType() &&
                         Test->getBeginLoc() == Tested->getLocation();
  const llvm::SaveAndRestore Hidden(IsUnwritten, IsUnwritten || IsImplied);
  const size_t Exposed = Built.IfJournalled.size();
  const Term *Value = Add(Test);
  if (IsImplied)
    Built.IfJournalled.resize(Exposed);
  close();
  return Value;
}

void Builder::addRangeStart(const CXXForRangeStmt &Loop) {
  addHead({Loop.getInit(), Loop.getRangeStmt()}, nullptr);
  // Still within the start, as its last part.
  Node &Start = *Open->Children.back();
  Outer.push_back(std::exchange(Open, &Start));
  const llvm::SaveAndRestore Hidden(IsUnwritten, true);
  addDeclarations(*Loop.getBeginStmt());
  addDeclarations(*Loop.getEndStmt());
  Start.End = ++Now;
  Open = Outer.pop_back_val();
}

// Any call in it may lead to any handler.
void Builder::addTry(const CXXTryStmt &Try) {
  if (!InTangle)
    return addTangle(&Try);
  const Values Before = Current;
  addSequence(Try.getTryBlock());
  for (unsigned Index = 0; Index < Try.getNumHandlers(); ++Index) {
    const CXXCatchStmt &Handler = *Try.getHandler(Index);
    Current = Before;
    if (const VarDecl *Caught = Handler.getExceptionDecl()) {
      checkDestruction(Caught->getType(), Caught->getLocation(), nullptr);
      if (!Caught->getType().getNonReferenceType().isConstQualified())
        Built.IfJournalled.push_back(
            {&Handler,
             {Caught->getLocation(), "cannot tell writes to this exception from those "
                                     "to the state: catch it as const"}});
    }
    addSequence(Handler.getHandlerBlock());
  }
  Current = Before;
}

} // namespace unstep

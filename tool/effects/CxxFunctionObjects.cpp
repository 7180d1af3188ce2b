#include "effects/CxxFunctionObjects.h"

#include "effects/Analysis.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringSet.h"

using namespace clang;

namespace unstep {

// Alike in all sources; empty for any other type.
static std::string functionObjectType(QualType Type) {
  Type = Type.getNonReferenceType();
  return isStdClass(Type, "function") ? Type.getCanonicalType().getUnqualifiedType().getAsString()
                                      : "";
}

static std::string typeUsedBy(const Stmt &Part) {
  if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part))
    return functionObjectType(Made->getType());
  const auto Call = asStdCall(&Part);
  return Call && Call->Object && !Call->IsInherited &&
                 (isListed("() =", Call->Name) || isa<CXXConversionDecl>(Call->Function))
             ? functionObjectType(Call->ObjectType)
             : "";
}

bool usesFunctionObject(const Stmt &Part) { return !typeUsedBy(Part).empty(); }

namespace {

class Checker {
public:
  Checker(Analysis &All, const Function &In, const llvm::StringSet<> &Used)
      : All(All), In(In), Used(Used) {}
  void check();

private:
  bool isUsed(QualType Type) const { return Used.contains(functionObjectType(Type)); }
  bool canHold(const Expr &Source) const;
  void allow(const Expr &Value);
  void allowOperands(const Stmt &Part);
  bool isGivenByUsers() const;

  Analysis &All;
  const Function &In;
  const llvm::StringSet<> &Used;
  llvm::DenseSet<const Stmt *> Allowed;
};

// What the std::function keeps or passes on is gone before the reverse, so it must not be written.
bool Checker::canHold(const Expr &Source) const {
  const CXXRecordDecl *Closure = Source.getType()->getAsCXXRecordDecl();
  if (!Closure || !Closure->isLambda())
    return Source.getType()->isNullPtrType();
  return llvm::all_of(callOperatorsOf(*Closure), [&](const FunctionDecl *Operator) {
    return isFollowedLambda(All, *Operator) && cast<CXXMethodDecl>(Operator)->isConst() &&
           llvm::none_of(Operator->parameters(), [](const ParmVarDecl *Each) {
             return Each->getType()->isRValueReferenceType();
           });
  });
}

// A local, or one that is made here.
void Checker::allow(const Expr &Value) {
  const Expr *Inner = nullptr;
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Value)) {
    const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
    if (!Variable || !Variable->hasLocalStorage() || Variable->isExceptionVariable())
      return;
  } else if (const auto *Made = dyn_cast<CXXConstructExpr>(&Value)) {
    Inner = Made->getNumArgs() ? Made->getArg(0) : nullptr;
  } else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(&Value)) {
    Inner = Default->getExpr();
  } else if (const auto Call = asStdCall(&Value); Call && Call->Role == StdRole::Moves) {
    Inner = Call->Arguments.front();
  } else if (isa<CastExpr, ParenExpr, FullExpr, MaterializeTemporaryExpr, CXXBindTemporaryExpr>(
                 Value)) {
    Inner = cast<Expr>(*Value.child_begin());
  } else {
    return;
  }
  if (Inner && isUsed(Inner->getType()))
    allow(*Inner);
  else if (Inner && !canHold(*Inner))
    return;
  Allowed.insert(&Value);
}

void Checker::allowOperands(const Stmt &Part) {
  const auto Call = asStdCall(&Part);
  if (const auto *Declarations = dyn_cast<DeclStmt>(&Part)) {
    for (const Decl *Each : Declarations->decls())
      if (const auto *Local = dyn_cast<VarDecl>(Each);
          Local && Local->hasLocalStorage() && Local->getInit() && isUsed(Local->getType()))
        allow(*Local->getInit());
  } else if (const auto *Lambda = dyn_cast<LambdaExpr>(&Part)) {
    for (const Expr *Each : Lambda->capture_inits())
      if (Each && Each->isGLValue())
        allow(*Each);
  } else if (Call && Call->Name == "=" && usesFunctionObject(Part)) {
    // Not a reference or a capture, through which the lambda might outlast its function.
    const Expr &Source = *Call->Arguments.front();
    if (!isa<DeclRefExpr>(Call->Object) || !localOf(*Call->Object) || !canHold(Source))
      return;
    Allowed.insert(&Part);
    allow(*Call->Object);
  } else if (Call && usesFunctionObject(Part)) {
    const auto *Member = dyn_cast<CXXMemberCallExpr>(&Part);
    allow(Member ? *Member->getImplicitObjectArgument() : *Call->Syntax->getArg(0));
  } else if (Call && !Call->Object && isListed("== !=", Call->Name)) {
    for (const Expr *Each : Call->Arguments)
      allow(*Each);
  }
}

// Whether each argument that it gets is one that `check` sees.
bool Checker::isGivenByUsers() const {
  return All.Forward.lookup(&In).first && llvm::all_of(In.Callers, [](const auto &Caller) {
           const CallFacts &Facts = *Caller.second->Calling;
           return (Facts.Body || Facts.IsIndirect) && !Facts.CallsBack;
         });
}

void Checker::check() {
  const auto Refuse = [&](SourceLocation Where) {
    All.refuse(In, Where,
               "cannot follow this std::function: keep it in locals and parameters, and give it a "
               "lambda of the forward call that is not mutable; for a table, use pointers to "
               "functions or members, or virtual calls");
    All.HasRefusals = true;
  };
  for (const ParmVarDecl *Parameter : In.Declaration->parameters())
    if (isUsed(Parameter->getType()) && !isGivenByUsers())
      Refuse(Parameter->getLocation());
  for (const Node *Site : In.Sites)
    if (Site->Calling && (Site->Calling->Body || Site->Calling->IsIndirect))
      for (const Expr *Argument : cast<CallExpr>(Site->Syntax)->arguments())
        allow(*Argument);
  llvm::DenseSet<SourceLocation> Reported;
  forEachEvaluated(In.Declaration->getBody(), [&](const Stmt &Part) {
    allowOperands(Part);
    const auto *Value = dyn_cast<Expr>(&Part);
    // An object behind a pointer has no expression of its own type.
    const auto Call = asStdCall(&Part);
    const bool IsPointedTo = Call && usesFunctionObject(Part) && Call->Object->isPRValue();
    if (Value && !isa<FullExpr>(Part) &&
        (IsPointedTo || (isUsed(Value->getType()) && !Allowed.contains(Value))) &&
        Reported.insert(Value->getBeginLoc()).second)
      Refuse(Value->getBeginLoc());
  });
}

} // namespace

void checkFunctionObjects(Analysis &All) {
  llvm::StringSet<> Used;
  for (const auto &[Each, Call] : All.Forward)
    forEachEvaluated(Each->Declaration->getBody(), [&](const Stmt &Part) {
      if (const std::string Type = typeUsedBy(Part); !Type.empty())
        Used.insert(Type);
    });
  if (!Used.empty())
    for (const auto &[Each, Call] : All.Forward)
      Checker(All, *Each, Used).check();
}

} // namespace unstep

#include "effects/Builder.h"
#include "effects/Trips.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unstep {

void Builder::findRetries(const Expr *Returned) {
  const Expr *Value = Returned ? Returned->IgnoreParens() : nullptr;
  if (const auto *Choice = dyn_cast_or_null<ConditionalOperator>(Value);
      Choice && Choice->getType()->isScalarType() && !Choice->isGLValue()) {
    findRetries(Choice->getTrueExpr());
    findRetries(Choice->getFalseExpr());
  }
  const auto *Call = dyn_cast_or_null<CallExpr>(Value);
  const FunctionDecl &Self = *Built.Declaration;
  if (!Call || Call->getStmtClass() != Stmt::CallExprClass ||
      !declaresSameEntity(Call->getDirectCallee(), &Self) ||
      Call->getNumArgs() != Self.getNumParams())
    return;
  if (llvm::all_of(Self.parameters(), [&](const ParmVarDecl *Parameter) {
        return isTracked(Parameter) &&
               namedVariable(*Call->getArg(Parameter->getFunctionScopeIndex())) == Parameter;
      }))
    Retries.insert(Returned);
}

void Builder::addLoopBody(const LoopParts &Parts, Node &Loop) {
  const bool IsStatement = Parts.Body;
  const Node &Body = open(Node::Sequence, Parts.Body);
  const llvm::SaveAndRestore<const Node *> Breaks(BreakTarget, IsStatement ? &Loop : BreakTarget);
  const llvm::SaveAndRestore Continues(ContinueTarget, IsStatement ? &Body : ContinueTarget);
  if (Parts.Is == LoopFacts::Goto)
    Labels[Parts.Syntax] = &Body;
  if (Parts.Is == LoopFacts::Retry)
    RetryTarget = &Body;
  const size_t Depth = InScope.size();
  if (IsStatement) {
    addItems(itemsOf(Parts.Body));
    endScope(Depth);
  } else {
    addItems(Parts.Items);
    Arriving[&Loop].push_back(std::exchange(Current, std::nullopt));
  }
  land(Body);
  close();
}

void Builder::addLoop(const LoopParts &Parts) {
  if (Parts.Is == LoopFacts::TestLast && constantOf(*Parts.Test, AST) == 0) {
    // The wrapper of a macro: a block, which `break` and `continue` both leave.
    const Node &Block = open(Node::Sequence, Parts.Syntax);
    const llvm::SaveAndRestore Breaks(BreakTarget, &Block), Continues(ContinueTarget, &Block);
    addSequence(Parts.Body);
    land(Block);
    return close();
  }
  Node &Loop = open(Node::Loop, Parts.Syntax);
  Loop.Last = Parts.Last;
  Loop.Looping = std::make_unique<LoopFacts>();
  LoopFacts &Facts = *Loop.Looping;
  Facts.Is = Parts.Is;
  const size_t Depth = InScope.size();
  const auto *Range = dyn_cast<CXXForRangeStmt>(Parts.Syntax);
  if (Range && Parts.Body)
    addRangeStart(*Range);
  else
    addEvaluation(Parts.Start);
  // The compiler writes the test and the advance of a loop over a range.
  const bool IsHidden = IsUnwritten || (Range && Parts.Body);

  std::vector<const Stmt *> Repeated = {Parts.Test, Parts.Advance, Parts.Body, Parts.Declared};
  llvm::append_range(Repeated, Parts.Items);
  for (const VarDecl *Variable : assignedIn(Repeated)) {
    const Term *Before = Current ? Current->lookup(Variable) : nullptr;
    if (!Before)
      continue;
    Term *Head = assign(*Variable, nullptr);
    Head->CarriedBy = &Loop;
    Facts.Variables[Variable] = {Before, Head};
  }

  Values AtTest;
  auto AddTest = [&] {
    const llvm::SaveAndRestore Hidden(IsUnwritten, IsHidden);
    Loop.Value = addHead(Parts.Declared, Parts.Test);
    if (Loop.Value && !bare(Loop.Value)->Number.value_or(0))
      AtTest = Current;
  };
  if (Parts.Is != LoopFacts::TestLast)
    AddTest();
  addLoopBody(Parts, Loop);
  if (Parts.Is == LoopFacts::TestLast) {
    AddTest();
    std::swap(Loop.Children[1], Loop.Children[2]);
  }
  {
    const llvm::SaveAndRestore Hidden(IsUnwritten, IsHidden);
    addEvaluation(Parts.Advance);
  }
  for (auto &[Declared, Variable] : Facts.Variables)
    Variable.Again = Current ? Current->lookup(Declared) : nullptr;
  Facts.IsSurelyEntered = isSurelyEntered(Loop);

  Current = std::move(AtTest);
  if (Current && Parts.Is == LoopFacts::TestFirst)
    for (auto &[Declared, Variable] : Facts.Variables)
      if (Current->lookup(Declared) == Variable.Head) {
        Term *AtExit = assign(*Declared, nullptr);
        if (Variable.Again)
          AtExit->Merges.push_back(Variable.Again);
        if (!Facts.IsSurelyEntered)
          AtExit->Merges.push_back(Variable.Before);
      }
  land(Loop);
  if (Parts.Body)
    endScope(Depth);
  Built.Loops.push_back(&Loop);
  close();
  // The targets of forward jumps are not known yet, but they lie outside.
  if (llvm::none_of(Built.jumpsIn(Loop), [&](Node *Jump) {
        const auto *Goto = dyn_cast<GotoStmt>(Jump->Syntax);
        if (!Jump->Target)
          Jump->Target = Labels.lookup(Goto->getLabel()->getStmt());
        return !Jump->Target;
      }))
    findTrips(Built, Loop, Make);
}

} // namespace unstep

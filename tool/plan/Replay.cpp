// Proves that a loop is a rejection loop: each trial takes the same number of draws, depends on
// nothing but them and on values that the reverse has again, and leaves nothing if it is rejected.
#include "effects/DrawCount.h"
#include "frontend/Syntax.h"
#include "plan/Planner.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/FoldingSet.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace clang;

namespace unstep {
namespace {

llvm::Error unproved(const Twine &Why) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), Why);
}

std::string quoted(const Term *Local) { return "'" + Local->Declaration->getNameAsString() + "'"; }

using Assignments = std::vector<std::pair<const VarDecl *, llvm::FoldingSetNodeID>>;

// False if the statement does more than assign to variables.
bool listAssignments(const Stmt *Statement, const ASTContext &AST, Assignments &List) {
  auto Add = [&](const VarDecl *Variable, const Expr &Value) {
    List.emplace_back(Variable, llvm::FoldingSetNodeID());
    Value.IgnoreParenImpCasts()->Profile(List.back().second, AST, true);
    return Variable != nullptr;
  };
  if (const auto *Expression = dyn_cast_or_null<Expr>(Statement)) {
    const auto *Operator = dyn_cast<BinaryOperator>(Expression->IgnoreParens());
    if (Operator && Operator->isCommaOp())
      return listAssignments(Operator->getLHS(), AST, List) &&
             listAssignments(Operator->getRHS(), AST, List);
    return Operator && Operator->getOpcode() == BO_Assign &&
           Add(namedVariable(*Operator->getLHS()), *Operator->getRHS());
  }
  if (const auto *Declarations = dyn_cast_or_null<DeclStmt>(Statement))
    return llvm::all_of(Declarations->decls(), [&](const Decl *Each) {
      const auto *Variable = dyn_cast<VarDecl>(Each);
      return Variable && (!Variable->getInit() || Add(Variable, *Variable->getInit()));
    });
  return !Statement;
}

class Prover {
public:
  Prover(Analysis &All, const Function &In, const Timeline &Times, const Node &Loop)
      : All(All), In(In), Times(Times), Loop(Loop), Facts(*Loop.Looping) {
    Made.Loop = Made.First = &Loop;
  }
  llvm::Error findDraws(const Term *Stream);
  llvm::Error checkCarried();
  llvm::Error findMemory();
  llvm::Error findInputs();
  llvm::Error findOutputs();

  Trial Made;

private:
  bool findPriming();
  const Term *carriedInto(const Term *Value) const;
  bool derive(const Term *Value);
  bool isInside(Time When) const { return Made.First->Begin <= When && When <= Loop.End; }
  bool isDeclaredInside(const VarDecl *Variable) const {
    return In.Locals.count(Variable) && isInside(In.Locals.find(Variable)->second.Declared);
  }

  Analysis &All;
  const Function &In;
  const Timeline &Times;
  const Node &Loop;
  const LoopFacts &Facts;
};

// The statements before the loop must be its body over again.
bool Prover::findPriming() {
  Assignments Repeated, Priming;
  for (const Node *Item : Loop.body().Children)
    if (Item->Is != Node::Evaluation || !listAssignments(Item->Syntax, In.ast(), Repeated))
      return false;
  if (!listAssignments(Loop.advance().Syntax, In.ast(), Repeated) ||
      !listAssignments(Loop.start().Syntax, In.ast(), Priming))
    return false;
  const ArrayRef<Node *> Siblings = Loop.Parent->Children;
  for (const auto *Item = llvm::find(Siblings, &Loop);
       Priming.size() < Repeated.size() && Item != Siblings.begin();) {
    Assignments Earlier;
    Made.First = *--Item;
    if (Made.First->Is != Node::Evaluation ||
        !listAssignments(Made.First->Syntax, In.ast(), Earlier))
      return false;
    Priming.insert(Priming.begin(), Earlier.begin(), Earlier.end());
  }
  return Priming == Repeated;
}

llvm::Error Prover::findDraws(const Term *Stream) {
  DrawCounter Counter(In, Stream);
  Counter.SkipsRetries = true;
  const bool TestsFirst = Facts.Is == LoopFacts::TestFirst;
  const DrawCount Tested = Counter.after(Loop.test());
  DrawCount Trip = Counter.after(Loop.advance(), Counter.after(Loop.body()));
  if (TestsFirst && Tested.fixed() != 0) {
    if (!In.sitesIn(Loop.body().Begin, Loop.End).empty() || In.escapes(Loop.body()) ||
        llvm::any_of(Facts.Variables, [&](const auto &Each) {
          return !Each.second.Again || Each.second.Again->When > Loop.test().End;
        }))
      return unproved("its test draws, and its body does more");
    Made.EndsAtBody = true;
    Trip = Tested;
  } else {
    Trip = Counter.after(Loop.test(), Trip);
    Trip.join(Counter.escaped());
    // Jumps and calls leave their loops by running off the end.
    if (!canEnclose(Loop)) {
      DrawCounter Through(In, Stream);
      Through.SkipsRetries = true;
      DrawCount AtEnd = {DrawCount::Fixed, 0};
      for (const Node *Item : Loop.body().Children)
        AtEnd = Through.after(*Item, AtEnd);
      Trip.join(AtEnd);
    }
    Made.EndsAtBody = !Facts.IsSurelyEntered;
    if (Made.EndsAtBody && !findPriming())
      return unproved("it may make no trial at all, or its first differs from the others");
  }
  if (Trip.fixed().value_or(0) <= 0)
    return unproved("its trials do not all take the same number of draws");
  if (Made.First == &Loop && (!Made.EndsAtBody || Tested.fixed() != 0) &&
      DrawCounter(In, Stream).after(Loop.start()).fixed() != 0)
    return unproved("it draws before its first trial");
  Made.Draws = *Trip.fixed();
  return llvm::Error::success();
}

const Term *Prover::carriedInto(const Term *Value) const {
  llvm::SmallPtrSet<const Term *, 8> Seen;
  SmallVector<const Term *> Open = {Value};
  while (!Open.empty()) {
    const Term *Next = Open.pop_back_val();
    if (!Next || !Seen.insert(Next).second)
      continue;
    if (Next->CarriedBy == &Loop)
      return Next;
    llvm::append_range(Open, Next->Merges);
    if (Next->CarriedBy) {
      const auto &Variable = Next->CarriedBy->Looping->Variables.find(Next->variable())->second;
      if (Loop.contains(*Next->CarriedBy))
        Open.push_back(Variable.Before);
      Open.push_back(Variable.Again);
    }
  }
  return nullptr;
}

llvm::Error Prover::checkCarried() {
  const bool TestIsLate = Facts.Is == LoopFacts::TestFirst && In.sitesIn(Loop.test()).empty();
  const bool TestDraws = Facts.Is == LoopFacts::TestFirst &&
                         llvm::any_of(In.sitesIn(Loop.test()),
                                      [](const Node *Site) { return !Site->Effects.empty(); });
  llvm::SmallPtrSet<const Term *, 2> Tested;
  for (auto [When, Value] : In.LocalReads)
    if (Loop.test().contains(When))
      Tested.insert(Value);
  for (auto [When, Value] : In.LocalReads) {
    const Term *Carried = carriedInto(Value);
    // A test at the top judges the trip before it. A flag that it alone reads still says go on.
    if (Carried && Facts.Is == LoopFacts::TestFirst && !TestDraws && Loop.test().contains(When)) {
      if (Tested.size() == 1 && TestIsLate && Facts.IsSurelyEntered &&
          In.accessesIn(Loop.test().Begin, Loop.test().End).empty())
        continue;
      Carried = carriedInto(Facts.Variables.find(Carried->variable())->second.Again);
    }
    if (Carried)
      return unproved(quoted(Carried) + " is carried from one trial to the next");
  }
  return llvm::Error::success();
}

llvm::Error Prover::findMemory() {
  std::vector<Access> Accesses;
  llvm::append_range(Accesses, In.accessesIn(Made.First->Begin, Loop.End));
  for (const Node *Site : In.sitesIn(Made.First->Begin, Loop.End)) {
    if (!Site->Calling || Site->Calling->IsRetry)
      continue;
    if (Site->Calling->IsUnrepeatable && !Site->Calling->Stops)
      return unproved("a trial makes a call that may not give the same again");
    llvm::append_range(Accesses, Site->Calling->Accesses);
  }
  for (const Access &Each : Accesses) {
    const Term *Local = Each.Place ? localHolding(Each.Place) : nullptr;
    if (Each.Where.neverChanges() || (Each.IsWrite && Each.Where.isRestored()) ||
        (Local && (!Local->Declaration || isDeclaredInside(Local->variable()))))
      continue;
    if (Local)
      return unproved(quoted(Local) + " has its address taken, and outlives a trial");
    Term *Load =
        Each.Place && !Each.IsWrite && Each.Place->Type->isScalarType() && !Each.Place->bitField()
            ? All.Make.make(Term::Load, Each.Place->Type, In.ast(), Each.Place)
            : nullptr;
    if (Load)
      Load->When = Loop.End;
    const Term *Before = Times.before(Load, *Made.First);
    const Validity Valid =
        Before ? validityBefore(All, In, Times, Before->operand(), *Made.First) : Validity();
    if (!Valid || Valid.Unless || !Times.isKnown(Before, Loop.End))
      return unproved("a trial reads memory that may change: mark it UNSTEP_FROZEN if it does not");
    if (llvm::none_of(Made.Watched,
                      [&](const Term *Known) { return isSame(Known, Before->operand()); }))
      Made.Watched.push_back(Before->operand());
  }
  return llvm::Error::success();
}

// Passes the largest parts that the reverse has, and leaves the arithmetic to the trial.
bool Prover::derive(const Term *Value) {
  if (Value->Is == Term::Constant ||
      llvm::any_of(Made.Passed, [&](const Trial::Input &Each) { return Each.Value == Value; }))
    return true;
  if (Times.isKnown(Value, Loop.End) && isNameable(Value->Type) && !Value->IsImplicit) {
    Made.Passed.push_back({Value, Times.before(Value, *Made.First)});
    return Made.Passed.back().Before;
  }
  const bool IsArithmetic = Value->Is == Term::Unary || Value->Is == Term::Binary ||
                            Value->Is == Term::Cast || Value->definition();
  const bool IsPure = Value->Is == Term::Call && Timeline::isPure(*Value->Site) &&
                      Value->Site->Calling->Accesses.empty();
  // An arm that is not taken may not be safe to evaluate.
  const bool IsChoice =
      Value->Is == Term::Conditional || Value->Operator == "&&" || Value->Operator == "||";
  if (IsChoice && anyPart(Value, [](const Term *Part) {
        return Part->Is == Term::Load ||
               (Part->Type->isIntegerType() && (Part->Operator == "/" || Part->Operator == "%"));
      }))
    return false;
  return (IsArithmetic || IsPure || IsChoice) && isNameable(Value->Type) &&
         llvm::all_of(Value->Operands, [&](const Term *Operand) { return derive(Operand); });
}

llvm::Error Prover::findInputs() {
  llvm::SmallSetVector<const Term *, 4> Inputs;
  for (auto [When, Value] : In.LocalReads)
    if (isInside(When) && Value->When < Made.First->Begin)
      Inputs.insert(Value);
  for (const auto &[Variable, Known] : In.Locals) {
    if (isDeclaredInside(Variable) ||
        llvm::none_of(Known.Changes, [&](Time When) { return isInside(When); }))
      continue;
    const auto Carried = Facts.Variables.find(Variable);
    const Term *First = Carried == Facts.Variables.end() ? nullptr : bare(Carried->second.Before);
    Made.Assigned.emplace_back(Variable, First && First->Is == Term::Constant ? First : nullptr);
    if (!isNameable(Variable->getType()) ||
        llvm::any_of(Inputs, [&, Own = Variable](auto *Input) { return Input->variable() == Own; }))
      return unproved("'" + Variable->getName() + "' is carried into the first trial");
  }
  for (const Term *Input : Inputs) {
    if (!derive(Input))
      return unproved("the reverse cannot have " + quoted(Input) + " again");
    if (llvm::none_of(Made.Passed, [&](const Trial::Input &Each) { return Each.Value == Input; }))
      Made.Derived.push_back(Input);
  }

  // The trial is moved out of its function, and sees nothing else that is declared there.
  bool IsBound = Loop.HasWideHead;
  forEachStmt(In.Declaration->getBody(), [&](const Stmt &Statement) {
    if (const auto *Declarations = dyn_cast<DeclStmt>(&Statement))
      IsBound |= llvm::any_of(Declarations->decls(), [](const Decl *Each) {
        return !isa<VarDecl>(Each) || cast<VarDecl>(Each)->hasExternalStorage();
      });
  });
  for (const Node &Item : In.Nodes)
    if (Item.Is == Node::Evaluation && isInside(Item.Begin))
      forEachStmt(Item.Syntax, [&](const Stmt &Statement) {
        const VarDecl *Variable =
            isa<DeclRefExpr>(Statement) ? namedVariable(cast<Expr>(Statement)) : nullptr;
        IsBound |=
            Variable && Variable->hasLocalStorage() && !isDeclaredInside(Variable) &&
            llvm::none_of(Inputs, [&](auto *Each) { return Each->variable() == Variable; }) &&
            llvm::none_of(Made.Assigned, [&](auto &Each) { return Each.first == Variable; });
      });
  return IsBound ? unproved("it uses a type or variable that is local to its function")
                 : llvm::Error::success();
}

llvm::Error Prover::findOutputs() {
  for (const auto &[Variable, Known] : In.Locals) {
    const bool IsAssigned = llvm::any_of(Known.Changes, [&](Time When) { return isInside(When); });
    if (Facts.Is == LoopFacts::Retry || Known.ScopeEnd < Loop.End ||
        !(IsAssigned || isDeclaredInside(Variable)))
      continue;
    if (!IsAssigned || Variable->getType()->isReferenceType() ||
        Variable->getStorageClass() == SC_Register || !isNameable(Variable->getType()))
      return unproved("'" + Variable->getName() + "' outlives a trial, and cannot be handed on");
    Made.Outputs.push_back(Variable);
  }
  for (const Node *Jump : In.jumpsIn(Loop))
    if (!Loop.contains(*Jump->Target))
      Made.Exits.push_back(Jump);
  return llvm::Error::success();
}

} // namespace

llvm::Expected<Step> Planner::replay(const Node &Loop) const {
  const std::vector<Pending> Inside = pendingIn(Loop);
  const auto Drawn =
      llvm::find_if(Inside, [](Pending Each) { return Each.Made->Is == Effect::Draw; });
  if (Drawn == Inside.end() || !canCover(*Drawn) || !isPlainEngine(*Drawn->Made) ||
      !Drawn->Made->From->canStepBack())
    return unproved("its stream cannot be stepped back and compared");
  const Effect &Draw = *Drawn->Made;
  Prover Proof(All, In, Times, Loop);
  if (llvm::Error Failed = Proof.findDraws(Draw.Place))
    return Failed;
  const Node &First = *Proof.Made.First;
  for (const Node *Site : In.sitesIn(First.Begin, Loop.End))
    for (const Effect &Each : Site->Effects) {
      if (Each.Is != Effect::Draw)
        return unproved("a trial does more than draw");
      if (Made.Covered.contains(&Each) || !canCover({Site, &Each}) ||
          !isSame(Each.Place, Draw.Place) || !Times.before(Each.Place, First))
        return unproved("its trials do not all draw from one stream");
    }
  const Reach Stream = reach(Draw.Place, First, Loop.End);
  if (!Stream.Place || !Times.isSteady(Draw.Touches, Loop.End, Loop.End))
    return unproved("the reverse cannot find its stream again");
  for (auto Check :
       {&Prover::checkCarried, &Prover::findMemory, &Prover::findInputs, &Prover::findOutputs})
    if (llvm::Error Failed = (Proof.*Check)())
      return Failed;
  Step Replay =
      makeStep(Step::Replay, First, Loop,
               "each trial takes " + std::to_string(Proof.Made.Draws) +
                   (Proof.Made.Draws == 1 ? " draw" : " draws") + ", and can be repeated");
  Replay.Last = &Loop;
  Replay.Place = Stream.Place;
  Replay.From = Draw.From;
  Replay.Replayed = std::make_shared<Trial>(std::move(Proof.Made));
  return Replay;
}

size_t Planner::addReplay(Items Rest, Steps &Out) {
  constexpr size_t LongestPriming = 8;
  const size_t Before =
      Rest.take_front(LongestPriming)
          .take_while([](const Node *Item) { return Item->Is == Node::Evaluation; })
          .size();
  if (Before == Rest.size() || Rest[Before]->Is != Node::Loop || Times.isCounted(*Rest[Before]))
    return 0;
  llvm::Expected<Step> Replay = replay(*Rest[Before]);
  if (!Replay || Replay->At != Rest.front()) {
    consumeError(Replay.takeError());
    return 0;
  }
  for (const Pending Each : pendingIn(Rest.front()->Begin, Rest[Before]->End))
    Made.Covered.insert(Each.Made);
  Out.push_back(std::move(*Replay));
  return Before + 1;
}

} // namespace unstep

#include "effects/Builder.h"
#include "frontend/Syntax.h"

#include "clang/AST/StmtOpenMP.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unstep {

Builder::Builder(const Program &Whole, Terms &Make, Origins &Pointers, Footprints &Prints,
                 Function &Built)
    : Whole(Whole), Make(Make), Pointers(Pointers), Prints(Prints), Built(Built), AST(Built.ast()),
      Shapes(findJumpShapes(*Built.Declaration->getBody())) {}

void Builder::build() {
  const Stmt *Body = Built.Declaration->getBody();
  findLocals();
  Current.emplace();
  for (const ParmVarDecl *Parameter : Built.Declaration->parameters()) {
    Built.Locals[Parameter];
    Term *Value = isTracked(Parameter) || isFollowedReference(*Parameter)
                      ? assign(*Parameter, nullptr)
                      : nullptr;
    if (Value)
      Value->IsParameter = true;
    Built.Parameters.push_back(Value);
  }
  if (IsCxx)
    beginCxx();
  const bool MayRetry = !Built.This && Shapes.Tangles.empty() &&
                        llvm::none_of(assignedIn(Body), [](const VarDecl *Variable) {
                          return isa<ParmVarDecl>(Variable);
                        });
  forEachStmt(Body, [&](const Stmt &Statement) {
    if (const auto *Return = dyn_cast<ReturnStmt>(&Statement); Return && MayRetry)
      findRetries(Return->getRetValue());
  });

  Built.Root = &open(Node::Sequence, Body);
  const std::vector<const Stmt *> Items = itemsOf(Body);
  if (!Retries.empty())
    addLoop(
        {LoopFacts::Retry, Items.front(), Items.back(), nullptr, nullptr, nullptr, nullptr, Items});
  else
    addItems(Items);
  endCxx();
  close();
  for (auto [Goto, Label] : Gotos)
    Goto->Target = Labels.lookup(Label);
  checkDeferredResults();
}

Node &Builder::open(Node::Kind Is, const Stmt *Syntax) {
  Node &Made = Built.Nodes.emplace_back();
  Made.Is = Is;
  Made.Syntax = Made.Last = Syntax;
  Made.Begin = ++Now;
  Made.End = ~0U;
  Made.IsUnwritten = IsUnwritten;
  Made.Parent = Open;
  // An operand's writes and calls are its siblings, for they are evaluated with it.
  while (Made.Parent && (Made.Parent->Is == Node::Write || Made.Parent->Is == Node::Call))
    Made.Parent = Made.Parent->Parent;
  Outer.push_back(std::exchange(Open, &Made));
  return Made;
}

void Builder::close() {
  Open->End = ++Now;
  if (Open->Parent)
    Open->Parent->Children.push_back(Open);
  if (Open->Is == Node::Write || Open->Is == Node::Call || Open->Is == Node::Exposure) {
    if (Open->Is == Node::Call || StatementExpressions)
      Open->Sometime = FullExpression;
    Built.Sites.push_back(Open);
  }
  if (Open->Is == Node::Jump)
    Built.Jumps.push_back(Open);
  Open = Outer.pop_back_val();
}

void Builder::refuse(SourceLocation Where, const Twine &Message) {
  Built.Refusals.push_back({Where, Message.str()});
}

void Builder::endScope(size_t Depth) {
  for (; InScope.size() > Depth; InScope.pop_back()) {
    Built.Locals[InScope.back()].ScopeEnd = Now;
    if (Current)
      Current->erase(InScope.back());
  }
}

void Builder::addSequence(const Stmt *Body) {
  open(Node::Sequence, Body);
  const size_t Depth = InScope.size();
  addItems(itemsOf(Body));
  endScope(Depth);
  close();
}

void Builder::addItems(ArrayRef<const Stmt *> Items) {
  while (!Items.empty()) {
    const Stmt *Item = Items.front();
    const Stmt *EndOfTangle = InTangle ? nullptr : Shapes.Tangles.lookup(Item);
    const Stmt *EndOfLoop = InTangle ? nullptr : Shapes.Loops.lookup(Item);
    const Stmt *Last = EndOfTangle ? EndOfTangle : EndOfLoop ? EndOfLoop : Item;
    const ArrayRef<const Stmt *> Range =
        Items.take_front(llvm::find(Items, Last) - Items.begin() + 1);
    if (EndOfTangle)
      addTangle(Range);
    else if (EndOfLoop)
      addLoop(
          {LoopFacts::Goto, Item, Last, nullptr, nullptr, nullptr, nullptr, Range.drop_front()});
    else if (isLabel(*Item))
      addLabel(*Item);
    else
      addStatement(*Item);
    Items = Items.drop_front(Range.size());
  }
}

void Builder::addTangle(ArrayRef<const Stmt *> Items) {
  open(Node::Tangle, Items.front()).Last = Items.back();
  const std::vector<const VarDecl *> Assigned = assignedIn(Items);
  InTangle = true;
  Blurred.insert(Assigned.begin(), Assigned.end());
  for (const VarDecl *Variable : Assigned)
    assign(*Variable, nullptr);
  const Values Before = Current;
  open(Node::Sequence, nullptr);
  for (const Stmt *Item : Items) {
    // A jump may lead anywhere in here.
    Current = Before;
    addItems(Item);
  }
  close();
  Current = Before;
  for (const VarDecl *Variable : Assigned)
    assign(*Variable, nullptr);
  Blurred.clear();
  InTangle = false;
  close();
}

void Builder::addLabel(const Stmt &Label) {
  Labels[&Label] = &open(Node::Label, &Label);
  close();
  if (isa<SwitchCase>(Label))
    merge(AtSwitch);
  for (const Values &Brought : Arriving.lookup(&Label))
    merge(Brought);
}

const Term *Builder::addEvaluation(const Stmt *Syntax) {
  const Node &Made = open(Node::Evaluation, Syntax);
  const llvm::SaveAndRestore Outermost(FullExpression, FullExpression ? FullExpression : &Made);
  const Term *Value = nullptr;
  if (const auto *Declarations = dyn_cast_or_null<DeclStmt>(Syntax))
    addDeclarations(*Declarations);
  else if (Syntax)
    Value = evaluate(cast<Expr>(*Syntax));
  addLibrarySites(Syntax);
  if (Retries.contains(Syntax)) {
    Built.Sites.back()->Calling->IsRetry = true;
    if (Made.Parent->Is == Node::Branch)
      jump(*Syntax, RetryTarget);
  }
  close();
  return Value;
}

void Builder::addDeclarations(const DeclStmt &Statement) {
  for (const Decl *Each : Statement.decls())
    if (const auto *Variable = dyn_cast<VarDecl>(Each))
      declare(*Variable);
    else if (const auto *Alias = dyn_cast<TypedefNameDecl>(Each))
      addSizes(Alias->getUnderlyingType());
}

void Builder::addIf(const IfStmt &If) {
  const size_t Depth = InScope.size();
  Node &Branch = open(Node::Branch, &If);
  Branch.Value = addHead({If.getInit(), If.getConditionVariableDeclStmt()}, If.getCond());
  if (!Branch.Value)
    Branch.Value = Make.make(Term::Unknown, AST.IntTy, AST);
  Values Other = Current;
  const size_t Landings = Labels.size();
  addSequence(If.getThen());
  std::swap(Current, Other);
  addSequence(If.getElse());
  merge(Other, Labels.size() == Landings ? &Branch : nullptr);
  endScope(Depth);
  close();
}

void Builder::addSwitch(const SwitchStmt &Switch) {
  const size_t Depth = InScope.size();
  Node &Made = open(Node::Switch, &Switch);
  Made.Value = addHead({Switch.getInit(), Switch.getConditionVariableDeclStmt()}, Switch.getCond());
  const llvm::SaveAndRestore Entered(AtSwitch, std::exchange(Current, std::nullopt));
  const llvm::SaveAndRestore<const Node *> Breaks(BreakTarget, &Made);
  addSequence(Switch.getBody());
  bool HasDefault = false;
  for (const SwitchCase *Case = Switch.getSwitchCaseList(); Case; Case = Case->getNextSwitchCase())
    HasDefault |= isa<DefaultStmt>(Case);
  if (!HasDefault)
    merge(AtSwitch);
  land(Made);
  endScope(Depth);
  close();
}

void Builder::jump(const Stmt &Syntax, const Node *Target, const Expr *Value) {
  Node &Made = open(Node::Jump, &Syntax);
  Made.Target = Target;
  if (Value)
    addEvaluation(Value);
  const void *Landing = Target;
  if (!Target) {
    Landing = cast<GotoStmt>(Syntax).getLabel()->getStmt();
    Gotos.emplace_back(&Made, cast<GotoStmt>(Syntax).getLabel()->getStmt());
  }
  if (Target != Built.Root)
    Arriving[Landing].push_back(Current);
  // In a tangle the next statement may be reached from anywhere.
  if (!InTangle)
    Current.reset();
  close();
}

void Builder::land(const Node &Target) {
  for (const Values &Brought : Arriving.lookup(&Target))
    merge(Brought);
  Arriving.erase(&Target);
}

void Builder::addReturn(const ReturnStmt &Return) {
  const bool IsRetry = Retries.contains(Return.getRetValue());
  jump(Return, IsRetry ? RetryTarget : Built.Root, Return.getRetValue());
}

void Builder::addStatement(const Stmt &Statement) {
  if (isa<Expr, DeclStmt>(Statement)) {
    addEvaluation(&Statement);
  } else if (isa<CompoundStmt>(Statement)) {
    addSequence(&Statement);
  } else if (const auto *If = dyn_cast<IfStmt>(&Statement)) {
    addIf(*If);
  } else if (const auto *Switch = dyn_cast<SwitchStmt>(&Statement)) {
    addSwitch(*Switch);
  } else if (const auto *For = dyn_cast<ForStmt>(&Statement)) {
    addLoop({LoopFacts::TestFirst,
             For,
             For,
             For->getInit(),
             For->getCond(),
             For->getInc(),
             For->getBody(),
             {},
             For->getConditionVariableDeclStmt()});
  } else if (const auto *While = dyn_cast<WhileStmt>(&Statement)) {
    addLoop({LoopFacts::TestFirst,
             While,
             While,
             nullptr,
             While->getCond(),
             nullptr,
             While->getBody(),
             {},
             While->getConditionVariableDeclStmt()});
  } else if (const auto *Range = dyn_cast<CXXForRangeStmt>(&Statement)) {
    addLoop({LoopFacts::TestFirst,
             Range,
             Range,
             nullptr,
             Range->getCond(),
             Range->getInc(),
             Range->getBody(),
             {},
             Range->getLoopVarStmt()});
  } else if (const auto *Try = dyn_cast<CXXTryStmt>(&Statement)) {
    addTry(*Try);
  } else if (const auto *Do = dyn_cast<DoStmt>(&Statement)) {
    addLoop({LoopFacts::TestLast, Do, Do, nullptr, Do->getCond(), nullptr, Do->getBody()});
  } else if (const auto *Return = dyn_cast<ReturnStmt>(&Statement)) {
    addReturn(*Return);
  } else if (isa<BreakStmt, ContinueStmt>(Statement)) {
    jump(Statement, isa<BreakStmt>(Statement) ? BreakTarget : ContinueTarget);
  } else if (const auto *Goto = dyn_cast<GotoStmt>(&Statement)) {
    jump(Statement, Labels.lookup(Goto->getLabel()->getStmt()));
  } else if (const auto *Computed = dyn_cast<IndirectGotoStmt>(&Statement)) {
    addEvaluation(Computed->getTarget());
  } else if (const auto *Attributed = dyn_cast<AttributedStmt>(&Statement)) {
    // An attribute or pragma must stay next to its statement.
    if (!isa<NullStmt>(Attributed->getSubStmt())) {
      addStatement(*Attributed->getSubStmt());
      Open->Children.back()->Attributed = Attributed;
    }
  } else if (isa<OMPExecutableDirective>(Statement)) {
    refuse(Statement.getBeginLoc(), "cannot undo an OpenMP directive, since a tape belongs to one "
                                    "thread: drop it, or describe its function with UNSTEP_WRITES");
  } else if (isa<AsmStmt>(Statement)) {
    refuse(Statement.getBeginLoc(), "cannot undo inline assembly: move it into a function, and "
                                    "describe that with UNSTEP_NO_EFFECT or UNSTEP_WRITES");
  } else if (!isa<NullStmt>(Statement)) {
    refuse(Statement.getBeginLoc(),
           Twine("cannot undo this kind of statement (") + Statement.getStmtClassName() + ")");
  }
}

} // namespace unstep

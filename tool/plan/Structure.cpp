// Takes control flow backward: by working its conditions out again, or from a recorded path.
#include "frontend/Syntax.h"
#include "plan/Planner.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

Planner::Planner(Plan &Whole, Variant &Made)
    : Whole(Whole), All(Whole.All), Made(Made), In(*Made.Of),
      Wanted(All.Whole.strategyOf(*In.Declaration).value_or(Whole.Forced)), Times(Whole, Made) {}

void Planner::plan() {
  if (Wanted != Strategy::Journal && !In.WhyJournalled)
    add(*In.Root, Made.Steps);
  else if (hasPending(*In.Root))
    Made.Steps.push_back(
        journal(*In.Root, In.WhyJournalled ? In.WhyJournalled : "the journal was asked for"));
}

std::vector<Planner::Pending> Planner::pendingIn(Time Begin, Time End) const {
  std::vector<Pending> Found;
  for (const Node *Site : In.sitesIn(Begin, End))
    for (const Effect &Each : Site->Effects)
      if (Each.needsUndoing() && !Made.Covered.contains(&Each))
        Found.push_back({Site, &Each});
  return Found;
}

bool Planner::hasPending(const Node &Part) const {
  for (const Node *Site : In.sitesIn(Part))
    for (const Effect &Each : Site->Effects)
      if (Each.needsUndoing() && !Made.Covered.contains(&Each))
        return true;
  return false;
}

bool Planner::overlap(const Footprint *First, const Footprint *Second) const {
  return First && Second && All.Prints.mayOverlap(First, Second);
}

// Whether undoing the site may read or write there.
bool Planner::touches(const Node &Site, const Footprint *Place) const {
  return llvm::any_of(Site.Effects,
                      [&](const Effect &Each) { return overlap(Each.Touches, Place); }) ||
         (Site.Calling && llvm::any_of(Site.Calling->Accesses, [&](const Access &Each) {
            return overlap(Each.Touches, Place);
          }));
}

Step Planner::journal(const Node &Part, std::string Reason) const {
  return makeStep(Step::Journal, Part, *pendingIn(Part).front().Site, std::move(Reason));
}

static bool isJournal(const Step &Each) { return Each.Is == Step::Journal; }

// A journal needs no path and no trips, so one that is all there is takes in the region.
static bool joinJournals(Steps &Inner, const Node &Region, Steps &Out) {
  if (!llvm::all_of(Inner, isJournal))
    return false;
  if (!Inner.empty()) {
    Out.push_back(std::move(Inner.front()));
    Out.back().At = Out.back().Last = &Region;
  }
  return true;
}

// A compound literal ends with the block around it, and a pointer to it may be kept.
static bool exposesLiteral(const Stmt &Syntax) {
  unsigned Exposed = 0;
  forEachStmt(&Syntax, [&](const Stmt &Part) {
    const auto *Cast = dyn_cast<CastExpr>(&Part);
    Exposed += isa<CompoundLiteralExpr>(Part) && cast<Expr>(Part).isGLValue();
    Exposed -= Cast && Cast->getCastKind() == CK_LValueToRValue &&
               isa<CompoundLiteralExpr>(Cast->getSubExpr()->IgnoreParens());
  });
  return Exposed != 0;
}

bool canEnclose(const Node &Part) {
  switch (Part.Is) {
  case Node::Sequence:
    return Part.Syntax && (!Part.Parent || Part.Parent->Is != Node::Switch);
  case Node::Loop:
    return Part.Looping->Is == LoopFacts::TestFirst || Part.Looping->Is == LoopFacts::TestLast;
  case Node::Evaluation:
  case Node::Call:
    return Part.isExpression() && !cast<Expr>(Part.Syntax)->isGLValue() &&
           !exposesLiteral(*Part.Syntax);
  case Node::Branch:
    return !Part.isExpression();
  default:
    return Part.Is == Node::Switch;
  }
}

void Planner::add(const Node &Part, Steps &Out, Items Chain) {
  if (!hasPending(Part))
    return;
  const size_t Claims = Claimed.size();
  Steps Closing;
  countDraws(Part, Closing);
  coverObjects(Part, Out, Closing);
  if (!Chain.empty())
    hoistSaves(Chain, Out);
  if (hasPending(Part))
    addInside(Part, Out);
  llvm::append_range(Out, Closing);
  Claimed.resize(Claims);
}

void Planner::addInside(const Node &Part, Steps &Out) {
  if (Part.HasWideHead && (hasPending(*Part.Children.front()) || hasPending(Part.test())))
    return Out.push_back(journal(Part, "a declaration in its head has an effect"));
  switch (Part.Is) {
  case Node::Sequence:
    return addSequence(Part, Out);
  case Node::Evaluation:
    return addEvaluation(Part, Out);
  case Node::Branch:
    return addBranch(Part, Out);
  case Node::Switch:
    return addSwitch(Part, Out);
  case Node::Loop:
    return addLoop(Part, Out);
  case Node::Jump:
    return add(*Part.Children.front(), Out);
  default:
    Out.push_back(journal(Part, "its jumps fit no loop or block"));
  }
}

static bool isLabel(const Node *Item) { return Item->Is == Node::Label; }

void Planner::addSequence(const Node &Sequence, Steps &Out) {
  Items Rest = Sequence.Children;
  while (!Rest.empty()) {
    const Items Chain = Rest.take_until(isLabel);
    Rest = Rest.drop_front(Chain.size()).drop_while(isLabel);
    if (Chain.empty())
      continue;
    // A label that every path passes needs no guard.
    const bool IsPassed =
        (!Sequence.Parent || Sequence.Parent->Is != Node::Switch) &&
        llvm::none_of(In.jumpsIn(Sequence), [&](const Node *Jump) {
          return Jump->End < Chain.front()->Begin && Jump->Target->End > Chain.front()->Begin;
        });
    if (IsPassed) {
      addChain(Chain, Out);
      continue;
    }
    Step Guard = makeStep(Step::Guarded, *Chain.front(), *Chain.front(), "a jump may skip this");
    addChain(Chain, Guard.Inner);
    if (!Guard.Inner.empty())
      Out.push_back(std::move(Guard));
  }
}

// A later save of a local serves the statements before it too.
static void dropRepeatedKeeps(Steps &Out, size_t Since) {
  llvm::DenseSet<const Term *> Kept;
  for (size_t Index = Out.size(); Index-- > Since;)
    if (Out[Index].Is == Step::Keep && !Kept.insert(Out[Index].Value).second)
      Out.erase(Out.begin() + Index);
}

void Planner::addChain(Items Chain, Steps &Out) {
  const size_t Since = Out.size();
  while (!Chain.empty()) {
    size_t Taken = addReplay(Chain, Out);
    if (!Taken)
      Taken = addSwap(Chain, Out);
    if (!Taken) {
      const size_t Before = Out.size();
      add(*Chain.front(), Out, Chain);
      // Two journals in a row are one.
      if (Before > Since && Out.size() == Before + 1 && isJournal(Out[Before - 1]) &&
          isJournal(Out.back()) && Out[Before - 1].At->Parent == Chain.front()->Parent &&
          Out.back().At == Chain.front() && Out.back().Reason == Out[Before - 1].Reason) {
        Out[Before - 1].Last = Chain.front();
        Out.pop_back();
      }
      Taken = 1;
    }
    const Node &Item = *Chain[Taken - 1];
    Chain = Chain.drop_front(Taken);
    if (Chain.empty() || !In.escapes(Item))
      continue;
    if (pendingIn(Chain.front()->Begin, Chain.back()->End).empty())
      break;
    Step Guard = makeStep(Step::Guarded, *Chain.front(), Item, "");
    const Term *Exits = All.Make.inlinedSince(exitCondition(Item), Item.Begin);
    if (Times.isKnown(Exits, Chain.back()->End))
      Guard.Value = All.Make.negation(Exits);
    else
      Guard.Reason = "the condition of the jump " + Times.whyUnknown(Exits, Chain.back()->End);
    addChain(Chain, Guard.Inner);
    if (!Guard.Inner.empty())
      Out.push_back(std::move(Guard));
    break;
  }
  dropRepeatedKeeps(Out, Since);
}

const Term *Planner::exitCondition(const Node &Part) const {
  const ASTContext &AST = In.ast();
  const QualType Int = AST.IntTy;
  auto Join = [&](StringRef Operator, const Term *Left, const Term *Right) {
    const int64_t Neutral = Operator == "&&";
    if (Left->Number)
      return bool(*Left->Number) == bool(Neutral) ? Right : Left;
    return Right->Number ? (bool(*Right->Number) == bool(Neutral) ? Left : Right)
                         : All.Make.binary(Operator, Int, Left, Right);
  };
  if (!In.escapes(Part) || Part.Is == Node::Jump)
    return All.Make.number(Part.Is == Node::Jump, Int, AST);
  if (Part.Is == Node::Branch) {
    const Term *Taken = exitCondition(Part.arm(true)), *Other = exitCondition(Part.arm(false));
    if (Taken->Number.value_or(0))
      return Join("||", Part.Value, Other);
    return Join("||", Join("&&", Part.Value, Taken),
                Join("&&", All.Make.negation(Part.Value), Other));
  }
  const bool LandsInside = llvm::any_of(In.jumpsIn(Part), [&](const Node *Jump) {
    return Jump->Target == &Part || (Jump->Target->Parent == &Part && isLabel(Jump->Target));
  });
  if (Part.Is != Node::Sequence || LandsInside)
    return All.Make.make(Term::Unknown, Int, AST);
  const Term *Any = All.Make.number(0, Int, AST);
  for (const Node *Child : Part.Children)
    Any = Join("||", Any, exitCondition(*Child));
  return Any;
}

void Planner::addBranch(const Node &Branch, Steps &Out) {
  const size_t Since = Out.size();
  add(Branch.test(), Out);
  Step Guard = makeStep(Step::Guarded, Branch.arm(true), Branch, "");
  if (Times.isKnown(Branch.Value, Branch.End))
    Guard.Value = Branch.Value;
  else
    Guard.Reason = "the condition " + Times.whyUnknown(Branch.Value, Branch.End);
  add(Branch.arm(true), Guard.Inner);
  add(Branch.arm(false), Guard.Otherwise);
  if (Guard.Inner.empty()) {
    std::swap(Guard.Inner, Guard.Otherwise);
    Guard.At = &Branch.arm(false);
    Guard.Value = Guard.Value ? All.Make.negation(Guard.Value) : nullptr;
  }
  Steps Both = Guard.Inner;
  llvm::append_range(Both, Guard.Otherwise);
  if (!Both.empty() && (Guard.Value || Out.size() > Since || !joinJournals(Both, Branch, Out)))
    Out.push_back(std::move(Guard));
}

void Planner::addSwitch(const Node &Switch, Steps &Out) {
  add(Switch.test(), Out);
  struct Group {
    Items Labels, Chain;
    bool FallsThrough;
  };
  std::vector<Group> Groups;
  bool IsPlain = Times.isKnown(Switch.Value, Switch.End);
  for (Items Rest = Items(Switch.body().Children).drop_until(isLabel); !Rest.empty();) {
    const Items Labels = Rest.take_while(isLabel);
    const Items Chain = Rest.drop_front(Labels.size()).take_until(isLabel);
    Rest = Rest.drop_front(Labels.size() + Chain.size());
    const bool Ends =
        Rest.empty() || llvm::any_of(Chain, [](const Node *Item) { return alwaysJumps(*Item); });
    IsPlain &=
        llvm::all_of(Labels, [](const Node *Each) { return isa<SwitchCase>(Each->Syntax); }) &&
        (Ends || llvm::none_of(Chain, [&](const Node *Item) { return In.escapes(*Item); }));
    Groups.push_back({Labels, Chain, !Ends});
  }
  if (!IsPlain) {
    const size_t Since = Out.size();
    addSequence(Switch.body(), Out);
    for (Step &Guard : llvm::drop_begin(Out, Since))
      Guard.Reason = Times.isKnown(Switch.Value, Switch.End)
                         ? "this case can be reached in several ways"
                         : "the switch's value " + Times.whyUnknown(Switch.Value, Switch.End);
    return;
  }
  Step Cases = makeStep(Step::Switch, Switch, Switch, "");
  Cases.Value = Switch.Value;
  for (const Group &Each : Groups) {
    Step Case = makeStep(Step::Case, *Each.Labels.front(), *Each.Labels.front(), "");
    Case.Nodes.assign(Each.Labels.begin(), Each.Labels.end());
    Case.FallsThrough = Each.FallsThrough;
    addChain(Each.Chain, Case.Inner);
    Cases.Inner.push_back(std::move(Case));
  }
  if (llvm::any_of(Cases.Inner, [](const Step &Case) { return !Case.Inner.empty(); }))
    Out.push_back(std::move(Cases));
}

void Planner::addLoop(const Node &Loop, Steps &Out) {
  const bool IsStatement = canEnclose(Loop);
  if (!IsStatement || hasPending(Loop.test()) || hasPending(Loop.advance())) {
    Out.push_back(journal(Loop, !IsStatement ? "it is in a loop made of jumps or calls"
                                             : "the loop's test or step has an effect"));
    return;
  }
  const size_t Since = Out.size();
  add(Loop.start(), Out);
  Step Repeat = makeStep(Step::Loop, Loop, Loop, "");
  Repeat.IsCounted = Times.isCounted(Loop);
  if (!Repeat.IsCounted)
    Repeat.Reason = Loop.Looping->Counter || Loop.Looping->Count
                        ? "a bound of the loop cannot be worked out again"
                        : "the loop does not just count to a bound";
  add(Loop.body(), Repeat.Inner);
  if (!Repeat.Inner.empty() && (Out.size() > Since || !joinJournals(Repeat.Inner, Loop, Out)))
    Out.push_back(std::move(Repeat));
}

} // namespace unstep

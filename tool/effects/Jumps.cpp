#include "effects/Jumps.h"

#include "clang/AST/Expr.h"
#include "clang/AST/StmtCXX.h"

#include <deque>

using namespace clang;

namespace unstep {

bool isLabel(const Stmt &Item) { return isa<LabelStmt, SwitchCase>(Item); }

static void addItems(const Stmt *Statement, std::vector<const Stmt *> &Items) {
  while (isLabel(*Statement)) {
    Items.push_back(Statement);
    const auto *Label = dyn_cast<LabelStmt>(Statement);
    Statement = Label ? Label->getSubStmt() : cast<SwitchCase>(Statement)->getSubStmt();
  }
  Items.push_back(Statement);
}

std::vector<const Stmt *> itemsOf(const Stmt *Body) {
  std::vector<const Stmt *> Items;
  if (const auto *Block = dyn_cast_or_null<CompoundStmt>(Body))
    for (const Stmt *Statement : Block->body())
      addItems(Statement, Items);
  else if (Body)
    addItems(Body, Items);
  return Items;
}

namespace {

// Positions count items in the order of the text.
struct Item {
  const Stmt *Syntax;
  unsigned Begin, End;
};

struct Block {
  std::vector<Item> Items;
  const Item &itemAt(unsigned Position) const {
    return *llvm::partition_point(Items, [&](const Item &Each) { return Each.End < Position; });
  }
  bool contains(unsigned Position) const {
    return Items.front().Begin <= Position && Position <= Items.back().End;
  }
};

struct Place {
  unsigned Position = 0;
  const Block *In = nullptr;
  const StmtExpr *InExpression = nullptr;
};

class JumpSorter {
public:
  explicit JumpSorter(const Stmt &Body) { addBlock(&Body); }
  JumpShapes shapes();

private:
  using Range = std::pair<unsigned, unsigned>;
  struct Edge {
    Place From;
    const Stmt *Label;
  };

  void addBlock(const Stmt *Body);
  void addInside(const Stmt &Statement);
  void tangle(unsigned One, unsigned Other);
  void findLoop(const Stmt *Label, JumpShapes &Shapes);
  Place here() const { return {Position, Open, InExpression}; }

  std::deque<Block> Blocks;
  llvm::DenseMap<const Stmt *, Place> Labels;
  std::vector<Edge> Edges;
  std::vector<Range> Tangles;
  // Where break and continue lead, and the function itself.
  std::vector<std::pair<const Stmt *, Place>> Enclosing;
  std::vector<unsigned> Unstructured;
  const Block *Open = nullptr;
  const StmtExpr *InExpression = nullptr;
  unsigned Position = 0;
  bool HasComputedJump = false;
};

void JumpSorter::addBlock(const Stmt *Body) {
  Block &Made = Blocks.emplace_back();
  const Block *Outer = std::exchange(Open, &Made);
  for (const Stmt *Each : itemsOf(Body)) {
    const unsigned Begin = ++Position;
    if (isLabel(*Each))
      Labels[Each] = here();
    else
      addInside(*Each);
    Made.Items.push_back({Each, Begin, Position});
  }
  Open = Outer;
}

void JumpSorter::addInside(const Stmt &Statement) {
  if (const auto *Goto = dyn_cast<GotoStmt>(&Statement)) {
    Edges.push_back({here(), Goto->getLabel()->getStmt()});
  } else if (isa<ReturnStmt, BreakStmt, ContinueStmt>(Statement) && InExpression) {
    const auto Left = llvm::find_if(llvm::reverse(Enclosing), [&](const auto &Each) {
      return isa<BreakStmt>(Statement) || !isa<SwitchStmt>(Each.first);
    });
    if (isa<ReturnStmt>(Statement) || Left == Enclosing.rend() ||
        Left->second.InExpression != InExpression)
      Unstructured.push_back(Position);
  }
  HasComputedJump |= isa<IndirectGotoStmt, AddrLabelExpr>(Statement);
  if (isa<CompoundStmt>(Statement))
    return addBlock(&Statement);

  const Place Start = here();
  const bool IsTarget = isa<ForStmt, WhileStmt, DoStmt, SwitchStmt, CXXForRangeStmt>(Statement);
  if (IsTarget)
    Enclosing.emplace_back(&Statement, Start);
  if (const auto *Expression = dyn_cast<StmtExpr>(&Statement))
    InExpression = Expression;
  const Block *Last = nullptr;
  for (const Stmt *Child : Statement.children()) {
    if (Child && isa<Expr>(Child)) {
      addInside(*Child);
    } else if (Child) {
      const size_t Index = Blocks.size();
      addBlock(Child);
      Last = &Blocks[Index];
    }
  }
  InExpression = Start.InExpression;
  if (IsTarget)
    Enclosing.pop_back();

  if (const auto *Switch = dyn_cast<SwitchStmt>(&Statement))
    for (const SwitchCase *Case = Switch->getSwitchCaseList(); Case;
         Case = Case->getNextSwitchCase()) {
      Edges.push_back({Start, Case});
      if (Labels[Case].In != Last)
        Unstructured.push_back(Start.Position);
    }
}

void JumpSorter::tangle(unsigned One, unsigned Other) {
  Range Made = {Blocks.front().itemAt(std::min(One, Other)).Begin,
                Blocks.front().itemAt(std::max(One, Other)).End};
  llvm::erase_if(Tangles, [&](const Range &Each) {
    const bool Overlaps = Each.first <= Made.second && Made.first <= Each.second;
    if (Overlaps)
      Made = {std::min(Made.first, Each.first), std::max(Made.second, Each.second)};
    return Overlaps;
  });
  Tangles.push_back(Made);
}

void JumpSorter::findLoop(const Stmt *Label, JumpShapes &Shapes) {
  const Place To = Labels[Label];
  unsigned Latest = To.Position;
  for (const Edge &Each : Edges)
    if (Each.Label == Label && To.In->contains(Each.From.Position))
      Latest = std::max(Latest, Each.From.Position);
  const Item &Last = To.In->itemAt(Latest);
  auto IsInside = [&](unsigned At) { return To.Position <= At && At <= Last.End; };
  for (const Edge &Each : Edges)
    if (IsInside(Labels[Each.Label].Position) && !IsInside(Each.From.Position))
      return tangle(To.Position, Last.End);
  Shapes.Loops[Label] = Last.Syntax;
}

JumpShapes JumpSorter::shapes() {
  JumpShapes Shapes;
  if (HasComputedJump)
    tangle(1, Position);
  for (const unsigned At : Unstructured)
    tangle(At, At);
  for (const Edge &Each : Edges) {
    const Place To = Labels[Each.Label];
    if (isa<SwitchCase>(Each.Label))
      continue;
    if (!To.In->contains(Each.From.Position) || To.InExpression != Each.From.InExpression)
      tangle(To.Position, Each.From.Position);
    else if (To.Position < Each.From.Position)
      findLoop(Each.Label, Shapes);
  }
  // A tangle has one entrance, and is left only forward.
  for (bool Grew = !Tangles.empty(); std::exchange(Grew, false);)
    for (const Edge &Each : Edges) {
      const unsigned From = Each.From.Position, To = Labels[Each.Label].Position;
      if (llvm::any_of(Tangles, [&](const Range &Tangle) {
            const bool HasFrom = Tangle.first <= From && From <= Tangle.second;
            const bool HasTo = Tangle.first <= To && To <= Tangle.second;
            return (HasTo && !HasFrom) || (To < Tangle.first && From >= Tangle.first);
          })) {
        tangle(From, To);
        Grew = true;
      }
    }
  for (auto [Begin, End] : Tangles) {
    const Item *Last = &Blocks.front().itemAt(End);
    // A label cannot be parted from its statement.
    while (isLabel(*Last->Syntax))
      ++Last;
    Shapes.Tangles[Blocks.front().itemAt(Begin).Syntax] = Last->Syntax;
  }
  return Shapes;
}

} // namespace

JumpShapes findJumpShapes(const Stmt &Body) { return JumpSorter(Body).shapes(); }

} // namespace unstep

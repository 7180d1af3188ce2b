#include "effects/Tree.h"

#include "effects/Origins.h"

using namespace clang;

namespace unstep {

template <class Item, class TimeOf>
static ArrayRef<Item> during(const std::vector<Item> &All, Time Begin, Time End, TimeOf When) {
  const auto First = llvm::partition_point(All, [&](const Item &It) { return When(It) < Begin; });
  const auto Last = llvm::partition_point(All, [&](const Item &It) { return When(It) <= End; });
  return ArrayRef(All).slice(First - All.begin(), std::max(First, Last) - First);
}

static Time endOf(const Node *Part) { return Part->End; }

ArrayRef<Node *> Function::sitesIn(Time Begin, Time End) const {
  return during(Sites, Begin, End, endOf);
}

ArrayRef<Node *> Function::jumpsIn(const Node &Part) const {
  return during(Jumps, Part.Begin, Part.End, endOf);
}

ArrayRef<Function::TimedAccess> Function::accessesIn(Time Begin, Time End) const {
  return during(Accesses, Begin, End, [](const TimedAccess &Made) { return Made.When; });
}

bool Function::escapes(const Node &Part) const {
  return llvm::any_of(jumpsIn(Part),
                      [&](const Node *Jump) { return !Part.contains(*Jump->Target); });
}

bool isPlainEngine(const Effect &Draw) {
  return Draw.Place && Draw.Place->Type->isRecordType() && !holdsPointers(Draw.Place->Type);
}

static bool discards(const Expr &Whole, const Stmt &Part) {
  const Expr *Inner = Whole.IgnoreParenCasts();
  const auto *Comma = dyn_cast<BinaryOperator>(Inner);
  return Inner == &Part || (Comma && Comma->isCommaOp() &&
                            (discards(*Comma->getLHS(), Part) || discards(*Comma->getRHS(), Part)));
}

bool isResultUsed(const Node &Site) {
  const Node &Whole = *Site.Parent, &Outer = *Whole.Parent;
  if (!Whole.isExpression() || !discards(cast<Expr>(*Whole.Syntax), *Site.Syntax))
    return true;
  switch (Outer.Is) {
  case Node::Sequence:
    // The last statement of a statement expression is its value.
    return Outer.Parent && Outer.Parent->Is == Node::Evaluation &&
           Outer.Children.back() == &Whole && !cast<Expr>(Whole.Syntax)->getType()->isVoidType();
  case Node::Loop:
    return &Outer.test() == &Whole;
  case Node::Branch:
    return Outer.Children.front() == &Whole || isResultUsed(Outer);
  default:
    return true;
  }
}

static bool jumpsTo(const Node &Part, const Node &Target) {
  return Part.Target == &Target ||
         llvm::any_of(Part.Children, [&](const Node *Child) { return jumpsTo(*Child, Target); });
}

bool alwaysJumps(const Node &Part) {
  switch (Part.Is) {
  case Node::Jump:
    return true;
  case Node::Branch:
    return alwaysJumps(Part.arm(true)) && alwaysJumps(Part.arm(false));
  case Node::Sequence:
    // After a `break` from `do ... while (0)`, control goes on behind it.
    if (Part.Parent && Part.Parent->Is != Node::Loop && jumpsTo(Part, Part))
      return false;
    for (const Node *Child : llvm::reverse(Part.Children)) {
      if (Child->Is == Node::Label)
        return false;
      if (alwaysJumps(*Child))
        return true;
    }
    return false;
  default:
    return false;
  }
}

} // namespace unstep

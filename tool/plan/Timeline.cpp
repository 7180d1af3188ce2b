#include "plan/Timeline.h"

#include "effects/Formulas.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

uint64_t Keeps::bytes() const {
  uint64_t Sum = 0;
  for (const Term *Local : Locals)
    Sum += sizeOf(Local->Type, *Local->AST).value_or(0);
  return Sum;
}

Timeline::Timeline(Plan &Whole, const Variant &Planned)
    : Whole(Whole), Planned(Planned), In(*Planned.Of) {
  for (const Node *Site : In.Sites)
    for (const Effect &Each : Site->Effects)
      if (Each.needsUndoing())
        Writes.push_back({Each.Touches, Site->Sometime ? Site->Sometime->Begin + 1 : Site->End,
                          Site->Sometime ? Site->Sometime->End : Site->End});
  for (const Node &Each : In.Nodes)
    if (Each.Is == Node::Loop || Each.Is == Node::Tangle)
      Repeated.emplace_back(Each.Is == Node::Loop ? Each.start().End + 1 : Each.Begin + 1,
                            Each.End - 1);
}

size_t Timeline::unsettle(const Footprint *Touches, Time From, Time To, uint64_t Grain) {
  Writes.push_back({Touches, From, To, Grain});
  return Writes.size() - 1;
}

bool Timeline::isTorn(const Footprint *Touches, uint64_t Size, Time At) const {
  return llvm::any_of(Writes, [&](const Write &Each) {
    return Each.Grain < Size && Each.From <= At && At < Each.To &&
           Whole.All.Prints.mayOverlap(Each.Touches, Touches);
  });
}

bool Timeline::isSteady(const Footprint *Touches, Time One, Time Other) const {
  const Time Early = std::min(One, Other), Late = std::max(One, Other);
  Time Latest = Late;
  for (auto [Begin, End] : Repeated)
    if (Early < Begin && Begin <= Late && Late <= End)
      Latest = std::max(Latest, End);
  return llvm::none_of(Writes, [&](const Write &Each) {
    return Each.From <= Latest && Each.To > Early &&
           Whole.All.Prints.mayOverlap(Each.Touches, Touches);
  });
}

bool Timeline::isSameValue(const Term *First, const Term *Second) const {
  return isSame(First, Second, [&](const Term *One, const Term *Other) {
    const Term *Place = One->operand();
    return One == Other || Place->Where.neverChanges() ||
           (Place->Where.isRestored() &&
            isSteady(Whole.All.Prints.of(Place), One->When, Other->When));
  });
}

bool Timeline::isHidden(const NamedDecl &Named, const Node &Anchor) const {
  const auto *Own = dyn_cast<VarDecl>(&Named);
  const Time Since = In.Locals.count(Own) ? In.Locals.find(Own)->second.Declared : 0;
  return llvm::any_of(In.Locals, [&](const auto &Each) {
    return Each.first != &Named && Each.first->getDeclName() == Named.getDeclName() &&
           Each.second.Declared >= Since && Each.second.Declared < Anchor.Begin &&
           Each.second.ScopeEnd > Anchor.Begin;
  });
}

bool Timeline::isCurrent(const Term *Local, const Node &Anchor) const {
  const auto Found = In.Locals.find(Local->variable());
  if (Found == In.Locals.end() || Local->When > Anchor.Begin ||
      Found->second.ScopeEnd < Anchor.Begin)
    return false;
  // A change in an arm that has jumped away does not count, but is rare.
  const auto Next = llvm::upper_bound(Found->second.Changes, Local->When);
  return (Next == Found->second.Changes.end() || *Next > Anchor.Begin) &&
         !isHidden(*Local->Declaration, Anchor);
}

static bool fails(const char *Why, const char *&Told) {
  if (!Told)
    Told = Why;
  return false;
}

bool Timeline::isCounted(const Node &Loop) const {
  const LoopFacts &Facts = *Loop.Looping;
  auto IsKnownThroughout = [&](const Term *Value) {
    return isKnown(Value, Loop.start().End) && isKnown(Value, Loop.End);
  };
  return Facts.Counter ? IsKnownThroughout(Facts.Counter->Before) &&
                             IsKnownThroughout(Facts.Limit) && isNameable(Facts.Counter->Head->Type)
                       : IsKnownThroughout(Facts.Count);
}

bool Timeline::holdsLocal(const Term *Local, Query &Asked) const {
  if (Asked.IsForward)
    return true;
  if (!isNameable(Local->Type))
    return fails("has a type that is local to its function", Asked.Why);
  if (Local->IsParameter &&
      !Planned.Opaque[cast<ParmVarDecl>(Local->Declaration)->getFunctionScopeIndex()])
    return true;
  if (const Node *Loop = Local->CarriedBy; Loop && Loop->body().contains(Asked.At)) {
    const LoopFacts::Variable &Variable = Loop->Looping->Variables.find(Local->variable())->second;
    if (Variable.Stride && isKnown(Variable.Before, Loop->End))
      return true;
  }
  if (const Term *Definition = Local->definition()) {
    Query Plainly = {Asked.At, nullptr};
    if (holds(Definition, Asked.Kept ? Plainly : Asked))
      return true;
  }
  const bool CanKeep = Asked.Kept && Local->Type->isScalarType() &&
                       !Local->variable()->getType()->isReferenceType() &&
                       !Local->Where.mayBeTransient() &&
                       Local->variable()->getStorageClass() != SC_Register;
  if (CanKeep && isCurrent(Local, *Asked.Kept->Anchor)) {
    Asked.Kept->Locals.insert(Local);
    return true;
  }
  if (Asked.Kept && Local->definition())
    return holds(Local->definition(), Asked);
  return fails(Local->IsParameter ? "depends on an argument that the caller cannot find again"
                                  : "depends on a local that cannot be worked out again",
               Asked.Why);
}

bool Timeline::holdsRead(const Access &Read, Time When, Query &Asked) const {
  if (Read.Where.neverChanges())
    return true;
  if (!Read.Where.isRestored())
    return fails(Read.Where.Global ? "reads a global that other LPs may change"
                                   : "reads memory that is not restored",
                 Asked.Why);
  auto Overlaps = [&](const Footprint *Other) {
    return Whole.All.Prints.mayOverlap(Other, Read.Touches);
  };
  if (llvm::any_of(Whole.All.Observed, Overlaps) || llvm::any_of(Whole.Unrecorded, Overlaps))
    return fails("reads memory that is not restored", Asked.Why);
  return isSteady(Read.Touches, When, Asked.At) ||
         fails("reads what may have been overwritten since", Asked.Why);
}

bool Timeline::isPure(const Node &Site) {
  return !Site.Calling->IsUnrepeatable && !Site.Calling->IsRecursive &&
         llvm::all_of(Site.Effects, [](const Effect &Each) { return Each.Is == Effect::Stop; }) &&
         llvm::none_of(Site.Calling->Accesses, [](const Access &Each) { return Each.IsWrite; });
}

static bool isAtFileScope(const ValueDecl &Named) {
  if (const auto *Function = dyn_cast<FunctionDecl>(&Named); Function && Function->isImplicit())
    return Function->getIdentifier() && Function->getName().starts_with("__builtin_");
  if (const auto *Variable = dyn_cast<VarDecl>(&Named); Variable && Variable->isStaticLocal())
    return true;
  return llvm::any_of(Named.redecls(), [](const Decl *Each) {
    return !Each->isImplicit() &&
           Each->getLexicalDeclContext()->getRedeclContext()->isFileContext();
  });
}

static const char *const UsesFloatingPoint =
    "takes floating-point arithmetic, which might round otherwise in the reverse";

static bool isReal(const Term *Value) { return Value->Type->hasFloatingRepresentation(); }

bool Timeline::holdsCall(const Term *Call, Query &Asked) const {
  const CallFacts &Facts = *Call->Site->Calling;
  if (!isPure(*Call->Site) || !isAtFileScope(*Call->Declaration))
    return fails("depends on a call that cannot be repeated", Asked.Why);
  if (Facts.Body ? Facts.Body->Does.UsesFloatingPoint : llvm::any_of(Call->Operands, isReal))
    return fails(UsesFloatingPoint, Asked.Why);
  return llvm::all_of(Facts.Accesses,
                      [&](const Access &Read) { return holdsRead(Read, Call->When, Asked); });
}

bool Timeline::holds(const Term *Value, Query &Asked) const {
  if (Value->AST != &In.ast() || Value->Is == Term::Unknown)
    return fails("depends on a draw or a call that cannot be repeated", Asked.Why);
  switch (Value->Is) {
  case Term::Local: {
    const auto Known = Asked.Answers.find(Value);
    const bool Holds = Known != Asked.Answers.end() ? Known->second : holdsLocal(Value, Asked);
    return Asked.Answers[Value] = Holds;
  }
  case Term::Object:
    if (Value->Declaration && isHidden(*Value->Declaration, *In.Root))
      return fails("names a global that a parameter hides", Asked.Why);
    return (Value->Declaration && isAtFileScope(*Value->Declaration)) ||
           fails("depends on a local whose address is taken", Asked.Why);
  case Term::Load:
    if (const Term *Place = Value->operand();
        !holdsRead({Place, Place->Where, false, Whole.All.Prints.of(Place)}, Value->When, Asked))
      return false;
    break;
  case Term::Binary:
    if (isReal(Value))
      return fails(UsesFloatingPoint, Asked.Why);
    break;
  case Term::Cast:
    if (!Value->IsImplicit && !isNameable(Value->Type))
      return fails("has a type that is local to its function", Asked.Why);
    break;
  case Term::Call:
    if (!holdsCall(Value, Asked))
      return false;
    break;
  case Term::Pasted:
    if (!takesAddress(*Value->Text))
      for (const Term *Operand : Value->Operands)
        if (Operand->Type->isPointerType() &&
            !holdsRead({nullptr,
                        {Origin::State},
                        false,
                        Whole.All.Prints.ofElements(Whole.All.Make.pointee(Operand, {}))},
                       Value->When, Asked))
          return false;
    break;
  default:
    break;
  }
  return llvm::all_of(Value->Operands, [&](const Term *Operand) { return holds(Operand, Asked); });
}

bool Timeline::isKnown(const Term *Value, Time At, Keeps *Kept) const {
  Query Asked = {At, Kept};
  return Value && holds(Value, Asked);
}

std::string Timeline::whyUnknown(const Term *Value, Time At) const {
  Query Asked = {At, nullptr};
  return Value && !holds(Value, Asked) && Asked.Why ? Asked.Why : "cannot be worked out again";
}

const Term *Timeline::before(const Term *Value, const Node &Anchor) const {
  if (!Value)
    return nullptr;
  Terms &Make = Whole.All.Make;
  Value = Make.inlined(Value, [&](const Term *Local) { return !isCurrent(Local, Anchor); });
  bool NamesHidden = false;
  Make.rewrite(Value, [&](const Term *Part) -> const Term * {
    NamesHidden |= (Part->Is == Term::Object || Part->Is == Term::Call) && Part->Declaration &&
                   isHidden(*Part->Declaration, Anchor);
    return nullptr;
  });
  Query Asked = {Anchor.Begin, nullptr, true};
  return !NamesHidden && holds(Value, Asked) ? Value : nullptr;
}

} // namespace unstep

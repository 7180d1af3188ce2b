// Sums up each function for its callers, callees first.
#include "effects/Analysis.h"
#include "effects/DrawCount.h"
#include "effects/Formulas.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {
namespace {

// With more effects or accesses than this, a function is said to touch anything.
constexpr size_t LongestSummary = 40;

class Summariser {
public:
  explicit Summariser(Analysis &All);
  void visit(Function &Each);

private:
  void addOwnEffects(Node &Site);
  void addCalleeEffects(const Function &Caller, Node &Site);
  void addTargetEffects(Node &Site);
  const Term *translate(const Term *Inside, const Function &Caller, const Node &Site);
  const Footprint *footprintOf(const Effect &Made);
  const Footprint *sharpened(const Footprint *Inside, const Term *Place, bool IsWhole);
  const Term *exported(const Term *Place);
  void addEffect(const Function &Each, Summary &Does, Effect Made, bool IsRecursive);
  void addAccess(Summary &Does, Access Made);
  void sumUp(Function &Each, bool IsRecursive);

  Analysis &All;
  bool HasOutput = false;
  // Tarjan's algorithm, for the functions that call each other.
  llvm::DenseMap<const Function *, size_t> Lowest;
  std::vector<Function *> Stack;
};

Summariser::Summariser(Analysis &All) : All(All) {
  for (const auto &[Each, Call] : All.Forward)
    for (const Node *Site : Each->Sites)
      for (const Effect &Made : Site->Effects)
        HasOutput |= Made.Is == Effect::Deferred && Site->Calling &&
                     Site->Calling->Named.Described && Site->Calling->Named.Described->AtCommit &&
                     Site->Calling->Named.Described->RecordedBy != "unstep_free";
}

const Footprint *Summariser::footprintOf(const Effect &Made) {
  if (!Made.Place)
    return Made.needsUndoing() ? All.Prints.anything() : nullptr;
  const Term *Pointer = Made.Place->Is == Term::Deref ? Made.Place->operand() : nullptr;
  if (Made.Is == Effect::Write && Pointer && Pointer->Text && takesAddress(*Pointer->Text))
    return All.Prints.of(All.Make.pointee(Pointer->operand(), Made.Where));
  const bool IsWhole = !Made.Bytes && Made.Is != Effect::Journalled;
  return IsWhole ? All.Prints.of(Made.Place) : All.Prints.from(Made.Place);
}

void Summariser::addOwnEffects(Node &Site) {
  auto Add = [&](Effect::Kind Is) {
    if (llvm::none_of(Site.Effects, [&](const Effect &Made) { return Made.Is == Is; }))
      Site.Effects.emplace_back().Is = Is;
  };
  const auto *Name = dyn_cast<DeclRefExpr>(Site.Syntax);
  const Callee Named = Site.Calling ? Site.Calling->Named : Callee();
  const bool MakesTransient = Site.Is == Node::Exposure ||
                              (Named.Declared && isAlloca(*Named.Declared)) ||
                              (Named.Described && !Named.Described->HandsOver.empty());
  if (MakesTransient &&
      All.Pointers->isJournalled(Name ? static_cast<const void *>(Name->getDecl()) : Site.Syntax))
    Add(Effect::Transient);
  if (Site.Calling && Site.Calling->Stops && HasOutput)
    Add(Effect::Stop);
  for (Effect &Made : Site.Effects)
    Made.Touches = footprintOf(Made);
  if (Site.Calling)
    for (Access &Read : Site.Calling->Accesses)
      Read.Touches = Read.Place ? All.Prints.of(Read.Place) : All.Prints.anything();
}

const Term *Summariser::translate(const Term *Inside, const Function &Caller, const Node &Site) {
  if (!Inside)
    return nullptr;
  const std::vector<const Term *> &Arguments = Site.Calling->Arguments;
  std::function<const Term *(const Term *)> Change = [&](const Term *Part) -> const Term * {
    if (Part->IsParameter) {
      const unsigned Index = cast<ParmVarDecl>(Part->Declaration)->getFunctionScopeIndex();
      return Index < Arguments.size() ? All.Make.converted(Arguments[Index], Part->Type, *Part->AST)
                                      : All.Make.make(Term::Unknown, Part->Type, *Part->AST);
    }
    if (Part->Is == Term::Constant && Part->Number && Part->Type->isIntegerType())
      return All.Make.number(*Part->Number,
                             Part->AST == &Caller.ast() ? Part->Type : Caller.ast().LongLongTy,
                             Caller.ast());
    if (Part->Is == Term::Call || (Part->Is == Term::Object && Part->Where.Kinds == Origin::Local))
      return All.Make.make(Term::Unknown, Part->Type, *Part->AST);
    if (Part->Is != Term::Load && Part->Is != Term::Pasted)
      return nullptr;
    Term Moved = *Part;
    Moved.When = Site.End;
    for (const Term *&Operand : Moved.Operands)
      Operand = All.Make.rewrite(Operand, Change);
    return All.Make.add(std::move(Moved));
  };
  return All.Make.rewrite(Inside, Change);
}

const Footprint *Summariser::sharpened(const Footprint *Inside, const Term *Place, bool IsWhole) {
  return Place && IsWhole && Inside->Type ? All.Prints.of(Place) : Inside;
}

void Summariser::addCalleeEffects(const Function &Caller, Node &Site) {
  CallFacts &Facts = *Site.Calling;
  const Summary &Does = Facts.Body->Does;
  const bool Translates = !Facts.IsRecursive || Facts.IsRetry;
  Site.Effects.clear();
  for (Effect Made : Does.Effects) {
    Made.Place = Translates ? translate(Made.Place, Caller, Site) : nullptr;
    Made.Bytes = Translates ? translate(Made.Bytes, Caller, Site) : nullptr;
    Made.Count = Facts.IsRecursive ? nullptr : Made.Count;
    if (Made.needsUndoing())
      Made.Touches =
          sharpened(Made.Touches, Made.Place, !Made.Bytes && Made.Is != Effect::Journalled);
    Site.Effects.push_back(Made);
  }
  Facts.Accesses.clear();
  for (Access Made : Does.Accesses) {
    Made.Place = Translates ? translate(Made.Place, Caller, Site) : nullptr;
    Made.Touches = sharpened(Made.Touches, Made.Place, true);
    Facts.Accesses.push_back(Made);
  }
  Facts.IsUnrepeatable = Does.IsUnrepeatable;
}

void Summariser::addTargetEffects(Node &Site) {
  CallFacts &Facts = *Site.Calling;
  bool NeedsJournal = false, NeedsTape = Facts.IsIndirect;
  for (const Callee &Target : Facts.Targets)
    if (const Description *Described = Target.Described) {
      NeedsJournal |= !Described->Writes.empty() || Described->UndoneBy;
      NeedsTape |= !Described->Pure;
    }
  for (const Function *Body : bodiesOf(All, Site))
    if (!All.Unusable.contains(Body))
      for (const Effect &Made : Body->Does.Effects)
        (Made.needsUndoing() ? NeedsJournal : NeedsTape) = true;
  // A callback that is named, and has no effect, is passed as it is.
  if (Facts.CallsBack) {
    const auto &Call = cast<CallExpr>(*Site.Syntax);
    NeedsTape |= llvm::any_of(Facts.Named.Described->Calls, [&](unsigned Index) {
      return !Call.getArg(Index)->IgnoreParenCasts()->getType()->isFunctionType();
    });
    Facts.RecordsCallback = NeedsTape || NeedsJournal;
  }
  const Effect::Kind Is = NeedsJournal ? Effect::Journalled : Effect::Deferred;
  if ((NeedsTape || NeedsJournal) && llvm::none_of(Site.Effects, [&](const Effect &Made) {
        return Made.Is == Is && !Made.Place;
      })) {
    Effect &Made = Site.Effects.emplace_back();
    Made.Is = Is;
    Made.Touches = footprintOf(Made);
  }
  Facts.IsUnrepeatable = true;
  Facts.Accesses = {{nullptr, {Origin::State}, false, All.Prints.anything()}};
}

// In terms of the parameters alone.
const Term *Summariser::exported(const Term *Place) {
  return Place ? All.Make.inlined(Place, [](const Term *Local) { return !Local->IsParameter; })
               : nullptr;
}

static bool isVague(const Term *Place) {
  return anyPart(Place, [](const Term *Part) { return Part->Is == Term::Unknown; });
}

// The pointer that a place with nothing around it is found from, at whatever distance.
static const Term *startOf(const Term *Place) {
  if (Place->Is != Term::Deref && Place->Is != Term::Element)
    return Place;
  const Term *Pointer = bare(Place->operand());
  while ((Pointer->Is == Term::Binary || Pointer->Is == Term::Cast) &&
         Pointer->operand()->Type->isPointerType())
    Pointer = bare(Pointer->operand());
  return Pointer->Is == Term::Address ? startOf(outermost(Pointer->operand())) : Pointer;
}

// Or parts of the same object that no caller's arguments can tell apart.
static bool isSameOrBothVague(const Term *First, const Term *Second) {
  if (!First || !Second)
    return First == Second;
  if (!isVague(First) || !isVague(Second))
    return isSame(First, Second);
  First = bare(First);
  Second = bare(Second);
  if (!enclosing(First) && !enclosing(Second)) {
    const Term *One = startOf(First), *Other = startOf(Second);
    return (isVague(One) && isVague(Other)) || isSame(One, Other);
  }
  return First->Is == Second->Is &&
         (First->Is != Term::Element || isSameOrBothVague(First->operand(1), Second->operand(1))) &&
         isSameOrBothVague(enclosing(First), enclosing(Second));
}

void Summariser::addEffect(const Function &Each, Summary &Does, Effect Made, bool IsRecursive) {
  const Term *Inside = Made.Place;
  Made.Place = exported(Inside);
  Made.Bytes = exported(Made.Bytes);
  Made.Touches = Made.Touches ? All.Prints.outside(Made.Touches) : nullptr;
  Made.Count = nullptr;
  if (Made.Is == Effect::Deferred) {
    Made = {};
    Made.Is = Effect::Deferred;
  }
  if (Does.Effects.size() >= LongestSummary && Made.Is != Effect::Inverse && Made.needsUndoing()) {
    Made = {};
    Made.Is = Effect::Journalled;
    Made.Touches = All.Prints.anything();
  }
  for (Effect &Known : Does.Effects)
    if (Known.Is == Made.Is && Known.Touches == Made.Touches && Known.From == Made.From &&
        isSameOrBothVague(Known.Place, Made.Place) && isSameOrBothVague(Known.Bytes, Made.Bytes)) {
      Known.Where.Kinds |= Made.Where.Kinds;
      Known.Where.Global = Known.Where.Global ? Known.Where.Global : Made.Where.Global;
      Known.MayBeNull |= Made.MayBeNull;
      // Two streams that only the callee can tell apart.
      if (Known.Count && !isSame(Known.Place, Made.Place))
        Known.Count = nullptr;
      return;
    }
  if (Made.Is == Effect::Draw && Made.Place && !IsRecursive && isSame(Made.Place, Inside))
    if (const auto Draws = DrawCounter(Each, Inside).after(*Each.Root).fixed())
      Made.Count = All.Make.number(*Draws, Each.ast().IntTy, Each.ast());
  Does.Effects.push_back(Made);
}

void Summariser::addAccess(Summary &Does, Access Made) {
  if (Made.Where.neverChanges() || (Made.Place && localHolding(Made.Place)) ||
      (Made.IsWrite && Made.Where.isRestored()))
    return;
  Made.Place = exported(Made.Place);
  Made.Touches = All.Prints.outside(Made.Touches);
  if (Does.Accesses.size() >= LongestSummary) {
    Made.Place = nullptr;
    Made.Touches = All.Prints.anything();
  }
  for (Access &Known : Does.Accesses)
    if (Known.IsWrite == Made.IsWrite && Known.Touches == Made.Touches &&
        isSameOrBothVague(Known.Place, Made.Place)) {
      Known.Where.Kinds |= Made.Where.Kinds;
      return;
    }
  Does.Accesses.push_back(Made);
}

void Summariser::sumUp(Function &Each, bool IsRecursive) {
  Summary &Does = Each.Does;
  for (Node *Site : Each.Sites)
    if (Site->callee())
      addCalleeEffects(Each, *Site);
    else if (Site->Calling &&
             (Site->Calling->CallsBack || Site->Calling->IsIndirect ||
              Site->Calling->Is == CallFacts::Lambda || Site->Calling->Constructed))
      addTargetEffects(*Site);
  for (const Node *Site : Each.Sites) {
    if (Site->Calling && Site->Calling->IsRetry)
      continue;
    for (const Effect &Made : Site->Effects)
      addEffect(Each, Does, Made, IsRecursive);
    if (!Site->Calling)
      continue;
    for (const Access &Made : Site->Calling->Accesses)
      addAccess(Does, Made);
    Does.IsUnrepeatable |= Site->Calling->IsUnrepeatable && !Site->Calling->Stops;
    Does.UsesFloatingPoint |= Site->Calling->Body && Site->Calling->Body->Does.UsesFloatingPoint;
  }
  for (const Access &Made : Each.Accesses)
    addAccess(Does, Made);
}

// Or calls a pure pointer, which might.
static bool usesFloatingPoint(const Stmt &Body) {
  bool Uses = false;
  forEachStmt(&Body, [&](const Stmt &Statement) {
    const auto *Operator = dyn_cast<BinaryOperator>(&Statement);
    const auto *Call = dyn_cast<CallExpr>(&Statement);
    Uses |= Call && !Call->getDirectCallee();
    if (Call || isa<UnaryOperator>(Statement) || (Operator && !Operator->isComparisonOp()))
      for (const Stmt *Child : Statement.children())
        Uses |= cast<Expr>(Child)->getType()->hasFloatingRepresentation();
  });
  return Uses;
}

void Summariser::visit(Function &Each) {
  if (!Lowest.try_emplace(&Each, Stack.size()).second)
    return;
  const size_t Position = Stack.size(), Done = ~size_t(0);
  Stack.push_back(&Each);
  for (Function::TimedAccess &Made : Each.Accesses)
    Made.Touches = All.Prints.of(Made.Place);
  Each.Does.UsesFloatingPoint = usesFloatingPoint(*Each.Declaration->getBody());
  bool IsRecursive = false;
  for (Node *Site : Each.Sites) {
    addOwnEffects(*Site);
    for (Function *Callee : bodiesOf(All, *Site)) {
      visit(*Callee);
      if (const size_t Reached = Lowest[Callee]; Reached != Done) {
        IsRecursive = Site->Calling->IsRecursive = true;
        Lowest[&Each] = std::min(Lowest[&Each], Reached);
      }
    }
  }
  if (Lowest[&Each] != Position)
    return;

  const ArrayRef<Function *> Cycle = ArrayRef(Stack).drop_front(Position);
  auto Extent = [&] {
    size_t Sum = 0;
    for (const Function *Member : Cycle) {
      Sum += Member->Does.IsUnrepeatable + Member->Does.UsesFloatingPoint;
      for (const Effect &Made : Member->Does.Effects)
        Sum += 1 + Made.Where.Kinds;
      for (const Access &Made : Member->Does.Accesses)
        Sum += 1 + Made.Where.Kinds;
    }
    return Sum;
  };
  size_t Before = 0;
  do {
    Before = Extent();
    for (Function *Member : llvm::reverse(Cycle))
      sumUp(*Member, IsRecursive);
  } while (IsRecursive && Extent() != Before);
  for (const Function *Member : Cycle)
    Lowest[Member] = Done;
  Stack.resize(Position);
}

} // namespace

void summarise(Analysis &All) {
  Summariser Each(All);
  for (Function &Built : All.Functions)
    Built.Does = {};
  for (Function &Built : All.Functions)
    Each.visit(Built);
}

} // namespace unstep

#include "effects/Sharing.h"

#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/IntEqClasses.h"

using namespace clang;

namespace unstep {

static bool isStoredAs(const Program &Whole, const FunctionDecl &Observer, StringRef Slot) {
  return llvm::any_of(Whole.addressedFunctions(), [&](const AddressedFunction &Each) {
    return StringRef(Each.Slot).starts_with(Slot) &&
           Whole.definitionOf(*Each.Function) == &Observer;
  });
}

// The position of the parameter that points to the place, or to what holds it.
static std::optional<unsigned> parameterHolding(const Term *Place) {
  const Term *Root = Place ? outermost(Place) : nullptr;
  if (!Root || (Root->Is != Term::Deref && Root->Is != Term::Element))
    return std::nullopt;
  const Term *Pointer = bare(Root->operand());
  while (Pointer->Is == Term::Cast || Pointer->Is == Term::Binary)
    Pointer = bare(Pointer->operand());
  if (!Pointer->IsParameter)
    return std::nullopt;
  return cast<ParmVarDecl>(Pointer->Declaration)->getFunctionScopeIndex();
}

static void addOnce(std::vector<const Footprint *> &Known, const Footprint *Touches) {
  if (!llvm::is_contained(Known, Touches))
    Known.push_back(Touches);
}

void findObserved(Analysis &All) {
  for (const FunctionDecl *Observer : All.Whole.observers()) {
    const bool TakesState = !isStoredAs(All.Whole, *Observer, "st_model_types.ev_trace");
    // A sample is an event of the LP's own KP: it is rolled back in its turn, by its own reverse.
    const bool RunsInTurn = isStoredAs(All.Whole, *Observer, "st_model_types.sample_");
    for (const Effect &Each : All.functionOf(*Observer).Does.Effects) {
      const std::optional<unsigned> Parameter = parameterHolding(Each.Place);
      if (!Each.needsUndoing() || Each.Is == Effect::Inverse ||
          (Each.Where.Global && Each.Where.Kinds & Origin::Unsteady) ||
          (Parameter && (*Parameter != 0 || !TakesState)))
        continue;
      addOnce(All.Observed, Each.Touches);
      if (!RunsInTurn && Each.Touches->Type)
        addOnce(All.Contended, Each.Touches);
    }
  }
  // A delta's word could take in part of the next LP's element.
  for (const auto &[Each, Call] : All.Forward)
    for (const Access &Made : Each->Accesses)
      if (Made.IsWrite && Made.Where.Global && All.Pointers->isSplitByLp(*Made.Where.Global))
        addOnce(All.Observed, All.Prints.outside(Made.Touches));
}

bool isShared(const Analysis &All, const Effect &Made) {
  if (Made.Where.Global && Made.Where.Kinds & Origin::Unsteady)
    return true;
  // Only a write that names its field or struct is taken to meet an observer's.
  return Made.Is == Effect::Write && Made.Touches->Type &&
         (!Made.Touches->Legs.empty() || (Made.Place && Made.Place->Type->isRecordType())) &&
         llvm::any_of(All.Contended, [&](const Footprint *Each) {
           return All.Prints.mayOverlap(Each, Made.Touches);
         });
}

// A helper's write through a pointer may show only in its caller which field it meets.
static bool isFirstSeenShared(const Analysis &All, const Node &Site, const Effect &Made) {
  if (!Made.needsUndoing() || !isShared(All, Made))
    return false;
  const Function *Callee = Site.callee();
  return !Callee || !isShared(All, Callee->Does.Effects[&Made - Site.Effects.data()]);
}

// Each source has its own declaration of a global.
static bool isSameGlobal(const VarDecl *First, const VarDecl *Second) {
  return First == Second || (First && Second && linkName(*First) == linkName(*Second));
}

// Types cannot tell what two global pointers lead to, but their names can.
static bool mayMeet(const Analysis &All, const Effect &Write, Origin Where,
                    const Footprint *Touches) {
  return Where.needsRecord() && !Where.neverChanges() &&
         All.Prints.mayOverlap(Write.Touches, Touches) &&
         (isSameGlobal(Write.Where.Global, Where.Global) ||
          (Where.Global && (Write.Where.HasOtherGlobals || Where.HasOtherGlobals)));
}

std::vector<std::vector<SharedWrite>> findSharedWrites(const Analysis &All) {
  std::vector<SharedWrite> Writes;
  for (const auto &[Each, Call] : All.Forward) {
    std::optional<ParentMap> Parents;
    for (Node *Site : Each->Sites)
      for (Effect &Made : Site->Effects) {
        if (!isFirstSeenShared(All, *Site, Made))
          continue;
        Writes.push_back({Each, Site, &Made, std::nullopt});
        if (Site->Is != Node::Write || !Site->Written || isResultUsed(*Site))
          continue;
        if (!Parents)
          Parents.emplace(Each->Declaration->getBody());
        Writes.back().Form = statisticOf(cast<Expr>(*Site->Syntax), *Site->Written, *Parents,
                                         All.Whole, *All.Needed);
      }
  }
  llvm::IntEqClasses Classes(Writes.size());
  for (unsigned First = 0; First < Writes.size(); ++First)
    for (unsigned Second = 0; Second < First; ++Second)
      if (const Effect &Other = *Writes[Second].Made;
          mayMeet(All, *Writes[First].Made, Other.Where, Other.Touches))
        Classes.join(First, Second);
  Classes.compress();
  std::vector<std::vector<SharedWrite>> Groups(Classes.getNumClasses());
  for (auto [Index, Write] : llvm::enumerate(Writes))
    Groups[Classes[Index]].push_back(Write);
  return Groups;
}

// Whether what reads from `Pointer` on may come upon the write.
static bool leadsTo(Analysis &All, const Term *Pointer, Origin Where, const Effect &Write) {
  const Term *First = bare(All.Make.pointee(Pointer, Where));
  if (const Term *Array = First->Is == Term::Member ? nullptr : enclosing(First))
    return mayMeet(All, Write, Where, All.Prints.of(Array));
  if (Pointer->Is == Term::Address)
    return mayMeet(All, Write, Where, All.Prints.of(First));
  // A helper's text may be a global's field that points elsewhere, so it meets only characters.
  return Pointer->Is != Term::Load && Where.Global && Write.Place &&
         (!First->Type->isCharType() || Write.Place->Type->isCharType()) &&
         mayMeet(All, Write, Where, All.Prints.ofElements(First));
}

// What a library function is given a pointer to, it may read.
static const Expr *findReadArgument(Analysis &All, const Node &Site, ArrayRef<SharedWrite> Group) {
  const auto *Call = dyn_cast<CallExpr>(Site.Syntax);
  if (!Call || !Site.Calling || !Site.Calling->Named.Described ||
      llvm::is_contained(llvm::map_range(Group, [](auto &Each) { return Each.Site; }), &Site))
    return nullptr;
  for (auto [Argument, Value] : llvm::zip(Call->arguments(), Site.Calling->Arguments)) {
    if (!Argument->getType()->isPointerType())
      continue;
    const Term *Pointer = bare(Value);
    while (Pointer->Is == Term::Cast)
      Pointer = bare(Pointer->operand());
    const Origin Where = All.Pointers->classify(All.Pointers->objectsOf(*Argument));
    if (llvm::any_of(Group, [&](const SharedWrite &Write) {
          return leadsTo(All, Pointer, Where, *Write.Made);
        }))
      return Argument;
  }
  return nullptr;
}

std::optional<SharedRead> findReader(Analysis &All, ArrayRef<SharedWrite> Group) {
  for (const auto &[Reader, Call] : All.Forward) {
    for (const Function::TimedAccess &Read : Reader->Accesses) {
      const Expr *Syntax = Read.Place->Syntax;
      const auto Meets = [&](const SharedWrite &Write) {
        return mayMeet(All, *Write.Made, Read.Where, Read.Touches);
      };
      const auto Owns = [&](const SharedWrite &Write) {
        return Write.Form && llvm::is_contained(Write.Form->Reads, Syntax);
      };
      if (Read.IsWrite || localHolding(Read.Place) || llvm::none_of(Group, Meets) ||
          llvm::any_of(Group, Owns) ||
          (Syntax && isReadInVain(*Syntax, ParentMap(Reader->Declaration->getBody()), *All.Needed)))
        continue;
      return SharedRead{Reader, Syntax ? Syntax->getExprLoc() : Read.In->Syntax->getBeginLoc()};
    }
    for (const Node *Site : Reader->Sites)
      if (const Expr *Argument = findReadArgument(All, *Site, Group))
        return SharedRead{Reader, Argument->getExprLoc()};
  }
  return std::nullopt;
}

static bool hasInverses(ArrayRef<SharedWrite> Group) {
  return llvm::all_of(Group, [&](const SharedWrite &Each) {
    const Statistic::Fold By = Each.Form->By;
    return Each.Made->Place->Type->isIntegerType() && By == Group.front().Form->By &&
           (By == Statistic::Sum || By == Statistic::OddBits);
  });
}

static bool isWrittenByObserver(const Analysis &All, const Effect &Write) {
  return llvm::any_of(All.Whole.observers(), [&](const FunctionDecl *Observer) {
    return llvm::any_of(All.functionOf(*Observer).Does.Effects, [&](const Effect &Each) {
      return Each.Is == Effect::Write && mayMeet(All, Write, Each.Where, Each.Touches);
    });
  });
}

static bool isReachedFromGlobal(const Term *Place) {
  const Term *Root = outermost(Place);
  if (Root->Is != Term::Deref && Root->Is != Term::Element)
    return Root->Is == Term::Object && Root->Where.Global;
  const Term *Pointer = bare(Root->operand());
  return Pointer->Is == Term::Load && isReachedFromGlobal(Pointer->operand());
}

static bool canWait(const Analysis &All, const SharedWrite &Write, ArrayRef<SharedWrite> Group) {
  const Effect &Made = *Write.Made;
  // A pointer that may lead to a global or to the LP's state would put off both.
  const bool IsOneOrOther =
      !Made.Where.Global || Made.Where.Kinds == Origin::Unsteady || isReachedFromGlobal(Made.Place);
  if (!IsOneOrOther || Made.Where.Kinds & ~(Origin::State | Origin::Unsteady) ||
      Made.Place->bitField() || isPacked(*Write.Site->Written))
    return false;
  // What was committed so far is a bound only while nothing takes the place the other way.
  return !Write.Form->isExtreme() ||
         (!isWrittenByObserver(All, Made) && llvm::all_of(Group, [&](const SharedWrite &Each) {
           return Each.Form->By == Write.Form->By;
         }));
}

// Whether an integer type holds every value that the expression may have.
static bool holdsAll(QualType Type, const Expr &Value, const ASTContext &AST) {
  const bool IsSigned = Type->isSignedIntegerOrEnumerationType();
  const unsigned Bits = AST.getIntWidth(Type) - IsSigned;
  if (const std::optional<llvm::APSInt> Number = Value.getIntegerConstantExpr(AST))
    return Number->isNegative() ? IsSigned && Number->getSignificantBits() - 1 <= Bits
                                : Number->getActiveBits() <= Bits;
  const bool MayBeNegative = Value.getType()->isSignedIntegerOrEnumerationType();
  const FieldDecl *Field = Value.getSourceBitField();
  return (IsSigned || !MayBeNegative) &&
         (Field ? widthOf(*Field) : AST.getIntWidth(Value.getType())) - MayBeNegative <= Bits;
}

// If the candidate wraps when it is stored, or the place when it is compared, it is no extreme.
// That shows only in the run, so this gives the type in which the commit must check; or null.
static QualType mayWrapFrom(Analysis &All, const SharedWrite &Write) {
  const ASTContext &AST = Write.In->ast();
  const ParentMap Parents(Write.In->Declaration->getBody());
  const Expr &Old = *Write.Form->Reads.front();
  const auto *Test = dyn_cast<BinaryOperator>(Parents.getParentIgnoreParenCasts(&Old));
  if (!Test)
    return {};
  const QualType Type = Old.getType().getUnqualifiedType(), Compared = Test->getLHS()->getType();
  const Expr *Left = Test->getLHS()->IgnoreParenImpCasts();
  const Expr &Candidate = Left == &Old ? *Test->getRHS()->IgnoreParenImpCasts() : *Left;
  if (!Type->isIntegerType() || !Compared->isIntegerType() || isSameType(Type, Compared) ||
      (holdsAll(Compared, Old, AST) && holdsAll(Type, Candidate, AST)))
    return {};
  if (!Type->isBooleanType() && AST.getIntWidth(Compared) <= AST.getIntWidth(AST.LongLongTy))
    return Compared;
  All.refuse(*Write.In, Write.Site->Syntax->getBeginLoc(),
             Twine("cannot put off this ") +
                 (Write.Form->By == Statistic::Greatest ? "maximum" : "minimum") +
                 " until the commit: it is compared as '" + Compared.getAsString() +
                 "' but stored as '" + Type.getAsString() +
                 "', and a value that wraps would make it depend on the schedule; give both sides "
                 "of the comparison one type");
  All.HasRefusals = true;
  return {};
}

bool deferStatistics(Analysis &All) {
  for (const std::vector<SharedWrite> &Group : findSharedWrites(All)) {
    if (llvm::any_of(Group, [](const SharedWrite &Each) { return !Each.Form; }) ||
        hasInverses(Group) ||
        !llvm::all_of(Group, [&](const SharedWrite &Each) { return canWait(All, Each, Group); }) ||
        findReader(All, Group))
      continue;
    for (const SharedWrite &Write : Group) {
      Write.Made->Is = Effect::Deferred;
      All.Statistics[Write.Site] = *Write.Form;
      if (Write.Form->isExtreme())
        All.Statistics[Write.Site].ComparedAs = mayWrapFrom(All, Write);
    }
  }
  return !All.Statistics.empty();
}

} // namespace unstep

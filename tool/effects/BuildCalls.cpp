// Calls, and the effects of those that are described. What other calls do is left to Summaries.cpp.
#include "effects/Builder.h"
#include "effects/Formulas.h"
#include "frontend/RossTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/Builtins.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

bool Builder::shouldRecord(const ObjectSet &Objects, SourceLocation Where) {
  const Origin Found = Pointers.classify(Objects);
  if (Found.Kinds == Origin::Frozen)
    refuse(Where, "this writes to memory that is marked UNSTEP_FROZEN: drop the mark, or write it "
                  "before the simulation starts");
  if (Found.needsRecord() && Found.mayBeTransient())
    Pointers.noteJournalled(Objects);
  return Found.needsRecord();
}

// The plan takes a formula to read only what its pointers point to, and that to be restored.
static bool readsOnlyRestored(const Expr &Argument, FormulaReads Reads, Origins &Pointers) {
  if (!holdsPointers(Argument.getType()))
    return true;
  const QualType Pointee = Argument.getType()->getPointeeType();
  // Only its library can write an object whose type is hidden.
  if (!Pointee.isNull() && Pointee->isRecordType() && Pointee->isIncompleteType())
    return true;
  return !Pointee.isNull() && !(Reads.Chain && holdsPointers(Pointee)) &&
         Pointers.classify(Pointers.objectsOf(Argument)).isRestored();
}

const Term *Builder::paste(const Formula &Text, const Node &Site, QualType Type) {
  const std::vector<const Term *> &Arguments = Site.Calling->Arguments;
  if (Text.Value)
    return Make.number(*Text.Value, Type, AST);
  const auto &Call = cast<CallExpr>(*Site.Syntax);
  const FormulaReads Reads = readsOf(Text, *Built.In);
  const bool FollowsPointers = !Text.onlyParameter() && !takesAddress(Text);
  bool IsKnown = !Reads.Variable;
  std::vector<const Term *> Operands;
  for (const Formula::Piece &Piece : Text.Pieces) {
    if (!Piece.Parameter)
      continue;
    const size_t Index = *Piece.Parameter;
    IsKnown = IsKnown && Index < std::min<size_t>(Arguments.size(), Call.getNumArgs()) &&
              (!FollowsPointers || readsOnlyRestored(*Call.getArg(Index), Reads, Pointers));
    if (IsKnown)
      Operands.push_back(Arguments[Index]);
  }
  if (!IsKnown)
    return Make.make(Term::Unknown, Type, AST);
  // Where it is used, a lone argument becomes a pointer or a 64-bit integer anyway.
  if (Text.onlyParameter() && (!Operands.front()->Type->isArithmeticType() ||
                               (Operands.front()->Type->isIntegerType() &&
                                sizeOf(Operands.front()->Type, AST) == sizeof(uint64_t))))
    return Operands.front();
  for (const Term *&Operand : Operands)
    Operand = Make.standingAlone(Operand);
  if (Text.onlyParameter())
    return Operands.front();
  Term *Made = Make.make(Term::Pasted, Type, AST, Operands);
  Made->Text = &Text;
  Made->When = Now;
  return Made;
}

static std::string withoutSpaces(std::string Text) {
  llvm::erase_if(Text, llvm::isSpace);
  return Text;
}

static bool isSizeOf(const Formula &Bytes, QualType Type) {
  if (Bytes.Pieces.size() != 1)
    return false;
  return llvm::is_contained(
      {withoutSpaces("sizeof(" + Type.getAsString() + ")"),
       withoutSpaces("sizeof(" + Type.getCanonicalType().getAsString() + ")")},
      withoutSpaces(Bytes.Pieces.front().Text));
}

static const Term *withoutPointerCasts(const Term *Pointer) {
  while (Pointer->Is == Term::Cast && Pointer->operand()->Type->isPointerType())
    Pointer = Pointer->operand();
  return Pointer;
}

void Builder::addLibraryWrites(Node &Site, const CallExpr &Call, const Description &Described) {
  for (auto [Clause, Written] : llvm::enumerate(Described.Writes)) {
    ObjectSet Objects = Pointers.objectsOf(Written.Pointer, Call);
    const Term *Pointer = withoutPointerCasts(paste(Written.Pointer, Site, AST.VoidPtrTy));
    if (Written.Pointer.Pieces.empty()) {
      Objects.clear();
      for (unsigned Index = Site.Calling->Named.Declared->getNumParams(); Index < Call.getNumArgs();
           ++Index)
        Objects |= Pointers.objectsOf(*Call.getArg(Index));
      Pointer = Make.make(Term::Unknown, AST.VoidPtrTy, AST);
    }
    if (Pointer->Number == 0)
      continue;
    Effect Made;
    Made.Clause = Clause;
    Made.Where = Pointers.classify(Objects);
    Made.Place = Make.pointee(Pointer, Made.Where);
    Made.MayBeNull = bare(Pointer)->Is != Term::Address && bare(Pointer)->Is != Term::Decay &&
                     !takesAddress(Written.Pointer);
    if (Written.Bytes) {
      Made.Bytes = paste(*Written.Bytes, Site, AST.getSizeType());
      const Term *Array = Pointer->Is == Term::Decay ? Pointer->operand() : Made.Place;
      for (const Term *Exact : {Made.Place, Array})
        if (const auto Size = sizeOf(Exact->Type, AST);
            Made.Bytes && Size && !Exact->Type->isVoidType() &&
            (bare(Made.Bytes)->Number == int64_t(*Size) || isSizeOf(*Written.Bytes, Exact->Type))) {
          Made.Place = Pointer->Is == Term::Address ? Pointer->operand() : Exact;
          Made.Bytes = nullptr;
        }
    } else {
      Made.Is = Effect::Journalled;
    }
    access(Made.Place, true);
    // Such a call may allocate what it stores, and must then be followed even into a local.
    const bool MayAllocate = !Written.Bytes && Made.Place->Type->isPointerType();
    if (MayAllocate)
      Pointers.noteJournalled(Objects);
    if (shouldRecord(Objects, Call.getExprLoc()) || MayAllocate)
      Site.Effects.push_back(Made);
  }
  // A stand-in journals all that it writes.
  if (llvm::any_of(Site.Effects, [](const Effect &Each) { return Each.Is == Effect::Journalled; }))
    for (const Expr *Argument : Call.arguments())
      Pointers.noteJournalled(Pointers.objectsOf(*Argument));
}

void Builder::addDraws(Node &Site, const CallExpr &Call, const Description &Described) {
  for (auto [Clause, Drawn] : llvm::enumerate(Described.Draws)) {
    const ObjectSet Objects = Pointers.objectsOf(Drawn.Stream, Call);
    Effect Made;
    Made.Is = Effect::Draw;
    Made.Clause = Clause;
    Made.From = Drawn.From;
    Made.Where = Pointers.classify(Objects);
    Made.Place = Make.pointee(
        paste(Drawn.Stream, Site, AST.getPointerType(typeNamed(Drawn.From->Type, AST))),
        Made.Where);
    if (Drawn.Count)
      Made.Count = paste(*Drawn.Count, Site, AST.LongLongTy);
    access(Made.Place, true);

    if (!isPlainEngine(Made) && (Made.Where.mayBeTransient() || !Drawn.canBeUndone()))
      refuse(Call.getExprLoc(),
             "cannot undo a draw from this '" + Drawn.From->Type + "', which holds pointers: " +
                 (Made.Where.mayBeTransient()
                      ? "draw from one in the state, never from a local"
                      : "give it functions marked UNSTEP_POSITION and UNSTEP_JUMPS"));
    if (shouldRecord(Objects, Call.getExprLoc()))
      Site.Effects.push_back(Made);
  }
}

// A commit or an inverse gets its arguments when the caller's locals are gone.
void Builder::checkKeptArguments(const CallExpr &Call, const Description &Described) {
  const FunctionDecl &Called = *namedFunction(*Call.getCallee());
  for (unsigned Index = 0; Index < Call.getNumArgs(); ++Index) {
    const Expr &Argument = *Call.getArg(Index);
    const bool IsKept = Described.UndoneBy
                            ? llvm::is_contained(Described.UndoneBy->Arguments, int(Index))
                            : !isCopiedString(Argument.getType(), Index >= Called.getNumParams()) &&
                                  llvm::none_of(Described.Reads, [&](const Span &Read) {
                                    return Read.Pointer.onlyParameter() == int(Index);
                                  });
    if (IsKept && Pointers.classify(Pointers.objectsOf(Argument)).Kinds & Origin::Local)
      refuse(Argument.getExprLoc(),
             "this may point to a local, which is gone when " + quoted(Called) +
                 (Described.UndoneBy ? " is undone: keep the object in the state"
                                     : " is called at the commit: say with UNSTEP_READS how many "
                                       "bytes to copy"));
  }
}

void Builder::addTargets(Node &Site, const Expr &Pointer) {
  Site.Calling->Targets = targetsOf(Whole, Pointer);
  for (const Callee &Target : Site.Calling->Targets) {
    if (Target.Described && !Target.Described->Pure)
      for (const Expr *Argument : cast<CallExpr>(Site.Syntax)->arguments())
        Pointers.noteJournalled(Pointers.objectsOf(*Argument));
    if (Target.IsDefinite && !Target.Definition && !isCallableByPointer(Target))
      refuse(Pointer.getExprLoc(),
             "this pointer may hold " + quoted(*Target.Declared) + ", which cannot be undone: " +
                 (!Target.Described ? "give unstep its source, or describe it with an annotation"
                  : Target.Described->Refusal ? *Target.Described->Refusal
                                              : "call it from a function of your own"));
  }
}

static bool isStreamOrOutput(const Description &Described, int Parameter) {
  auto Names = [&](const Formula &Text) {
    return llvm::any_of(Text.Pieces,
                        [&](const Formula::Piece &Each) { return Each.Parameter == Parameter; });
  };
  return llvm::any_of(Described.Draws, [&](const Drawing &Each) { return Names(Each.Stream); }) ||
         llvm::any_of(Described.Writes, [&](const Span &Each) { return Names(Each.Pointer); });
}

// Unless it is the address of a variable or a field, a pointer may lead to any element.
static const Term *anyPointee(const Term *Pointer, Origin Where, Terms &Make) {
  const Term *First = Make.pointee(Pointer, Where);
  if (bare(First)->Is == Term::Object || bare(First)->Is == Term::Member)
    return First;
  const ASTContext &AST = *Pointer->AST;
  Term *Any = Make.make(Term::Element, First->Type, AST,
                        {Pointer, Make.make(Term::Unknown, AST.IntTy, AST)});
  Any->Where = Where;
  return Any;
}

// A function that can be repeated reads all that its other arguments lead to.
void Builder::addReads(Node &Site, const CallExpr &Call, const Description &Described) {
  for (auto [Index, Argument] : llvm::enumerate(Site.Calling->Arguments)) {
    if (!holdsPointers(Argument->Type) || Argument->Number ||
        isStreamOrOutput(Described, int(Index)))
      continue;
    const Origin Where = Pointers.classify(Pointers.objectsOf(*Call.getArg(Index)));
    const Term *Pointee = anyPointee(Argument, Where, Make);
    // What ROSS says of an LP, it says again in the reverse.
    if (isLp(Pointee->Type))
      continue;
    const bool LeadsOn = !Argument->Type->isPointerType() || holdsPointers(Pointee->Type);
    Site.Calling->Accesses.push_back({LeadsOn ? nullptr : Pointee, Where});
  }
}

void Builder::addDescribed(Node &Site, const CallExpr &Call, const Description &Described) {
  const FunctionDecl &Called = *Site.Calling->Named.Declared;
  if (Described.Refusal)
    return refuse(Call.getExprLoc(),
                  "cannot undo a call of " + quoted(Called) + ": " + *Described.Refusal);
  Site.Calling->IsUnrepeatable = !Described.Pure && Described.Draws.empty();
  if (!Site.Calling->IsUnrepeatable)
    addReads(Site, Call, Described);
  addDraws(Site, Call, Described);
  addLibraryWrites(Site, Call, Described);
  auto Add = [&](Effect::Kind Is) { Site.Effects.emplace_back().Is = Is; };
  if (Described.UndoneBy)
    Add(Effect::Inverse);
  if (Described.AtCommit || !Described.Release.empty() ||
      (!Described.RecordedBy.empty() && Described.Writes.empty()))
    Add(Effect::Deferred);
  const bool IsWrapped = Described.RecordedBy.empty();
  if (Described.UndoneBy || (Described.AtCommit && IsWrapped))
    checkKeptArguments(Call, Described);
  for (const unsigned Callback : Described.Calls)
    if (Callback < Call.getNumArgs() && !holdsPureFunction(Whole, *Call.getArg(Callback))) {
      Site.Calling->CallsBack = true;
      addTargets(Site, *Call.getArg(Callback));
    }
}

void Builder::checkDeferredResults() {
  for (const Node *Site : Built.Sites) {
    const Callee Named = Site->Calling ? Site->Calling->Named : Callee();
    if (Named.Described && Named.Described->AtCommit && Named.Described->RecordedBy.empty() &&
        !Named.Declared->getReturnType()->isVoidType() && isResultUsed(*Site))
      refuse(Site->Syntax->getBeginLoc(), "the result of " + quoted(*Named.Declared) +
                                              " is not known until the commit: do not use it");
  }
}

const Term *Builder::addCall(const CallExpr &Call) {
  if (Call.isUnevaluatedBuiltinCall(AST))
    return term(Term::Unknown, Call);
  Node &Site = open(Node::Call, &Call);
  Site.Calling = std::make_unique<CallFacts>();
  CallFacts &Facts = *Site.Calling;
  const FunctionDecl *Called = namedFunction(*Call.getCallee());
  if (!Called)
    evaluate(*Call.getCallee());
  for (const Expr *Argument : Call.arguments())
    Facts.Arguments.push_back(IsCxx ? bind(*Argument) : evaluate(*Argument));

  if (Called) {
    Facts.Named = resolve(Whole, *Called);
    Facts.Stops = Called->isNoReturn() && !Facts.Named.Definition;
    if (Facts.Named.Described)
      addDescribed(Site, Call, *Facts.Named.Described);
    else if (!Facts.Named.Definition && !Facts.Stops && !isAlloca(*Called))
      refuse(Call.getExprLoc(),
             "cannot undo a call of " + quoted(*Called) +
                 ", whose source is not given: add its source, or describe it with "
                 "UNSTEP_NO_EFFECT, UNSTEP_WRITES, UNSTEP_AT_COMMIT or UNSTEP_INVERSE_OF");
  } else if (!holdsPureFunction(Whole, *Call.getCallee())) {
    Facts.IsIndirect = true;
    addTargets(Site, *Call.getCallee());
  }
  close();

  if (Called && Called->getBuiltinID() == Builtin::BI__builtin_expect)
    return Make.standingAlone(Facts.Arguments.front());
  const bool MayBePure =
      Facts.Named.Definition || (Facts.Named.Described && Facts.Named.Described->Pure);
  Term *Made = term(MayBePure ? Term::Call : Term::Unknown, Call, Facts.Arguments);
  Made->Declaration = Called;
  Made->Site = &Site;
  Made->When = Site.End;
  return Made;
}

} // namespace unstep

// Calls and constructions of the library, but for its algorithms and streams.
#include "effects/StdMovability.h"
#include "effects/StdReader.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static constexpr StringRef MovesReferences =
    "cannot undo what this writes through the references in a pair or a tuple: hold pointers";

std::string StdReader::unknown(const StdCall &Call) {
  std::string Name = Call.Function->getNameAsString();
  if (Call.IsRanged)
    Name = "ranges::" + Call.Name;
  Name = Call.Object ? "'" + Name + "' of " + quoted(Call.ObjectType) : "'std::" + Name + "'";
  return "cannot undo a call of " + Name +
         ": docs/cxx.md lists what unstep knows of the standard library";
}

StdChange StdReader::wrapObject(const StdCall &Call, StringRef Name) {
  if (isa<CXXMemberCallExpr>(Call.Syntax))
    return {StdChange::WrapObject, Name.str(), Call.Syntax->getCallee()->IgnoreParens()};
  return {StdChange::Wrap, Name.str(), Call.Object};
}

void StdReader::checkContainer(const Stmt &At, QualType Container, StringRef Operation) {
  if (!isContainer(Container))
    return;
  const StdFamily *Family = familyOf(Container);
  if (Family->Recorded.empty())
    return refuse(At, "cannot undo this change to " + quoted(Container) + ": use a std::list");
  const std::vector<QualType> Arguments = typeArguments(Container);
  Found.Includes.insert("<unstep/internal/cxx/" + Family->Header.str() + ".hpp>");
  if (Family->Header == "adaptors") {
    checkContainer(At, Arguments[1], Operation);
    if (isStdClass(Container, "priority_queue") &&
        (Arguments[0]->isBooleanType() || !familyOf(Arguments[1])))
      refuse(At, "cannot undo a change to a priority queue of this kind");
  } else if (!isStdClass(Arguments.back(), "allocator") ||
             (Family->Header == "string" && !isStdClass(Arguments[1], "char_traits"))) {
    refuse(At, "cannot undo a change to a container with an allocator or traits of its own");
  }
  if (Family->Header == "adaptors" && !familyOf(Arguments[1]))
    refuse(At, "cannot undo a change to an adaptor of a container that is not the standard's");
  const bool IsTable = Family->Header == "associative";
  if (IsTable && !isLanguageAtLeast(2017) &&
      (Family->Is == StdFamily::Hashed || Operation.starts_with("erase")))
    refuse(At, "cannot undo this change to " + quoted(Container) +
                   " without node handles: compile as C++17 or later");
  if (IsTable && holdsStdClass(Arguments[0], Reach::Elements, "unique_ptr"))
    refuse(At, "cannot undo a change to a container whose keys hold a std::unique_ptr");
  for (const QualType Element : storedTypes(Container)) {
    checkHeld(At.getBeginLoc(), Element, Family->Is == StdFamily::Sequence);
    if (IsTable && Operation.starts_with("emplace"))
      checkRelocated(At.getBeginLoc(), Element);
  }
}

void StdReader::readConstruction(const CXXConstructExpr &Made) {
  const CXXConstructorDecl &Constructor = *Made.getConstructor();
  if (!isInStd(Constructor))
    return checkConstructor(Made, Constructor);
  const QualType Type = Function.getASTContext().getBaseElementType(Made.getType());
  const bool IsOutput = isStdClass(
      Type, "back_insert_iterator front_insert_iterator insert_iterator ostream_iterator");
  if (!familyOf(Type) && !IsOutput && !Constructor.isTrivial())
    return refuse(Made, "cannot undo the use of " + quoted(Type) +
                            ": docs/cxx.md lists what unstep knows of the standard library");
  if (isStdClass(Type, "basic_ofstream basic_ostream basic_istream basic_iostream"))
    return refuse(Made, "cannot undo the opening of a stream: open it before the first call");
  readCallbacks(Made, false);
  readForwardedPointers(Made, Type, ArrayRef(Made.getArgs(), Made.getNumArgs()));
  readAdoption(Made, Type, ArrayRef(Made.getArgs(), Made.getNumArgs()));
}

void StdReader::readChange(const StdCall &Call) {
  const Expr &Object = *Call.Object;
  const SourceLocation Where = Call.Syntax->getBeginLoc();
  if (const auto *Member = dyn_cast<MemberExpr>(Call.Syntax->getCallee()->IgnoreParens())) {
    const auto *Arrow = dyn_cast<CXXOperatorCallExpr>(Object.IgnoreImpCasts());
    if (Member->hasQualifier() || Member->isImplicitAccess() ||
        (Arrow && Arrow->getOperator() == OO_Arrow && !asStdCall(Arrow)))
      return refuse(Where, "cannot record this call as it is spelled: call it on a reference to " +
                               quoted(Call.ObjectType));
  }
  if (Call.IsInherited)
    return refuse(Where, "cannot record a change to a class that is derived from " +
                             quoted(Call.ObjectType) + ": make that a member");
  if (Call.isOf(StdFamily::Iterator) &&
      Call.ObjectType->getAsCXXRecordDecl()->getName().contains_insensitive("deque") &&
      isa<MemberExpr>(Object.IgnoreParens()))
    return refuse(
        Where,
        "cannot keep an iterator of a std::deque through a rollback: keep a pointer or an index");

  const bool Owns = ownsMemory(Call.ObjectType);
  if (Call.Does == StdCall::Swaps || Call.Does == StdCall::Assigns || Call.Does == StdCall::Saved ||
      !Owns || isStdClass(Call.ObjectType, "optional unique_ptr shared_ptr")) {
    if (Owns && Call.Does == StdCall::Saved)
      checkCopied(*Call.Syntax, Call.ObjectType,
                  isContainer(Call.ObjectType) ? "use a container whose operation has an inverse"
                                               : "assign to it");
    else if (Owns || !Call.ObjectType.isTriviallyCopyableType(Function.getASTContext()))
      checkHeld(Where, Call.ObjectType, true, Call.Does == StdCall::Saved);
    if (Call.Name == "emplace")
      checkRelocated(Where, Call.ObjectType);
    if (Call.Does == StdCall::Saved &&
        holdsStdClass(Call.ObjectType, Reach::Elements, "unique_ptr"))
      return refuse(Where, unknown(Call));
  } else {
    checkContainer(*Call.Syntax, Call.ObjectType, Call.Name);
  }
  for (const Expr *Argument : Call.Arguments)
    if (const CXXRecordDecl *Class = Argument->getType()->getAsCXXRecordDecl();
        Class && isInStd(*Class) && Class->getName().contains_insensitive("node_handle"))
      return refuse(Where, unknown(Call));

  const bool Saves = Call.Does == StdCall::Saved || !Owns;
  StdSite &Site = addSite(*Call.Syntax, Call.Family && !Saves ? Call.Family->Header : "objects",
                          wrapObject(Call, Saves ? "saved" : "recorded"), &Object,
                          Saves                           ? WholeObject
                          : Call.Does == StdCall::Assigns ? "the old value is kept until the commit"
                                                          : OwnInverse);
  if (Call.takesFromOther())
    llvm::append_range(Site.Written, Call.Arguments);
  if (Call.Does == StdCall::Swaps && Saves)
    Site.Changes.push_back({StdChange::Wrap, "saved", Call.Arguments[0]});
}

void StdReader::readBit(const StdCall &Call) {
  const Expr &Object = *Call.Object;
  const auto Index = asStdCall(Object.IgnoreImplicit());
  const bool OfBitset = isa<CXXRecordDecl>(Call.ObjectType->getAsCXXRecordDecl()->getDeclContext());
  if (Index && Index->Object && needsNoRecord(Object))
    return;
  if (OfBitset && (!Index || !Index->Object))
    return refuse(
        *Call.Syntax,
        "cannot undo a write through this reference to a bit: call set on the std::bitset");
  addSite(*Call.Syntax, OfBitset ? "objects" : "bits",
          OfBitset ? wrapObject(*Index, "saved") : wrapObject(Call, "recorded_bit"),
          OfBitset ? Index->Object : &Object, OfBitset ? WholeObject : OwnInverse);
}

void StdReader::readTie(const StdCall &Call) {
  const auto Tie = asStdCall(Call.Object->IgnoreImplicit()->IgnoreParens());
  if (!Tie || Tie->Role != StdRole::Ties)
    return refuse(*Call.Syntax,
                  "cannot undo an assignment through these references: assign to std::tie itself");
  for (const Expr *Target : Tie->Arguments) {
    if (Target->getType().isConstQualified() || needsNoRecord(*Target))
      continue;
    if (holdsStdClass(Target->getType(), Reach::Elements, "unique_ptr"))
      return refuse(*Target, "cannot undo an assignment to a std::unique_ptr through std::tie");
    checkCopied(*Target, Target->getType(), "assign to it in a statement of its own");
    addSite(*Call.Syntax, "objects", {StdChange::Wrap, "saved", Target}, Target, WholeObject);
  }
}

void StdReader::readMember(const StdCall &Call) {
  readCallbacks(*Call.Syntax, isStdClass(Call.ObjectType, "list") &&
                                  isListed("remove_if unique sort merge", Call.Name));
  if (Call.isOf(StdFamily::Stream))
    return readStreamMember(Call);
  if (Call.Does == StdCall::Unknown)
    return refuse(Call.Syntax->getExprLoc(), unknown(Call));
  if (!Call.changesObject())
    return;
  if (movesReferences(Call))
    return refuse(*Call.Syntax, MovesReferences);
  if (Call.Name == "reset" || Call.Does == StdCall::Assigns)
    readAdoption(*Call.Syntax, Call.ObjectType, Call.Arguments);

  readForwardedPointers(*Call.Syntax, Call.ObjectType, Call.Arguments);

  const Expr &Object = *Call.Object;
  if (Call.isOf(StdFamily::Random) && Call.Does == StdCall::Recorded)
    return readDraw(Call);
  if (Call.isOf(StdFamily::Bit))
    return readBit(Call);
  if (Call.Does == StdCall::Assigns && holdsReferences(Call.ObjectType))
    return readTie(Call);
  if (!needsNoRecord(Object) || (Call.Does == StdCall::Swaps && !needsNoRecord(*Call.Arguments[0])))
    readChange(Call);
}

void StdReader::readFunction(const StdCall &Call) {
  const CallExpr &Syntax = *Call.Syntax;
  readCallbacks(Syntax, Call.Role != StdRole::Creates);
  if (movesReferences(Call))
    return refuse(Syntax, MovesReferences);
  switch (Call.Role) {
  case StdRole::Unknown:
    return refuse(Syntax.getExprLoc(), unknown(Call));
  case StdRole::Draws:
    return readEngine(Call);
  case StdRole::Reads:
    if (Call.Name == "make_move_iterator")
      readMoveIterator(Call);
    if (const Expr *Length = lengthStoredBy(Call))
      addSite(Syntax, "objects", {StdChange::Wrap, "pointee_saved", Length}, Length, "overwritten");
    return;
  case StdRole::Element:
  case StdRole::Ties:
    return;
  case StdRole::Moves:
    if (Call.Arguments[0]->isLValue())
      readMove(Syntax, *Call.Arguments[0]);
    return;
  case StdRole::Swaps:
  case StdRole::Exchanges: {
    const ArrayRef<const Expr *> Changed =
        Call.Arguments.take_front(Call.Role == StdRole::Swaps ? 2 : 1);
    const QualType Type = Changed[0]->getType();
    const StdFamily *Family = familyOf(Type);
    if ((Family && (Family->Is == StdFamily::Bit || Family->Is == StdFamily::Stream)) ||
        (Type->isArrayType() && ownsMemory(Type)))
      return refuse(Syntax, unknown(Call));
    if (llvm::all_of(Changed, [&](const Expr *Each) { return needsNoRecord(*Each); }))
      return;
    if (Call.Role == StdRole::Exchanges)
      checkCopied(Syntax, Type, "move it into a variable, and then assign to it");
    else
      checkHeld(Syntax.getBeginLoc(), Type, true);
    if (!ownsMemory(Type)) {
      for (const Expr *Each : Changed)
        if (!needsNoRecord(*Each))
          addSite(Syntax, "objects", {StdChange::Wrap, "unstep_journal_object", Each}, Each,
                  "overwritten");
      return;
    }
    const bool Lends = holdsStdClass(Type, Reach::Elements, "unique_ptr");
    if (Call.Role == StdRole::Exchanges && Lends && !canBeLent(Type))
      return refuse(Syntax, unknown(Call));
    addSite(Syntax, Lends ? "ownership" : "objects",
            {StdChange::StandIn, Call.Role == StdRole::Swaps ? "swap_objects" : "exchange_value",
             &Syntax},
            nullptr, Call.Role == StdRole::Swaps ? OwnInverse : WholeObject)
        .Written = Changed;
    return;
  }
  case StdRole::Creates:
    checkLateDestruction(Syntax.getBeginLoc(), Syntax.getType(), false);
    addSite(Syntax, "ownership", {StdChange::Wrap, "created", &Syntax}, nullptr,
            "the reverse deletes it");
    return;
  case StdRole::Rearranges:
  case StdRole::Overwrites:
    return readAlgorithm(Call);
  case StdRole::Outputs:
  case StdRole::OutputsFirst:
    return readOutput(Call);
  case StdRole::Prints:
    return readPrint(Call, *Call.Arguments[0]);
  case StdRole::Scans:
    return readScan(Call, *Call.Arguments[0], Call.Arguments.drop_front());
  }
}

} // namespace unstep

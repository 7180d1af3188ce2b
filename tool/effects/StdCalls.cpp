// Calls and constructions of the library, but for its algorithms and streams.
#include "effects/StdMovability.h"
#include "effects/StdReader.h"
#include "effects/StdTypes.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

std::string StdReader::unknown(const StdCall &Call) {
  std::string Name = Call.Function->getNameAsString();
  if (!Call.Object && isa<CXXMethodDecl>(Call.Function) && Call.Function->isOverloadedOperator())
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

void StdReader::readCallbacks(const Expr &Use, bool AllowsEffects) {
  const auto Call = asStdCall(&Use);
  for (const Expr *Argument : AllowsEffects ? Call->Arguments : ArrayRef<const Expr *>())
    if ((isStdClass(Argument->getType(), "reference_wrapper") ||
         Argument->getType()->isMemberFunctionPointerType()) &&
        !StringRef(Call->Name).starts_with("make_"))
      refuse(*Argument, "cannot undo what is done through this argument: pass a lambda");
  for (const FunctionDecl *Called : Users.calledBy(Use)) {
    const auto *Method = dyn_cast<CXXMethodDecl>(Called);
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Called);
    if (Constructor && !keepsWhatItIsGiven(Users.Whole, *Constructor))
      refuse(Use, "cannot follow a std::unique_ptr into '" + Called->getQualifiedNameAsString() +
                      "': let it move the pointer straight into a member");
    // An algorithm works on its own copy of a function object.
    const bool IsCopy = AllowsEffects && Called->getOverloadedOperator() == OO_Call &&
                        !(Call && isListed("visit apply", Call->Name));
    const bool IsLambda = Method && Method->getParent()->isLambda();
    if (Contained.isContained(*Called, Constructor || IsCopy))
      continue;
    if (!IsLambda || !AllowsEffects) {
      refuse(Use, "cannot undo the effects of " +
                      (IsLambda ? "a lambda" : "'" + Called->getQualifiedNameAsString() + "'") +
                      ", which the standard library calls here" +
                      (Constructor     ? ": construct the object first, and pass it"
                       : AllowsEffects ? ": call it from a lambda"
                                       : ""));
      continue;
    }
    const QualType First = Called->getNumParams() ? Called->getParamDecl(0)->getType() : QualType();
    const bool Folds = isListed("accumulate reduce inner_product transform_reduce partial_sum "
                                "inclusive_scan exclusive_scan adjacent_difference",
                                Call->Name);
    if ((Folds && !First.isNull() && First->isReferenceType() &&
         !First->getPointeeType().isConstQualified()) ||
        (!Method->isConst() && ownsMemory(tagType(*Method->getParent()))))
      refuse(Use, "cannot undo a write to the algorithm's own copy of a value: take it by value, "
                  "or capture by reference");
  }
}

void StdReader::checkContainer(const Stmt &At, QualType Container, StringRef Operation) {
  if (!isContainer(Container))
    return;
  const StdFamily *Family = familyOf(Container);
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
  const bool HasMapped = IsTable && Container->getAsCXXRecordDecl()->getName().ends_with("map");
  for (const QualType Element : ArrayRef(Arguments).take_front(HasMapped ? 2 : 1)) {
    checkHeld(At.getBeginLoc(), Element, Family->Is == StdFamily::Sequence);
    if (IsTable && Operation.starts_with("emplace"))
      checkRelocated(At.getBeginLoc(), Element);
  }
}

void StdReader::readConstruction(const CXXConstructExpr &Made) {
  const CXXConstructorDecl &Constructor = *Made.getConstructor();
  if (!isInStd(Constructor)) {
    if (!keepsWhatItIsGiven(Users.Whole, Constructor))
      refuse(Made, "cannot follow a std::unique_ptr into '" +
                       Constructor.getQualifiedNameAsString() +
                       "': let it move the pointer straight into a member");
    return;
  }
  const QualType Type = Made.getType()->getAsArrayTypeUnsafe()
                            ? QualType(Made.getType()->getBaseElementTypeUnsafe(), 0)
                            : Made.getType();
  const bool IsOutput =
      isStdClass(Type, "back_insert_iterator front_insert_iterator insert_iterator");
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
      checkCopied(*Call.Syntax, Call.ObjectType, "assign to it");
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

void StdReader::readMember(const StdCall &Call) {
  readCallbacks(*Call.Syntax, isStdClass(Call.ObjectType, "list") &&
                                  isListed("remove_if unique sort merge", Call.Name));
  if (Call.isOf(StdFamily::Stream))
    return readStreamMember(Call);
  if (Call.Does == StdCall::Unknown)
    return refuse(Call.Syntax->getExprLoc(), unknown(Call));
  if (!Call.changesObject())
    return;
  if (Call.Name == "reset" || Call.Does == StdCall::Assigns)
    readAdoption(*Call.Syntax, Call.ObjectType, Call.Arguments);

  readForwardedPointers(*Call.Syntax, Call.ObjectType, Call.Arguments);

  const Expr &Object = *Call.Object;
  if (Call.isOf(StdFamily::Random) && Call.Does == StdCall::Recorded) {
    const Expr *Engine = Call.Name == "()" && !Call.Arguments.empty() ? Call.Arguments[0] : nullptr;
    if (Engine && !familyOf(Engine->getType()))
      return refuse(*Engine, "cannot undo a draw from " + quoted(Engine->getType()) +
                                 ": use a standard engine, or one of unstep's");
    const bool IsSettled = needsNoRecord(Object) || cast<CXXMethodDecl>(Call.Function)->isConst();
    if (IsSettled && (!Engine || needsNoRecord(*Engine)))
      return;
    StdSite &Site =
        addSite(*Call.Syntax, "random", wrapObject(Call, IsSettled ? "drawing_locally" : "drawing"),
                Engine, "the draws are counted, or the words that they change are saved");
    if (!IsSettled)
      Site.Written.push_back(&Object);
    return;
  }
  if (Call.isOf(StdFamily::Bit)) {
    const auto Index = asStdCall(Object.IgnoreImplicit());
    const bool OfBitset =
        isa<CXXRecordDecl>(Call.ObjectType->getAsCXXRecordDecl()->getDeclContext());
    if (Index && Index->Object && needsNoRecord(Object))
      return;
    if (OfBitset && (!Index || !Index->Object))
      return refuse(
          *Call.Syntax,
          "cannot undo a write through this reference to a bit: call set on the std::bitset");
    addSite(*Call.Syntax, OfBitset ? "objects" : "bits",
            OfBitset ? wrapObject(*Index, "saved") : wrapObject(Call, "recorded_bit"),
            OfBitset ? Index->Object : &Object, OfBitset ? WholeObject : OwnInverse);
    return;
  }
  if (Call.Does == StdCall::Assigns &&
      llvm::any_of(typeArguments(Call.ObjectType),
                   [](QualType Each) { return Each->isReferenceType(); })) {
    const auto Tie = asStdCall(Object.IgnoreImplicit()->IgnoreParens());
    if (!Tie || Tie->Role != StdRole::Ties)
      return refuse(
          *Call.Syntax,
          "cannot undo an assignment through these references: assign to std::tie itself");
    for (const Expr *Target : Tie->Arguments) {
      if (Target->getType().isConstQualified() || needsNoRecord(*Target))
        continue;
      if (holdsStdClass(Target->getType(), Reach::Elements, "unique_ptr"))
        return refuse(*Target, "cannot undo an assignment to a std::unique_ptr through std::tie");
      checkCopied(*Target, Target->getType(), "assign to it in a statement of its own");
      addSite(*Call.Syntax, "objects", {StdChange::Wrap, "saved", Target}, Target, WholeObject);
    }
    return;
  }
  if (!needsNoRecord(Object) || (Call.Does == StdCall::Swaps && !needsNoRecord(*Call.Arguments[0])))
    readChange(Call);
}

void StdReader::readFunction(const StdCall &Call) {
  const CallExpr &Syntax = *Call.Syntax;
  readCallbacks(Syntax, Call.Role != StdRole::Creates);
  switch (Call.Role) {
  case StdRole::Unknown:
    return refuse(Syntax.getExprLoc(), unknown(Call));
  case StdRole::Reads:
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
        llvm::any_of(typeArguments(Type), [](QualType Each) { return Each->isReferenceType(); }) ||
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
    if (Call.Role == StdRole::Exchanges && Lends && !isStdClass(Type, "unique_ptr"))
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

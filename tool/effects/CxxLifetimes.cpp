// The making and ending of objects: constructors, destructors, new and delete.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdContainment.h"
#include "effects/StdTable.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

void Builder::addFollowed(const Lifetime &Object) {
  Node &Site = openOpaque(*Object.Value, CallFacts::Construction);
  Site.Calling->Constructed = &Object;
  if (Object.Constructor)
    for (const Expr *Argument : Object.arguments())
      bind(*Argument);
  else
    evaluate(*Object.Value);
  for (const CXXMethodDecl *Each : {Object.Constructor, Object.Destructor})
    if (Each)
      Site.Calling->Targets.push_back({Each, Whole.definitionOf(*Each)});
  close();
  if (Object.Local && !Object.Destructor)
    checkDestructor(Object.Local->getType(), Object.Local->getLocation());
  if (!Object.Local && Pointers.isAddressKept(Object))
    refuse(Object.Value->getExprLoc(),
           "cannot undo the constructor " + quoted(*Object.Constructor) +
               ", which may keep its object's address: do that afterwards");
}

const Term *Builder::addConstruction(const CXXConstructExpr &Made) {
  if (const Lifetime *Object = Pointers.lifetimeOf(&Made); Object && !Object->Local) {
    addFollowed(*Object);
    return term(Term::Unknown, Made);
  }
  const CXXConstructorDecl &Constructor = *Made.getConstructor();
  if (const Expr *Source = copiedBy(Made))
    return readValue(*Source);
  if (Constructor.isTrivial())
    return term(Term::Unknown, Made);
  openOpaque(Made, CallFacts::Opaque);
  for (const Expr *Argument : Made.arguments())
    // Wrapping the name in `return x` would turn a move into a copy.
    if (!Constructor.isCopyOrMoveConstructor() ||
        !isa<DeclRefExpr>(Argument->IgnoreParenImpCasts()))
      bind(*Argument);
  close();
  noteThrowsOf(Constructor, Made);
  // It may write to what it is given as an rvalue. The library records those that own memory.
  for (auto [Index, Argument] : llvm::enumerate(Made.arguments())) {
    const QualType Type = Argument->getType();
    if (Argument->isXValue() && !Type.isConstQualified() && !ownsMemory(Type) &&
        Index < Constructor.getNumParams() &&
        !(isInStd(Constructor) && Type.isTriviallyCopyableType(AST)) &&
        !isa<CXXDefaultArgExpr>(Argument))
      addAhead(Made, *Argument, {nullptr, unsigned(Index), 0, sizeOf(Type, AST).value_or(0)});
  }
  if (!isInStd(Constructor) && !Pointers.Library.containment().isContained(Constructor, true) &&
      !addOuterWrites(&Constructor, Made))
    refuse(Made.getExprLoc(),
           "cannot undo the constructor " + quoted(Constructor) +
               (Whole.definitionOf(Constructor)
                    ? ", which may write outside its object: do that before, and pass the result"
                    : ", whose source is not given: add its source"));
  return term(Term::Unknown, Made);
}

void Builder::checkDestructor(QualType Type, SourceLocation Where) {
  if (const FunctionDecl *Leak = Pointers.Library.containment().leakIn(Type, false))
    refuse(Where, "cannot undo the destructor " + quoted(*Leak) +
                      (Whole.definitionOf(*Leak)
                           ? ", which may write outside its object: move that into a function, "
                             "and call it by name"
                           : ", whose source is not given: add its source"));
}

// Of a local or a temporary.
void Builder::checkDestruction(QualType Type, SourceLocation Where, const Expr *Value) {
  if (!Type.isDestructedType())
    return;
  const auto *Made = Value ? dyn_cast<CXXConstructExpr>(Value->IgnoreImplicit()) : nullptr;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (Made && Class && Class->getDestructor()->isUserProvided() && !isInStd(*Class) &&
      addOuterWrites(Class->getDestructor(), *Made)) {
    for (const FieldDecl *Field : Class->fields())
      if (!Field->getType()->isReferenceType())
        checkDestructor(Field->getType(), Where);
    for (const CXXBaseSpecifier &Base : Class->bases())
      checkDestructor(Base.getType(), Where);
  } else {
    checkDestructor(Type, Where);
  }
  // A record of a write to that memory would outlive it.
  if (const FunctionDecl *Frees = freeingDestructorIn(Whole, Type))
    refuse(Where, "cannot undo the destructor " + quoted(*Frees) +
                      ", which frees memory: hold it in a std::vector or a std::unique_ptr");
}

static bool isReplaceable(const FunctionDecl *Operator) {
  return !Operator || (Operator->isReplaceableGlobalAllocationFunction() && !Operator->hasBody());
}

void Builder::addNew(const CXXNewExpr &New) {
  Node &Site = openOpaque(New, CallFacts::New);
  for (const Stmt *Child : New.children())
    if (Child)
      bind(cast<Expr>(*Child));
  const QualType Type = New.getAllocatedType();
  const bool IsPlaced = New.getOperatorNew()->isReservedGlobalPlacementOperator();
  if (IsPlaced ? New.isArray() || Type.isDestructedType() : !isReplaceable(New.getOperatorNew()))
    refuse(New.getBeginLoc(), IsPlaced ? "cannot undo the placing of an array, or of an object "
                                         "with a destructor: use std::optional, or a plain new"
                                       : "cannot undo an operator new of the program's own");
  if (!IsPlaced)
    checkDestructor(Type, New.getBeginLoc());
  if (!IsPlaced || shouldRecord(Pointers.objectsOf(New), New.getBeginLoc())) {
    Site.Effects.emplace_back().Is = Effect::Journalled;
    if (IsPlaced)
      Site.Effects.back().Where = Pointers.classify(Pointers.objectsOf(New));
  }
  close();
}

void Builder::addDelete(const CXXDeleteExpr &Delete) {
  Node &Site = openOpaque(Delete, CallFacts::Delete);
  evaluate(*Delete.getArgument());
  if (!isReplaceable(Delete.getOperatorDelete()))
    refuse(Delete.getBeginLoc(), "cannot undo an operator delete of the program's own");
  checkDestructor(Delete.getDestroyedType(), Delete.getBeginLoc());
  if (const ASTContext *In = nullptr;
      holdsStdClass(Delete.getDestroyedType(), Reach::Pointees, "shared_ptr") &&
      Pointers.Library.userCode().ownerCount(In))
    refuse(Delete.getBeginLoc(), "cannot keep the number of a std::shared_ptr's owners exact: one "
                                 "that is deleted counts until the commit");
  Site.Effects.emplace_back().Is = Effect::Deferred;
  close();
}

} // namespace unstep

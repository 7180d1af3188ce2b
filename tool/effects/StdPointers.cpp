// Plain pointers that smart ones come to own.
#include "effects/StdReader.h"
#include "effects/StdTypes.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/RecordLayout.h"

using namespace clang;

namespace unstep {

static constexpr StringRef NotShared =
    "cannot undo the making of this std::shared_ptr: use std::make_shared";

// Whether a pointer to `Class` keeps its value as one to `Wanted`.
static bool startsWith(const CXXRecordDecl *Class, const CXXRecordDecl *Wanted) {
  if (!Class || !Wanted || declaresSameEntity(Class, Wanted))
    return true;
  const ASTRecordLayout &Layout = Class->getASTContext().getASTRecordLayout(Class);
  return llvm::any_of(Class->bases(), [&](const CXXBaseSpecifier &Base) {
    const CXXRecordDecl *Each = Base.getType()->getAsCXXRecordDecl();
    return !Base.isVirtual() && Layout.getBaseClassOffset(Each).isZero() &&
           startsWith(Each, Wanted);
  });
}

// The reverse looks for the object by its address, in a std::unique_ptr.
void StdReader::checkConversion(const Expr &At, QualType From, QualType Owner) {
  const bool IsUnique = isStdClass(From, "unique_ptr");
  if (isStdClass(Owner, "shared_ptr")) {
    if (IsUnique)
      refuse(At, NotShared);
  } else if (IsUnique || From->isPointerType()) {
    const QualType Object = IsUnique ? typeArguments(From)[0] : From->getPointeeType();
    if (!startsWith(Object->getAsCXXRecordDecl(), typeArguments(Owner)[0]->getAsCXXRecordDecl()))
      refuse(At, "cannot follow an object into a std::unique_ptr to a base that is not its first: "
                 "put that base first");
  }
}

void StdReader::readAdoption(const Expr &At, QualType Owner, ArrayRef<const Expr *> Arguments) {
  if (!isStdClass(Owner, "unique_ptr shared_ptr") || Arguments.empty() ||
      isa<CXXDefaultArgExpr>(Arguments[0]))
    return;
  const bool IsShared = isStdClass(Owner, "shared_ptr");
  const Expr &Given = *Arguments[0]->IgnoreParenImpCasts();
  if (IsShared && Arguments.size() > 1 && !isStdClass(Given.getType(), "shared_ptr"))
    return refuse(At, NotShared);
  checkConversion(At, Given.getType(), Owner);
  if (!Given.getType()->isPointerType())
    return;
  const auto *New = dyn_cast<CXXNewExpr>(&Given);
  if (IsShared && (!New || New->isArray()))
    refuse(At, NotShared);
  else if (IsShared || !New)
    addSite(At, "ownership", {StdChange::Wrap, IsShared ? "sharing" : "adopted", &Given}, nullptr,
            "the pointer is given back");
}

// The argument itself, or the pointers of a range or of a tuple; null if there is none.
static QualType pointerIn(QualType Argument) {
  if (const QualType Element = elementOf(Argument); !Element.isNull() && Element->isPointerType())
    return Element;
  if (isStdClass(Argument, "tuple"))
    for (const QualType Each : typeArguments(Argument))
      if (Each.getNonReferenceType()->isPointerType())
        return Each.getNonReferenceType();
  return Argument->isPointerType() ? Argument : QualType();
}

// A smart pointer in `Target` that could be made of `Pointer`, or null.
static QualType ownerFor(QualType Pointer, QualType Target, const ASTContext &AST) {
  const CXXRecordDecl *Class = Pointer->getPointeeCXXRecordDecl();
  QualType Owner;
  anyClassIn(Target, Reach::Elements, [&](const CXXRecordDecl &Part) {
    const QualType Type = tagType(Part);
    if (!isStdClass(Type, "unique_ptr shared_ptr"))
      return false;
    const QualType Owned = AST.getBaseElementType(typeArguments(Type)[0]);
    const CXXRecordDecl *Base = Owned->getAsCXXRecordDecl();
    if (AST.hasSameUnqualifiedType(Owned, Pointer->getPointeeType()) ||
        (Class && Base && Class->hasDefinition() && Class->isDerivedFrom(Base)))
      Owner = Type;
    return !Owner.isNull();
  });
  return Owner;
}

// The library may make a smart pointer of a plain one that it is handed for an element.
void StdReader::readForwardedPointers(const Expr &At, QualType Target,
                                      ArrayRef<const Expr *> Arguments) {
  if (!familyOf(Target) || isStdClass(Target, "unique_ptr shared_ptr") ||
      !holdsSmartPointer(Target))
    return;
  const ASTContext &AST = Function.getASTContext();
  const QualType Element = storedTypes(Target).back();
  // A constructor of the user's that adopts a pointer is not contained.
  if (!isStdClass(Target, "pair tuple variant") && !familyOf(Element) &&
      !Element->isAggregateType())
    return;
  const auto Call = asStdCall(&At);
  for (const Expr *Argument : Arguments) {
    const QualType Pointer = pointerIn(Argument->getType());
    const QualType Owner = Pointer.isNull() ? Pointer : ownerFor(Pointer, Target, AST);
    const bool IsItself = Pointer == Argument->getType();
    if (Owner.isNull() || (Call && IsItself && !StringRef(Call->Name).contains("emplace")))
      continue;
    if (Call && IsItself && Argument == Arguments.back() && Call->Name != "try_emplace" &&
        AST.hasSameUnqualifiedType(Element, Owner))
      readAdoption(At, Owner, Argument);
    else
      refuse(*Argument, "cannot follow this pointer into " + quoted(Owner) +
                            ": make the smart pointer first, and pass that");
  }
}

} // namespace unstep

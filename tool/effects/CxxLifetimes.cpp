// Constructors and destructors are never copied. Most write only their own object. If one also
// writes a global, or a fixed part of what its constructor is given, that is journalled in advance:
// in a function that is all in the journal, any entry before a write undoes it.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdContainment.h"
#include "effects/StdTable.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static bool isOnlyRead(const ParmVarDecl &Parameter, const CXXConstructorDecl &Constructor) {
  int Others = 0;
  const auto Count = [&](const Stmt &Part) {
    const auto *Cast = dyn_cast<CastExpr>(&Part);
    if (isa<DeclRefExpr>(Part) || (Cast && Cast->getCastKind() == CK_LValueToRValue))
      if (namedVariable(cast<Expr>(Part)) == &Parameter)
        Others += Cast ? -1 : 1;
  };
  forEachStmt(Constructor.getBody(), Count);
  for (const CXXCtorInitializer *Each : Constructor.inits())
    forEachStmt(Each->getInit(), Count);
  return Others == 0;
}

// The parameter that a pointer or a reference surely is, itself or as a member that keeps it.
static const ParmVarDecl *parameterIn(const Expr &Handle, const CXXConstructorDecl &Constructor) {
  const Expr *Inner = Handle.IgnoreParenLValueCasts();
  if (const auto *Member = dyn_cast<MemberExpr>(Inner);
      Member && isa<CXXThisExpr>(Member->getBase())) {
    const QualType Type = Member->getMemberDecl()->getType();
    for (const CXXCtorInitializer *Each : Constructor.inits())
      if (Each->getMember() && Each->getMember()->getName() == Member->getMemberDecl()->getName() &&
          (Type->isReferenceType() || Type.isConstQualified())) {
        const auto *List = dyn_cast<InitListExpr>(Each->getInit());
        return parameterIn(List && List->getNumInits() == 1 ? *List->getInit(0) : *Each->getInit(),
                           Constructor);
      }
  }
  const auto *Name = dyn_cast<DeclRefExpr>(Inner);
  const auto *Parameter = Name ? dyn_cast<ParmVarDecl>(Name->getDecl()) : nullptr;
  const bool IsFixed =
      Parameter && (Parameter->getType()->isLValueReferenceType()
                        ? Handle.isGLValue()
                        : Handle.isPRValue() && isOnlyRead(*Parameter, Constructor));
  return IsFixed ? Parameter : nullptr;
}

static std::optional<OuterWrite>
outerWriteTo(const Expr &Target, const CXXConstructorDecl &Constructor, const ASTContext &AST) {
  if (holdsPointers(Target.getType()) || Target.refersToBitField() ||
      Target.getType().isVolatileQualified())
    return std::nullopt;
  OuterWrite Found;
  const Expr *Part = Target.IgnoreParens();
  Found.Size = sizeOf(Part->getType(), AST).value_or(0);
  while (true) {
    const auto *Member = dyn_cast<MemberExpr>(Part);
    const auto *Field = Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
    const auto *Element = dyn_cast<ArraySubscriptExpr>(Part);
    if (Element && Element->getBase()->IgnoreImpCasts()->getType()->isConstantArrayType()) {
      Part = Element->getBase()->IgnoreParenImpCasts();
      Found = {nullptr, 0, 0, sizeOf(Part->getType(), AST).value_or(0)};
    } else if (Field && !Field->getType()->isReferenceType()) {
      Found.Offset += Field->getASTContext().getFieldOffset(Field) / CHAR_BIT;
      Part = Member->getBase()->IgnoreParens();
      if (Member->isArrow())
        break;
    } else {
      if (const auto *Star = dyn_cast<UnaryOperator>(Part); Star && Star->getOpcode() == UO_Deref)
        Part = Star->getSubExpr();
      break;
    }
  }
  if (const ParmVarDecl *Parameter = parameterIn(*Part, Constructor)) {
    Found.Argument = Parameter->getFunctionScopeIndex();
    return Found;
  }
  const auto *Name = dyn_cast<DeclRefExpr>(Part);
  const auto *Global = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  if (!Global || !Global->isFileVarDecl() || Global->getType()->isReferenceType() ||
      &Global->getASTContext() != &AST)
    return std::nullopt;
  Found.Global = Name;
  return Found;
}

void Builder::addAhead(const CXXConstructExpr &Made, const OuterWrite &Write) {
  const ObjectSet Objects =
      Pointers.objectsOf(Write.Global ? *Write.Global : *Made.getArg(Write.Argument));
  if (!shouldRecord(Objects, Made.getExprLoc()))
    return;
  Node &Site = openOpaque(Made, CallFacts::Construction);
  Site.Calling->Ahead = Write;
  Effect &Added = Site.Effects.emplace_back();
  Added.Is = Effect::Journalled;
  Added.Where = Pointers.classify(Objects);
  close();
  Built.WhyJournalled = "a constructor or a destructor writes outside its object";
}

bool Builder::addOuterWrites(const FunctionDecl *Runs, const CXXConstructExpr &Made) {
  const FunctionDecl *Definition = Runs ? Whole.definitionOf(*Runs) : nullptr;
  const auto *Constructor =
      cast_or_null<CXXConstructorDecl>(Whole.definitionOf(*Made.getConstructor()));
  std::vector<OuterWrite> Writes;
  if (!Definition || !Constructor ||
      !Pointers.Library.containment().isContainedBut(*Definition, [&](const Expr &Target) {
        const std::optional<OuterWrite> Found = outerWriteTo(Target, *Constructor, AST);
        if (Found)
          Writes.push_back(*Found);
        return Found && (Found->Global || !isa<CXXDefaultArgExpr>(Made.getArg(Found->Argument)));
      }))
    return false;
  for (const OuterWrite &Write : Writes)
    addAhead(Made, Write);
  return true;
}

const Term *Builder::addConstruction(const CXXConstructExpr &Made) {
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
      addAhead(Made, {nullptr, unsigned(Index), 0, sizeOf(Type, AST).value_or(0)});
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
  anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Part) {
    const CXXDestructorDecl *Destructor = isInStd(Part) ? nullptr : Part.getDestructor();
    const FunctionDecl *Definition = Destructor ? Whole.definitionOf(*Destructor) : nullptr;
    bool Frees = false;
    forEachStmt(Definition ? Definition->getBody() : nullptr,
                [&](const Stmt &Each) { Frees |= isa<CXXDeleteExpr>(Each); });
    if (Frees)
      refuse(Where, "cannot undo the destructor " + quoted(*Definition) +
                        ", which frees memory: hold it in a std::vector or a std::unique_ptr");
    return Frees;
  });
}

} // namespace unstep

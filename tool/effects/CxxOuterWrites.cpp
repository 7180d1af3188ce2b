// A constructor or destructor that cannot be copied runs as it is. If it also writes a global, or a
// fixed part of what its constructor is given, that is journalled in advance: in a function that is
// all in the journal, any entry before a write undoes it.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdContainment.h"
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

static bool isPlainGlobal(const DeclRefExpr &Name, const ASTContext &AST) {
  const auto *Global = dyn_cast<VarDecl>(Name.getDecl());
  return Global && Global->isFileVarDecl() && !Global->getType()->isReferenceType() &&
         &Global->getASTContext() == &AST;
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
  if (!Name || !isPlainGlobal(*Name, AST))
    return std::nullopt;
  Found.Global = Name;
  return Found;
}

// `Whole` is the global or the argument.
void Builder::addAhead(const Expr &Syntax, const Expr &Whole, const OuterWrite &Write) {
  const ObjectSet Objects = Pointers.objectsOf(Whole);
  if (!shouldRecord(Objects, Syntax.getExprLoc()))
    return;
  Node &Site = openOpaque(Syntax, CallFacts::WriteAhead);
  Site.Calling->Ahead = Write;
  Effect &Added = Site.Effects.emplace_back();
  Added.Is = Effect::Journalled;
  Added.Where = Pointers.classify(Objects);
  close();
  Built.WhyJournalled = "a constructor, a destructor or a default writes outside its object";
}

// A default has no text in the copy, so a counter in one is journalled in the same way.
bool Builder::addUnwrittenWrite(const Expr &Write, const Expr &Target) {
  const auto *Name = dyn_cast<DeclRefExpr>(Target.IgnoreParens());
  if (!Name || !isPlainGlobal(*Name, AST) || !Target.getType()->isArithmeticType() ||
      Target.getType().isVolatileQualified())
    return false;
  if (const auto *Assignment = dyn_cast<BinaryOperator>(&Write))
    evaluate(*Assignment->getRHS());
  addAhead(Write, *Name, {Name, 0, 0, sizeOf(Target.getType(), AST).value_or(0)});
  return true;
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
    addAhead(Made, Write.Global ? *Write.Global : *Made.getArg(Write.Argument), Write);
  return true;
}

} // namespace unstep

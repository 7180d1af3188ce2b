// Follows the values of locals whose address is never taken. The others are memory.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace unstep {

// The `x` of `x.a.b`.
static const DeclRefExpr *nameAtRoot(const Expr &Place) {
  const Expr *Inner = Place.IgnoreParens();
  for (const MemberExpr *Member; (Member = dyn_cast<MemberExpr>(Inner)) && !Member->isArrow() &&
                                 isa<FieldDecl>(Member->getMemberDecl()) &&
                                 !Member->getMemberDecl()->getType()->isReferenceType();)
    Inner = Member->getBase()->IgnoreParens();
  return dyn_cast<DeclRefExpr>(Inner);
}

const Expr *assignedBy(const Stmt &Statement) {
  return assignsBytes(Statement) ? cast<CallExpr>(Statement).getArg(0) : targetOf(Statement);
}

void Builder::findLocals() {
  llvm::DenseSet<const Stmt *> PlainUses;
  if (IsCxx)
    findValueUses();
  forEachStmt(Built.Declaration->getBody(), [&](const Stmt &Statement) {
    const Expr *Used = assignedBy(Statement);
    // In C++ an assignment yields its target.
    if (const bool IsValue = ValueUses.contains(&Statement);
        Used ? !IsValue && cast<Expr>(Statement).isGLValue() : IsValue)
      Used = Used ? nullptr : cast<Expr>(&Statement);
    if (const auto *Cast = dyn_cast<CastExpr>(&Statement);
        Cast && (Cast->getCastKind() == CK_LValueToRValue || Cast->getCastKind() == CK_ToVoid))
      Used = Cast->getSubExpr();
    if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(&Statement);
        Size && !Size->isArgumentType())
      Used = Size->getArgumentExpr();
    if (Used)
      PlainUses.insert(nameAtRoot(*Used));
    if (const auto *Name = dyn_cast<DeclRefExpr>(&Statement); Name && !PlainUses.contains(Name))
      if (const auto *Variable = dyn_cast<VarDecl>(Name->getDecl()))
        Addressed.insert(Variable);
  });
}

bool Builder::isTracked(const VarDecl *Variable) const {
  if (!Variable || !Variable->hasLocalStorage() || Addressed.contains(Variable))
    return false;
  const QualType Type = Variable->getType();
  if (IsCxx &&
      (!isOwnLocal(*Variable) || !Type.isTriviallyCopyableType(AST) || mayPointIntoItself(Type)))
    return false;
  return !Type.isVolatileQualified() && !Type->isAtomicType() && !Type->isArrayType() &&
         !Type->isReferenceType();
}

const VarDecl *Builder::trackedRoot(const Expr &Place) const {
  const DeclRefExpr *Name = nameAtRoot(Place);
  const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  return isTracked(Variable) ? Variable : nullptr;
}

std::vector<const VarDecl *> Builder::assignedIn(ArrayRef<const Stmt *> Parts) const {
  llvm::SetVector<const VarDecl *> Assigned;
  for (const Stmt *Part : Parts)
    forEachStmt(Part, [&](const Stmt &Statement) {
      if (const Expr *Target = assignedBy(Statement); Target && trackedRoot(*Target))
        Assigned.insert(trackedRoot(*Target));
      if (const auto *Declarations = dyn_cast<DeclStmt>(&Statement))
        for (const Decl *Each : Declarations->decls())
          if (isTracked(dyn_cast<VarDecl>(Each)))
            Assigned.insert(cast<VarDecl>(Each));
    });
  return {Assigned.begin(), Assigned.end()};
}

Term *Builder::assign(const VarDecl &Variable, const Term *Definition) {
  if (Definition && (Definition->Is == Term::Unknown || InTangle))
    Definition = nullptr;
  const QualType Type = Variable.getType();
  Term *Made = Make.make(Term::Local,
                         Type->isReferenceType() ? AST.getPointerType(Type->getPointeeType())
                                                 : Type.getUnqualifiedType(),
                         AST, Definition ? ArrayRef(Definition) : ArrayRef<const Term *>());
  Made->Declaration = &Variable;
  Made->When = ++Now;
  if (&Variable == Built.This)
    Made->Where = Pointers.classify(Pointers.pointeesOfThis(*Built.Declaration));
  else if (holdsPointers(Type))
    Made->Where = Pointers.classify(Pointers.pointeesOf(Variable));
  Built.Locals[&Variable].Changes.push_back(Now);
  if (Current)
    (*Current)[&Variable] = Made;
  return Made;
}

const Term *Builder::read(const VarDecl &Variable) {
  const Term *Value =
      Current && !Blurred.contains(&Variable) ? Current->lookup(&Variable) : nullptr;
  if (!Value)
    Value = assign(Variable, nullptr);
  Built.LocalReads.emplace_back(++Now, Value);
  return Value;
}

// With a fork, `Other` holds the values after its first arm.
void Builder::merge(const Values &Other, const Node *Fork) {
  if (!Other || !Current) {
    if (Other)
      Current = Other;
    return;
  }
  for (auto [Variable, Theirs] : *Other) {
    const Term *Ours = Current->lookup(Variable);
    if (Ours == Theirs || Built.Locals[Variable].ScopeEnd < Now)
      continue;
    const Term *Choice = nullptr;
    if (Fork && Ours && Variable->getType()->isScalarType()) {
      auto Since = [&](const Term *Part) { return Make.inlinedSince(Part, Fork->Begin); };
      Choice = Make.make(Term::Conditional, Ours->Type, AST,
                         {Since(Fork->Value), Since(Theirs), Since(Ours)});
    }
    Term *Merged = assign(*Variable, Choice);
    Merged->Merges = {Theirs};
    if (Ours)
      Merged->Merges.push_back(Ours);
  }
  // A jump may have skipped a declaration.
  for (auto [Variable, Ours] : *Current)
    if (!Other->count(Variable) && Built.Locals[Variable].ScopeEnd >= Now)
      assign(*Variable, nullptr)->Merges = {Ours};
}

void Builder::declare(const VarDecl &Variable) {
  addSizes(Variable.getType());
  Built.Locals[&Variable].Declared = ++Now;
  InScope.push_back(&Variable);
  if (const auto *Cleanup = Variable.getAttr<CleanupAttr>())
    refuse(Variable.getLocation(), "cannot undo the cleanup function '" +
                                       Cleanup->getFunctionDecl()->getNameAsString() +
                                       "': call it by name where the variable's scope ends");
  if (IsCxx)
    return declareCxx(Variable);
  if (!Variable.hasLocalStorage())
    return;
  const Term *Value = Variable.getInit() ? evaluate(*Variable.getInit()) : nullptr;
  if (isTracked(&Variable))
    assign(Variable, Value);
}

} // namespace unstep

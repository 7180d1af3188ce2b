// Moves from objects that last.
#include "effects/StdMovability.h"
#include "effects/StdReader.h"
#include "effects/StdTypes.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

// Whether a recorder or a kept local takes the whole value, and so can give it back.
bool StdReader::isTakenWhole(const Expr &Move) const {
  const ASTContext &AST = Function.getASTContext();
  const Stmt *Consumer = consumerOf(Move);
  if (const auto *Made = dyn_cast_or_null<CXXConstructExpr>(Consumer)) {
    const auto *Declarations = dyn_cast_or_null<DeclStmt>(consumerOf(*Made));
    const auto *Variable = Declarations && Declarations->isSingleDecl()
                               ? dyn_cast<VarDecl>(Declarations->getSingleDecl())
                               : nullptr;
    return Variable && Variable->hasLocalStorage() && !Found.Private.contains(Variable) &&
           Variable->getInitStyle() == VarDecl::CInit && &spelled(*Variable->getInit()) == &Move &&
           Made->getConstructor()->isMoveConstructor() &&
           AST.hasSameUnqualifiedType(Variable->getType(), Move.getType()) &&
           !isa<DecompositionDecl>(Variable) && isa<CompoundStmt>(Parents.getParent(Declarations));
  }
  const auto Call = asStdCall(Consumer);
  if (!Call || !Call->Object || Call->Arguments.size() != 1 ||
      Call->Arguments[0]->IgnoreImplicit() != &Move || needsNoRecord(*Call->Object))
    return false;
  if (Call->Does == StdCall::Assigns)
    return AST.hasSameUnqualifiedType(Call->ObjectType, Move.getType());
  return Call->Does == StdCall::Recorded &&
         isListed("push_back emplace_back push_front emplace_front push", Call->Name) &&
         AST.hasSameUnqualifiedType(typeArguments(Call->ObjectType).front(), Move.getType());
}

void StdReader::checkCopied(const Expr &At, QualType Type, StringRef Advice) {
  checkHeld(At.getBeginLoc(), Type, true, true);
  if (canBeLent(Type))
    return;
  if (const std::string Handle = Library.handles().staleAfter(Function, At, Type); !Handle.empty())
    refuse(At, "cannot undo this without a copy of " + quoted(Type) + ", into which " + Handle +
                   " may point: " + Advice);
}

void StdReader::readMove(const Expr &Move, const Expr &Source) {
  const QualType Type = Move.getType();
  if (!Move.isXValue() || Type.isConstQualified() || !ownsMemory(Type) || needsNoRecord(Source) ||
      !consumerOf(Move))
    return;
  // The names that a structured binding gives to parts are not moved anywhere.
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Source);
      Name && isa<DecompositionDecl>(Name->getDecl()))
    return;
  const auto *Taker = dyn_cast<CallExpr>(consumerOf(Move));
  const auto Call = asStdCall(Taker);
  // These get a reference, and record what they do with it.
  if (Call ? Call->takesFromOther()
           : Taker && Taker->getDirectCallee() && Taker->getDirectCallee()->isUserProvided() &&
                 !Contained.isContained(*Taker->getDirectCallee(), false))
    return;
  if (Source.getType()->getAsCXXRecordDecl() != Type->getAsCXXRecordDecl())
    return refuse(Move, "cannot undo a move of a part of an object: move all of it, or copy");

  // Such a class is copied, unless a constructor takes it apart.
  const auto *Copy = dyn_cast<CXXConstructExpr>(consumerOf(Move));
  if (isCopiedClass(Type) &&
      (Copy ? Copy->getConstructor()->isCopyConstructor() : isTakenWhole(Move)))
    return;
  if (isa<CallExpr>(Move) && !holdsCopiedClass(Type) && isTakenWhole(Move)) {
    checkHeld(Move.getBeginLoc(), Type, true);
    StdChange Change{StdChange::Hand, "", &Move};
    if (const auto *Made = dyn_cast<CXXConstructExpr>(consumerOf(Move))) {
      // The variable becomes a reference to the kept value, and need not be kept again.
      Change.Variable = cast<VarDecl>(cast<DeclStmt>(consumerOf(*Made))->getSingleDecl());
      llvm::erase_if(Found.Sites, [&](const StdSite &Site) {
        return Site.Changes.front().Variable == Change.Variable;
      });
    }
    addSite(Move, "objects", Change, &Source, "the value is moved back");
    return;
  }

  const auto Parts = partsToMove(Type);
  if (!Parts || (!Parts->empty() && !isLanguageAtLeast(2014)))
    return refuse(Move, "cannot undo this move of " + quoted(Type) +
                            ", which cannot be copied: move it straight into a variable or to the "
                            "end of a container");
  checkCopied(Move, Type, "move it straight into a variable or to the end of a container");
  const bool Lends = holdsStdClass(Type, Reach::Elements, "unique_ptr");
  StdChange Change{isa<ImplicitCastExpr>(Move) ? StdChange::ImplicitMove : StdChange::Move, "",
                   &Source};
  Change.Parts = *Parts;
  addSite(Move, Lends ? "ownership" : "objects", Change, &Source,
          canBeLent(Type) ? "what it owns is given back" : WholeObject.data());
}

} // namespace unstep

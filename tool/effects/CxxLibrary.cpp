// Puts what StdLibrary found of the standard library into the tree.
#include "effects/Builder.h"
#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdTypes.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

void Builder::addLibrarySite(const StdSite &Use) {
  Node &Site = openOpaque(*Use.At, CallFacts::Library);
  Site.Calling->Recorder = &Use;
  Effect &Made = Site.Effects.emplace_back();
  Made.Is = Effect::Journalled;
  Made.Where.Kinds = Origin::State;
  for (const Expr *Written : Use.Written) {
    const ObjectSet Objects = Pointers.writtenThrough(*Written);
    shouldRecord(Objects, Written->getExprLoc());
    Pointers.noteJournalled(Objects);
    const StdFamily *Family = familyOf(Written->getType());
    if (const Origin Where = Pointers.classify(Objects);
        Where.Global && !(Family && Family->Is == StdFamily::Stream))
      Made.Where = Where;
  }
  close();
}

void Builder::addLibrarySites(const Stmt *Within) {
  if (LibrarySites.empty())
    return;
  forEachEvaluated(Within, [&](const Stmt &Part) {
    const auto Found = LibrarySites.find(&Part);
    if (Found == LibrarySites.end())
      return;
    for (const StdSite *Use : Found->second)
      addLibrarySite(*Use);
    LibrarySites.erase(Found);
  });
}

void Builder::checkLibraryCall(const StdCall &Call) {
  const bool Changes = Call.Object
                           ? (Call.changesObject() || Call.Does == StdCall::Unknown) &&
                                 !Call.isOf(StdFamily::Iterator)
                           : Call.Role == StdRole::Unknown ||
                                 (Call.Role >= StdRole::Swaps && Call.Role != StdRole::Ties);
  if (IsUnwritten && Changes)
    refuse(Call.Syntax->getExprLoc(), "cannot undo this use of the standard library in a default "
                                      "argument or initialiser: write it out");
  for (const Expr *Argument : Call.Arguments)
    if (const QualType Type = Argument->getType();
        Argument->isXValue() && Call.Role != StdRole::Moves && !ownsMemory(Type) &&
        !Type.isConstQualified() &&
        anyClassIn(Type, Reach::Bytes,
                   [](const CXXRecordDecl &Class) {
                     return !isInStd(Class) && Class.hasUserDeclaredMoveConstructor() &&
                            Class.hasNonTrivialMoveConstructor();
                   }) &&
        Pointers.classify(Pointers.objectsOf(*Argument)).needsRecord())
      refuse(Argument->getExprLoc(), "cannot undo this move: move it into a variable first");
}

} // namespace unstep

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
  if (const FunctionDecl *Callback = Use.Changes.front().Callback) {
    Site.Calling->Targets = {resolve(Whole, *Callback)};
    Built.WhyJournalled = "an algorithm calls a function with effects";
  }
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

// A distribution that keeps nothing only draws from one of unstep's engines, as a C sampler does.
void Builder::addLibraryDraw(Node &Site, const StdCall &Call) {
  const auto Found = LibrarySites.find(Call.Syntax);
  if (Found == LibrarySites.end() || Found->second.size() != 1 || !Found->second.front()->OnlyDraws)
    return;
  const CXXRecordDecl &Class = *classOf(Call.Arguments.front()->getType());
  if (!isInOwnRuntime(Class))
    return;
  const FieldDecl *Native = *Class.field_begin();
  const auto Next = AST.getTranslationUnitDecl()->lookup(
      &AST.Idents.get("unstep_" + listedName(Class) + "_next"));
  const ObjectSet Objects = Pointers.objectsOf(*Call.Arguments.front());
  Effect Made;
  Made.Is = Effect::Draw;
  Made.From = Whole.describe(*Next.find_first<FunctionDecl>())->Draws.front().From;
  Made.Where = Pointers.classify(Objects);
  Term *Stream = Make.make(Term::Member, Native->getType(), AST,
                           Make.pointee(Site.Calling->Arguments.front(), Made.Where));
  Stream->Declaration = Native;
  Stream->Where = Made.Where;
  Made.Place = Stream;
  access(Made.Place, true);
  if (shouldRecord(Objects, Call.Syntax->getExprLoc()))
    Site.Effects.push_back(Made);
  Site.Calling->Is = CallFacts::Library;
  Site.Calling->Recorder = Found->second.front();
  LibrarySites.erase(Found);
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

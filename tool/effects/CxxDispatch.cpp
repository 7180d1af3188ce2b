#include "effects/CxxDispatch.h"

#include "effects/CxxSyntax.h"
#include "effects/StdTable.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/CXXInheritance.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSet.h"

using namespace clang;

namespace unstep {

std::vector<Overrider> overridersOf(const Program &Whole, const CXXMethodDecl &Method) {
  std::vector<Overrider> Found;
  const std::string Wanted = linkName(Method);
  llvm::StringSet<> Seen;
  for (const CXXRecordDecl *Class : Whole.polymorphicClasses()) {
    if (Class->isAbstract() || isInStd(*Class))
      continue;
    CXXFinalOverriderMap Overriders;
    Class->getFinalOverriders(Overriders);
    for (const auto &[Virtual, Final] : Overriders) {
      if (Virtual->getNameAsString() != Method.getNameAsString() || linkName(*Virtual) != Wanted)
        continue;
      const CXXMethodDecl *Runs = Final.begin()->second.front().Method;
      // A template's members are instantiated wherever an object of it is made.
      if ((!Runs->getTemplateInstantiationPattern() || Runs->hasBody()) &&
          Seen.insert(linkName(*Class)).second)
        Found.push_back({Class, Runs});
    }
  }
  return Found;
}

QualType classOfMemberPointer(QualType Pointer) {
  return tagType(*Pointer->castAs<MemberPointerType>()->getMostRecentCXXRecordDecl());
}

static const CXXMethodDecl *declarationIn(const CXXRecordDecl &Class, const CXXMethodDecl &Method) {
  for (const CXXMethodDecl *Each : Class.methods())
    if (Each->getNameAsString() == Method.getNameAsString() && linkName(*Each) == linkName(Method))
      return Each;
  for (const CXXBaseSpecifier &Base : Class.bases())
    if (const CXXMethodDecl *Found = declarationIn(*Base.getType()->getAsCXXRecordDecl(), Method))
      return Found;
  return nullptr;
}

std::vector<const CXXMethodDecl *> membersHeldBy(const Program &Whole, const Expr &Pointer) {
  const CXXRecordDecl *Class =
      classOfMemberPointer(Pointer.getType())->getAsCXXRecordDecl()->getDefinition();
  if (!Class)
    return {};
  const ASTContext &AST = Class->getASTContext();
  llvm::SetVector<const CXXMethodDecl *> Held;
  for (const AddressedFunction &Addressed : Whole.addressedFunctions()) {
    const CXXMethodDecl *Method = asInstanceMethod(Addressed.Function);
    if (Method && &Method->getASTContext() != &AST)
      Method = declarationIn(*Class, *Method);
    if (!Method || Method->isDependentContext() ||
        !AST.hasSameFunctionTypeIgnoringExceptionSpec(Method->getType(),
                                                      Pointer.getType()->getPointeeType()))
      continue;
    if (const CXXRecordDecl *Owner = Method->getParent();
        Owner == Class || Class->isDerivedFrom(Owner) || Owner->isDerivedFrom(Class))
      Held.insert(Method->getCanonicalDecl());
  }
  return {Held.begin(), Held.end()};
}

std::vector<Callee> calleesOf(const Program &Whole, const CallExpr &Call) {
  const CallParts Parts(Call);
  if (!Parts.IsVirtual && !Parts.Member)
    return targetsOf(Whole, *Call.getCallee());
  std::vector<Callee> Targets;
  for (const CXXMethodDecl *Method : Parts.Member ? membersHeldBy(Whole, *Parts.Member)
                                                  : std::vector{cast<CXXMethodDecl>(Parts.Called)})
    if (Method->isVirtual())
      for (const Overrider &Each : overridersOf(Whole, *Method))
        Targets.push_back(resolve(Whole, *Each.Method));
    else
      Targets.push_back(resolve(Whole, *Method));
  return Targets;
}

} // namespace unstep

#include "effects/StdMovability.h"

#include "effects/StdCall.h"
#include "effects/StdTypes.h"
#include "effects/StdUserCode.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/Sequence.h"

using namespace clang;

namespace unstep {

static bool doesSomething(const CXXDestructorDecl *Destructor) {
  if (!Destructor || !Destructor->isUserProvided())
    return false;
  const auto *Body = dyn_cast_or_null<CompoundStmt>(Destructor->getBody());
  return !Body || !Body->body_empty();
}

static StringRef obstacleIn(const CXXRecordDecl &Class, bool Exactly) {
  if (isInStd(Class))
    return familyOf(tagType(Class)) || isStdClass(tagType(Class), "function") ||
                   Class.isTriviallyCopyable()
               ? ""
               : "is not known";
  if (doesSomething(Class.getDestructor()))
    return "has a destructor of its own: hold it by std::unique_ptr";
  bool Moves = Class.needsImplicitMoveConstructor(), Assigns = Class.needsImplicitMoveAssignment();
  bool CopyAssigns = Class.needsImplicitCopyAssignment(),
       Copies = Class.needsImplicitCopyConstructor();
  for (const CXXMethodDecl *Method : Class.methods()) {
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
    const bool IsMove = Constructor && Constructor->isMoveConstructor(),
               IsCopy = Constructor && Constructor->isCopyConstructor();
    if (!IsMove && !IsCopy && !Method->isMoveAssignmentOperator() &&
        !Method->isCopyAssignmentOperator())
      continue;
    if (Method->isUserProvided())
      return "copies or moves in its own way: default that, or hold it by std::unique_ptr";
    if (Method->isDeleted())
      continue;
    Moves |= IsMove;
    Copies |= IsCopy;
    Assigns |= Method->isMoveAssignmentOperator();
    CopyAssigns |= Method->isCopyAssignmentOperator();
  }
  if (!Moves && !Copies)
    return "cannot be moved: hold it by std::unique_ptr";
  if (Exactly && ownsMemory(tagType(Class)) && !Class.isLambda() &&
      (!Moves || (CopyAssigns && !Assigns)))
    return "is copied where it would be moved: default its move constructor and move assignment";
  return "";
}

std::string whyNotMovable(QualType Type, bool Exactly) {
  if (const CXXRecordDecl *Class = classOf(Type); Class && Class->isAbstract())
    return quoted(Type) + " is abstract";
  std::string Why;
  anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Class) {
    if (const StringRef Obstacle = obstacleIn(Class, Exactly); !Obstacle.empty())
      Why = quoted(tagType(Class)) + " " + Obstacle.str();
    return !Why.empty();
  });
  return Why;
}

static bool addParts(QualType Type, const std::string &Path, std::vector<std::string> &Parts) {
  if (!ownsMemory(Type) || Type.isConstQualified())
    return true;
  if (Type->isArrayType())
    return false;
  if (isStdClass(Type, "unique_ptr") || !holdsStdClass(Type, Reach::Elements, "unique_ptr")) {
    Parts.push_back(Path);
    return true;
  }
  if (isStdClass(Type, "pair"))
    return addParts(typeArguments(Type)[0], Path + ".first", Parts) &&
           addParts(typeArguments(Type)[1], Path + ".second", Parts);
  const CXXRecordDecl &Class = *classOf(Type);
  return !isInStd(Class) && !Class.isLambda() &&
         llvm::none_of(Class.bases(),
                       [](const CXXBaseSpecifier &Base) { return ownsMemory(Base.getType()); }) &&
         llvm::all_of(Class.fields(), [&](const FieldDecl *Field) {
           return addParts(Field->getType(), Path + "." + Field->getName().str(), Parts);
         });
}

std::optional<std::vector<std::string>> partsToMove(QualType Type) {
  std::vector<std::string> Parts;
  if (!addParts(Type, "", Parts))
    return std::nullopt;
  if (Parts.size() == 1 && Parts.front().empty())
    Parts.clear();
  return Parts;
}

bool keepsWhatItIsGiven(const Program &Whole, const CXXConstructorDecl &Constructor) {
  const auto HoldsOne = [](QualType Type) {
    return holdsStdClass(Type.getNonReferenceType(), Reach::Elements, "unique_ptr");
  };
  if (!Constructor.isUserProvided() && !Constructor.isInheritingConstructor())
    return true;
  const auto *Definition = cast_or_null<CXXConstructorDecl>(Whole.definitionOf(Constructor));
  return llvm::all_of(llvm::seq(Constructor.getNumParams()), [&](unsigned Index) {
    const QualType Type = Constructor.getParamDecl(Index)->getType();
    if (Type->isLValueReferenceType() || !HoldsOne(Type))
      return true;
    return Definition && llvm::any_of(Definition->inits(), [&](const CXXCtorInitializer *Each) {
             const auto *Made = dyn_cast<CXXConstructExpr>(Each->getInit()->IgnoreImplicit());
             if (!Made || (!isInStd(*Made->getConstructor()) &&
                           (Made->getConstructor() == &Constructor ||
                            !keepsWhatItIsGiven(Whole, *Made->getConstructor()))))
               return false;
             return HoldsOne(Made->getType()) &&
                    llvm::any_of(Made->arguments(), [&](const Expr *Argument) {
                      const auto Move = asStdCall(&spelled(*Argument));
                      return Move && Move->Role == StdRole::Moves &&
                             namedVariable(*Move->Arguments[0]) == Definition->getParamDecl(Index);
                    });
           });
  });
}

static bool takesOwnAddress(const CXXConstructorDecl &Constructor) {
  const auto IsOwn = [](const Expr &Place) {
    return isa<CXXThisExpr>(rootOf(Place).IgnoreParenImpCasts());
  };
  // Each of these is harmless as the base of a member or of an element.
  llvm::SmallPtrSet<const Stmt *, 8> Bases;
  bool Takes = llvm::any_of(Constructor.inits(), [&](const CXXCtorInitializer *Each) {
    const auto *Default = dyn_cast<CXXDefaultInitExpr>(Each->getInit());
    return Each->getInit()->isGLValue() && IsOwn(Default ? *Default->getExpr() : *Each->getInit());
  });
  forEachPart(Constructor, [&](const Stmt &Part) {
    const auto *Cast = dyn_cast<ImplicitCastExpr>(&Part);
    const auto *Operator = dyn_cast<UnaryOperator>(&Part);
    if (const auto *Member = dyn_cast<MemberExpr>(&Part))
      Bases.insert(Member->getBase()->IgnoreParenImpCasts());
    else if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Part))
      Bases.insert(Element->getBase());
    else if (!Bases.contains(&Part))
      Takes |=
          isa<CXXThisExpr>(Part) ||
          (Operator && Operator->getOpcode() == UO_AddrOf && IsOwn(*Operator->getSubExpr())) ||
          (Cast && Cast->getCastKind() == CK_ArrayToPointerDecay && IsOwn(*Cast->getSubExpr()));
  });
  return Takes;
}

bool keepsOwnAddress(const Program &Whole, QualType Type) {
  return anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Class) {
    return !isInStd(Class) && llvm::any_of(Class.ctors(), [&](const CXXConstructorDecl *Each) {
      const auto *Definition = cast_or_null<CXXConstructorDecl>(Whole.definitionOf(*Each));
      return Definition && !Each->isCopyOrMoveConstructor() && takesOwnAddress(*Definition);
    });
  });
}

} // namespace unstep

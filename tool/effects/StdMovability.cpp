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

namespace {

/// Which of the four a class has, and has not deleted.
struct SpecialMembers {
  explicit SpecialMembers(const CXXRecordDecl &Class)
      : Copies(Class.needsImplicitCopyConstructor()), Moves(Class.needsImplicitMoveConstructor()),
        CopyAssigns(Class.needsImplicitCopyAssignment()),
        MoveAssigns(Class.needsImplicitMoveAssignment()) {
    for (const CXXMethodDecl *Method : Class.methods()) {
      const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
      bool *Has = Constructor && Constructor->isCopyConstructor()   ? &Copies
                  : Constructor && Constructor->isMoveConstructor() ? &Moves
                  : Method->isCopyAssignmentOperator()              ? &CopyAssigns
                  : Method->isMoveAssignmentOperator()              ? &MoveAssigns
                                                                    : nullptr;
      if (Has == nullptr || Method->isDeleted())
        continue;
      *Has = true;
      if (Method->isUserProvided())
        Written.push_back(Method);
    }
  }
  bool Copies, Moves, CopyAssigns, MoveAssigns;
  std::vector<const CXXMethodDecl *> Written;
};

} // namespace

bool isCopiedClass(QualType Type) {
  const CXXRecordDecl *Class = classOf(Type);
  return Class && !isInStd(*Class) && !Class->isLambda() && ownsMemory(Type) &&
         !SpecialMembers(*Class).Moves;
}

bool holdsCopiedClass(QualType Type) {
  return anyClassIn(Type, Reach::Bytes,
                    [](const CXXRecordDecl &Class) { return isCopiedClass(tagType(Class)); });
}

// Whether the output can name each member that owns memory, for the runtime's cxx/moving.hpp.
static bool canBeMended(const CXXRecordDecl &Class) {
  if (isInStd(Class))
    return isStdClass(tagType(Class), "pair array optional");
  return isNameable(tagType(Class)) && !Class.isUnion() && !Class.getNumVBases() &&
         Class.forallBases([](const CXXRecordDecl *Base) {
           return !isInStd(*Base) || !ownsMemory(tagType(*Base));
         }) &&
         llvm::all_of(Class.fields(), [](const FieldDecl *Field) {
           return Field->getIdentifier() || !ownsMemory(Field->getType());
         });
}

void addCopiedClasses(QualType Type, llvm::SetVector<const CXXRecordDecl *> &Classes) {
  const CXXRecordDecl *Class = classOf(Type);
  if (!holdsCopiedClass(Type) || !canBeMended(*Class))
    return;
  if (isInStd(*Class)) {
    for (const QualType Each : typeArguments(tagType(*Class)))
      addCopiedClasses(Each, Classes);
    return;
  }
  for (const CXXBaseSpecifier &Base : Class->bases())
    addCopiedClasses(Base.getType(), Classes);
  for (const FieldDecl *Field : Class->fields())
    addCopiedClasses(Field->getType(), Classes);
  Classes.insert(Class);
}

static StringRef obstacleIn(const Program &Whole, const CXXRecordDecl &Class, bool Exactly) {
  const QualType Type = tagType(Class);
  if (Exactly && holdsCopiedClass(Type) && !canBeMended(Class))
    return "is or holds a class that is copied where it would be moved: default that one's move "
           "constructor and move assignment";
  if (isInStd(Class))
    return familyOf(Type) || isStdClass(Type, "function") || Class.isTriviallyCopyable()
               ? ""
               : "is not known";
  if (const CXXDestructorDecl *Destructor = Class.getDestructor();
      Destructor && Destructor->isUserProvided() && !onlyEmpties(Whole, *Destructor))
    return "has a destructor that does more than empty its members: hold it by std::unique_ptr";
  const SpecialMembers Has(Class);
  if (!llvm::all_of(Has.Written,
                    [&](const CXXMethodDecl *Each) { return isMemberwise(Whole, *Each); }))
    return "does not copy or move member by member: default that, or hold it by std::unique_ptr";
  if (!Has.Moves && !Has.Copies)
    return "cannot be moved: hold it by std::unique_ptr";
  if (Exactly && ownsMemory(Type) && !Class.isLambda() &&
      (Has.Moves ? Has.CopyAssigns && !Has.MoveAssigns : Has.MoveAssigns))
    return "has only one of a move constructor and a move assignment: default the other";
  return "";
}

std::string whyNotMovable(const Program &Whole, QualType Type, bool Exactly) {
  if (const CXXRecordDecl *Class = classOf(Type); Class && Class->isAbstract())
    return quoted(Type) + " is abstract";
  std::string Why;
  anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Class) {
    if (const StringRef Obstacle = obstacleIn(Whole, Class, Exactly); !Obstacle.empty())
      Why = quoted(tagType(Class)) + " " + Obstacle.str();
    return !Why.empty();
  });
  return Why;
}

bool canBeLent(QualType Type) {
  return isStdClass(Type, "unique_ptr") ||
         (isStdClass(Type, "vector") && isStdClass(typeArguments(Type)[0], "unique_ptr") &&
          isStdClass(typeArguments(Type)[1], "allocator"));
}

static bool addParts(QualType Type, const std::string &Path, std::vector<std::string> &Parts) {
  if (!ownsMemory(Type) || Type.isConstQualified())
    return true;
  if (Type->isArrayType())
    return false;
  if (canBeLent(Type) || !holdsStdClass(Type, Reach::Elements, "unique_ptr")) {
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

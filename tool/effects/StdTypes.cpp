#include "effects/StdTypes.h"

#include "effects/StdTable.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace clang;

namespace unstep {

static const CXXRecordDecl *classOf(QualType Type) {
  const CXXRecordDecl *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class ? Class->getDefinition() : nullptr;
}

static QualType typeOf(const CXXRecordDecl &Class) { return tagType(Class); }

std::vector<QualType> typeArguments(QualType Type) {
  std::vector<QualType> Types;
  if (const auto *Instance =
          dyn_cast_or_null<ClassTemplateSpecializationDecl>(Type->getAsCXXRecordDecl()))
    for (const TemplateArgument &Given : Instance->getTemplateArgs().asArray())
      for (const TemplateArgument &Each :
           Given.getKind() == TemplateArgument::Pack ? Given.pack_elements() : ArrayRef(Given))
        if (Each.getKind() == TemplateArgument::Type)
          Types.push_back(Each.getAsType());
  return Types;
}

QualType elementOf(QualType Iterator) {
  if (Iterator->isPointerType())
    return Iterator->getPointeeType();
  const StdFamily *Family = familyOf(Iterator);
  if (Family && Family->Is == StdFamily::Iterator)
    for (const CXXMethodDecl *Method : Iterator->getAsCXXRecordDecl()->methods())
      if (Method->getOverloadedOperator() == OO_Star &&
          Method->getReturnType()->isLValueReferenceType())
        return Method->getReturnType()->getPointeeType();
  return {};
}

static bool reachesArguments(QualType Type, Reach How) {
  if (isStdClass(Type, "pair tuple array optional variant"))
    return true;
  const StdFamily *Family = familyOf(Type);
  if (!Family || How == Reach::Bytes)
    return false;
  if (Family->Is == StdFamily::Unique || Family->Is == StdFamily::Shared)
    return How == Reach::Pointees;
  return llvm::is_contained({StdFamily::Sequence, StdFamily::Nodes, StdFamily::Hashed}, Family->Is);
}

bool anyClassIn(QualType Type, Reach How, llvm::function_ref<bool(const CXXRecordDecl &)> Test) {
  llvm::SmallPtrSet<const CXXRecordDecl *, 16> Seen;
  SmallVector<QualType> Waiting{Type};
  while (!Waiting.empty()) {
    const CXXRecordDecl *Class = classOf(Waiting.pop_back_val());
    if (!Class || !Seen.insert(Class).second)
      continue;
    if (Test(*Class))
      return true;
    if (isInStd(*Class)) {
      if (reachesArguments(typeOf(*Class), How))
        llvm::append_range(Waiting, typeArguments(typeOf(*Class)));
      continue;
    }
    for (const CXXBaseSpecifier &Base : Class->bases())
      Waiting.push_back(Base.getType());
    for (const FieldDecl *Field : Class->fields())
      Waiting.push_back(Field->getType());
  }
  return false;
}

bool holdsStdClass(QualType Type, Reach How, StringRef Names) {
  return anyClassIn(Type, How,
                    [&](const CXXRecordDecl &Class) { return isStdClass(typeOf(Class), Names); });
}

bool ownsMemory(QualType Type) {
  return anyClassIn(Type, Reach::Bytes, [](const CXXRecordDecl &Class) {
    const StdFamily *Family = familyOf(typeOf(Class));
    return isInStd(Class) && !Class.hasTrivialDestructor() &&
           !(Family && Family->Is == StdFamily::Stream) && !isStdClass(typeOf(Class), "allocator");
  });
}

std::string quoted(QualType Type) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (Class && Class->getIdentifier() && isInStd(*Class))
    return "'std::" + Class->getName().str() + "'";
  return "'" +
         (Class && Class->getIdentifier() ? Class->getQualifiedNameAsString()
                                          : Type.getAsString()) +
         "'";
}

// What the pointers, references and iterators in a type lead to.
static void addPointees(QualType Type, std::vector<QualType> &Pointees, bool IsInView = false) {
  Type = QualType(Type->getBaseElementTypeUnsafe(), 0);
  const StdFamily *Family = familyOf(Type);
  if (Type->isPointerType() || Type->isReferenceType())
    Pointees.push_back(Type->getPointeeType());
  else if (IsInView)
    Pointees.push_back(Type);
  if (Family && Family->Is != StdFamily::Unique && Family->Is != StdFamily::Shared)
    for (const QualType Each : typeArguments(Type))
      addPointees(Each, Pointees,
                  IsInView || Family->Is == StdFamily::Iterator ||
                      isStdClass(Type, "span reference_wrapper"));
}

bool mayPointToElement(QualType Holder, QualType Owner, bool OnlyClasses) {
  std::vector<QualType> Pointees;
  addPointees(Holder, Pointees);
  const auto Spelling = [](QualType Type) {
    return Type.getCanonicalType().getUnqualifiedType().getAsString();
  };
  return !Pointees.empty() && anyClassIn(Owner, Reach::Elements, [&](const CXXRecordDecl &Class) {
    const QualType Container = typeOf(Class);
    if (!reachesArguments(Container, Reach::Elements) ||
        reachesArguments(Container, Reach::Bytes) || isStdClass(Container, "basic_string"))
      return false;
    const std::vector<QualType> Elements = typeArguments(Container);
    return llvm::any_of(ArrayRef(Elements).take_front(Class.getName().ends_with("map") ? 2 : 1),
                        [&](QualType Element) {
                          return (!OnlyClasses || Element->isRecordType()) &&
                                 llvm::any_of(Pointees, [&](QualType Each) {
                                   return Spelling(Each) == Spelling(Element);
                                 });
                        });
  });
}

static bool doesSomething(const CXXDestructorDecl *Destructor) {
  if (!Destructor || !Destructor->isUserProvided())
    return false;
  const auto *Body = dyn_cast_or_null<CompoundStmt>(Destructor->getBody());
  return !Body || !Body->body_empty();
}

static StringRef obstacleIn(const CXXRecordDecl &Class, bool Exactly) {
  if (isInStd(Class))
    return familyOf(typeOf(Class)) || isStdClass(typeOf(Class), "function") ||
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
  if (Exactly && ownsMemory(typeOf(Class)) && !Class.isLambda() &&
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
      Why = quoted(typeOf(Class)) + " " + Obstacle.str();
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

} // namespace unstep

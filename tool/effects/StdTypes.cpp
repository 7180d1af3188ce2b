#include "effects/StdTypes.h"

#include "effects/StdTable.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace clang;

namespace unstep {

const CXXRecordDecl *classOf(QualType Type) {
  const CXXRecordDecl *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class ? Class->getDefinition() : nullptr;
}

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

std::vector<QualType> storedTypes(QualType Container) {
  std::vector<QualType> Types = typeArguments(Container);
  Types.resize(Container->getAsCXXRecordDecl()->getName().ends_with("map") ? 2 : 1);
  return Types;
}

bool holdsReferences(QualType Type) {
  return llvm::any_of(typeArguments(Type), [](QualType Each) { return Each->isReferenceType(); });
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
  return isContainer(Type);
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
      if (reachesArguments(tagType(*Class), How))
        llvm::append_range(Waiting, typeArguments(tagType(*Class)));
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
                    [&](const CXXRecordDecl &Class) { return isStdClass(tagType(Class), Names); });
}

bool isContainer(QualType Type) {
  const StdFamily *Family = familyOf(Type);
  return Family &&
         llvm::is_contained({StdFamily::Sequence, StdFamily::Nodes, StdFamily::Hashed}, Family->Is);
}

bool ownsMemory(QualType Type) {
  return anyClassIn(Type, Reach::Bytes, [](const CXXRecordDecl &Class) {
    const StdFamily *Family = familyOf(tagType(Class));
    return isInStd(Class) && !Class.hasTrivialDestructor() &&
           !(Family && Family->Is == StdFamily::Stream) && !isStdClass(tagType(Class), "allocator");
  });
}

std::string spellingOf(QualType Type) {
  return Type.getCanonicalType().getUnqualifiedType().getAsString();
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

} // namespace unstep

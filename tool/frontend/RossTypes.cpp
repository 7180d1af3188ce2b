#include "frontend/RossTypes.h"

#include "frontend/Syntax.h"

using namespace clang;

namespace unstep {

static bool isRecord(QualType Type, StringRef Name) {
  const RecordDecl *Record = Type.isNull() ? nullptr : Type->getAsRecordDecl();
  return Record && recordName(*Record) == Name;
}

static bool isLpField(const FieldDecl &Field, ArrayRef<StringRef> Names) {
  return llvm::is_contained(Names, Field.getName()) && recordName(*Field.getParent()) == "tw_lp";
}

bool isLp(QualType Type) { return isRecord(Type, "tw_lp"); }

bool isEventBits(QualType Type) { return isRecord(Type, "tw_bf"); }

bool isLpType(QualType Type) { return isRecord(Type, "tw_lptype"); }

bool isLpNumber(const FieldDecl &Field) { return isLpField(Field, {"id", "gid"}); }

bool isLpStreams(const FieldDecl &Field) { return isLpField(Field, {"rng"}); }

bool isFixedByRoss(const FieldDecl &Field) {
  return isLpField(Field, {"id", "gid", "rng", "pe", "kp", "type"});
}

bool isChangedByRoss(const FieldDecl &Field) {
  return llvm::is_contained({"tw_lp", "tw_pe", "tw_kp", "tw_event"},
                            recordName(*Field.getParent())) &&
         !isFixedByRoss(Field);
}

} // namespace unstep

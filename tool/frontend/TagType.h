// The type of a class or enumeration, which Clang 19 and 22 give in different ways.
#ifndef UNSTEP_FRONTEND_TAGTYPE_H
#define UNSTEP_FRONTEND_TAGTYPE_H

#include "clang/AST/ASTContext.h"

namespace unstep {

inline clang::QualType tagType(const clang::TypeDecl &Tag) {
  return Tag.getASTContext().getTypeDeclType(&Tag);
}

} // namespace unstep

#endif

// Reads a library or --annotations file. It is never compiled, so it needs no types, and can
// describe a library whose headers are absent.
#ifndef UNSTEP_FRONTEND_ANNOTATIONFILE_H
#define UNSTEP_FRONTEND_ANNOTATIONFILE_H

#include "frontend/Annotation.h"

#include "llvm/Support/MemoryBuffer.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace unstep {

struct AnnotatedData {
  /// `global`, `Type.field`, or `function#position`.
  std::string Name;
  std::vector<Annotation> Annotations;
  Complaint Complain;
};

struct AnnotationFile {
  /// What the annotations point into.
  std::unique_ptr<llvm::MemoryBuffer> Text;
  /// It has `#pragma unstep override`.
  bool Overrides = false;
  /// Those without annotations too.
  std::vector<AnnotatedFunction> Functions;
  std::vector<AnnotatedData> Data;
};

/// Errors are reported through the diagnostics of `AST`.
AnnotationFile readAnnotationFile(llvm::StringRef Path, clang::ASTContext &AST);

} // namespace unstep

#endif

// The three functions that an entry point gains, as its sources and the header see them.
#ifndef UNSTEP_FRONTEND_GENERATEDNAMES_H
#define UNSTEP_FRONTEND_GENERATEDNAMES_H

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/Decl.h"

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace unstep {

/// `step`, or `Queue_serve`. The generated functions stand in the namespace around the entry point
/// or its class, so that is no part of the name.
std::string entryName(const clang::FunctionDecl &Function);

struct GeneratedFunction {
  std::string Name;
  clang::QualType Result;
  /// Those that follow the tape.
  std::vector<clang::QualType> Parameters;
  bool IsVariadic = false;
};

/// Forward, reverse and commit.
std::array<GeneratedFunction, 3> generatedFor(const clang::FunctionDecl &Function);

/// While it consumes a source, the source can call what will be generated for `Functions` and for
/// those that it marks UNSTEP_REVERSIBLE.
std::unique_ptr<clang::ASTConsumer> declareGeneratedFunctions(std::vector<std::string> Functions);

} // namespace unstep

#endif

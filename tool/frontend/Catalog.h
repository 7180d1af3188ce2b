// All that annotations say, from sources, --annotations files and the library.
#ifndef UNSTEP_FRONTEND_CATALOG_H
#define UNSTEP_FRONTEND_CATALOG_H

#include "frontend/AnnotationFile.h"
#include "frontend/Meaning.h"
#include "frontend/Program.h"
#include "frontend/Survey.h"

#include <deque>

namespace unstep {

class Catalog {
public:
  /// Reports what is malformed or contradictory through the diagnostics of `AST`.
  Catalog(const Survey &Found, const ProgramOptions &Options, clang::ASTContext &AST);

  /// `Definition` is the function's, or null.
  const Description *describe(const clang::FunctionDecl &Function,
                              const clang::FunctionDecl *Definition);
  bool isReversible(const clang::FunctionDecl &Function) const;
  std::optional<Strategy> strategyOf(const clang::FunctionDecl &Function) const;
  /// `Kind` is SCRATCH, FROZEN or PURE.
  bool isMarked(const clang::ValueDecl &Declaration, llvm::StringRef Kind) const;
  std::vector<std::string> filesRead() const;

private:
  /// The later wins.
  enum Rank { Library, Override, UsersFile, InSource };
  struct Declared {
    AnnotatedFunction Function;
    Rank From;
    /// Null in a file of annotations.
    const clang::FunctionDecl *Declaration;
  };

  void readFile(llvm::StringRef Path, bool IsUsers);
  void readSourceAnnotations(const clang::Decl &Declaration);
  void markData(const std::string &Key, llvm::ArrayRef<Annotation> Annotations,
                const Complaint &Complain);
  void markScratch(llvm::StringRef Given);
  void markFunction(const Declared &Next);
  Draft &draftOf(const Declared &Function, Rank From);
  void linkInverse(const Declared &Undoer, llvm::StringRef Forward);
  const Description *describeByName(const clang::FunctionDecl &Function,
                                    const clang::FunctionDecl *Definition);

  const Survey &Found;
  clang::ASTContext &AST;
  std::deque<AnnotationFile> Files;
  /// What the annotations of sources point into.
  std::deque<std::string> Texts;
  std::vector<Declared> Functions;
  Engines KnownEngines;
  /// By `linkName`.
  std::map<std::string, Draft> FromSources;
  /// By name, and then by rank and number of parameters.
  std::map<std::string, std::map<std::pair<Rank, size_t>, Draft>, std::less<>> FromFiles;
  /// Descriptions that were adapted to one function.
  std::deque<Description> Adapted;
  /// These three hold a `linkName` or `slotName`, or a name from a file behind a space.
  std::set<std::string> Reversible;
  std::map<std::string, Strategy> Strategies;
  std::map<llvm::StringRef, std::set<std::string>> Marks;
};

} // namespace unstep

#endif

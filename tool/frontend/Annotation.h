// Annotations as they are written, before they are given a meaning.
#ifndef UNSTEP_FRONTEND_ANNOTATION_H
#define UNSTEP_FRONTEND_ANNOTATION_H

#include "frontend/Description.h"

#include "clang/Basic/TokenKinds.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"

#include <functional>

namespace unstep {

/// A token that no preprocessor has seen. It points into the text that it was read from.
struct Word {
  llvm::StringRef Text;
  clang::tok::TokenKind Kind;
  bool FollowsSpace, StartsLine;

  bool isName() const { return Kind == clang::tok::raw_identifier; }
};
using Words = llvm::ArrayRef<Word>;

/// A null character must follow `Text`.
std::vector<Word> readWords(llvm::StringRef Text);
std::string spell(Words Phrase);
/// The position of the bracket that closes the one at `Open`, or the phrase's size.
size_t closerOf(Words Phrase, size_t Open);
/// Splits at the commas outside brackets. In a declaration, angle brackets count as such.
std::vector<Words> splitAtCommas(Words Phrase, bool IsDeclaration);

/// Reports an error at the place where something was written.
using Complaint = std::function<void(const llvm::Twine &)>;

struct Annotation {
  /// Without UNSTEP_.
  llvm::StringRef Kind;
  std::vector<std::vector<Word>> Arguments;
};

/// Takes one annotation from the front of `Phrase`. None if it is malformed.
std::optional<Annotation> takeAnnotation(Words &Phrase, const Complaint &Complain);

/// One declaration of a function, in a source or in a file of annotations.
struct AnnotatedFunction {
  /// As `writtenName` gives it.
  std::string Name;
  /// An unnamed one is empty.
  std::vector<std::string> Parameters;
  std::vector<Annotation> Annotations;
  /// Without annotations; empty if `Includes` declare the function.
  std::string Prototype;
  std::vector<std::string> Includes;
  Complaint Complain;

  std::optional<int> positionOf(llvm::StringRef Parameter) const;
};

Formula readFormula(Words Phrase, const AnnotatedFunction &Function);

} // namespace unstep

#endif

// The source's own text, with changes that leave every line its number.
#ifndef UNSTEP_EMIT_ORIGINALTEXT_H
#define UNSTEP_EMIT_ORIGINALTEXT_H

#include "emit/TokenPrinter.h"

#include "clang/AST/DeclBase.h"

namespace unstep {

class OriginalText {
public:
  explicit OriginalText(Macros &Known) : Known(Known), In(Known.In) {}

  void edit(const Edits &More);
  void declare(const clang::Decl &Neighbour, llvm::StringRef Text, bool Behind);
  /// Where `declare` puts what goes before a declaration.
  clang::SourceLocation startOf(const clang::Decl &Declaration) const;
  void replace(clang::CharSourceRange Characters, std::string Text);

  /// The text ends in a line break.
  Printed finish();

private:
  struct Splice {
    unsigned Begin, End;
    std::string Text;
  };

  void insert(clang::SourceLocation Token, llvm::StringRef Text, bool Behind);
  void insertAtInclude(clang::SourceLocation Inside, llvm::StringRef Text, bool Behind);
  void spliceEdits(Printed &Result);

  Macros &Known;
  const Source &In;
  Edits Changes;
  std::vector<Splice> Splices;
};

/// Whether the output holds this text, unlike a header's.
bool isInSource(const Source &In, clang::SourceLocation Where);
/// The tokens of the declaration at file or namespace scope that holds this one, with its
/// attributes and its semicolon.
TokenSpan wholeDeclaration(const Source &In, const clang::Decl &Declaration);

} // namespace unstep

#endif

// What each macro means at each place of a source, and behind its end.
#ifndef UNSTEP_EMIT_MACROS_H
#define UNSTEP_EMIT_MACROS_H

#include "emit/Pieces.h"

#include "clang/Lex/MacroInfo.h"
#include "llvm/ADT/SetVector.h"

#include <map>

namespace unstep {

class Macros {
public:
  explicit Macros(const Source &In);

  /// At a place in a file; if that is invalid, in the appended code.
  const clang::MacroInfo *at(const clang::IdentifierInfo *Name, clang::SourceLocation Place) const;
  bool areAlike(const clang::MacroInfo *One, const clang::MacroInfo *Other) const;
  /// Whether the compiler or a system header defines it.
  bool isSystem(const clang::MacroInfo &Macro) const;
  /// Whether a plain token `Name` at `Place` would turn into something else.
  bool captures(const clang::IdentifierInfo *Name, clang::SourceLocation Place,
                bool BeforeParenthesis) const;

  /// Macros that are undefined for the appended code, as the user's code has their names for
  /// something else: they were defined later, or refer to themselves.
  llvm::ArrayRef<const clang::IdentifierInfo *> hidden() const { return Hidden.getArrayRef(); }
  /// The user's macros whose names the runtime's headers might use.
  std::vector<llvm::StringRef> lowerCase() const;

  /// The text of a logged token, or of one in a macro's body.
  llvm::StringRef spell(clang::SourceLocation Token);

  const Pieces &bodyOf(const clang::MacroInfo &Macro);

  const Source &In;
  llvm::BumpPtrAllocator Memory;
  llvm::StringSaver Strings{Memory};

private:
  llvm::SetVector<const clang::IdentifierInfo *> Hidden;
  std::map<const clang::MacroInfo *, Pieces> Bodies;
};

/// Whether a name looks like a variable's or a template parameter's, rather than a macro's.
bool isOrdinaryName(llvm::StringRef Name);

/// The directives that undefine macros for a while, and those that bring them back.
std::string hideMacros(llvm::ArrayRef<llvm::StringRef> Names);
std::string restoreMacros(llvm::ArrayRef<llvm::StringRef> Names);

} // namespace unstep

#endif

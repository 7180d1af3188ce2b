// unstep sees one side of each #if. Guards stop an output from compiling with definitions under
// which the code that was analysed would be other code.
#ifndef UNSTEP_EMIT_GUARDS_H
#define UNSTEP_EMIT_GUARDS_H

#include "emit/Conditionals.h"
#include "emit/Reliance.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

namespace unstep {

class Guards {
public:
  explicit Guards(Macros &Known) : Known(Known), In(Known.In), Relied(In) {}

  void relyOn(const clang::FunctionDecl &Function);
  /// An assert at this place has a side effect, or was written out.
  void relyOnAssert(clang::SourceLocation Where, const clang::FunctionDecl *Function);

  struct Text {
    /// Before the source's text, for macros that it goes on to change; and behind it.
    std::string Top, Bottom;
  };
  Text finish();

private:
  /// A name in relied-on code or in a condition that shaped it.
  struct Name {
    const clang::FunctionDecl *Function;
    /// It was always a macro that stands for no code.
    bool IsInert;
  };

  void addName(const clang::IdentifierInfo *Identifier, const clang::FunctionDecl *Function,
               bool IsInert);
  void addNamesOf(const Reliance::Part &Code);
  /// The function that it shapes, if any.
  const clang::FunctionDecl *shapedBy(const Conditional &Choice) const;
  void guardCondition(const Condition &Tested, const clang::FunctionDecl *Function);
  void guardValue(const clang::IdentifierInfo *Identifier, const clang::MacroInfo &Macro,
                  const clang::FunctionDecl *Function);
  bool changesAfter(const clang::IdentifierInfo *Identifier, clang::SourceLocation Place) const;
  std::string asAtTop(llvm::ArrayRef<Piece> Text, clang::SourceLocation Place);
  clang::SourceLocation top() const;

  Macros &Known;
  const Source &In;
  Reliance Relied;
  std::vector<std::pair<clang::SourceLocation, const clang::FunctionDecl *>> Asserts;
  std::vector<Conditional> Choices;
  llvm::DenseMap<const clang::IdentifierInfo *, Name> Names;
  llvm::StringSet<> Written;
  Text Result;
};

} // namespace unstep

#endif

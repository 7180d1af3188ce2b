// Prints terms as code, with no more parentheses than a reader wants.
#ifndef UNSTEP_EMIT_TERMPRINTER_H
#define UNSTEP_EMIT_TERMPRINTER_H

#include "effects/Term.h"
#include "emit/OutputFile.h"

#include "clang/Basic/OperatorPrecedence.h"

#include <functional>

namespace unstep {

class TermPrinter {
public:
  /// Without a file, the text is for people only.
  explicit TermPrinter(OutputFile *File) : File(File) {}

  /// As an argument or an initialiser.
  std::string value(const Term *Value) { return print(Value, clang::prec::Assignment); }
  /// As the operand of a cast or of any operator.
  std::string operand(const Term *Value) { return print(Value, Prefix); }
  std::string condition(const Term *Value);
  std::string address(const Term *Place);
  /// `IfThere`, or `Otherwise` when there is a base and it is null.
  std::string unlessNull(const Term *Base, const std::string &IfThere, llvm::StringRef Otherwise);

  /// Gives the name that a part goes by, or nothing. A local without one has its variable's.
  std::function<std::optional<std::string>(const Term *)> NameOf;

private:
  static constexpr int Prefix = clang::prec::PointerToMember + 1, Postfix = Prefix + 1;

  std::string print(const Term *Value, int Least);
  std::pair<std::string, int> spell(const Term *Value);
  std::pair<std::string, int> spellConstant(const Term &Constant);
  std::pair<std::string, int> spellBinary(const Term &Binary, llvm::StringRef Operator);
  std::string spellMember(const Term &Member);
  std::string pointer(const Term *Pointer, int Least);

  OutputFile *File;
};

/// Whether it is a local that is a C++ reference, and so stands for an address.
bool isReference(const Term *Value);

/// The formula, with `Parameter` in the place of each parameter.
std::string paste(const Formula &Text, llvm::function_ref<std::string(int)> Parameter);

} // namespace unstep

#endif

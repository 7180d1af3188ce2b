// Runs Clang's parser, and keeps all that it made.
#ifndef UNSTEP_FRONTEND_PARSE_H
#define UNSTEP_FRONTEND_PARSE_H

#include "frontend/Flags.h"
#include "frontend/Source.h"

namespace unstep {

struct ParseOptions {
  /// The folder that holds <unstep/unstep.h>.
  std::string RuntimeHeaders;
  /// The file that --header names, or empty. It is a product, so what it now holds is not read.
  std::string Header;
  /// From --function: a source may call what will be generated for these.
  std::vector<std::string> Functions;
};

class ParsedSource {
public:
  /// Errors in the source itself are printed, and show in `hasErrors`.
  static llvm::Expected<std::unique_ptr<ParsedSource>>
  parse(const CompileCommand &Command, std::string Tag, const ParseOptions &Options);
  ~ParsedSource();

  const Source &source() const;
  /// Those of later stages too.
  bool hasErrors() const;
  /// The source and its headers, in the order of reading.
  std::vector<std::string> filesRead() const;

private:
  ParsedSource();
  struct Parts;
  std::unique_ptr<Parts> Held;
};

} // namespace unstep

#endif

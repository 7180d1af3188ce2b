// What copied tokens need around them, in another function, to mean what they meant.
#ifndef UNSTEP_EMIT_SURROUNDINGS_H
#define UNSTEP_EMIT_SURROUNDINGS_H

#include "emit/Appendix.h"
#include "emit/TokenPrinter.h"

#include "clang/AST/Decl.h"

namespace unstep {

/// Keeps the values of __func__ and its like, by definitions or else by edits.
void keepFunctionName(const Source &In, const clang::FunctionDecl &Function, TokenSpan Tokens,
                      Edits &Changes, Definitions &Needed);

/// Turns edits that wrap each call of a function from within system macros, such as assert's call
/// of __assert_fail, into a macro of that name. The system macros can then stay as they are.
void wrapByMacro(Macros &Known, TokenSpan Tokens, std::vector<PlacedEdit> &Changes,
                 Definitions &Needed);

/// Reports a function that computes under other floating-point pragmas than its copy would.
void checkPragmas(const Source &In, const clang::FunctionDecl &Function);
/// Whether the user's files hold a #pragma pack.
bool packs(const Source &In);

/// Whether the tokens ask for their line or file.
bool observesPlace(const Source &In, TokenSpan Tokens, const MacroTraces &Traces);

} // namespace unstep

#endif

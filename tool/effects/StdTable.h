// All that the tool knows of the standard library by name. What is not here is refused.
#ifndef UNSTEP_EFFECTS_STDTABLE_H
#define UNSTEP_EFFECTS_STDTABLE_H

#include "clang/AST/DeclCXX.h"

namespace unstep {

/// Classes that are alike. Each list is of names with spaces between; an operator is its symbol.
/// Const and static members only read, and every class can be assigned and swapped.
struct StdFamily {
  enum Kind { Value, Sequence, Nodes, Hashed, Unique, Shared, Bit, Iterator, Random, Stream };
  Kind Is;
  llvm::StringRef Classes;
  /// The runtime's header that records it.
  llvm::StringRef Header;
  /// These give a reference to what the object owns, or else an iterator or a pointer.
  llvm::StringRef Elements, Views;
  /// These have their own inverse; for those the whole object is saved.
  llvm::StringRef Recorded, Saved;
};

/// Null for a class of the user's, or one that is not known.
const StdFamily *familyOf(clang::QualType Type);

enum class StdRole {
  Unknown,
  Reads,
  /// Gives a reference to a part of its first argument.
  Element,
  Moves,
  Swaps,
  Exchanges,
  Ties,
  Creates,
  /// These have a stand-in.
  Rearranges,
  Overwrites,
  /// Writes through its last iterator; the second through its first.
  Outputs,
  OutputsFirst,
  Prints,
  Scans,
  /// Draws from its last argument.
  Draws,
};
StdRole roleOf(llvm::StringRef Name);
StdRole roleOf(const clang::FunctionDecl &Function);

/// The runtime's stand-in for an algorithm of std::ranges that writes in place; empty if it has
/// none.
std::string rangedStandIn(llvm::StringRef Name);

/// unstep's own engines and distributions count.
bool isInStd(const clang::Decl &Declaration);
bool isInOwnRuntime(const clang::Decl &Declaration);
/// The name in the lists: an identifier, or an operator's symbol.
std::string listedName(const clang::NamedDecl &Declaration);
bool isListed(llvm::StringRef List, llvm::StringRef Name);
/// Whether it is a class of the library with one of these names.
bool isStdClass(clang::QualType Type, llvm::StringRef Names);

} // namespace unstep

#endif

// What a function does with the C++ standard library, and with objects that own memory through it:
// their mutating calls, moves, locals and temporaries. The runtime's cxx/objects.hpp has the rules.
//
// This reads only the syntax tree. To the rest of the analysis a library call may read anything,
// and a site is an effect that only the journal can undo.
#ifndef UNSTEP_EFFECTS_STDLIBRARY_H
#define UNSTEP_EFFECTS_STDLIBRARY_H

#include "frontend/Program.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

#include <map>
#include <set>

namespace unstep {

/// One use of the runtime that the forward function needs. `Name` is the runtime's function.
struct StdChange {
  enum Kind {
    /// `Name(tape, Operand)`.
    Wrap,
    /// `Name(Operand)`.
    WrapPlain,
    /// `Operand` is a member access, whose object is wrapped, behind a dot or an arrow.
    WrapObject,
    /// `Operand` is a call, which goes to `Name` with the tape as its first argument.
    StandIn,
    /// `Operand` is a call of std::move, whose consumer gives the value back.
    Hand,
    /// `Operand` is about to be moved from: whole, or else each of its `Parts`.
    Move,
    /// The same, where the move is implicit.
    ImplicitMove,
    /// `Operand` is a temporary that must last; of `Type`, if it is not spelled as one.
    KeepTemporary,
    /// `Variable`, declared in `Scope`, must last; or is a stream that is written at once.
    KeepLocal,
    LocalStream,
    /// `Operand` is a function or a function object, which is to run a journalling `Callback`.
    PassTape,
    /// `Operand` is a construction, whose arguments go to `Name<Type>` behind the tape.
    Remake,
  };
  Kind Is = Wrap;
  std::string Name = {};
  const clang::Expr *Operand = nullptr;
  const clang::VarDecl *Variable = nullptr;
  /// A declaration statement, or the body that a parameter or a loop's variable is used in.
  const clang::Stmt *Scope = nullptr;
  clang::QualType Type = {};
  std::vector<std::string> Parts = {};
  /// For KeepLocal: the declaration is a condition, and cannot be followed by another.
  bool IsCondition = false;
  const clang::FunctionDecl *Callback = nullptr;
};

struct StdSite {
  /// An expression or a declaration statement; for a parameter, the function's body.
  const clang::Stmt *At = nullptr;
  std::vector<StdChange> Changes;
  /// Lvalues, pointers and iterators through which it writes.
  std::vector<const clang::Expr *> Written;
  /// What is recorded, for --explain.
  std::string Reason;
  /// It is a call of a distribution, and changes only its first argument.
  bool OnlyDraws = false;
};

struct StdUses {
  /// Outer ones first. The bodies of lambdas are functions of their own.
  std::vector<StdSite> Sites;
  std::vector<std::pair<clang::SourceLocation, std::string>> Refusals;
  /// Classes that a move copies in part or whole, for which the runtime needs their members' names.
  llvm::SetVector<const clang::CXXRecordDecl *> CopiedClasses;
  /// Owning locals that no record may reach. A write to one's elements must not be recorded.
  llvm::DenseSet<const clang::VarDecl *> Private;
  /// Those of the runtime, with their brackets.
  std::set<std::string> Includes;
};

/// Whether calls of it are judged here: it is the standard library's, an engine of unstep's, or an
/// implicit assignment of an object that owns memory.
bool isStdFunction(const clang::FunctionDecl &Function);

class StdLibrary {
public:
  explicit StdLibrary(const Program &Whole);
  ~StdLibrary();

  const StdUses &usesIn(const clang::FunctionDecl &Definition);
  /// The local that a glvalue surely lies in or is owned by, if that needs no record.
  const clang::VarDecl *unrecordedLocal(const clang::Expr &Place);
  class UserCode &userCode() { return *Users; }
  class Containment &containment() { return *Contained; }
  class ElementHandles &handles() { return *Handles; }

private:
  std::unique_ptr<UserCode> Users;
  std::unique_ptr<Containment> Contained;
  std::unique_ptr<ElementHandles> Handles;
  std::map<const clang::FunctionDecl *, StdUses> Known;
};

} // namespace unstep

#endif

// All sources of a run, linked by name, and what their annotations and the library say.
#ifndef UNSTEP_FRONTEND_PROGRAM_H
#define UNSTEP_FRONTEND_PROGRAM_H

#include "frontend/Description.h"
#include "frontend/Source.h"

#include "clang/AST/Decl.h"
#include "clang/AST/Expr.h"
#include "llvm/ADT/ArrayRef.h"

#include <memory>

namespace unstep {

enum class Strategy { Auto, Journal, Delta };

/// As --strategy and UNSTEP_STRATEGY spell it.
std::optional<Strategy> strategyNamed(llvm::StringRef Name);

/// One element of a tw_lptype table, or one such object whose fields are assigned at run time.
struct LpType {
  /// A field of it. To install a handler, replace `Value` with it. If the field was left out,
  /// `Value` is null: insert `Before` and the handler behind the nearest earlier slot's
  /// `Value`, the reverse before the commit.
  struct Slot {
    const clang::Expr *Value = nullptr;
    /// What it names now, if anything.
    const clang::FunctionDecl *Function = nullptr;

    std::string Before;
  };
  const Source *In = nullptr;
  /// The declaration at file scope that holds the table or the assignments.
  const clang::Decl *Holder = nullptr;
  Slot Event, Reverse, Commit;
};

struct Entry {
  /// Its definition.
  const clang::FunctionDecl *Function = nullptr;
  /// Named by --function or marked UNSTEP_REVERSIBLE: it gets NAME_forward and the other two.
  bool IsPublic = false;
  /// `step`, or `Queue_serve`. What is generated stands in the namespace around the function.
  std::string Name;
  /// The LP types whose event handler it is.
  std::vector<LpType> LpTypes;
};

/// A place where a function is named other than to be called.
struct AddressedFunction {
  const clang::FunctionDecl *Function = nullptr;
  clang::SourceLocation Where;
  /// The slotOf what it is stored in or passed as, or empty.
  std::string Slot;
};

/// Names the field, variable or parameter that a function pointer is read from or stored in, alike
/// in all sources; an array's elements share its name. Empty if there is none.
std::string slotOf(const clang::Expr &Pointer);

struct ProgramOptions {
  std::vector<std::string> Functions, Scratch, KeepReverse, AnnotationFiles;
  std::string LibraryFolder;
};

class Program {
public:
  /// Null if errors were reported.
  static std::unique_ptr<Program> link(std::vector<const Source *> Sources,
                                       const ProgramOptions &Options);
  ~Program();

  llvm::ArrayRef<const Source *> sources() const;
  const Source &sourceOf(const clang::Decl &Declaration) const;
  llvm::ArrayRef<Entry> entries() const;
  /// The definitions of ROSS's commit and sampling handlers and event collectors, which run while
  /// later events are uncommitted.
  llvm::ArrayRef<const clang::FunctionDecl *> observers() const;

  /// The body in the same source, else the external one in another, else null.
  const clang::FunctionDecl *definitionOf(const clang::FunctionDecl &Function) const;
  /// Null if the function's source is to be read, or nothing is known of it. A description in a
  /// source, in --annotations or under `#pragma unstep override` wins over a definition; the rest
  /// of the library wins only over one in a system header.
  const Description *describe(const clang::FunctionDecl &Function) const;
  std::optional<Strategy> strategyOf(const clang::FunctionDecl &Function) const;

  /// Of a variable, field or parameter, by any of its declarations in any source.
  bool isScratch(const clang::ValueDecl &Declaration) const;
  bool isFrozen(const clang::ValueDecl &Declaration) const;
  /// Of a function pointer: whatever it holds has no effect, and reads nothing that changes.
  bool isPure(const clang::ValueDecl &Declaration) const;

  /// Each definition of a class with virtual functions, in all sources.
  llvm::ArrayRef<const clang::CXXRecordDecl *> polymorphicClasses() const;

  /// In all sources, in their order.
  llvm::ArrayRef<AddressedFunction> addressedFunctions() const;
  /// Whether a pointer may lead into this global or static: its address is taken, other than to
  /// subscript it, or an unseen source could take it.
  bool isAddressed(const clang::VarDecl &Global) const;
  /// Whether some cast turns a pointer to this type into one to an unrelated type, or back. Casts
  /// to or from void and character pointers, or a struct's first member, do not count.
  bool isPunned(clang::QualType Type) const;

  /// The library's files and those of --annotations.
  std::vector<std::string> annotationFiles() const;

private:
  Program();
  struct Facts;
  std::unique_ptr<Facts> Known;
};

} // namespace unstep

#endif

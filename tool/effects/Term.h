// Terms: expressions without side effects, in which each local stands for one of its values and
// each load has its time. They can be compared, moved into a caller, and printed anywhere.
#ifndef UNSTEP_EFFECTS_TERM_H
#define UNSTEP_EFFECTS_TERM_H

#include "frontend/Description.h"

#include "clang/AST/Decl.h"
#include "clang/AST/Expr.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <deque>

namespace unstep {

struct Node;

/// Counts through a function in its order of evaluation.
using Time = unsigned;

/// The kinds of memory that a place may lie in.
struct Origin {
  enum Kind : unsigned {
    State = 1,
    Constant = 2,
    Frozen = 4,
    Local = 8,
    /// Allocated by this forward call.
    Fresh = 16,
    /// Given to someone who reads it after the reverse, as a new event is.
    HandedOver = 32,
    Scratch = 64,
    /// Changed by others, who do not put it back.
    Unsteady = 128,
  };
  unsigned Kinds = 0;
  /// A global that it may lie in, or be reached from.
  const clang::VarDecl *Global = nullptr;
  bool HasOtherGlobals = false;

  bool needsRecord() const { return !Kinds || Kinds & (State | Constant | Frozen | Unsteady); }
  bool mayBeTransient() const { return Kinds & (Local | HandedOver); }
  bool isRestored() const { return !(Kinds & ~(State | Constant | Frozen)); }
  bool neverChanges() const { return Kinds && !(Kinds & ~(Constant | Frozen)); }
};

struct Term {
  enum Kind {
    Unknown,
    Constant,
    /// One value of a local whose address is never taken. Its operand, if any, defines it.
    Local,
    /// The places: a variable in memory, `x.f`, `*p` and `p[i]`. Members may also be of values.
    Object,
    Member,
    Deref,
    Element,
    Load,
    Address,
    Decay,
    Unary,
    Binary,
    Conditional,
    Cast,
    Call,
    /// A formula of an annotation. Its operands stand for the pieces that are parameters.
    Pasted,
  };

  Kind Is = Unknown;
  clang::QualType Type;
  const clang::ASTContext *AST = nullptr;
  llvm::SmallVector<const Term *, 2> Operands;
  const clang::Expr *Syntax = nullptr;
  const clang::ValueDecl *Declaration = nullptr;
  std::optional<int64_t> Number;
  llvm::StringRef Operator;
  const Formula *Text = nullptr;
  /// When a load, call or formula is evaluated, or a local gets this value.
  Time When = 0;
  /// Where a place lies, or where a local points.
  Origin Where;
  bool IsImplicit = false, IsParameter = false;
  /// For a call.
  const Node *Site = nullptr;
  /// For a local's value at the head of a loop.
  const Node *CarriedBy = nullptr;
  /// For a local's value where paths meet.
  std::vector<const Term *> Merges;
  /// The second counts through the definitions of locals.
  unsigned Weight = 1, Depth = 1;

  const Term *operand(unsigned Index = 0) const { return Operands[Index]; }
  const Term *definition() const { return Is == Local && !Operands.empty() ? operand() : nullptr; }
  const clang::VarDecl *variable() const {
    return llvm::dyn_cast_or_null<clang::VarDecl>(Declaration);
  }
  const clang::FieldDecl *bitField() const;
};

class Terms {
public:
  /// One that grows too large loses its operands: it becomes unknown, or an undefined local.
  Term *add(Term Made);
  Term *make(Term::Kind Is, clang::QualType Type, const clang::ASTContext &AST,
             llvm::ArrayRef<const Term *> Operands = {});
  const Term *number(int64_t Value, clang::QualType Type, const clang::ASTContext &AST);
  const Term *binary(llvm::StringRef Operator, clang::QualType Type, const Term *Left,
                     const Term *Right);
  const Term *negation(const Term *Condition);
  /// `Value`, cast if its type is another.
  const Term *converted(const Term *Value, clang::QualType Type, const clang::ASTContext &AST);
  /// `Value` for use outside the context that converted it: an implicit conversion becomes a cast.
  const Term *standingAlone(const Term *Value);
  const Term *pointee(const Term *Pointer, Origin Where);

  /// Rebuilds a term, top down. `Change` gives a part's replacement, or null to look inside it.
  /// Definitions of locals are not entered.
  const Term *rewrite(const Term *Whole, llvm::function_ref<const Term *(const Term *)> Change);
  /// Replaces each local for which `IsGone` holds with its definition.
  const Term *inlined(const Term *Whole, llvm::function_ref<bool(const Term *)> IsGone);
  const Term *inlinedSince(const Term *Whole, Time Since);

private:
  std::deque<Term> Arena;
};

bool isSameType(clang::QualType First, clang::QualType Second);

/// Looks through definitions of locals, casts that change nothing, `*&` and `&*`.
const Term *bare(const Term *Whole);
using LoadTest = llvm::function_ref<bool(const Term *, const Term *)>;
/// Whether they are the same expression. Without a test, their loads may be made at any time.
bool isSame(const Term *First, const Term *Second, LoadTest AreAlike = nullptr);
/// Whether `Test` holds for some part, definitions of locals included.
bool anyPart(const Term *Whole, llvm::function_ref<bool(const Term *)> Test);
/// The struct or array that a place is a member or element of, or null.
const Term *enclosing(const Term *Place);
const Term *outermost(const Term *Place);
/// The local variable or compound literal that a place surely lies in, or null.
const Term *localHolding(const Term *Place);

} // namespace unstep

#endif

// A function as a tree of its control flow, whose leaves are its effects.
#ifndef UNSTEP_EFFECTS_TREE_H
#define UNSTEP_EFFECTS_TREE_H

#include "effects/Callees.h"
#include "effects/Footprint.h"
#include "effects/Term.h"

#include "llvm/ADT/MapVector.h"

namespace unstep {

struct Function;
struct Lifetime;
struct StdSite;

struct Effect {
  enum Kind {
    Write,
    Draw,
    /// A call that a hand-written function undoes.
    Inverse,
    /// A call that only the journal can undo.
    Journalled,
    /// The rest need the tape, but leave the reverse nothing to do: an action that waits for the
    /// commit, memory that the journal must leave alone, and a call that does not return.
    Deferred,
    Transient,
    Stop,
  };
  Kind Is = Write;
  /// What is written, or the stream. Null if the caller cannot say.
  const Term *Place = nullptr;
  /// How much is written, if not just the place.
  const Term *Bytes = nullptr;
  const Engine *From = nullptr;
  /// The number of draws, or null if it varies.
  const Term *Count = nullptr;
  Origin Where;
  const Footprint *Touches = nullptr;
  /// Which of a description's writes or drawings this is.
  unsigned Clause = 0;
  /// A library's pointer, which may be null.
  bool MayBeNull = false;

  bool needsUndoing() const { return Is < Deferred; }
};

/// A read, or any write, whether it needs undoing or not.
struct Access {
  /// Null if the caller cannot say.
  const Term *Place = nullptr;
  Origin Where;
  bool IsWrite = false;
  const Footprint *Touches = nullptr;
};

struct LoopFacts {
  enum Form {
    TestFirst,
    TestLast,
    /// A label and the statements up to the last `goto` back to it.
    Goto,
    /// The body of a function that returns a call of itself with the same arguments.
    Retry,
  };
  /// A local that the loop assigns: its values before it, at its head, and at the end of a trip.
  struct Variable {
    const Term *Before = nullptr, *Head = nullptr, *Again = nullptr;
    /// What each trip adds to it, or 0.
    int64_t Stride = 0;
  };
  Form Is = TestFirst;
  llvm::MapVector<const clang::VarDecl *, Variable> Variables;
  bool IsSurelyEntered = false;
  /// Set if the loop ends only when `Counter`, whose stride is 1 or -1, arrives at `Limit`.
  const Variable *Counter = nullptr;
  const Term *Limit = nullptr;
  /// The number of trips of any other loop that ends only by counting.
  const Term *Count = nullptr;
  std::optional<uint64_t> Trips;
};

/// Bytes that a constructor or destructor writes: in a global, or in what an argument leads to.
struct OuterWrite {
  const clang::DeclRefExpr *Global = nullptr;
  unsigned Argument = 0;
  uint64_t Offset = 0, Size = 0;
};

struct CallFacts {
  /// In C++ more than calls run code. One that is opaque is run as it is, and may read anything.
  /// A lambda's effects count where it is made, and not where it is called.
  enum Construct {
    Plain,
    Opaque,
    Virtual,
    MemberPointer,
    Library,
    /// What a constructor or destructor will write, which runs as it is.
    WriteAhead,
    /// A constructor or destructor that is copied. Both count where the object is made.
    Construction,
    New,
    Delete,
    Lambda,
    LambdaCall,
  };
  Construct Is = Plain;
  const StdSite *Recorder = nullptr;
  OuterWrite Ahead;
  const Lifetime *Constructed = nullptr;
  /// The function that is named; empty for a call through a pointer.
  Callee Named;
  Function *Body = nullptr;
  /// What a pointer may hold: the one that is called, or a callback.
  std::vector<Callee> Targets;
  /// References are pointers here, and a member's object follows the declared parameters.
  std::vector<const Term *> Arguments;
  /// Those of the callee, as the caller sees them.
  std::vector<Access> Accesses;
  bool IsRecursive = false, IsRetry = false, Stops = false;
  /// Its result is not settled by its arguments and its accesses.
  bool IsUnrepeatable = false;
  bool IsIndirect = false, CallsBack = false;
  /// The callback may have effects.
  bool RecordsCallback = false;
};

struct Node {
  enum Kind {
    /// Statements, with the labels among them.
    Sequence,
    /// An expression, a declaration or an operand that may be skipped. Its children are in one of
    /// the orders in which they may end.
    Evaluation,
    /// `if`, `?:`, `&&` or `||`: a test and two arms.
    Branch,
    /// A test and a body.
    Switch,
    /// A start, a test, a body and an advance.
    Loop,
    /// Statements whose jumps fit no structure.
    Tangle,
    Label,
    /// Its child, if any, is the value that it returns.
    Jump,
    Write,
    Call,
    /// The address of a local is taken.
    Exposure,
  };

  Kind Is = Sequence;
  /// Null if nothing was written there. `Last` ends a range of statements.
  const clang::Stmt *Syntax = nullptr, *Last = nullptr;
  /// The statement with the attributes or pragmas before it, if it has any.
  const clang::Stmt *Attributed = nullptr;
  Node *Parent = nullptr;
  std::vector<Node *> Children;
  Time Begin = 0, End = 0;
  /// The full expression during which its effects happen, if their moment is the compiler's choice.
  const Node *Sometime = nullptr;
  /// What is tested, or the value that is written.
  const Term *Value = nullptr;
  /// A jump goes to this label, or to the end of any other node.
  const Node *Target = nullptr;
  /// The lvalue that a write names.
  const clang::Expr *Written = nullptr;
  /// It has no tokens of its own, as a default argument has none.
  bool IsUnwritten = false;
  /// Its start or test is more than one expression or declaration, so no code fits in there.
  bool HasWideHead = false;
  std::vector<Effect> Effects;
  std::unique_ptr<LoopFacts> Looping;
  std::unique_ptr<CallFacts> Calling;

  /// The function whose source a call runs, or null.
  Function *callee() const { return Calling ? Calling->Body : nullptr; }
  const Node &test() const { return *Children[Is == Loop ? 1 : 0]; }
  const Node &arm(bool Taken) const { return *Children[Taken ? 1 : 2]; }
  const Node &start() const { return *Children[0]; }
  const Node &body() const { return *Children[Is == Loop ? 2 : 1]; }
  const Node &advance() const { return *Children[3]; }
  bool contains(Time When) const { return Begin <= When && When <= End; }
  bool contains(const Node &Inner) const { return Begin <= Inner.Begin && Inner.End <= End; }
  bool isExpression() const { return llvm::isa_and_nonnull<clang::Expr>(Syntax); }
};

struct Refusal {
  clang::SourceLocation Where;
  std::string Message;
};

/// What a call of a function does, in terms of its parameters.
struct Summary {
  std::vector<Effect> Effects;
  /// All but those of its own locals and of memory that never changes.
  std::vector<Access> Accesses;
  bool IsUnrepeatable = false, UsesFloatingPoint = false;
};

struct Function {
  struct TimedAccess : Access {
    Time When = 0;
    const Node *In = nullptr;
  };
  struct LocalFacts {
    Time Declared = 0, ScopeEnd = ~0U;
    /// When it gets each of its values.
    std::vector<Time> Changes;
  };

  const clang::FunctionDecl *Declaration = nullptr;
  const Source *In = nullptr;
  Node *Root = nullptr;
  std::deque<Node> Nodes;
  /// Null for one whose address is taken.
  std::vector<const Term *> Parameters;
  /// Each in the order of time. Sites are writes, calls and exposures.
  std::vector<Node *> Sites, Jumps;
  std::vector<const Node *> Loops;
  std::vector<TimedAccess> Accesses;
  std::vector<std::pair<Time, const Term *>> LocalReads;
  llvm::MapVector<const clang::VarDecl *, LocalFacts> Locals;
  std::vector<Refusal> Refusals;
  std::vector<std::pair<const Function *, const Node *>> Callers;
  Summary Does;
  /// For a member function, a last parameter that is a reference to its object.
  const clang::ParmVarDecl *This = nullptr;
  /// Set if only the journal can undo it.
  const char *WhyJournalled = nullptr;
  bool Throws = false;
  /// Transient objects that the journal cannot be told of.
  std::vector<std::pair<const void *, Refusal>> IfJournalled;

  const clang::ASTContext &ast() const { return In->AST; }
  llvm::ArrayRef<Node *> sitesIn(Time Begin, Time End) const;
  llvm::ArrayRef<Node *> sitesIn(const Node &Part) const { return sitesIn(Part.Begin, Part.End); }
  llvm::ArrayRef<Node *> jumpsIn(const Node &Part) const;
  llvm::ArrayRef<TimedAccess> accessesIn(Time Begin, Time End) const;
  /// Whether a jump may leave it.
  bool escapes(const Node &Part) const;
};

/// Whether a stream's bytes are all of its state.
bool isPlainEngine(const Effect &Draw);

/// Whether anything may use the value of a write or call.
bool isResultUsed(const Node &Site);

/// Whether control always leaves it by a jump. Going on to a loop's next trip counts as one.
bool alwaysJumps(const Node &Part);

} // namespace unstep

#endif

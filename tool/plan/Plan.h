// How each function is undone: steps in the order of the forward code, which the reverse takes
// backward. A step that uses the tape pushes when its turn comes, so one tape serves them all.
#ifndef UNSTEP_PLAN_PLAN_H
#define UNSTEP_PLAN_PLAN_H

#include "effects/Analysis.h"
#include "plan/Explanation.h"

namespace unstep {

struct Variant;

/// The bytes that the journal adds to an entry's old ones: its address and its tag.
constexpr uint64_t JournalOverhead = 8;

/// One statement of an inverse: `place Operator Operand`.
struct Update {
  enum Kind { Add, Subtract, Xor, Multiply, SubtractFrom, Toggle };
  Kind Is = Add;
  const Term *Operand = nullptr;
  /// For Multiply, the inverse of the factor.
  uint64_t Factor = 0;
  /// Signed arithmetic could overflow.
  bool Wraps = false;
};

/// A rejection loop, cut out so that forward and reverse can share one trial.
struct Trial {
  /// A value that the trial is given. Forward code has it as `Before`.
  struct Input {
    const Term *Value = nullptr, *Before = nullptr;
  };
  const Node *Loop = nullptr;
  /// The statement that begins it: the loop, or the draw that primes it.
  const Node *First = nullptr;
  /// The trial is over when the body is entered for the first time, and not the second.
  bool EndsAtBody = false;
  int64_t Draws = 0;
  std::vector<Input> Passed;
  /// Locals that it works out itself, since they take floating-point arithmetic.
  std::vector<const Term *> Derived;
  /// Places that it reads, which must not change within a run.
  std::vector<const Term *> Watched;
  /// Locals from before it that it assigns, with their constant first values if they have any.
  std::vector<std::pair<const clang::VarDecl *, const Term *>> Assigned;
  std::vector<const clang::VarDecl *> Outputs;
  std::vector<const Node *> Exits;
};

struct Step {
  enum Kind {
    Invert,
    Swap,
    /// The old bytes of `Place`, or `Value` bytes from there.
    Save,
    /// The local `Value`, for the steps before it.
    Keep,
    /// `Value` draws from the stream `Place`.
    StepBack,
    CountDraws,
    Replay,
    /// Of `Place`, or of `Value` bytes from there.
    Delta,
    /// All from `At` to `Last` that no other step covers.
    Journal,
    /// `Inner` if `Value` holds, or if `At` was marked on the path; else `Otherwise`.
    Guarded,
    /// The bits that the steps before it marked.
    Path,
    /// `Inner` are the cases.
    Switch,
    Case,
    /// Counted back if `IsCounted`; otherwise its trips are recorded.
    Loop,
    Call,
    Inverse,
  };
  Kind Is = Invert;
  /// Where forward code goes, and the effect or test that the step is for.
  const Node *At = nullptr, *Last = nullptr, *Cause = nullptr;
  const Term *Place = nullptr, *Value = nullptr, *Other = nullptr;
  /// A pointer that `Place` is reached through, and that may be null here.
  const Term *Base = nullptr;
  const Engine *From = nullptr;
  std::vector<Update> Updates;
  std::vector<Step> Inner, Otherwise;
  /// A case's labels; or the writes that a save or delta covers.
  std::vector<const Node *> Nodes;
  const Variant *Callee = nullptr;
  std::shared_ptr<const Trial> Replayed;
  /// The bit of a guard; the number of bits of a path.
  unsigned Bit = 0;
  bool IsCounted = false, IsLazy = false, FallsThrough = false;
  std::string Reason, Advice;
};

/// What a function pushes, in order.
struct Shape {
  static constexpr uint64_t Count = ~uint64_t(0);
  /// Each a number of bytes, or `Count`.
  std::vector<uint64_t> Parts;
  bool Varies = false;
  bool Replays = false;

  bool isEmpty() const { return Parts.empty() && !Varies; }
  bool operator==(const Shape &Other) const {
    return Parts == Other.Parts && Varies == Other.Varies;
  }
};

/// A function, planned for callers that cannot find some of its arguments again.
struct Variant {
  const Function *Of = nullptr;
  std::vector<bool> Opaque;
  std::vector<Step> Steps;
  /// Undone by a step of their own or of a region around them, and so never journalled.
  llvm::DenseSet<const Effect *> Covered;
  /// The parameters that its reverse takes.
  std::vector<bool> Needed;
  Shape Pushes;
  /// The most that a call pushes, its callees included, if that is known and small.
  std::optional<uint64_t> MostBytes;
  /// While it is being planned, only it may call itself.
  bool IsPlanned = false, CallsItself = false;
};

/// How a write is undone that others may build on before it is rolled back.
enum class Commuting { Adds, Xors };

struct Plan {
  explicit Plan(Analysis &All) : All(All) {}

  Analysis &All;
  Strategy Forced = Strategy::Auto;
  std::map<std::pair<const Function *, std::vector<bool>>, Variant> Variants;
  llvm::DenseMap<const Node *, Commuting> Shared;
  /// Never put back.
  std::vector<const Footprint *> Unrecorded;

  /// One for each entry point.
  std::vector<const Variant *> Entries;
};

/// Reports what cannot be undone in any way.
std::unique_ptr<Plan> makePlan(Analysis &All, Strategy Forced);

void forEachStep(const std::vector<Step> &All, llvm::function_ref<void(const Step &)> Visit);
/// The bytes that a save or keep pushes, if they are known.
std::optional<uint64_t> bytesOf(const Step &Pushing);
Shape shapeOf(const std::vector<Step> &All);
std::optional<uint64_t> mostBytesOf(const std::vector<Step> &All);
/// Whether it makes room once for all that it pushes, and so keeps that in one chunk.
bool reservesRoom(const Variant &Planned);

/// How an entry point's record tells the commit its size.
enum class Framing {
  /// Its shape does.
  None,
  /// A length that fits a byte.
  Short,
  /// A length of any size. Closing such a record also ends what the call made transient.
  General,
};
Framing framingOf(const Variant &Entry);

} // namespace unstep

#endif

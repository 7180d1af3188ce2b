// Keeps the generated functions of all outputs: names each when it is first asked for, and prints
// it once, in the output that holds its original. Private to this stage.
#ifndef UNSTEP_EMIT_GENERATOR_H
#define UNSTEP_EMIT_GENERATOR_H

#include "emit/Emit.h"
#include "emit/Pieces.h"
#include "emit/TermPrinter.h"

#include "llvm/ADT/StringSet.h"

namespace unstep {

/// A generated function that stands for one of the user's.
struct Clone {
  enum Kind {
    Forward,
    Reverse,
    /// Journals all its effects.
    Journalling,
    /// Its caller undoes its effects, but it needs the tape for the rest.
    Passive,
  };
  Kind Is = Forward;
  const Function *Of = nullptr;
  const Variant *Planned = nullptr;
  std::string Name, Body;
  bool IsExported = false;
};

/// What is generated for one source, in the order in which it is printed.
struct Unit {
  Unit(const Source &In, const OutputOptions &Options) : In(In), File(In, Options) {}

  struct Text {
    std::string Code;
    clang::SourceLocation Origin;
  };
  const Source &In;
  OutputFile File;
  std::vector<std::string> Prototypes;
  std::vector<Text> Helpers;
  std::vector<const Clone *> Clones;
  std::vector<Text> Entries;

  /// The names of the helpers that are there, by what they are for.
  llvm::StringMap<std::string> Made;
  /// What a function pointer may hold, and the function to call in its place.
  llvm::MapVector<const clang::FunctionDecl *, std::string> Targets;
  bool CallsPointers = false;

  bool isCxx() const { return In.AST.getLangOpts().CPlusPlus; }
};

class Generator {
public:
  Generator(const Plan &Whole, llvm::ArrayRef<OutputOptions> Options);
  Emitted run();

  const Plan &Whole;
  Unit &unitOf(const Source &In);
  /// `unstep_Stem`, with a number if that is taken.
  std::string newName(const llvm::Twine &Stem);
  /// Declares it in `From`, as `Declared` does the original there.
  std::string call(Clone::Kind Is, const Function &Of, const Variant *Planned, Unit &From,
                   const clang::FunctionDecl *Declared = nullptr);
  /// The trial function of a replayed loop.
  std::string trialOf(const Variant &Planned, const Step &Replay);
  /// The name for the macros that count an engine's draws.
  std::string counterOf(Unit &In, const Step &Count);
  void noteReverse(const Variant &Planned, std::string Code) {
    Reverses[&Planned] = std::move(Code);
  }

private:
  std::string headOf(const Clone &Made, const clang::FunctionDecl &Declared) const;
  std::string finish(Unit &Done);
  std::string reverseCodeOf(const Variant &Planned);

  std::deque<Unit> Units;
  std::deque<Clone> Clones;
  std::map<std::tuple<Clone::Kind, const Function *, const Variant *>, Clone *> ByPurpose;
  llvm::DenseMap<const Trial *, std::string> Trials;
  llvm::DenseMap<const Variant *, std::string> Reverses;
  llvm::StringSet<> Names;
};

/// Names that a function's forward and reverse code agree on.
std::string tapeName(const Unit &In, const Function &Of);
std::string pathName(const Unit &In, const Function &Of, unsigned LoopDepth, unsigned Word);
std::string parameterName(const clang::ParmVarDecl &Parameter);
constexpr unsigned BitsInAWord = 64;

/// `Result Name(unstep_tape *Tape, Parameters...)`
std::string functionHead(clang::QualType Result, const llvm::Twine &Name, llvm::StringRef Tape,
                         llvm::ArrayRef<std::string> Parameters, const clang::ASTContext &AST);
std::string callText(const llvm::Twine &Name, llvm::ArrayRef<std::string> Arguments);

// Forward.cpp and Reverse.cpp: the body, with its braces; and the statements alone.
std::string printForward(Generator &All, const Clone &Made);
std::string printReverse(Generator &All, const Variant &Planned);

/// The pointer and the size of a delta.
std::pair<std::string, std::string> deltaArguments(const Step &Delta, TermPrinter &Print);
unsigned bytesInWord(const Step &Path, unsigned Word);

// Trials.cpp
std::string printTrial(Generator &All, const Variant &Planned, const Step &Replay,
                       llvm::StringRef Name);
std::string printTrialLoop(Generator &All, const Variant &Planned, const Step &Replay);
/// The types of what a trial hands on through pointers, after its inputs.
std::vector<clang::QualType> outputsOf(const Trial &Replayed, const Function &In);
std::string printStepBack(const Engine &From, const std::string &Stream,
                          std::optional<int64_t> Fixed, const std::string &Count);

// Library.cpp
/// The function that records a call of a described one. `Site` is null for a call by pointer.
/// `Records` tells which of the site's effects are to be journalled.
std::string libraryWrapper(Generator &All, Unit &In, const Callee &Called, const Node *Site,
                           llvm::function_ref<bool(const Effect &)> Records);
void declareInverse(Unit &In, const Inverse &Undo);

// Pointers.cpp
/// The text to put around a function pointer, to get what is called in its target's place.
std::pair<std::string, std::string> lookUpTarget(Generator &All, Unit &In, const Node &Site,
                                                 clang::QualType Result,
                                                 llvm::ArrayRef<std::string> Parameters);
void printLookups(std::deque<Unit> &Units);

// Entries.cpp
void printEntry(Generator &All, const Entry &Each, const Variant &Planned);

} // namespace unstep

#endif

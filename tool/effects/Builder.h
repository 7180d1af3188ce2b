// Walks one function in its order of evaluation, and makes its tree and its terms.
// Private to this stage. The Build*.cpp files each hold one family of constructs.
#ifndef UNSTEP_EFFECTS_BUILDER_H
#define UNSTEP_EFFECTS_BUILDER_H

#include "effects/Jumps.h"
#include "effects/Origins.h"
#include "effects/Tree.h"

#include "clang/AST/StmtCXX.h"
#include "llvm/ADT/DenseSet.h"

namespace unstep {

/// As `targetOf`, but also for an assignment operator that only copies bytes.
const clang::Expr *assignedBy(const clang::Stmt &Statement);

struct CallParts;

class Builder {
public:
  Builder(const Program &Whole, Terms &Make, Origins &Pointers, Footprints &Prints,
          Function &Built);
  void build();

private:
  /// The value of each local at a point of the walk; none where control cannot be.
  using Values = std::optional<llvm::MapVector<const clang::VarDecl *, const Term *>>;

  // BuildLocals.cpp
  void findLocals();
  bool isTracked(const clang::VarDecl *Variable) const;
  const clang::VarDecl *trackedRoot(const clang::Expr &Place) const;
  std::vector<const clang::VarDecl *> assignedIn(llvm::ArrayRef<const clang::Stmt *> Parts) const;
  Term *assign(const clang::VarDecl &Variable, const Term *Definition);
  const Term *read(const clang::VarDecl &Variable);
  void merge(const Values &Other, const Node *Fork = nullptr);
  void declare(const clang::VarDecl &Variable);

  // BuildStatements.cpp
  Node &open(Node::Kind Is, const clang::Stmt *Syntax);
  void close();
  void refuse(clang::SourceLocation Where, const llvm::Twine &Message);
  void endScope(size_t Depth);
  void addSequence(const clang::Stmt *Body);
  void addItems(llvm::ArrayRef<const clang::Stmt *> Items);
  void addTangle(llvm::ArrayRef<const clang::Stmt *> Items);
  void addLabel(const clang::Stmt &Label);
  void addStatement(const clang::Stmt &Statement);
  void addDeclarations(const clang::DeclStmt &Statement);
  void addIf(const clang::IfStmt &If);
  void addSwitch(const clang::SwitchStmt &Switch);
  void addReturn(const clang::ReturnStmt &Return);
  void jump(const clang::Stmt &Syntax, const Node *Target, const clang::Expr *Value = nullptr);
  void land(const Node &Target);
  const Term *addEvaluation(const clang::Stmt *Syntax);

  // BuildLoops.cpp
  struct LoopParts {
    LoopFacts::Form Is;
    const clang::Stmt *Syntax, *Last = nullptr, *Start = nullptr;
    const clang::Expr *Test = nullptr, *Advance = nullptr;
    const clang::Stmt *Body = nullptr;
    llvm::ArrayRef<const clang::Stmt *> Items = {};
    const clang::Stmt *Declared = nullptr;
  };
  void addLoop(const LoopParts &Parts);
  void addLoopBody(const LoopParts &Parts, Node &Loop);
  void findRetries(const clang::Expr *Returned);

  // BuildExpressions.cpp
  Term *term(Term::Kind Is, const clang::Expr &Syntax, llvm::ArrayRef<const Term *> Operands = {});
  const Term *evaluate(const clang::Expr &Expression);
  const Term *valueOf(const clang::Expr &Expression);
  const Term *placeOf(const clang::Expr &Expression);
  const Term *located(Term *Place, const clang::Expr &Syntax);
  const Term *load(const Term *Place);
  const Term *folded(Term *Made);
  void exposeRoot(const Term &Place);
  const Term *addressOf(Term::Kind Is, const clang::Expr &Syntax, const clang::Expr &Target);
  const Term *valueOfCast(const clang::CastExpr &Cast);
  const Term *valueOfUnary(const clang::UnaryOperator &Operator);
  const Term *valueOfBinary(const clang::BinaryOperator &Operator);
  const Term *valueOfOther(const clang::Expr &Expression);
  const Term *addChoice(const clang::Expr &Whole, const clang::Expr &Test, const clang::Expr *Taken,
                        const clang::Expr *Otherwise);
  const Term *addWrite(const clang::Expr &Whole, const clang::Expr &Target,
                       const clang::Expr *Operand);
  const Term *newValue(const clang::Expr &Whole, const Term *Old, const Term *Operand);
  void addSizes(clang::QualType Type);
  void access(const Term *Place, bool IsWrite);

  // BuildCalls.cpp
  const Term *addCall(const clang::CallExpr &Call);
  void addTargets(Node &Site, const clang::Expr &Pointer);
  void addDescribed(Node &Site, const clang::CallExpr &Call, const Description &Described);
  void addLibraryWrites(Node &Site, const clang::CallExpr &Call, const Description &Described);
  void checkDeferredResults();
  void addReads(Node &Site, const clang::CallExpr &Call, const Description &Described);
  void addDraws(Node &Site, const clang::CallExpr &Call, const Description &Described);
  void checkKeptArguments(const clang::CallExpr &Call, const Description &Described);
  const Term *paste(const Formula &Text, const Node &Site, clang::QualType Type);
  bool shouldRecord(const ObjectSet &Objects, clang::SourceLocation Where);

  // CxxExpressions.cpp
  void expose(const clang::Expr &Syntax, const void *Maker, bool CanWrap = true);
  /// What a parameter or variable gets from it: its value, or the address of a glvalue.
  const Term *bind(const clang::Expr &Operand);
  const Term *readValue(const clang::Expr &Operand);
  const Term *placeOfName(const clang::DeclRefExpr &Name);
  const Term *placeOfCast(const clang::CastExpr &Cast);
  const Term *valueOfUnwritten(const clang::Expr &Expression);
  /// These two give null for what C has too.
  const Term *placeOfCxx(const clang::Expr &Expression);
  const Term *valueOfCxx(const clang::Expr &Expression);

  // CxxCalls.cpp
  Node &openOpaque(const clang::Stmt &Syntax, CallFacts::Construct Is);
  void addDispatch(Node &Site, const clang::CallExpr &Call, CallFacts::Construct Is);
  void addNamedCallee(Node &Site, const clang::CallExpr &Call, const CallParts &Parts);
  void addCallee(Node &Site, const clang::CallExpr &Call, const CallParts &Parts);
  const Term *addCxxCall(const clang::CallExpr &Call);
  void addLambda(const clang::LambdaExpr &Lambda);

  // CxxLibrary.cpp
  void addLibrarySite(const StdSite &Use);
  void addLibrarySites(const clang::Stmt *Within);
  void addLibraryDraw(Node &Site, const StdCall &Call);
  void checkLibraryCall(const StdCall &Call);

  // CxxThrows.cpp
  void noteThrow(const clang::Stmt &Syntax);
  void noteThrowsOf(const clang::FunctionDecl &Called, const clang::Expr &Use);

  // CxxAccessors.cpp
  const Term *partOf(const clang::Expr &Path, const CallFacts &Call);
  const Term *accessedBy(const clang::CallExpr &Call, const CallFacts &Facts);

  // CxxOuterWrites.cpp
  void addAhead(const clang::Expr &Syntax, const clang::Expr &Whole, const OuterWrite &Write);
  bool addUnwrittenWrite(const clang::Expr &Write, const clang::Expr &Target);
  bool addOuterWrites(const clang::FunctionDecl *Runs, const clang::CXXConstructExpr &Made);

  // CxxLifetimes.cpp
  void addFollowed(const Lifetime &Object);
  const Term *addConstruction(const clang::CXXConstructExpr &Made);
  void checkDestructor(clang::QualType Type, clang::SourceLocation Where);
  void checkDestruction(clang::QualType Type, clang::SourceLocation Where,
                        const clang::Expr *Value);
  void addNew(const clang::CXXNewExpr &New);
  void addDelete(const clang::CXXDeleteExpr &Delete);

  // CxxStatements.cpp
  void findValueUses();
  bool isOwnLocal(const clang::VarDecl &Variable) const;
  bool isFollowedReference(const clang::VarDecl &Variable) const;
  void beginCxx();
  void endCxx();
  void declareCxx(const clang::VarDecl &Variable);
  /// One evaluation: a test, with the declarations before it, any of which may be null.
  const Term *addHead(llvm::ArrayRef<const clang::Stmt *> Before, const clang::Expr *Test);
  void addRangeStart(const clang::CXXForRangeStmt &Loop);
  void addTry(const clang::CXXTryStmt &Try);

  const Program &Whole;
  Terms &Make;
  Origins &Pointers;
  Footprints &Prints;
  Function &Built;
  const clang::ASTContext &AST;
  JumpShapes Shapes;

  Time Now = 0;
  Node *Open = nullptr;
  llvm::SmallVector<Node *> Outer;
  const Node *FullExpression = nullptr;
  unsigned StatementExpressions = 0;
  Values Current;
  llvm::DenseSet<const clang::VarDecl *> Addressed;
  /// Assigned in the tangle that the walk is in.
  llvm::DenseSet<const clang::VarDecl *> Blurred;
  bool InTangle = false;
  /// What is returned, or is an arm of that, and calls this function with its own arguments.
  llvm::DenseSet<const clang::Stmt *> Retries;
  /// What the jumps to each node, or to each label not yet reached, bring there.
  llvm::DenseMap<const void *, std::vector<Values>> Arriving;
  llvm::DenseMap<const clang::Stmt *, const Node *> Labels;
  std::vector<std::pair<Node *, const clang::Stmt *>> Gotos;
  const Node *BreakTarget = nullptr, *ContinueTarget = nullptr, *RetryTarget = nullptr;
  Values AtSwitch;
  std::vector<const clang::VarDecl *> InScope;

  const bool IsCxx = AST.getLangOpts().CPlusPlus;
  bool IsUnwritten = false, IsInDefault = false;
  /// Glvalues that give no address away, each with whether it is read.
  llvm::DenseMap<const clang::Stmt *, bool> ValueUses;
  /// Those that the walk has not passed yet.
  llvm::DenseMap<const clang::Stmt *, std::vector<const StdSite *>> LibrarySites;
};

} // namespace unstep

#endif

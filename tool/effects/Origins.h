// Where pointers may point: one analysis of the whole program, blind to order and to fields.
//
// All memory that outlives a forward call is one object, the state. Each local, allocation and new
// event is an object of its own, so that writes which reach only those need no record.
#ifndef UNSTEP_EFFECTS_ORIGINS_H
#define UNSTEP_EFFECTS_ORIGINS_H

#include "effects/Callees.h"
#include "effects/CxxFollowed.h"
#include "effects/StdLibrary.h"
#include "effects/Term.h"

#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SparseBitVector.h"
#include "llvm/ADT/StringSet.h"

#include <map>

namespace unstep {

using ObjectSet = llvm::SparseBitVector<>;

struct StdCall;

bool holdsPointers(clang::QualType Type);

class Origins {
public:
  Origins(const Program &Whole, llvm::ArrayRef<const clang::FunctionDecl *> Functions);

  /// What a glvalue may lie in, or what the pointers in any other value may point into.
  ObjectSet objectsOf(const clang::Expr &Expression);
  ObjectSet objectsOf(const Formula &Pointer, const clang::CallExpr &Call);
  ObjectSet pointeesOf(const clang::VarDecl &Variable);
  Origin classify(const ObjectSet &Set) const;

  /// The journal may be asked to record these, so it must be told which of them are transient.
  void noteJournalled(const ObjectSet &Objects) { Journalled |= Objects; }
  /// `Maker` is a variable, a compound literal, or a call that makes an object.
  bool isJournalled(const void *Maker) const;
  bool isOnRoss() const { return OnRoss; }
  bool isSplitByLp(const clang::VarDecl &Global) const;

  ObjectSet pointeesOfThis(const clang::FunctionDecl &Method) {
    return load(storageOfThis(Method));
  }
  /// What the standard library may write, given an object, a pointer or an iterator.
  ObjectSet writtenThrough(const clang::Expr &Operand);

  /// Null unless its constructor or destructor is followed. `Key` is its value, or its local.
  const Lifetime *lifetimeOf(const void *Key) const { return LifetimesByKey.lookup(Key); }
  /// Whether a pointer to the object that a constructor makes may outlast the call.
  bool isAddressKept(const Lifetime &Object);

  StdLibrary Library;

private:
  struct Object {
    unsigned Kind;
    const clang::VarDecl *Global = nullptr;
    ObjectSet Contents = {};
  };

  ObjectSet made(const void *Maker, unsigned Kind, const clang::VarDecl *Global = nullptr);
  ObjectSet storageOf(const clang::VarDecl &Variable);
  ObjectSet marked(const clang::ValueDecl &Declaration, ObjectSet Places);
  ObjectSet load(const ObjectSet &Places);
  void store(const ObjectSet &Places, const ObjectSet &Values);
  ObjectSet placeOf(const clang::Expr &Expression);
  ObjectSet valueOf(const clang::Expr &Expression);
  ObjectSet resultOf(const clang::CallExpr &Call, const Callee &Target);
  ObjectSet reachedByArguments(const clang::CallExpr &Call);
  const std::vector<Callee> &targets(const clang::Expr &Pointer);
  void flowInto(const clang::CallExpr &Call, const Callee &Target);
  void flowThroughLibrary(const clang::CallExpr &Call, const Description &Described);
  void flow(const clang::Stmt &Statement, const clang::FunctionDecl &Function);
  const std::vector<Callee> &callees(const clang::CallExpr &Call);

  // CxxOrigins.cpp
  ObjectSet storageOfThis(const clang::FunctionDecl &Method);
  void prepareCxx(const clang::FunctionDecl &Function);
  ObjectSet allReachedFrom(ObjectSet Reached);
  ObjectSet contentsOf(const clang::Expr &Operand);
  ObjectSet resultOfLibrary(const StdCall &Call);
  ObjectSet valueOfConstruction(const clang::CXXConstructExpr &Made);
  ObjectSet temporary(const clang::MaterializeTemporaryExpr &Temporary);
  std::optional<ObjectSet> objectsOfCxx(const clang::Expr &Expression);
  void flowIntoClosures(llvm::ArrayRef<const clang::Expr *> Operands);
  void flowThroughStd(const StdCall &Call);
  void flowThroughFunctionObject(const clang::Expr &Use);
  void flowIntoLifetime(const Lifetime &Object);
  void flowIntoVariable(const clang::VarDecl &Variable);
  bool flowCxx(const clang::Stmt &Statement, const clang::FunctionDecl &Function);

  const Program &Whole;
  /// The member function that each `this` belongs to.
  llvm::DenseMap<const clang::Stmt *, const clang::FunctionDecl *> Owners;
  /// Locals and temporaries that move onto the tape, and so are a part of the state.
  llvm::DenseSet<const void *> Kept;
  std::deque<Lifetime> Lifetimes;
  llvm::DenseMap<const void *, const Lifetime *> LifetimesByKey;
  std::deque<Object> Objects;
  llvm::DenseMap<const void *, unsigned> Makers;
  std::map<const clang::Expr *, std::vector<Callee>> Targets;
  ObjectSet State, Constant, Frozen, Scratch, Unsteady, VariadicArguments, Integers, Journalled;
  llvm::StringSet<> SplitByLp;
  bool OnRoss = false, HasInverses = false, Changed = false;
};

} // namespace unstep

#endif

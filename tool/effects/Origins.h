// Where pointers may point: one analysis of the whole program, blind to order and to fields.
//
// All memory that outlives a forward call is one object, the state. Each local, allocation and new
// event is an object of its own, so that writes which reach only those need no record.
#ifndef UNSTEP_EFFECTS_ORIGINS_H
#define UNSTEP_EFFECTS_ORIGINS_H

#include "effects/Callees.h"
#include "effects/Term.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SparseBitVector.h"

#include <map>

namespace unstep {

using ObjectSet = llvm::SparseBitVector<>;

bool holdsPointers(clang::QualType Type);

class Origins {
public:
  Origins(const Program &Whole, llvm::ArrayRef<const clang::FunctionDecl *> Functions);

  /// What a glvalue may lie in, or what the pointers in any other value may point into.
  ObjectSet objectsOf(const clang::Expr &Expression);
  ObjectSet objectsOf(const Formula &Pointer, const clang::CallExpr &Call);
  ObjectSet pointeesOf(const clang::VarDecl &Variable);
  Origin classify(const ObjectSet &Objects) const;

  /// The journal may be asked to record these, so it must be told which of them are transient.
  void noteJournalled(const ObjectSet &Objects) { Journalled |= Objects; }
  /// `Maker` is a variable, a compound literal, or a call that makes an object.
  bool isJournalled(const void *Maker) const;

private:
  struct Object {
    unsigned Kind;
    const clang::VarDecl *Global = nullptr;
    ObjectSet Contents = {};
  };

  ObjectSet made(const void *Maker, unsigned Kind, const clang::VarDecl *Global = nullptr);
  ObjectSet storageOf(const clang::VarDecl &Variable);
  ObjectSet marked(const clang::ValueDecl &Declaration, ObjectSet Objects);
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

  const Program &Whole;
  std::deque<Object> Objects;
  llvm::DenseMap<const void *, unsigned> Makers;
  std::map<const clang::Expr *, std::vector<Callee>> Targets;
  ObjectSet State, Constant, Frozen, Scratch, Unsteady, VariadicArguments, Integers, Journalled;
  bool OnRoss = false, HasInverses = false, Changed = false;
};

} // namespace unstep

#endif

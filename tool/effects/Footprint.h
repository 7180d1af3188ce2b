// Whether two places may overlap, judged by their variables, their fields and their types.
#ifndef UNSTEP_EFFECTS_FOOTPRINT_H
#define UNSTEP_EFFECTS_FOOTPRINT_H

#include "effects/Term.h"
#include "frontend/Program.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"

#include <set>

namespace unstep {

/// Names are numbers here, so that those of different sources compare. 0 is none.
struct Footprint {
  /// A field of a struct, or else an element of an array.
  struct Leg {
    unsigned Record = 0, Field = 0;
    std::optional<int64_t> Index;
    bool operator<(const Leg &Other) const {
      return std::tie(Record, Field, Index) < std::tie(Other.Record, Other.Field, Other.Index);
    }
  };
  unsigned Variable = 0;
  bool IsAddressed = true;
  /// The place is in `Base[Offset]`, and `Base` is the same throughout its function.
  const Term *Base = nullptr;
  int64_t Offset = 0;
  std::vector<Leg> Legs;
  /// 0 if it may be memory of any type.
  unsigned Type = 0;

  bool operator<(const Footprint &Other) const {
    return std::tie(Variable, Base, Offset, Legs, Type) <
           std::tie(Other.Variable, Other.Base, Other.Offset, Other.Legs, Other.Type);
  }
};

/// Equal footprints are one object.
class Footprints {
public:
  explicit Footprints(const Program &Whole);

  /// Pointers of this type may alias others. To be said before any footprint is asked for.
  void notePunned(clang::QualType Type, const clang::ASTContext &AST);

  const Footprint *of(const Term *Place);
  /// Of a write that begins at the place, and may go on past it.
  const Footprint *from(const Term *Place);
  /// Of the place, and of the other elements of an array that it may be in.
  const Footprint *ofElements(const Term *Place);
  const Footprint *anything() { return intern({}); }
  /// What it tells someone outside its function.
  const Footprint *outside(const Footprint *Inside);

  bool mayOverlap(const Footprint *First, const Footprint *Second) const;

private:
  struct TypeFacts {
    llvm::DenseSet<unsigned> Parts;
    /// It has an array of characters, in which anything may be kept.
    bool HasRawBytes = false;
  };

  const Footprint *intern(Footprint Made) { return &*All.insert(std::move(Made)).first; }
  unsigned number(llvm::StringRef Name);
  unsigned numberOf(clang::QualType Type, const clang::ASTContext &AST);
  bool isPunned(const Term &Place);
  void addRoot(Footprint &Made, const Term &Root);
  bool holds(const Footprint &Outer, const Footprint &Inner) const;

  const Program &Whole;
  bool TypesAreTrusted = true;
  std::set<Footprint> All;
  llvm::DenseMap<const Term *, const Footprint *> OfTerm;
  llvm::StringMap<unsigned> Numbers;
  llvm::DenseMap<const clang::Type *, unsigned> TypeNumbers;
  llvm::DenseMap<unsigned, TypeFacts> Types;
  llvm::DenseSet<unsigned> Punned;
};

} // namespace unstep

#endif

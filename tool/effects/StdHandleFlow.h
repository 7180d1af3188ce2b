// Follows the pointers, references and iterators to the elements of one type of container through
// all the sources, blind to order.
#ifndef UNSTEP_EFFECTS_STDHANDLEFLOW_H
#define UNSTEP_EFFECTS_STDHANDLEFLOW_H

#include "effects/StdUserCode.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringSet.h"

namespace unstep {

struct StdCall;

class HandleFlow {
public:
  /// Bit n: following n pointers from here may lead into an element. So bit 0 is for a place.
  using Depths = uint8_t;

  /// Only the containers count whose elements may end up in an object of type `Owner`.
  HandleFlow(UserCode &Users, clang::QualType Container, clang::QualType Owner);

  /// Whether it is, or points to, such a container.
  bool isSource(const clang::Expr &Container) const;
  Depths depthsOf(const clang::Expr &Value, const clang::NamedDecl &In);
  /// A function that puts a handle anywhere but in a local, or what starts out as one; or null.
  const clang::NamedDecl *storedBy() const { return Storer; }

private:
  bool isContainer(clang::QualType Type) const;
  void findMobile(const clang::FunctionDecl &Function);
  Depths depthsOfLibrary(const StdCall &Call, const clang::NamedDecl &In);
  Depths depthsOfOperands(const clang::Expr &Value, const clang::NamedDecl &In);
  void add(const void *Holder, Depths Added);
  void store(const clang::Expr *Place, Depths Stored, const clang::NamedDecl &In);
  void declare(const clang::VarDecl &Variable, const clang::NamedDecl &In);
  void initialize(const clang::CXXConstructorDecl &Constructor);
  void flowIntoCallees(const clang::Expr &Call, const clang::NamedDecl &In);
  void flowThroughLibrary(const StdCall &Call, const clang::NamedDecl &In);
  void flow(const clang::Stmt &Part, const clang::NamedDecl &In);

  UserCode &Users;
  const std::string Name, Spelling;
  const clang::QualType Owner;
  /// The variables and fields that may give their elements to another container.
  llvm::StringSet<> Mobile;
  /// For a variable, a function's result (by its declaration) or its `this` (by its body).
  llvm::DenseMap<const void *, Depths> Held;
  const clang::NamedDecl *Storer = nullptr;
  bool HasGrown = false;
};

} // namespace unstep

#endif

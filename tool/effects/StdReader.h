// Reads one function for StdLibrary. Each group of members below names the file that holds it.
#ifndef UNSTEP_EFFECTS_STDREADER_H
#define UNSTEP_EFFECTS_STDREADER_H

#include "effects/StdCall.h"
#include "effects/StdContainment.h"
#include "effects/StdHandles.h"
#include "effects/StdLibrary.h"

#include "clang/AST/ParentMap.h"

namespace unstep {

class StdReader {
public:
  StdReader(StdLibrary &Library, const clang::FunctionDecl &Function, StdUses &Found);
  void read();

private:
  StdSite &addSite(const clang::Stmt &At, llvm::StringRef Header, StdChange Change,
                   const clang::Expr *Written, llvm::StringRef Reason);
  void refuse(const clang::Stmt &At, const llvm::Twine &Message) {
    refuse(At.getBeginLoc(), Message);
  }
  void refuse(clang::SourceLocation Where, const llvm::Twine &Message);
  bool needsNoRecord(const clang::Expr &Place) const;
  const clang::Stmt *consumerOf(const clang::Expr &Value) const;
  bool isLanguageAtLeast(unsigned Year) const;

  static constexpr llvm::StringLiteral OwnInverse = "the operation stores its own inverse";
  static constexpr llvm::StringLiteral WholeObject =
      "no inverse is known, so the whole object is saved";

  // StdCalls.cpp
  static std::string unknown(const StdCall &Call);
  static StdChange wrapObject(const StdCall &Call, llvm::StringRef Name);
  void readMember(const StdCall &Call);
  void readBit(const StdCall &Call);
  void readTie(const StdCall &Call);
  void readChange(const StdCall &Call);
  void readFunction(const StdCall &Call);
  void readConstruction(const clang::CXXConstructExpr &Made);
  void checkContainer(const clang::Stmt &At, clang::QualType Container, llvm::StringRef Operation);

  // StdCallbacks.cpp
  void readCallbacks(const clang::Expr &Use, bool AllowsEffects);
  void checkConstructor(const clang::Expr &At, const clang::CXXConstructorDecl &Constructor);
  bool passTape(const StdCall &Call, const clang::FunctionDecl &Called);

  // StdAlgorithms.cpp
  void readRangeMove(const StdCall &Call, const clang::Expr &Output);
  void readMoveIterator(const StdCall &Call);
  void readAlgorithm(const StdCall &Call);
  void readOutput(const StdCall &Call);

  // StdDraws.cpp
  bool checkEngine(const clang::Expr &Engine);
  void readEngine(const StdCall &Call);
  void readDraw(const StdCall &Call);

  // StdStreams.cpp
  void readStreamMember(const StdCall &Call);
  bool checkPrinted(const clang::Expr &Stream, clang::QualType Type);
  void readPrintingIterator(const clang::Expr &Output);
  void readPrint(const StdCall &Call, const clang::Expr &Stream);
  void readScan(const StdCall &Call, const clang::Expr &Stream,
                llvm::ArrayRef<const clang::Expr *> Targets);

  // StdPointers.cpp
  void checkConversion(const clang::Expr &At, clang::QualType From, clang::QualType Owner);
  void readAdoption(const clang::Expr &At, clang::QualType Owner,
                    llvm::ArrayRef<const clang::Expr *> Arguments);
  void readForwardedPointers(const clang::Expr &At, clang::QualType Target,
                             llvm::ArrayRef<const clang::Expr *> Arguments);

  // StdMoves.cpp
  void readMove(const clang::Expr &Move, const clang::Expr &Source);
  bool isTakenWhole(const clang::Expr &Move) const;
  /// The tape takes the object's value at `At`, and leaves it a copy.
  void checkCopied(const clang::Expr &At, clang::QualType Type, llvm::StringRef Advice);

  // StdObjects.cpp
  void findPrivateLocals();
  bool isHarmless(const clang::Expr &Use) const;
  bool isHarmlessView(const clang::Expr &View) const;
  bool isGivenToLibrary(const clang::Expr &Value) const;
  void readLocal(const clang::VarDecl &Variable, const clang::Stmt &At);
  void readTemporary(const clang::Expr &Temporary, const clang::Expr &Value);
  /// The type's objects are held on the tape, and so are moved and destroyed late.
  void checkHeld(clang::SourceLocation Where, clang::QualType Type, bool Exactly,
                 bool Copies = false);
  /// The object is moved as soon as it is made.
  void checkRelocated(clang::SourceLocation Where, clang::QualType Type);
  void checkLateDestruction(clang::SourceLocation Where, clang::QualType Type, bool Copies);

  StdLibrary &Library;
  UserCode &Users;
  Containment &Contained;
  const clang::FunctionDecl &Function;
  StdUses &Found;
  clang::ParentMap Parents;
  /// The function's own, outer ones first.
  std::vector<const clang::Stmt *> Statements;
};

} // namespace unstep

#endif

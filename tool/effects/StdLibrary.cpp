#include "effects/StdLibrary.h"

#include "effects/CxxFunctionObjects.h"
#include "effects/StdReader.h"
#include "effects/StdTypes.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace unstep {

StdLibrary::StdLibrary(const Program &Whole)
    : Users(std::make_unique<UserCode>(Whole)), Contained(std::make_unique<Containment>(*Users)),
      Handles(std::make_unique<ElementHandles>(*Users)) {}
StdLibrary::~StdLibrary() = default;

const StdUses &StdLibrary::usesIn(const FunctionDecl &Definition) {
  const auto [Found, IsNew] = Known.try_emplace(&Definition);
  if (IsNew && Definition.getASTContext().getLangOpts().CPlusPlus && Definition.hasBody())
    StdReader(*this, Definition, Found->second).read();
  return Found->second;
}

static const VarDecl *unrecorded(const StdUses &Uses, const Expr &Place) {
  const VarDecl *Local = localOf(Place);
  return Local && (!ownsMemory(Local->getType()) || Uses.Private.contains(Local)) ? Local : nullptr;
}

const VarDecl *StdLibrary::unrecordedLocal(const Expr &Place) {
  const VarDecl *Local = localOf(Place);
  const auto *Function = Local ? dyn_cast<FunctionDecl>(Local->getDeclContext()) : nullptr;
  return Function ? unrecorded(usesIn(*Function), Place) : nullptr;
}

StdReader::StdReader(StdLibrary &Library, const FunctionDecl &Function, StdUses &Found)
    : Library(Library), Users(Library.userCode()), Contained(Library.containment()),
      Function(Function), Found(Found), Parents(Function.getBody()) {
  SmallVector<const Stmt *> Waiting{Function.getBody()};
  while (!Waiting.empty()) {
    const Stmt *Next = Waiting.pop_back_val();
    if (!Next || isa<UnaryExprOrTypeTraitExpr, CXXNoexceptExpr>(Next))
      continue;
    Statements.push_back(Next);
    const size_t First = Waiting.size();
    if (const auto *Lambda = dyn_cast<LambdaExpr>(Next))
      llvm::append_range(Waiting, Lambda->capture_inits());
    else
      llvm::append_range(Waiting, Next->children());
    std::reverse(Waiting.begin() + First, Waiting.end());
  }
}

void StdReader::read() {
  findPrivateLocals();
  for (const ParmVarDecl *Parameter : Function.parameters())
    readLocal(*Parameter, *Function.getBody());
  for (const Stmt *Each : Statements) {
    if (usesFunctionObject(*Each))
      continue;
    if (const auto Call = asStdCall(Each)) {
      Call->Object ? readMember(*Call) : readFunction(*Call);
    } else if (const auto *Made = dyn_cast<CXXConstructExpr>(Each)) {
      readConstruction(*Made);
    } else if (const auto *Lambda = dyn_cast<LambdaExpr>(Each);
               Lambda && Lambda->isMutable() && ownsMemory(Lambda->getType())) {
      refuse(*Lambda, "cannot undo a mutable lambda whose captures own memory: capture a variable "
                      "by reference");
    } else if (const auto *Declarations = dyn_cast<DeclStmt>(Each)) {
      for (const Decl *Declared : Declarations->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(Declared))
          readLocal(*Variable, *Each);
    } else if (const auto *Handler = dyn_cast<CXXCatchStmt>(Each);
               Handler && Handler->getExceptionDecl()) {
      readLocal(*Handler->getExceptionDecl(), *Each);
    } else if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(Each)) {
      readTemporary(*Temporary, *Temporary->getSubExpr());
    } else if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(Each);
               Bound && !consumerOf(*Bound) &&
               !isa_and_nonnull<MaterializeTemporaryExpr>(
                   Parents.getParentIgnoreParenImpCasts(const_cast<Stmt *>(Each)))) {
      readTemporary(*Bound, *Bound);
    } else if (const auto *Cast = dyn_cast<CastExpr>(Each);
               Cast && Cast->isXValue() && Cast->getSubExpr()->isLValue()) {
      readMove(*Cast, *Cast->getSubExpr());
    }
  }
}

StdSite &StdReader::addSite(const Stmt &At, StringRef Header, StdChange Change, const Expr *Written,
                            StringRef Reason) {
  Found.Includes.insert("<unstep/internal/cxx/" + Header.str() + ".hpp>");
  StdSite &Site = Found.Sites.emplace_back(StdSite{&At, {std::move(Change)}, {}, Reason.str()});
  if (Written)
    Site.Written.push_back(Written);
  return Site;
}

void StdReader::refuse(SourceLocation Where, const Twine &Message) {
  if (llvm::none_of(Found.Refusals, [&](const auto &Earlier) { return Earlier.first == Where; }))
    Found.Refusals.emplace_back(Where, Message.str());
}

bool StdReader::needsNoRecord(const Expr &Place) const {
  if (unrecorded(Found, Place))
    return true;
  const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(&rootOf(Place));
  return Temporary && (!ownsMemory(Temporary->getType()) ||
                       (!holdsSmartPointer(Temporary->getType()) && isHarmless(*Temporary)));
}

// The expression, declaration or return that takes a value; null if it is thrown away.
const Stmt *StdReader::consumerOf(const Expr &Value) const {
  const Stmt *Inner = &Value, *Outer = Parents.getParent(Inner);
  const auto PassesOn = [&] {
    if (const auto *Cast = dyn_cast_or_null<CastExpr>(Outer))
      return llvm::is_contained(
          {CK_NoOp, CK_ConstructorConversion, CK_DerivedToBase, CK_UncheckedDerivedToBase},
          Cast->getCastKind());
    return isa_and_nonnull<ParenExpr, FullExpr, CXXBindTemporaryExpr, MaterializeTemporaryExpr>(
        Outer);
  };
  while (PassesOn())
    Outer = Parents.getParent(Inner = Outer);
  if (const auto *Cast = dyn_cast_or_null<CastExpr>(Outer);
      Cast && Cast->getCastKind() == CK_ToVoid)
    return nullptr;
  if (const auto *Comma = dyn_cast_or_null<BinaryOperator>(Outer); Comma && Comma->isCommaOp())
    return Comma->getLHS() == Inner ? nullptr : consumerOf(*Comma);
  if (const auto *Choice = dyn_cast_or_null<ConditionalOperator>(Outer);
      Choice && !consumerOf(*Choice))
    return nullptr;
  return isa_and_nonnull<Expr, DeclStmt, ReturnStmt>(Outer) ? Outer : nullptr;
}

bool StdReader::isLanguageAtLeast(unsigned Year) const {
  const LangOptions &Language = Function.getASTContext().getLangOpts();
  return Year <= 2014 ? Language.CPlusPlus14 : Language.CPlusPlus17;
}

} // namespace unstep

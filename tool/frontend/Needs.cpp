#include "frontend/Needs.h"

#include "frontend/Declarations.h"
#include "frontend/RossTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ParentMap.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/FormatVariadic.h"

using namespace clang;

namespace unstep {

static std::string placeOf(const Decl &Declaration) {
  const PresumedLoc Place =
      Declaration.getASTContext().getSourceManager().getPresumedLoc(Declaration.getLocation());
  return llvm::formatv("{0}:{1}", Place.getFilename(), Place.getLine());
}

static unsigned linesOf(const Decl &Declaration) {
  const SourceManager &Files = Declaration.getASTContext().getSourceManager();
  return Files.getExpansionLineNumber(Declaration.getEndLoc()) -
         Files.getExpansionLineNumber(Declaration.getBeginLoc()) + 1;
}

static QualType messageOf(const Entry &Handler) {
  constexpr unsigned Position = 2;
  return Handler.Function->getNumParams() > Position
             ? Handler.Function->getParamDecl(Position)->getType()->getPointeeType()
             : QualType();
}

static std::string recordNameOf(QualType Type) {
  const RecordDecl *Record = Type.isNull() ? nullptr : Type->getAsRecordDecl();
  return Record ? recordName(*Record) : "";
}

static bool isOutputOf(const Program &Whole, const CallExpr &Call, const Expr &Argument) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  const Description *Described = Callee ? Whole.describe(*Callee) : nullptr;
  return Described && llvm::any_of(Described->Writes, [&](const Span &Written) {
           const int Position = Written.Pointer.onlyParameter().value_or(ResultOfCall);
           return Position >= 0 && unsigned(Position) < Call.getNumArgs() &&
                  Call.getArg(Position)->IgnoreParenCasts() == &Argument;
         });
}

static bool isOnlyWritten(const Program &Whole, const Expr &Place, const ParentMap &Parents) {
  const Stmt *User = Parents.getParentIgnoreParens(&Place);
  if (const auto *Assignment = dyn_cast_or_null<BinaryOperator>(User))
    return Assignment->isAssignmentOp() && Assignment->getLHS()->IgnoreParens() == &Place &&
           !Parents.isConsumedExpr(Assignment);
  const auto *Unary = dyn_cast_or_null<UnaryOperator>(User);
  if (!Unary)
    return false;
  if (Unary->isIncrementDecrementOp())
    return !Parents.isConsumedExpr(Unary);
  const auto *Call = dyn_cast_or_null<CallExpr>(Parents.getParentIgnoreParenCasts(Unary));
  return Unary->getOpcode() == UO_AddrOf && Call && isOutputOf(Whole, *Call, *Unary);
}

static void addReads(const Program &Whole, const FunctionDecl &Function,
                     llvm::StringSet<> &Fields) {
  if (!Function.getBody())
    return;
  const ParentMap Parents(Function.getBody());
  forEachStmt(Function.getBody(), [&](const Stmt &Part) {
    const auto *Member = dyn_cast<MemberExpr>(&Part);
    const auto *Field = Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
    if (Field && !isOnlyWritten(Whole, *Member, Parents))
      Fields.insert(slotName(*Field));
  });
}

Needs::Needs(const Program &Whole) : Whole(Whole) {
  Functions Live;
  for (const Entry &Handler : Whole.entries()) {
    Live.insert(Handler.Function);
    for (const LpType &Type : Handler.LpTypes)
      forEachStmt(Type.Reverse.Value, [&](const Stmt &Part) { Replaced.insert(&Part); });
    for (const FunctionDecl *Function : reverseCodeOf(Handler))
      ReverseCode.insert(linkName(*Function));
  }
  for (const Source *In : Whole.sources())
    addRoots(*In->AST.getTranslationUnitDecl(), Live);
  addCallees(Live);
  for (const FunctionDecl *Function : Live) {
    NeededFunctions.insert(linkName(*Function));
    addReads(Whole, *Function, ReadFields);
  }
}

void Needs::add(const Decl *Named, Functions &Found) const {
  const auto *Function = dyn_cast_or_null<FunctionDecl>(Named);
  const FunctionDecl *Definition = Function ? Whole.definitionOf(*Function) : nullptr;
  if (Definition && !isInSystemHeader(*Definition) && !Whole.describe(*Function))
    Found.insert(Definition);
}

void Needs::addNamed(const Stmt *Code, Functions &Found) const {
  forEachStmt(Code, [&](const Stmt &Part) {
    if (Replaced.contains(&Part))
      return;
    if (const auto *Name = dyn_cast<DeclRefExpr>(&Part))
      add(Name->getDecl(), Found);
    else if (const auto *Member = dyn_cast<MemberExpr>(&Part))
      add(Member->getMemberDecl(), Found);
  });
}

void Needs::addCallees(Functions &Found) const {
  for (size_t Next = 0; Next < Found.size(); ++Next)
    addNamed(Found[Next]->getBody(), Found);
}

void Needs::addRoots(const DeclContext &Scope, Functions &Roots) const {
  for (const Decl *Member : Scope.decls()) {
    if (isInSystemHeader(*Member) || Member->isTemplated())
      continue;
    if (const auto *Function = dyn_cast<FunctionDecl>(Member)) {
      if (!ReverseCode.contains(linkName(*Function)))
        add(Function, Roots);
    } else if (const auto *Global = dyn_cast<VarDecl>(Member)) {
      addNamed(Global->getInit(), Roots);
    } else if (const auto *Inner = dyn_cast<DeclContext>(Member)) {
      addRoots(*Inner, Roots);
    }
  }
}

Needs::Functions Needs::reverseCodeOf(const Entry &Handler) const {
  Functions Found;
  for (const LpType &Type : Handler.LpTypes)
    add(Type.Reverse.Function, Found);
  addCallees(Found);
  return Found;
}

bool Needs::isRead(const FieldDecl &Field) const {
  // A union's member may be read under another's name.
  return Field.getParent()->isUnion() || ReadFields.contains(slotName(Field));
}

bool Needs::isMessageOrBits(QualType Type) const {
  const std::string Name = recordNameOf(Type);
  return isEventBits(Type) ||
         (!Name.empty() && llvm::any_of(Whole.entries(), [&](const Entry &Each) {
           return recordNameOf(messageOf(Each)) == Name;
         }));
}

void Needs::describeFields(QualType Type, const llvm::StringSet<> &ReadInReverse,
                           std::vector<std::string> &Sentences) const {
  const RecordDecl *Record = Type.isNull() ? nullptr : Type->getAsRecordDecl();
  if (!Record)
    return;
  for (const FieldDecl *Field : Record->fields())
    if (ReadInReverse.contains(slotName(*Field)) && !isRead(*Field))
      Sentences.push_back(
          llvm::formatv("message field {0} ({1}) is read only by replaced reverse code",
                        Field->getName(), placeOf(*Field)));
    else
      describeFields(Field->getType(), ReadInReverse, Sentences);
}

std::vector<std::string> Needs::describeUnneeded(const Entry &Handler) const {
  std::vector<std::string> Sentences;
  llvm::StringSet<> Read;
  for (const FunctionDecl *Function : reverseCodeOf(Handler)) {
    if (NeededFunctions.contains(linkName(*Function)))
      continue;
    addReads(Whole, *Function, Read);
    Sentences.push_back(llvm::formatv("function {0} ({1}, {2} lines) is replaced reverse code",
                                      Function->getQualifiedNameAsString(), placeOf(*Function),
                                      linesOf(*Function)));
  }
  describeFields(messageOf(Handler), Read, Sentences);
  return Sentences;
}

} // namespace unstep

#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/QualTypeNames.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace unstep {
namespace {

/// Alike in all sources, by whatever path they reach the file.
std::string placeOf(const Decl &Declaration) {
  const SourceManager &Sources = Declaration.getASTContext().getSourceManager();
  std::string Place;
  llvm::raw_string_ostream Out(Place);
  // One macro call may make several declarations, and several calls may share one spelling.
  for (const SourceLocation Where : {Sources.getExpansionLoc(Declaration.getLocation()),
                                     Sources.getSpellingLoc(Declaration.getLocation())}) {
    if (Where.isInvalid() || Sources.isWrittenInScratchSpace(Where))
      continue;
    Out << '@' << llvm::sys::path::filename(Sources.getFilename(Where)) << ':'
        << Sources.getFileOffset(Where);
    if (Declaration.getLocation().isFileID())
      break;
  }
  return Place;
}

PrintingPolicy comparablePolicy() {
  LangOptions Language;
  Language.CPlusPlus = true;
  Language.Bool = true;
  PrintingPolicy Policy(Language);
  Policy.UsePreferredNames = false;
  Policy.AnonymousTagLocations = false;
  return Policy;
}

std::string qualifiedName(const NamedDecl &Declaration) {
  std::string Name;
  llvm::raw_string_ostream Out(Name);
  Declaration.getNameForDiagnostic(Out, comparablePolicy(), /*Qualified=*/true);
  return Name;
}

bool isNameableArgument(const TemplateArgument &Argument) {
  if (Argument.getKind() == TemplateArgument::Pack)
    return llvm::all_of(Argument.pack_elements(), isNameableArgument);
  return Argument.getKind() != TemplateArgument::Type || isNameable(Argument.getAsType());
}

bool isNameableScope(const DeclContext *Scope) {
  for (; Scope; Scope = Scope->getParent()) {
    if (Scope->isFunctionOrMethod())
      return false;
    const auto *Tag = dyn_cast<TagDecl>(Scope);
    if (Tag && !Tag->getIdentifier() && !Tag->getTypedefNameForAnonDecl())
      return false;
    const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Scope);
    if (Instance && !llvm::all_of(Instance->getTemplateArgs().asArray(), isNameableArgument))
      return false;
  }
  return true;
}

/// Whether the typedefs and other sugar that the type was written with can be kept.
bool isPlainlySpelled(QualType Spelled) {
  const Type *Shape = Spelled.getTypePtr();
  if (const auto *Typedef = dyn_cast<TypedefType>(Shape))
    return Typedef->getDecl()->getDeclContext()->getRedeclContext()->isFileContext();
  if (isa<PointerType>(Shape))
    return isPlainlySpelled(Shape->getPointeeType());
  if (const auto *Reference = dyn_cast<ReferenceType>(Shape))
    return isPlainlySpelled(Reference->getPointeeTypeAsWritten());
  if (const auto *Array = dyn_cast<ArrayType>(Shape))
    return isPlainlySpelled(Array->getElementType());
  if (const auto *Function = dyn_cast<FunctionProtoType>(Shape))
    return isPlainlySpelled(Function->getReturnType()) &&
           llvm::all_of(Function->param_types(), isPlainlySpelled);
  if (isa<ParenType, DecayedType>(Shape))
    return isPlainlySpelled(Shape->getLocallyUnqualifiedSingleStepDesugaredType());
#if LLVM_VERSION_MAJOR < 22
  if (const auto *Elaborated = dyn_cast<ElaboratedType>(Shape))
    return isPlainlySpelled(Elaborated->getNamedType());
#endif
  return isa<BuiltinType, TagType>(Shape);
}

} // namespace

void forEachStmt(const Stmt *Root, llvm::function_ref<void(const Stmt &)> Visit) {
  forEachStmt(Root, Visit, [](const Stmt &Whole, llvm::SmallVectorImpl<const Stmt *> &Parts) {
    llvm::append_range(Parts, Whole.children());
  });
}

void forEachStmt(const Stmt *Root, llvm::function_ref<void(const Stmt &)> Visit,
                 PartAdder AddParts) {
  llvm::SmallVector<const Stmt *, 32> Waiting{Root};
  while (!Waiting.empty()) {
    const Stmt *Next = Waiting.pop_back_val();
    if (!Next)
      continue;
    Visit(*Next);
    const size_t First = Waiting.size();
    AddParts(*Next, Waiting);
    std::reverse(Waiting.begin() + First, Waiting.end());
  }
}

const FunctionDecl *namedFunction(const Expr &Expression) {
  const Expr *Inner = Expression.IgnoreParenCasts();
  while (const auto *Unary = dyn_cast<UnaryOperator>(Inner)) {
    if (Unary->getOpcode() != UO_AddrOf && Unary->getOpcode() != UO_Deref)
      return nullptr;
    Inner = Unary->getSubExpr()->IgnoreParenCasts();
  }
  if (const auto *Member = dyn_cast<MemberExpr>(Inner))
    return dyn_cast<FunctionDecl>(Member->getMemberDecl());
  const auto *Reference = dyn_cast<DeclRefExpr>(Inner);
  return Reference ? dyn_cast<FunctionDecl>(Reference->getDecl()) : nullptr;
}

const VarDecl *namedVariable(const Expr &Expression) {
  const auto *Reference = dyn_cast<DeclRefExpr>(Expression.IgnoreParenImpCasts());
  return Reference ? dyn_cast<VarDecl>(Reference->getDecl()) : nullptr;
}

const Expr *targetOf(const Stmt &Statement) {
  if (const auto *Operator = dyn_cast<BinaryOperator>(&Statement))
    return Operator->isAssignmentOp() ? Operator->getLHS() : nullptr;
  const auto *Operator = dyn_cast<UnaryOperator>(&Statement);
  return Operator && Operator->isIncrementDecrementOp() ? Operator->getSubExpr() : nullptr;
}

SourceLocation locationOf(const Stmt &Statement) {
  const auto *Expression = dyn_cast<Expr>(&Statement);
  return Expression ? Expression->getExprLoc() : Statement.getBeginLoc();
}

std::optional<int64_t> constantOf(const Expr &Expression, const ASTContext &AST) {
  Expr::EvalResult Result;
  if (Expression.isValueDependent() || !Expression.EvaluateAsInt(Result, AST) ||
      Expression.HasSideEffects(AST))
    return std::nullopt;
  return Result.Val.getInt().tryExtValue();
}

std::optional<uint64_t> sizeOf(QualType Type, const ASTContext &AST) {
  if (Type.isNull() || Type->isDependentType() || Type->isIncompleteType() ||
      Type->isFunctionType() || Type->isPlaceholderType() || !Type->isConstantSizeType())
    return std::nullopt;
  return AST.getTypeSizeInChars(Type).getQuantity();
}

QualType typeNamed(StringRef Name, const ASTContext &AST) {
  for (const NamedDecl *Found : AST.getTranslationUnitDecl()->lookup(&AST.Idents.get(Name)))
    if (const auto *Type = dyn_cast<TypeDecl>(Found))
      return AST.getTypeDeclType(Type);
  return AST.VoidTy;
}

bool isImmutable(QualType Type, const ASTContext &AST) {
  QualType Element = AST.getBaseElementType(Type.getNonReferenceType());
  const CXXRecordDecl *Class = Element->getAsCXXRecordDecl();
  return Element.isConstQualified() &&
         !(Class && Class->hasDefinition() && Class->hasMutableFields());
}

bool isPacked(const Expr &Place) {
  const Expr *Inner = Place.IgnoreParenImpCasts();
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Inner))
    return Element->getBase()->IgnoreParenImpCasts()->getType()->isArrayType() &&
           isPacked(*Element->getBase());
  const auto *Member = dyn_cast<MemberExpr>(Inner);
  const auto *Field = Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  return Field && (Field->hasAttr<PackedAttr>() || Field->getParent()->hasAttr<PackedAttr>() ||
                   Field->getParent()->hasAttr<MaxFieldAlignmentAttr>() ||
                   (!Member->isArrow() && isPacked(*Member->getBase())));
}

unsigned widthOf(const FieldDecl &BitField) {
  return BitField.getBitWidth()->EvaluateKnownConstInt(BitField.getASTContext()).getZExtValue();
}

std::string recordName(const RecordDecl &Record) {
  if (Record.getIdentifier()) {
    // C++ nests a struct that C would put at file scope, and both may read one header.
    const auto *Class = dyn_cast<CXXRecordDecl>(&Record);
    const bool AsInC = !Class || (Record.isExternCContext() && Class->isCLike());
    return AsInC ? Record.getName().str() : qualifiedName(Record);
  }
  if (const TypedefNameDecl *Typedef = Record.getTypedefNameForAnonDecl())
    return qualifiedName(*Typedef);
  return placeOf(Record);
}

std::string linkName(const NamedDecl &Declaration) {
  const auto &First = *cast<NamedDecl>(Declaration.getCanonicalDecl());
  const auto *Function = dyn_cast<FunctionDecl>(&First);
  const auto *Variable = dyn_cast<VarDecl>(&First);
  if ((Function && Function->isExternC()) || (Variable && Variable->isExternC()))
    return First.getNameAsString();

  const ASTContext &AST = First.getASTContext();
  const DeclContext *Scope = First.getParentFunctionOrMethod();
  if (Scope && isa<FunctionDecl>(Scope) && !First.isLocalExternDecl())
    return linkName(*cast<FunctionDecl>(Scope)) + "::" + First.getNameAsString() + placeOf(First) +
           (Function ? Function->getType().getAsString(comparablePolicy()) : "");

  std::string Name = qualifiedName(First);
  if (const auto *Prototype = Function ? Function->getType()->getAs<FunctionProtoType>() : nullptr;
      Prototype && AST.getLangOpts().CPlusPlus) {
    for (const QualType Parameter : Prototype->param_types())
      Name += "," + QualType(AST.getCanonicalParamType(Parameter)).getAsString(comparablePolicy());
    Name += ";" + Prototype->getMethodQuals().getAsString() +
            std::to_string(Prototype->getRefQualifier());
  }
  if (First.isExternallyVisible())
    return Name;
  const SourceManager &Sources = AST.getSourceManager();
  const llvm::StringRef File = Sources.getFileEntryRefForID(Sources.getMainFileID())->getName();
  // Each lambda of a template instance has a name like the others'.
  return Name + "@" + File.str() + placeOf(First);
}

std::string quoted(const FunctionDecl &Function) {
  return "'" + Function.getQualifiedNameAsString() + "'";
}

bool isDeclaredAtFileScope(StringRef Name, const ASTContext &AST) {
  return !AST.getTranslationUnitDecl()->lookup(&AST.Idents.get(Name)).empty();
}

bool isNameable(QualType Type) {
  const clang::Type *Shape = Type.getCanonicalType().getTypePtr();
  if (Shape->isDependentType() || Shape->isVariablyModifiedType() || Shape->isPlaceholderType())
    return false;
  if (isa<PointerType, ReferenceType, MemberPointerType>(Shape))
    return isNameable(Shape->getPointeeType());
  if (const auto *Array = dyn_cast<ArrayType>(Shape))
    return isNameable(Array->getElementType());
  if (const auto *Function = dyn_cast<FunctionType>(Shape)) {
    const auto *Prototype = dyn_cast<FunctionProtoType>(Function);
    return isNameable(Function->getReturnType()) &&
           (!Prototype || llvm::all_of(Prototype->param_types(), isNameable));
  }
  const TagDecl *Tag = Shape->getAsTagDecl();
  if (!Tag)
    return true;
  return isNameableScope(Tag) && !Tag->isImplicit();
}

std::string declare(QualType Type, llvm::StringRef Name, const ASTContext &AST) {
  PrintingPolicy Policy = AST.getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  Policy.Restrict = false;
  // `bool` may be a macro that the source defines only later, or otherwise.
  Policy.Bool = AST.getLangOpts().Bool;
  if (!isPlainlySpelled(Type))
    Type = Type.getCanonicalType();
  if (AST.getLangOpts().CPlusPlus)
    Type = TypeName::getFullyQualifiedType(Type, AST);
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Type.print(Out, Policy, Name);
  return Text;
}

} // namespace unstep

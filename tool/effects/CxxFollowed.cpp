#include "effects/CxxFollowed.h"

#include "effects/CxxSyntax.h"
#include "effects/StdContainment.h"
#include "effects/StdMovability.h"
#include "effects/StdTable.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

ArrayRef<const Expr *> Lifetime::arguments() const {
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Value))
    return {Made->getArgs(), Made->getNumArgs()};
  return cast<InitListExpr>(Value)->inits();
}

const Expr *writtenValueOf(const CXXCtorInitializer &Initialiser) {
  const Expr *Value = Initialiser.getInit();
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(Value->IgnoreImplicit()))
    return Default->getExpr();
  return Initialiser.isWritten() ? Value : nullptr;
}

const FunctionDecl *freeingDestructorIn(const Program &Whole, QualType Type) {
  const FunctionDecl *Found = nullptr;
  anyClassIn(Type, Reach::Bytes, [&](const CXXRecordDecl &Part) {
    const CXXDestructorDecl *Destructor = isInStd(Part) ? nullptr : Part.getDestructor();
    const FunctionDecl *Definition = Destructor ? Whole.definitionOf(*Destructor) : nullptr;
    forEachStmt(Definition ? Definition->getBody() : nullptr, [&](const Stmt &Each) {
      if (isa<CXXDeleteExpr>(Each))
        Found = Definition;
    });
    return Found != nullptr;
  });
  return Found;
}

static bool isString(QualType Type) { return isStdClass(Type, "basic_string"); }

// Whether its members are all there is to it, and need no destructor unless they are strings.
static bool isFlat(const CXXRecordDecl &Class) {
  return !isInStd(Class) && !Class.isUnion() && !Class.isDynamicClass() &&
         llvm::all_of(Class.bases(),
                      [](const CXXBaseSpecifier &Each) {
                        const CXXRecordDecl &Base = *Each.getType()->getAsCXXRecordDecl();
                        return Base.isEmpty() && Base.hasTrivialDestructor();
                      }) &&
         llvm::all_of(Class.fields(), [&](const FieldDecl *Field) {
           const QualType Type = Field->getType();
           return Field->getIdentifier() && !Field->isBitField() &&
                  (Type->isLValueReferenceType() || isString(Type) ||
                   Type.isTriviallyCopyableType(Class.getASTContext()));
         });
}

// No record must reach a string in the object, which does not last until the commit.
static bool onlyReadsStrings(const FunctionDecl *Definition) {
  int Others = 0;
  forEachStmt(Definition ? Definition->getBody() : nullptr, [&](const Stmt &Part) {
    const auto *Cast = dyn_cast<ImplicitCastExpr>(&Part);
    const Expr *Used = Cast ? Cast->getSubExpr() : dyn_cast<Expr>(&Part);
    const auto *Member = dyn_cast_or_null<MemberExpr>(Used);
    const bool IsConst = isa<Expr>(Part) && cast<Expr>(Part).getType().isConstQualified();
    if (isa<CXXThisExpr>(Part))
      ++Others;
    if (!Member || !isa<CXXThisExpr>(Member->getBase()) || !isa<FieldDecl>(Member->getMemberDecl()))
      return;
    if (Cast ? IsConst && !Used->getType().isConstQualified() && isString(Used->getType())
             : IsConst || !isString(Member->getMemberDecl()->getType()))
      --Others;
  });
  return Others == 0;
}

// Null if it has none that could be copied.
static const FunctionDecl *textOf(const Program &Whole, const CXXMethodDecl *Method) {
  const FunctionDecl *Definition = Method && Method->isUserProvided() && !Whole.describe(*Method)
                                       ? Whole.definitionOf(*Method)
                                       : nullptr;
  return Definition && !Definition->isDefaulted() && isa<CompoundStmt>(Definition->getBody())
             ? Definition
             : nullptr;
}

static bool canCopy(const CXXCtorInitializer &Initialiser, Containment &Contained) {
  if (!Initialiser.isMemberInitializer()) {
    const auto *Made = dyn_cast<CXXConstructExpr>(Initialiser.getInit());
    return Initialiser.isBaseInitializer() && !Initialiser.isWritten() && Made &&
           Made->getConstructor()->isTrivial();
  }
  const Expr *Value = writtenValueOf(Initialiser);
  if (!Value) {
    const auto *Made = dyn_cast<CXXConstructExpr>(Initialiser.getInit());
    return Made && Contained.isContained(*Made->getConstructor(), true);
  }
  // All constructors share a default's `this`.
  bool NamesThis = false;
  forEachStmt(Value, [&](const Stmt &Part) { NamesThis |= isa<CXXThisExpr>(Part); });
  return Initialiser.isWritten() || !NamesThis;
}

static bool canCopy(const Program &Whole, Containment &Contained, const CXXConstructExpr &Made) {
  const auto *Definition = cast_or_null<CXXConstructorDecl>(textOf(Whole, Made.getConstructor()));
  // Braces fix the order of the arguments, and the call of a copy does not.
  const bool IsOrdered = Made.isListInitialization() && Made.getNumArgs() > 1 &&
                         llvm::any_of(Made.arguments(), [&](const Expr *Each) {
                           return Each->HasSideEffects(Made.getConstructor()->getASTContext());
                         });
  return Definition && !IsOrdered && !Made.isStdInitListInitialization() &&
         !Made.getType()->isArrayType() && !Made.isElidable() && !Definition->isVariadic() &&
         Made.getConstructionKind() == CXXConstructionKind::Complete &&
         !staysTemplate(*Definition) &&
         llvm::none_of(Definition->parameters(),
                       [](const ParmVarDecl *Each) { return ownsMemory(Each->getType()); }) &&
         llvm::all_of(Definition->inits(),
                      [&](const CXXCtorInitializer *Each) { return canCopy(*Each, Contained); });
}

// Every stage reads a function's body, and so now reads its initialisers too.
static void moveInitialisersIntoBody(const FunctionDecl &Definition) {
  auto &Constructor = const_cast<CXXConstructorDecl &>(cast<CXXConstructorDecl>(Definition));
  auto *Body = cast<CompoundStmt>(Constructor.getBody());
  if (!Body->body_empty() && Body->body_back()->getSourceRange() == Body->getSourceRange())
    return;
  SmallVector<Stmt *> Parts;
  for (const CXXCtorInitializer *Each : Constructor.inits())
    if (const Expr *Value = writtenValueOf(*Each))
      Parts.push_back(const_cast<Expr *>(Value));
  Parts.push_back(Body);
  Constructor.setBody(CompoundStmt::Create(Constructor.getASTContext(), Parts, {},
                                           Body->getLBracLoc(), Body->getRBracLoc()));
}

static const Expr *valueOf(const VarDecl &Variable) {
  const Expr *Value = Variable.getInit() ? Variable.getInit()->IgnoreImplicit() : nullptr;
  if (const auto *Cast = dyn_cast_or_null<CXXFunctionalCastExpr>(Value))
    Value = Cast->getSubExpr()->IgnoreImplicit();
  const auto *Made = dyn_cast_or_null<CXXConstructExpr>(Value);
  return (Made && !Made->isElidable()) || isa_and_nonnull<InitListExpr>(Value) ? Value : nullptr;
}

static std::optional<Lifetime> followLocal(const Program &Whole, Containment &Contained,
                                           const FunctionDecl &In, const DeclStmt &Statement) {
  const auto *Local =
      Statement.isSingleDecl() ? dyn_cast<VarDecl>(Statement.getSingleDecl()) : nullptr;
  const CXXRecordDecl *Class = Local ? Local->getType()->getAsCXXRecordDecl() : nullptr;
  // One that may be returned may be made in its caller's place.
  if (!Class || !Local->hasLocalStorage() || !Local->getIdentifier() || !valueOf(*Local) ||
      !isFlat(*Class) || In.getReturnType()->getAsCXXRecordDecl() == Class)
    return std::nullopt;
  Lifetime Object = {valueOf(*Local), Local, &Statement};
  const bool Frees = freeingDestructorIn(Whole, Local->getType());
  const CXXDestructorDecl *Destructor = Class->getDestructor();
  if (textOf(Whole, Destructor) && isNoexcept(*Destructor) &&
      (Frees || !Contained.isContained(*Destructor, true)))
    Object.Destructor = Destructor;
  const auto *Made = dyn_cast<CXXConstructExpr>(Object.Value);
  if (Made && canCopy(Whole, Contained, *Made) &&
      (Frees || !Contained.isContained(*Made->getConstructor(), true)))
    Object.Constructor = Made->getConstructor();
  // Without a destructor of its own, it may be moved to the tape.
  if (ownsMemory(Local->getType()) &&
      !(Object.Destructor && onlyReadsStrings(textOf(Whole, Destructor)) &&
        onlyReadsStrings(textOf(Whole, Object.Constructor))))
    return std::nullopt;
  // What the destructor's copy frees, the reverse must have a record of.
  if (Frees ? Object.Constructor && Object.Destructor : Object.Constructor || Object.Destructor)
    return Object;
  return std::nullopt;
}

static bool canMakeElsewhere(const Program &Whole, const CXXConstructExpr &Made,
                             bool IsOfVariable) {
  const CXXRecordDecl &Class = *Made.getConstructor()->getParent();
  const bool HasPlace = IsOfVariable || Made.getParenOrBraceRange().isValid() ||
                        (Made.getNumArgs() && !isa<CXXDefaultArgExpr>(Made.getArg(0)));
  return HasPlace && isFlat(Class) && Class.isTriviallyCopyable() && Class.canPassInRegisters() &&
         // A constructor that forwards might take the object that it is to be made from.
         llvm::none_of(Class.decls(),
                       [](const Decl *Each) {
                         const auto *Constructor =
                             dyn_cast_or_null<CXXConstructorDecl>(Each->getAsFunction());
                         return Constructor && isa<FunctionTemplateDecl>(Each) &&
                                Constructor->getMinRequiredArguments() <= 1 &&
                                Constructor->getNumParams() &&
                                Constructor->getParamDecl(0)->getType()->isRValueReferenceType();
                       }) &&
         !keepsOwnAddress(Whole, tagType(Class));
}

std::vector<Lifetime> followedIn(const Program &Whole, Containment &Contained,
                                 const FunctionDecl &Function) {
  std::vector<Lifetime> All;
  if (!Function.getASTContext().getLangOpts().CPlusPlus)
    return All;
  llvm::DenseSet<const Expr *> Taken, OfVariables;
  forEachEvaluated(Function.getBody(), [&](const Stmt &Part) {
    if (const auto *Block = dyn_cast<CompoundStmt>(&Part)) {
      for (const Stmt *Item : Block->body())
        if (const auto *Statement = dyn_cast<DeclStmt>(Item))
          if (const auto Object = followLocal(Whole, Contained, Function, *Statement))
            Taken.insert(All.emplace_back(*Object).Value);
    } else if (const auto *Statement = dyn_cast<DeclStmt>(&Part)) {
      for (const Decl *Each : Statement->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(Each))
          OfVariables.insert(Variable->getInit());
    } else if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part);
               Made && Taken.insert(Made).second && Made->getConstructor()->isUserProvided() &&
               canMakeElsewhere(Whole, *Made, OfVariables.contains(Made)) &&
               canCopy(Whole, Contained, *Made) &&
               !Contained.isContained(*Made->getConstructor(), true)) {
      All.push_back({Made, nullptr, nullptr, Made->getConstructor()});
    }
  });
  for (const Lifetime &Each : All)
    if (Each.Constructor)
      moveInitialisersIntoBody(*Whole.definitionOf(*Each.Constructor));
  return All;
}

} // namespace unstep

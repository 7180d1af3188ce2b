#include "frontend/Survey.h"

#include "frontend/Declarations.h"
#include "frontend/RossTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace unstep {
namespace {

QualType withoutArrays(QualType Type) { return {Type->getBaseElementTypeUnsafe(), 0}; }

bool beginsWith(QualType Outer, const std::string &Inner) {
  if (punningName(Outer) == Inner)
    return true;
  const RecordDecl *Record = withoutArrays(Outer)->getAsRecordDecl();
  Record = Record ? Record->getDefinition() : nullptr;
  return Record && !Record->field_empty() && beginsWith(Record->field_begin()->getType(), Inner);
}

/// What the parent of an expression does with it.
enum class Use { Escapes, Accessed, Subscripted, Called };

class BodyWalker {
public:
  BodyWalker(Survey &Found, const Decl &Owner) : Found(Found), Owner(Owner) {}

  /// `Slot` is what the root initialises, or null.
  void walk(const Stmt *Root, const ValueDecl *Slot) {
    Waiting.push_back({Root, nullptr, 0, Use::Escapes, Slot, dyn_cast_or_null<VarDecl>(Slot)});
    while (!Waiting.empty()) {
      const Step Next = Waiting.pop_back_val();
      if (!Next.Node)
        continue;
      if (Next.Depth > DeepestNesting) {
        // The beginning of a deep expression is found by recursion.
        error(Owner.getASTContext(), Owner.getLocation(), tooDeepMessage());
        Waiting.clear();
        return;
      }
      visit(Next);
      addChildren(Next);
    }
  }

private:
  struct Step {
    const Stmt *Node, *Parent;
    unsigned Depth;
    Use How;
    /// Where its value is stored, and the variable that it helps to initialise.
    const ValueDecl *Slot;
    const VarDecl *Table;
  };

  void visit(const Step &At) {
    const ValueDecl *Named = nullptr;
    if (const auto *Reference = dyn_cast<DeclRefExpr>(At.Node))
      Named = Reference->getDecl();
    else if (const auto *Member = dyn_cast<MemberExpr>(At.Node))
      Named = Member->getMemberDecl();

    if (const auto *Function = dyn_cast_or_null<FunctionDecl>(Named);
        Function && At.How != Use::Called)
      Found.AddressedFunctions.push_back(
          {Function, cast<Expr>(At.Node)->getExprLoc(), At.Slot ? slotName(*At.Slot) : ""});
    if (const auto *Variable = dyn_cast_or_null<VarDecl>(Named);
        Variable && Variable->hasGlobalStorage() && At.How != Use::Accessed)
      Found.AddressedGlobals.insert(Variable->getCanonicalDecl());
    if (const auto *Cast = dyn_cast<CastExpr>(At.Node))
      notePun(*Cast);
    if (fillsLpType(*At.Node))
      Found.LpTypeUses.push_back({cast<Expr>(At.Node), At.Parent, &Owner, At.Table});
  }

  static bool fillsLpType(const Stmt &Node) {
    if (isa<InitListExpr>(Node))
      return isLpType(cast<Expr>(Node).getType());
    if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(&Node))
      return Call->getOperator() == OO_Equal && isLpType(Call->getType());
    const auto *Assignment = dyn_cast<BinaryOperator>(&Node);
    if (!Assignment || Assignment->getOpcode() != BO_Assign)
      return false;
    const auto *Member = dyn_cast<MemberExpr>(Assignment->getLHS()->IgnoreParens());
    if (!Member || isLpType(Member->getType()))
      return isLpType(Assignment->getType());
    const QualType Base = Member->getBase()->getType();
    return isLpType(Member->isArrow() ? Base->getPointeeType() : Base);
  }

  void notePun(const CastExpr &Cast) {
    if (Cast.getCastKind() == CK_LValueBitCast)
      return notePun(Cast.getType(), Cast.getSubExpr()->getType());
    if (Cast.getCastKind() != CK_BitCast && Cast.getCastKind() != CK_IntegralToPointer)
      return;
    // A detour through void * or an integer is still a pun.
    const Expr *From = Cast.getSubExpr()->IgnoreParens();
    while (isa<CastExpr>(From) &&
           llvm::is_contained({CK_BitCast, CK_NoOp, CK_PointerToIntegral, CK_IntegralToPointer},
                              cast<CastExpr>(From)->getCastKind()))
      From = cast<CastExpr>(From)->getSubExpr()->IgnoreParens();
    if (Cast.getType()->isPointerType() && From->getType()->isPointerType())
      notePun(Cast.getType()->getPointeeType(), From->getType()->getPointeeType());
  }

  void notePun(QualType First, QualType Second) {
    for (const QualType Type : {withoutArrays(First), withoutArrays(Second)})
      if (Type->isVoidType() || Type->isCharType() || Type->isStdByteType() ||
          Type->isFunctionType())
        return;
    if (beginsWith(First, punningName(Second)) || beginsWith(Second, punningName(First)))
      return;
    markPunned(First);
    markPunned(Second);
  }

  /// Whatever lies within a punned object is reached under another type too.
  void markPunned(QualType Type) {
    Found.Punned.insert(punningName(Type));
    const RecordDecl *Record = withoutArrays(Type)->getAsRecordDecl();
    if (!Record || !Record->getDefinition() || !Opened.insert(Record).second)
      return;
    for (const FieldDecl *Field : Record->getDefinition()->fields())
      markPunned(Field->getType());
    if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
      for (const CXXBaseSpecifier &Base : Class->bases())
        markPunned(Base.getType());
  }

  static Use useOfCastOperand(const CastExpr &Cast, Use How) {
    switch (Cast.getCastKind()) {
    case CK_LValueToRValue:
    case CK_ToVoid:
      return Use::Accessed;
    case CK_ArrayToPointerDecay:
      return How == Use::Subscripted ? Use::Accessed : Use::Escapes;
    case CK_FunctionToPointerDecay:
    case CK_BuiltinFnToFnPtr:
    case CK_NoOp:
      return How;
    default:
      return Use::Escapes;
    }
  }

  static Use useOf(const Stmt &Child, const Step &At) {
    const auto *Parent = dyn_cast<Expr>(At.Node);
    if (!Parent)
      return isa<ReturnStmt, DeclStmt, AsmStmt>(At.Node) ? Use::Escapes : Use::Accessed;
    // In C++ an assignment yields its target, whose address may yet be taken.
    const Use AsTarget = Parent->isGLValue() ? At.How : Use::Accessed;
    if (const auto *Cast = dyn_cast<CastExpr>(Parent))
      return useOfCastOperand(*Cast, At.How);
    if (const auto *Call = dyn_cast<CallExpr>(Parent))
      return &Child == Call->getCallee() ? Use::Called : Use::Escapes;
    if (isa<ArraySubscriptExpr>(Parent))
      return At.How == Use::Accessed ? Use::Subscripted : Use::Escapes;
    if (const auto *Member = dyn_cast<MemberExpr>(Parent))
      return At.How == Use::Accessed && !Member->isArrow() ? Use::Accessed : Use::Escapes;
    if (const auto *Unary = dyn_cast<UnaryOperator>(Parent)) {
      if (Unary->isIncrementDecrementOp())
        return AsTarget;
      return At.How == Use::Called ? Use::Called : Use::Escapes;
    }
    if (const auto *Binary = dyn_cast<BinaryOperator>(Parent)) {
      if (Binary->isCommaOp())
        return &Child == Binary->getLHS() ? Use::Accessed : AsTarget;
      return Binary->isAssignmentOp() && &Child == Binary->getLHS() ? AsTarget : Use::Escapes;
    }
    return isa<ParenExpr, FullExpr>(Parent) ? At.How : Use::Escapes;
  }

  static const ValueDecl *parameterOf(const FunctionDecl *Callee, size_t Position) {
    return Callee && Position < Callee->getNumParams() ? Callee->getParamDecl(Position) : nullptr;
  }

  /// Where each child's value is stored, in the order of `children`.
  static std::vector<const ValueDecl *> slotsOfChildren(const Stmt &Node) {
    std::vector<const ValueDecl *> Slots;
    if (const auto *Call = dyn_cast<CallExpr>(&Node)) {
      const FunctionDecl *Callee = Call->getDirectCallee();
      Slots.resize(isa<CXXOperatorCallExpr>(Call) && isa_and_nonnull<CXXMethodDecl>(Callee) ? 2
                                                                                            : 1);
      for (size_t Position = 0; Position < Call->getNumArgs(); ++Position)
        Slots.push_back(parameterOf(Callee, Position));
    } else if (const auto *Construction = dyn_cast<CXXConstructExpr>(&Node)) {
      llvm::append_range(Slots, Construction->getConstructor()->parameters());
    } else if (const auto *Binary = dyn_cast<BinaryOperator>(&Node);
               Binary && Binary->isAssignmentOp()) {
      Slots = {nullptr, slotDeclaration(*Binary->getLHS())};
    } else if (const auto *List = dyn_cast<InitListExpr>(&Node);
               List && List->getType()->isRecordType()) {
      const RecordDecl *Record = List->getType()->getAsRecordDecl();
      if (Record->isUnion())
        return {List->getInitializedFieldInUnion()};
      if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
        Slots.resize(Class->getNumBases());
      llvm::copy_if(Record->fields(), std::back_inserter(Slots),
                    [](const FieldDecl *Field) { return !Field->isUnnamedBitField(); });
    }
    return Slots;
  }

  void addChildren(const Step &At) {
    const Stmt &Node = *At.Node;
    if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(&Node);
        Size && !Size->getTypeOfArgument()->isVariablyModifiedType())
      return;
    const bool PassesOn = isa<ParenExpr, CastExpr, UnaryOperator, AbstractConditionalOperator,
                              FullExpr, InitListExpr, MaterializeTemporaryExpr>(Node);
    const std::vector<const ValueDecl *> Slots = slotsOfChildren(Node);
    const auto *Lambda = dyn_cast<LambdaExpr>(&Node);
    const size_t First = Waiting.size();
    size_t Position = 0;
    for (const Stmt *Child : Node.children()) {
      const ValueDecl *Slot = PassesOn ? At.Slot : nullptr;
      if (Position++ < Slots.size())
        Slot = Slots[Position - 1];
      // A lambda's body is met again as a function.
      if (!Child || (Lambda && Child == Lambda->getBody()))
        continue;
      const VarDecl *Table = At.Table;
      if (const auto *Declarations = dyn_cast<DeclStmt>(&Node))
        for (const Decl *Next : Declarations->decls())
          if (isa<VarDecl>(Next) && cast<VarDecl>(Next)->getInit() == Child)
            Slot = Table = cast<VarDecl>(Next);
      Waiting.push_back({Child, &Node, At.Depth + 1, useOf(*Child, At), Slot, Table});
    }
    std::reverse(Waiting.begin() + First, Waiting.end());
  }

  Survey &Found;
  const Decl &Owner;
  SmallVector<Step, 32> Waiting;
  llvm::DenseSet<const RecordDecl *> Opened;
};

void surveyCode(const Decl &Declaration, Survey &Found) {
  BodyWalker Walker(Found, Declaration);
  if (const auto *Function = dyn_cast<FunctionDecl>(&Declaration)) {
    if (!Function->doesThisDeclarationHaveABody())
      return;
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function))
      for (const CXXCtorInitializer *Initializer : Constructor->inits())
        Walker.walk(Initializer->getInit(), Initializer->getAnyMember());
    Walker.walk(Function->getBody(), nullptr);
  } else if (const auto *Field = dyn_cast<FieldDecl>(&Declaration)) {
    Walker.walk(Field->getInClassInitializer(), Field);
  } else if (const auto *Variable = dyn_cast<VarDecl>(&Declaration);
             Variable && !Variable->isLocalVarDecl()) {
    Walker.walk(Variable->getInit(), Variable);
  }
}

void addFieldNames(const std::string &Type, const RecordDecl &Record,
                   std::vector<std::pair<std::string, const ValueDecl *>> &Names) {
  for (const FieldDecl *Field : Record.fields()) {
    const RecordDecl *Inner = Field->getType()->getAsRecordDecl();
    const std::string Name = Field->getIdentifier() ? Type + "." + Field->getNameAsString() : Type;
    if (Field->getIdentifier())
      Names.emplace_back(Name, Field);
    if (Inner && !Inner->hasNameForLinkage())
      addFieldNames(Name, *Inner, Names);
  }
}

} // namespace

std::string tooDeepMessage() {
  return "statements and expressions nest more than " + std::to_string(DeepestNesting) +
         " deep here: split the longest into several";
}

Survey::Survey(ArrayRef<const Source *> Sources) {
  for (const Source *Next : Sources)
    forEachDecl(*Next->AST.getTranslationUnitDecl(), [&](const Decl &Declaration) {
      if (const auto *Function = dyn_cast<FunctionDecl>(&Declaration))
        Functions.push_back(Function);
      if (Declaration.isTemplated())
        return;
      const auto *Variable = dyn_cast<VarDecl>(&Declaration);
      if (isa<RecordDecl, TypedefNameDecl>(Declaration) ||
          (Variable && Variable->hasGlobalStorage()))
        Data.push_back(cast<NamedDecl>(&Declaration));
      if (!annotationsOn(Declaration).empty())
        Annotated.push_back(&Declaration);
      surveyCode(Declaration, *this);
    });
}

std::vector<std::pair<std::string, const ValueDecl *>> Survey::dataNames() const {
  std::vector<std::pair<std::string, const ValueDecl *>> Names;
  for (const NamedDecl *Next : Data) {
    const auto *Record = dyn_cast<RecordDecl>(Next);
    if (const auto *Typedef = dyn_cast<TypedefNameDecl>(Next))
      Record = Typedef->getUnderlyingType()->getAsRecordDecl();
    if (Record && Record->getDefinition() && Next->getIdentifier())
      addFieldNames(writtenName(*Next), *Record->getDefinition(), Names);
    if (const auto *Variable = dyn_cast<VarDecl>(Next)) {
      const auto *Function = dyn_cast<FunctionDecl>(Variable->getDeclContext());
      Names.emplace_back(Function ? writtenName(*Function) + "::" + Variable->getNameAsString()
                                  : writtenName(*Variable),
                         Variable);
    }
  }
  return Names;
}

std::string punningName(QualType Type) {
  const clang::Type *Shape = withoutArrays(Type)->getCanonicalTypeInternal().getTypePtr();
  if (const RecordDecl *Record = Shape->getAsRecordDecl())
    return recordName(*Record);
  if (Shape->isPointerType())
    return punningName(Shape->getPointeeType()) + "*";
  if (const auto *Enumeration = dyn_cast_or_null<EnumDecl>(Shape->getAsTagDecl());
      Enumeration && Enumeration->isComplete())
    return punningName(Enumeration->getIntegerType());
  if (Shape->isBooleanType())
    return "bool";
  const std::string Spelled = QualType(Shape, 0).getAsString();
  StringRef Name = Spelled;
  Name.consume_front("unsigned ");
  return Name.str();
}

} // namespace unstep

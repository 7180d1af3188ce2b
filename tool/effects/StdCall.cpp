#include "effects/StdCall.h"

#include "effects/StdLibrary.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

using namespace clang;

namespace unstep {

// The members by which unstep's own engines and distributions draw are plain calls of its C
// samplers. They are read like the user's code, so that the draws cost what they do in C.
static bool isOwnSampler(const FunctionDecl &Function) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
  if (!Method || !isInOwnRuntime(Function))
    return false;
  if (isListed("clcg4 mrg31k3p", listedName(*Method->getParent())))
    return isListed("() native to_result", listedName(*Method));
  return Method->isConst();
}

bool isStdFunction(const FunctionDecl &Function) {
  if (isInStd(Function))
    return !Function.isExternC() && !isOwnSampler(Function);
  const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
  return Method && Method->isDefaulted() &&
         (Method->isCopyAssignmentOperator() || Method->isMoveAssignmentOperator()) &&
         ownsMemory(Method->getFunctionObjectParameterType());
}

const Expr &spelled(const Expr &Expression) {
  const Expr *Inner = Expression.IgnoreImplicit();
  const auto *Made = dyn_cast<CXXConstructExpr>(Inner);
  if (Made && !isa<CXXTemporaryObjectExpr>(Made) && Made->getNumArgs() &&
      Made->getParenOrBraceRange().isInvalid() && !Made->isListInitialization() &&
      !isa<CXXDefaultArgExpr>(Made->getArg(0)))
    return spelled(*Made->getArg(0));
  return *Inner;
}

static StdCall::Use useOf(const StdCall &Call, const CXXMethodDecl &Method) {
  if (!isInStd(Method))
    return StdCall::Assigns;
  if (!Call.Family)
    return StdCall::Unknown;
  const StdFamily &Family = *Call.Family;
  if (isListed(Family.Elements, Call.Name))
    return StdCall::Element;
  // These two are const, and yet write, or call anything.
  if (Call.Name == "copy" ||
      (Call.Name == "()" && isStdClass(Call.ObjectType, "reference_wrapper default_delete")))
    return StdCall::Unknown;
  if (Method.isConst() && !(Family.Is == StdFamily::Random && Call.Name == "()"))
    return StdCall::Reads;
  if (isListed(Family.Views, Call.Name))
    return StdCall::View;
  if (isListed(Family.Recorded, Call.Name))
    return StdCall::Recorded;
  if (isListed(Family.Saved, Call.Name))
    return StdCall::Saved;
  if (Family.Is == StdFamily::Stream)
    return StdCall::Unknown;
  return Call.Name == "="      ? StdCall::Assigns
         : Call.Name == "swap" ? StdCall::Swaps
                               : StdCall::Unknown;
}

static QualType objectType(const Expr &Object) {
  return Object.isPRValue() && Object.getType()->isPointerType()
             ? Object.getType()->getPointeeType()
             : Object.getType();
}

// A member may be declared in a base that the standard does not name.
static void setObject(StdCall &Call, const Expr &Object) {
  Call.Object = &Object;
  Call.ObjectType = objectType(Object);
  while (const auto *Cast = dyn_cast<ImplicitCastExpr>(Call.Object)) {
    if (!llvm::is_contained({CK_NoOp, CK_DerivedToBase, CK_UncheckedDerivedToBase},
                            Cast->getCastKind()))
      break;
    Call.Object = Cast->getSubExpr();
    for (const CXXBaseSpecifier *Base : llvm::reverse(Cast->path()))
      if (familyOf(Base->getType()))
        Call.ObjectType = Base->getType();
    if (familyOf(objectType(*Call.Object)))
      Call.ObjectType = objectType(*Call.Object);
  }
  Call.ObjectType = Call.ObjectType.getUnqualifiedType();
  Call.Family = familyOf(Call.ObjectType);
  Call.IsInherited =
      Call.ObjectType->getAsCXXRecordDecl() != objectType(*Call.Object)->getAsCXXRecordDecl();
}

static const VarDecl *calledObject(const CallExpr &Call) {
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call);
  const VarDecl *Object =
      Operator && Operator->getOperator() == OO_Call ? namedVariable(*Call.getArg(0)) : nullptr;
  return Object && isInStd(*Object) ? Object : nullptr;
}

std::optional<StdCall> asStdCall(const Stmt *Statement) {
  const auto *Syntax = dyn_cast_or_null<CallExpr>(Statement);
  const FunctionDecl *Function = Syntax ? Syntax->getDirectCallee() : nullptr;
  if (!Function || !isStdFunction(*Function))
    return std::nullopt;
  StdCall Call;
  Call.Syntax = Syntax;
  Call.Function = Function;
  Call.Name = listedName(*Function);
  Call.Arguments = ArrayRef(Syntax->getArgs(), Syntax->getNumArgs());
  const auto *Method = dyn_cast<CXXMethodDecl>(Function);
  if (!Method) {
    Call.Role = roleOf(*Function);
    const StdFamily *Left =
        Call.Arguments.empty() ? nullptr : familyOf(Call.Arguments[0]->getType());
    if (isListed("<< >>", Call.Name) && !(Left && Left->Is == StdFamily::Stream))
      Call.Role = StdRole::Unknown;
  } else if (const VarDecl *Algorithm = calledObject(*Syntax)) {
    // Those of std::ranges are objects.
    Call.Name = listedName(*Algorithm);
    Call.Arguments = Call.Arguments.drop_front();
    Call.IsRanged = true;
    if (roleOf(Call.Name) == StdRole::Reads || !rangedStandIn(Call.Name).empty() ||
        isListed("copy copy_if transform", Call.Name))
      Call.Role = roleOf(Call.Name);
  } else if (Method->isStatic()) {
    const bool Reads = isListed("min max", Call.Name) ||
                       isListed("numeric_limits duration", listedName(*Method->getParent())) ||
                       isListed("length compare eq lt eof", Call.Name);
    Call.Role = Reads ? StdRole::Reads : StdRole::Unknown;
  } else {
    if (const auto *Member = dyn_cast<CXXMemberCallExpr>(Syntax)) {
      setObject(Call, *Member->getImplicitObjectArgument());
    } else {
      setObject(Call, *Call.Arguments.front());
      Call.Arguments = Call.Arguments.drop_front();
    }
    Call.Does = useOf(Call, *Method);
  }
  return Call;
}

const Expr *StdCall::output() const {
  if (Role == StdRole::OutputsFirst)
    return Arguments.front();
  if (Role == StdRole::Outputs && IsRanged) {
    const size_t Index = elementOf(Arguments[0]->getType()).isNull() ? 1 : 2;
    // A transform of two ranges has two projections.
    return Arguments.size() <= Index + 3 ? Arguments[Index] : nullptr;
  }
  if (Role == StdRole::Outputs)
    for (const Expr *Argument : llvm::reverse(Arguments))
      if (Argument->getType().getCanonicalType().getUnqualifiedType() ==
          Syntax->getType().getCanonicalType())
        return Argument;
  return nullptr;
}

static const Expr *wholeOfCall(const StdCall &Call) {
  if (!Call.Object) {
    const bool PassesOn =
        llvm::is_contained({StdRole::Moves, StdRole::Prints, StdRole::Scans}, Call.Role);
    // A tuple or a pair may hold references.
    const bool IsPart =
        Call.Role == StdRole::Element && !holdsReferences(Call.Arguments[0]->getType());
    return PassesOn || IsPart ? Call.Arguments.front() : nullptr;
  }
  if (Call.Object->isPRValue() || Call.isOf(StdFamily::Bit))
    return nullptr;
  const bool GivesOwn = Call.Does == StdCall::Element ||
                        (Call.changesObject() && Call.Syntax->isGLValue()) ||
                        (Call.Name == "[]" && isStdClass(Call.ObjectType, "bitset")) ||
                        (Call.isOf(StdFamily::Stream) && Call.Syntax->isGLValue());
  return GivesOwn ? Call.Object : nullptr;
}

const Expr *wholeOf(const Expr &Part) {
  if (const auto *Parentheses = dyn_cast<ParenExpr>(&Part))
    return Parentheses->getSubExpr();
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(&Part))
    return Cast->isGLValue() ? Cast->getSubExpr() : nullptr;
  if (const auto *Member = dyn_cast<MemberExpr>(&Part)) {
    const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
    const bool IsOwn =
        !Member->isArrow() || isa<CXXThisExpr>(Member->getBase()->IgnoreParenImpCasts());
    return Field && IsOwn && !Field->getType()->isReferenceType() ? Member->getBase() : nullptr;
  }
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&Part)) {
    const Expr *Array = Element->getBase()->IgnoreImpCasts();
    return Array->getType()->isArrayType() ? Array : nullptr;
  }
  // A reference to a bit is a temporary that stands for an element.
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(&Part)) {
    const StdFamily *Family = familyOf(Part.getType());
    return Family && Family->Is == StdFamily::Bit ? Temporary->getSubExpr()->IgnoreImplicit()
                                                  : nullptr;
  }
  const auto Call = asStdCall(&Part);
  return Call ? wholeOfCall(*Call) : nullptr;
}

const Expr &rootOf(const Expr &Place) {
  const Expr *Root = &Place;
  while (const Expr *Whole = wholeOf(*Root))
    Root = Whole;
  return *Root;
}

bool movesReferences(const StdCall &Call) {
  const auto Holds = [](QualType Type) {
    const QualType Element = elementOf(Type);
    return anyClassIn(
        Element.isNull() ? Type : Element, Reach::Elements, [](const CXXRecordDecl &Class) {
          return isStdClass(tagType(Class), "pair tuple") && holdsReferences(tagType(Class));
        });
  };
  if (Call.Object)
    return Call.changesObject() && !Call.isOf(StdFamily::Iterator) &&
           !isListed("push_back emplace_back pop_back clear", Call.Name) &&
           !(Call.Does == StdCall::Assigns && holdsReferences(Call.ObjectType)) &&
           Holds(Call.ObjectType);
  return llvm::is_contained({StdRole::Swaps, StdRole::Exchanges, StdRole::Rearranges,
                             StdRole::Overwrites, StdRole::Outputs, StdRole::OutputsFirst},
                            Call.Role) &&
         llvm::any_of(Call.Arguments, [&](const Expr *Each) { return Holds(Each->getType()); });
}

const Expr *lengthStoredBy(const StdCall &Call) {
  if (Call.Object || !isListed("stoi stol stoll stoul stoull stof stod stold", Call.Name))
    return nullptr;
  const Expr *Length = Call.Syntax->getArg(1);
  return isa<CXXDefaultArgExpr>(Length) ||
                 Length->IgnoreImpCasts()->isNullPointerConstant(Call.Function->getASTContext(),
                                                                 Expr::NPC_NeverValueDependent)
             ? nullptr
             : Length;
}

const VarDecl *localOf(const Expr &Place) {
  const auto *Name = dyn_cast<DeclRefExpr>(&rootOf(Place));
  if (!Name || Name->refersToEnclosingVariableOrCapture())
    return nullptr;
  const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
  return Variable && Variable->hasLocalStorage() && !Variable->getType()->isReferenceType()
             ? Variable
             : nullptr;
}

} // namespace unstep

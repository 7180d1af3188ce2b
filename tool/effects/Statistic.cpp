#include "effects/Statistic.h"

#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace unstep {

// Whether it is part of the message or the bits that a function was given.
static bool isEventsOwn(const MemberExpr &Member, const Needs &Needed) {
  if (const auto *Outer = dyn_cast<MemberExpr>(Member.getBase()->IgnoreParens()))
    return isEventsOwn(*Outer, Needed);
  const auto *Given = dyn_cast_or_null<ParmVarDecl>(namedVariable(*Member.getBase()));
  return Given && Needed.isMessageOrBits(Given->getType()->getPointeeType());
}

static const BinaryOperator *asAssignmentInVain(const Stmt *Statement, const Needs &Needed) {
  const auto *Assignment = dyn_cast_or_null<BinaryOperator>(Statement);
  if (!Assignment || Assignment->getOpcode() != BO_Assign)
    return nullptr;
  const auto *Member = dyn_cast<MemberExpr>(Assignment->getLHS()->IgnoreParens());
  const auto *Field = Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  return Field && isEventsOwn(*Member, Needed) && !Needed.isRead(*Field) ? Assignment : nullptr;
}

bool isReadInVain(const Expr &Place, const ParentMap &Parents, const Needs &Needed) {
  const BinaryOperator *Copy =
      asAssignmentInVain(Parents.getParentIgnoreParenCasts(&Place), Needed);
  return Copy && !Parents.isConsumedExpr(Copy);
}

// Whether writing a number there leaves the lvalue naming the same place.
static bool staysInPlace(const Expr &Place) {
  const Expr *Inner = Place.IgnoreParenImpCasts();
  if (const auto *Member = dyn_cast<MemberExpr>(Inner))
    return staysInPlace(*Member->getBase());
  const auto *Element = dyn_cast<ArraySubscriptExpr>(Inner);
  if (!Element)
    return isa<DeclRefExpr, CXXThisExpr>(Inner);
  // An element of an array is no field or variable, but a pointer may lead to one.
  const bool IsArray = Element->getBase()->IgnoreParenImpCasts()->getType()->isArrayType();
  const Expr *Index = Element->getIdx()->IgnoreParenImpCasts();
  const VarDecl *Variable = namedVariable(*Index);
  return staysInPlace(*Element->getBase()) &&
         (isa<IntegerLiteral>(Index) || (Variable && Variable->hasLocalStorage()) ||
          (IsArray && isa<DeclRefExpr, MemberExpr>(Index)));
}

// The `x` of `++x` or `x += e`, which holds their value afterwards; else the expression itself.
static const Expr &heldIn(const Expr &Value) {
  const Expr *Inner = Value.IgnoreParenImpCasts(), *Target = targetOf(*Inner);
  const auto *Unary = dyn_cast<UnaryOperator>(Inner);
  const bool GivesNew = Target && !(Unary && Unary->isPostfix());
  return GivesNew && Target->getType()->isArithmeticType() && staysInPlace(*Target) ? *Target
                                                                                    : Value;
}

namespace {

class Matcher {
public:
  Matcher(const Expr &Place, const Program &Whole, const Needs &Needed)
      : Place(*Place.IgnoreParens()), Whole(Whole), Needed(Needed) {}

  std::optional<Statistic> matchCompound(BinaryOperatorKind Operator, QualType Operand) const {
    if (!isNumber() || (Place.getType()->isIntegerType() && !Operand->isIntegerType()))
      return std::nullopt;
    switch (Operator) {
    case BO_Add:
    case BO_Sub:
      return Statistic{Statistic::Sum, {&Place}};
    case BO_Mul:
      return Statistic{Statistic::Product, {&Place}};
    case BO_Or:
      return Statistic{Statistic::AnyBits, {&Place}};
    case BO_And:
      return Statistic{Statistic::AllBits, {&Place}};
    case BO_Xor:
      return Statistic{Statistic::OddBits, {&Place}};
    default:
      return std::nullopt;
    }
  }

  Statistic matchAssignment(const BinaryOperator &Write, const ParentMap &Parents) const {
    const Expr &Value = *Write.getRHS()->IgnoreParenImpCasts();
    if (!isNumber())
      return {};
    if (auto Found = matchSum(Value))
      return *Found;
    if (auto Found = matchChoice(Value))
      return *Found;
    if (auto Found = matchCall(Value))
      return *Found;
    return matchGuarded(Write, Parents).value_or(Statistic());
  }

private:
  bool isNumber() const {
    const auto *Type = Place.getType()->getAs<BuiltinType>();
    if (!Type)
      return false;
    const BuiltinType::Kind Is = Type->getKind();
    return Type->isInteger()
               ? Is != BuiltinType::Bool && Is != BuiltinType::Int128 && Is != BuiltinType::UInt128
               : Is == BuiltinType::Float || Is == BuiltinType::Double ||
                     Is == BuiltinType::LongDouble;
  }

  bool isRepeatable(const Expr &Value) const {
    bool Repeats = true;
    forEachStmt(&Value, [&](const Stmt &Part) {
      if (const auto *Call = dyn_cast<CallExpr>(&Part)) {
        const FunctionDecl *Callee = Call->getDirectCallee();
        const Description *Described = Callee ? Whole.describe(*Callee) : nullptr;
        Repeats &= Described && Described->Pure;
      } else {
        Repeats &= !targetOf(Part) && !isa<StmtExpr, VAArgExpr, CXXConstructExpr>(Part);
      }
    });
    return Repeats;
  }

  bool areSame(const Expr &First, const Expr &Second) const {
    llvm::FoldingSetNodeID One, Other;
    First.IgnoreParenImpCasts()->Profile(One, Whole.sources().front()->AST, false);
    Second.IgnoreParenImpCasts()->Profile(Other, Whole.sources().front()->AST, false);
    return One == Other && isRepeatable(First);
  }

  const Expr *asPlace(const Expr &Value) const {
    return areSame(Value, Place) ? Value.IgnoreParenImpCasts() : nullptr;
  }

  // x = x + e, x = x - e, x = e + x
  std::optional<Statistic> matchSum(const Expr &Value) const {
    const auto *Sum = dyn_cast<BinaryOperator>(&Value);
    if (!Sum || !Sum->isAdditiveOp() || !matchCompound(BO_Add, Sum->getType()))
      return std::nullopt;
    const Expr *Old = asPlace(*Sum->getLHS());
    if (!Old && Sum->getOpcode() == BO_Add)
      Old = asPlace(*Sum->getRHS());
    return Old ? std::optional(Statistic{Statistic::Sum, {Old}, Old}) : std::nullopt;
  }

  // A test that compares the place with `Candidate`, which it takes if the test gives `Takes`.
  std::optional<Statistic> matchTest(const Expr &Test, const Expr &Candidate, bool Takes) const {
    const auto *Comparison = dyn_cast<BinaryOperator>(Test.IgnoreParenImpCasts());
    if (!Comparison || !Comparison->isRelationalOp())
      return std::nullopt;
    const bool IsLess = Comparison->getOpcode() == BO_LT || Comparison->getOpcode() == BO_LE;
    for (const bool OnLeft : {true, false}) {
      const Expr *Old = asPlace(OnLeft ? *Comparison->getLHS() : *Comparison->getRHS());
      if (Old && areSame(heldIn(OnLeft ? *Comparison->getRHS() : *Comparison->getLHS()), Candidate))
        return Statistic{(IsLess == OnLeft) == Takes ? Statistic::Greatest : Statistic::Least,
                         {Old}};
    }
    return std::nullopt;
  }

  // x = e > x ? e : x
  std::optional<Statistic> matchChoice(const Expr &Value) const {
    const auto *Choice = dyn_cast<ConditionalOperator>(&Value);
    if (!Choice)
      return std::nullopt;
    const Expr *Kept = asPlace(*Choice->getFalseExpr());
    const bool Takes = Kept != nullptr;
    Kept = Takes ? Kept : asPlace(*Choice->getTrueExpr());
    std::optional<Statistic> Found =
        Kept ? matchTest(*Choice->getCond(),
                         Takes ? *Choice->getTrueExpr() : *Choice->getFalseExpr(), Takes)
             : std::nullopt;
    if (Found)
      Found->Reads.push_back(Kept);
    return Found;
  }

  // x = fmax(x, e)
  std::optional<Statistic> matchCall(const Expr &Value) const {
    const auto *Call = dyn_cast<CallExpr>(&Value);
    const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
    if (!Callee || !Callee->getIdentifier() || Call->getNumArgs() != 2 || !Callee->getBuiltinID())
      return std::nullopt;
    const StringRef Name = Callee->getName();
    const bool IsGreatest = llvm::is_contained({"fmax", "fmaxf", "fmaxl"}, Name);
    if (IsGreatest || llvm::is_contained({"fmin", "fminf", "fminl"}, Name))
      for (const Expr *Argument : Call->arguments())
        if (const Expr *Old = asPlace(*Argument))
          return Statistic{IsGreatest ? Statistic::Greatest : Statistic::Least, {Old}};
    return std::nullopt;
  }

  // if (e > x) x = e; with at most notes for a hand-written reverse beside the assignment.
  std::optional<Statistic> matchGuarded(const BinaryOperator &Write,
                                        const ParentMap &Parents) const {
    const Stmt *Outer = Parents.getParent(&Write);
    if (const auto *Block = dyn_cast_or_null<CompoundStmt>(Outer)) {
      for (const Stmt *Other : Block->body()) {
        const BinaryOperator *Note = asAssignmentInVain(Other, Needed);
        if (Other != &Write &&
            !(Note && isRepeatable(*Note->getLHS()) && isRepeatable(*Note->getRHS())))
          return std::nullopt;
      }
      Outer = Parents.getParent(Block);
    }
    const auto *If = dyn_cast_or_null<IfStmt>(Outer);
    return If && !If->getElse() ? matchTest(*If->getCond(), *Write.getRHS(), true) : std::nullopt;
  }

  const Expr &Place;
  const Program &Whole;
  const Needs &Needed;
};

} // namespace

std::optional<Statistic> statisticOf(const Expr &Write, const Expr &Place, const ParentMap &Parents,
                                     const Program &Whole, const Needs &Needed) {
  const Matcher Forms(Place, Whole, Needed);
  if (isa<UnaryOperator>(Write))
    return Forms.matchCompound(BO_Add, Place.getType());
  const auto *Assignment = dyn_cast<BinaryOperator>(&Write);
  if (!Assignment || Assignment->getLHS()->IgnoreParens() != Place.IgnoreParens())
    return std::nullopt;
  if (Assignment->isCompoundAssignmentOp())
    return Forms.matchCompound(BinaryOperator::getOpForCompoundAssignment(Assignment->getOpcode()),
                               Assignment->getRHS()->getType());
  return Forms.matchAssignment(*Assignment, Parents);
}

} // namespace unstep

#include "emit/TermPrinter.h"

#include "effects/StdTable.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;

namespace unstep {

std::string paste(const Formula &Text, llvm::function_ref<std::string(int)> Parameter) {
  std::string Pasted;
  for (const Formula::Piece &Piece : Text.Pieces)
    Pasted += Piece.Parameter ? Parameter(*Piece.Parameter) : Piece.Text;
  return Pasted;
}

static int precedenceOf(StringRef Operator) {
  return llvm::StringSwitch<int>(Operator)
      .Case("||", prec::LogicalOr)
      .Case("&&", prec::LogicalAnd)
      .Case("|", prec::InclusiveOr)
      .Case("^", prec::ExclusiveOr)
      .Case("&", prec::And)
      .Case("==", prec::Equality)
      .Case("!=", prec::Equality)
      .Case("<<", prec::Shift)
      .Case(">>", prec::Shift)
      .Case("+", prec::Additive)
      .Case("-", prec::Additive)
      .StartsWith("<", prec::Relational)
      .StartsWith(">", prec::Relational)
      .Default(prec::Multiplicative);
}

static const Term *withoutImplicitCasts(const Term *Value) {
  while (Value->Is == Term::Cast && Value->IsImplicit)
    Value = Value->operand();
  return Value;
}

// A reference is a pointer in terms, and is printed as one that is followed.
bool isReference(const Term *Value) {
  return Value->Is == Term::Local && Value->Declaration->getType()->isReferenceType();
}

std::string TermPrinter::print(const Term *Value, int Least) {
  auto [Text, Precedence] = spell(Value);
  return Precedence < Least ? "(" + Text + ")" : Text;
}

// A conversion that the context made must be spelled once the pointer is followed.
std::string TermPrinter::pointer(const Term *Pointer, int Least) {
  const Term *Written = withoutImplicitCasts(Pointer);
  if (Written == Pointer ||
      (Written->Type->isPointerType() &&
       isSameType(Written->Type->getPointeeType(), Pointer->Type->getPointeeType())))
    return print(Written, Least);
  return "((" + declare(Pointer->Type, "", *Pointer->AST) + ")" + operand(Written) + ")";
}

static bool namesLocal(const Expr &Syntax) {
  bool Names = false;
  forEachStmt(&Syntax, [&](const Stmt &Part) {
    const auto *Name = dyn_cast<DeclRefExpr>(&Part);
    const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(&Part);
    const auto *Cast = dyn_cast<ExplicitCastExpr>(&Part);
    Names |= (Name && Name->getDecl()->getParentFunctionOrMethod()) ||
             isa<OffsetOfExpr, SubstNonTypeTemplateParmExpr, TypeTraitExpr, GenericSelectionExpr,
                 ChooseExpr>(Part);
    for (QualType Type : {Size && Size->isArgumentType() ? Size->getArgumentType() : QualType(),
                          Cast ? Cast->getTypeAsWritten() : QualType()})
      if (!Type.isNull()) {
        const auto *Alias = Type->getAs<TypedefType>();
        Names |= !isNameable(Type) || (Alias && Alias->getDecl()->getParentFunctionOrMethod()) ||
                 Type->getAs<TypeOfExprType>();
      }
  });
  return Names;
}

static std::string decimal(const llvm::APFloat &Real) {
  constexpr unsigned Digits = 6;
  SmallString<16> Text;
  Real.toString(Text, Digits);
  return Text.str().str();
}

std::pair<std::string, int> TermPrinter::spellConstant(const Term &Constant) {
  const ASTContext &AST = *Constant.AST;
  // In C++ a name may mean something else outside its scope.
  if (File && Constant.Syntax && !namesLocal(*Constant.Syntax) &&
      (!AST.getLangOpts().CPlusPlus || isa<IntegerLiteral, FloatingLiteral, CharacterLiteral>(
                                           Constant.Syntax->IgnoreParenImpCasts())))
    if (std::optional<std::string> Spelled = File->spelling(*Constant.Syntax)) {
      const Expr *Written = Constant.Syntax->IgnoreImpCasts();
      return {*Spelled,
              isa<BinaryOperator, AbstractConditionalOperator>(Written) ? int(prec::Assignment)
              : isa<UnaryOperator, CastExpr, UnaryExprOrTypeTraitExpr>(Written) ? Prefix
                                                                                : Postfix};
    }
  const QualType Type = Constant.Type.getCanonicalType().getUnqualifiedType();
  std::string Text;
  if (!Constant.Number) {
    llvm::APFloat Real(0.0);
    Constant.Syntax->EvaluateAsFloat(Real, AST);
    if (!File)
      return {decimal(Real), Prefix};
    std::array<char, 64> Digits{};
    Real.convertToHexString(Digits.data(), 0, false, llvm::APFloat::rmNearestTiesToEven);
    Text = Digits.data() + std::string(Type == AST.FloatTy ? "f" : Type == AST.DoubleTy ? "" : "L");
    return {Text, Real.isNegative() ? Prefix : Postfix};
  }
  const int64_t Number = *Constant.Number;
  const bool IsPlain = Type == AST.IntTy && Number != INT32_MIN;
  Text = Type->isUnsignedIntegerType() || Number == INT64_MIN ? llvm::utostr(Number) + "u"
                                                              : llvm::itostr(Number);
  if (!File && Number >= 0)
    return {llvm::itostr(Number), Postfix};
  if (IsPlain || Type == AST.UnsignedIntTy)
    return {Text, Number < 0 ? Prefix : Postfix};
  const QualType Named = isNameable(Type) || Type->isPointerType() ? Type : AST.LongLongTy;
  return {"(" + declare(isNameable(Named) ? Named : AST.VoidPtrTy, "", AST) + ")" + Text, Prefix};
}

std::pair<std::string, int> TermPrinter::spellBinary(const Term &Binary, StringRef Operator) {
  const int Own = precedenceOf(Operator);
  // Where C's own precedence surprises, operands get parentheses.
  const bool IsBitwise = Own == prec::Shift || (Own >= prec::InclusiveOr && Own <= prec::And);
  const int Least = IsBitwise                                          ? Prefix
                    : Own == prec::Equality || Own == prec::Relational ? int(prec::Shift)
                                                                       : Own;
  auto Side = [&](unsigned Index) {
    const bool Mixes =
        Own == prec::LogicalOr && withoutImplicitCasts(Binary.operand(Index))->Operator == "&&";
    return print(Binary.operand(Index), Mixes ? Prefix : Least + (Index && Least == Own));
  };
  std::string Left = Side(0);
  return {Left + " " + Operator.str() + " " + Side(1), Own};
}

std::string TermPrinter::spellMember(const Term &Member) {
  const Term *Base = Member.operand();
  // It is subscripted as the array that it holds is.
  if (isStdClass(Base->Type, "array"))
    return print(Base, Postfix);
  while (Base->Is == Term::Member && !Base->Declaration->getDeclName())
    Base = Base->operand();
  const bool IsArrow = Base->Is == Term::Deref && !isReference(Base->operand()) &&
                       Base->operand()->Is != Term::Address;
  return (IsArrow ? pointer(Base->operand(), Postfix) + "->" : print(Base, Postfix) + ".") +
         Member.Declaration->getNameAsString();
}

static StringRef opposite(const Term &Comparison) {
  if (Comparison.Is != Term::Binary)
    return "";
  const bool IsOrdered = !Comparison.operand()->Type->hasFloatingRepresentation();
  return llvm::StringSwitch<StringRef>(Comparison.Operator)
      .Case("==", "!=")
      .Case("!=", "==")
      .Case("<", IsOrdered ? ">=" : "")
      .Case("<=", IsOrdered ? ">" : "")
      .Case(">", IsOrdered ? "<=" : "")
      .Case(">=", IsOrdered ? "<" : "")
      .Default("");
}

std::pair<std::string, int> TermPrinter::spell(const Term *Value) {
  if (const bool IsFollowed = Value->Is == Term::Deref;
      isReference(IsFollowed ? Value->operand() : Value)) {
    const Term *Local = IsFollowed ? Value->operand() : Value;
    const std::string Name =
        (NameOf ? NameOf(Local) : std::nullopt).value_or(Local->Declaration->getNameAsString());
    return {IsFollowed ? Name : "&" + Name, IsFollowed ? Postfix : Prefix};
  }
  if (NameOf)
    if (std::optional<std::string> Name = NameOf(Value))
      return {*Name, Postfix};
  switch (Value->Is) {
  case Term::Unknown:
    return {"...", Postfix};
  case Term::Constant:
    return spellConstant(*Value);
  case Term::Local:
    return {Value->Declaration->getNameAsString(), Postfix};
  case Term::Object:
    if (File && Value->variable())
      return {File->nameOf(*Value->variable()), Postfix};
    return {Value->Declaration ? Value->Declaration->getQualifiedNameAsString() : "...", Postfix};
  case Term::Member:
    return {spellMember(*Value), Postfix};
  case Term::Deref:
    if (Value->operand()->Is == Term::Address)
      return spell(Value->operand()->operand());
    return {"*" + pointer(Value->operand(), Prefix), Prefix};
  case Term::Element: {
    std::string Base = pointer(Value->operand(), Postfix);
    return {Base + "[" + value(Value->operand(1)) + "]", Postfix};
  }
  case Term::Load:
  case Term::Decay:
    return spell(Value->operand());
  case Term::Address:
    if (Value->operand()->Is == Term::Deref)
      return spell(Value->operand()->operand());
    return {"&" + operand(Value->operand()), Prefix};
  case Term::Unary:
    if (const Term &Inner = *withoutImplicitCasts(Value->operand());
        Value->Operator == "!" && !opposite(Inner).empty() && !(NameOf && NameOf(&Inner)))
      return spellBinary(Inner, opposite(Inner));
    return {Value->Operator.str() +
                print(Value->operand(), Value->Operator == "!" ? Prefix : Postfix),
            Prefix};
  case Term::Binary:
    return spellBinary(*Value, Value->Operator);
  case Term::Conditional: {
    std::string Text = print(Value->operand(), prec::LogicalOr) + " ? ";
    Text += print(Value->operand(1), prec::LogicalOr) + " : ";
    return {Text + print(Value->operand(2), prec::Conditional), prec::Conditional};
  }
  case Term::Cast:
    if (Value->IsImplicit)
      return spell(Value->operand());
    return {"(" + declare(Value->Type, "", *Value->AST) + ")" + operand(Value->operand()), Prefix};
  case Term::Call: {
    std::vector<std::string> Arguments;
    for (const Term *Argument : Value->Operands)
      Arguments.push_back(value(Argument));
    return {Value->Declaration->getQualifiedNameAsString() + "(" + llvm::join(Arguments, ", ") +
                ")",
            Postfix};
  }
  case Term::Pasted: {
    unsigned Next = 0;
    return {paste(*Value->Text, [&](int) { return print(Value->operand(Next++), Postfix); }),
            prec::Assignment};
  }
  }
  llvm_unreachable("every kind of term is spelled");
}

std::string TermPrinter::condition(const Term *Value) {
  Value = withoutImplicitCasts(Value);
  // As __builtin_expect widens its test.
  if (Value->Is == Term::Cast && Value->Type == Value->AST->LongTy &&
      Value->operand()->Type == Value->AST->IntTy)
    return condition(Value->operand());
  const Term *Inner = Value->Operator == "!" ? withoutImplicitCasts(Value->operand()) : nullptr;
  return Inner && Inner->Operator == "!" ? condition(Inner->operand()) : value(Value);
}

std::string TermPrinter::address(const Term *Place) {
  return Place->Is == Term::Deref ? pointer(Place->operand(), prec::Assignment)
                                  : "&" + operand(Place);
}

std::string TermPrinter::unlessNull(const Term *Base, const std::string &IfThere,
                                    StringRef Otherwise) {
  return Base ? "unstep_is_null(" + value(Base) + ") ? " + Otherwise.str() + " : " + IfThere
              : IfThere;
}

} // namespace unstep

#include "emit/CxxConstructors.h"

#include "effects/CxxFollowed.h"
#include "emit/CxxArguments.h"
#include "emit/TokenPrinter.h"
#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

constexpr StringRef RuntimeHeader = "<unstep/internal/cxx/language.hpp>";

// Empty for one that runs as it is.
static std::string copyOf(Generator &All, Unit &From, const CXXMethodDecl *Declared) {
  if (!Declared)
    return "";
  const Analysis &Analysed = All.Whole.All;
  const Function &Defined = Analysed.functionOf(*Analysed.Whole.definitionOf(*Declared));
  return Defined.Does.Effects.empty()
             ? ""
             : All.call(Clone::Journalling, Defined, nullptr, From, Declared);
}

// A function that takes the constructor's arguments, and returns the object.
static std::string makerOf(Generator &All, Unit &In, const CXXMethodDecl &Constructor) {
  const std::string Copy = copyOf(All, In, &Constructor);
  const auto [Known, IsNew] = In.Made.try_emplace("maker for " + Copy);
  if (!IsNew)
    return Known->second;
  Known->second = All.newName("make_" + Constructor.getParent()->getName());
  const QualType Type = Constructor.getFunctionObjectParameterType();
  HandedParameters Handed(Constructor.getType()->castAs<FunctionProtoType>(), In.In.AST);
  Handed.Arguments.insert(Handed.Arguments.begin(), {"unstep_on", "unstep_blank.object"});
  In.Helpers.push_back(
      {"static " + functionHead(Type, Known->second, "unstep_on", Handed.Declared, In.In.AST) +
           " {\nunstep::internal::blank<" + declare(Type, "", In.In.AST) +
           "> unstep_blank(unstep_on);\n" + callText(Copy, Handed.Arguments) +
           ";\nreturn static_cast<" + declare(Type, "&&", In.In.AST) + ">(unstep_blank.object);\n}",
       Constructor.getLocation()});
  return Known->second;
}

// The copy of a destructor has only its body, so a function around it destroys the members.
static std::string enderOf(Generator &All, Unit &In, const CXXMethodDecl *Destructor) {
  std::string Copy = copyOf(All, In, Destructor);
  if (Copy.empty())
    return "";
  std::string Members;
  for (const FieldDecl *Field : Destructor->getParent()->fields())
    if (Field->getType().isDestructedType())
      Members.insert(0,
                     "unstep::internal::end_member(unstep_self." + Field->getName().str() + ");\n");
  if (Members.empty())
    return Copy;
  const auto [Known, IsNew] = In.Made.try_emplace("ender for " + Copy);
  if (IsNew) {
    const ASTContext &AST = In.In.AST;
    Known->second = All.newName("end_" + Destructor->getParent()->getName());
    In.Helpers.push_back(
        {"static " +
             functionHead(
                 AST.VoidTy, Known->second, "unstep_on",
                 declare(Destructor->getFunctionObjectParameterType(), "&unstep_self", AST), AST) +
             " {\n" + Copy + "(unstep_on, unstep_self);\n" + Members + "}",
         Destructor->getLocation()});
  }
  return Known->second;
}

// The tokens of the arguments that are written; invalid if there are none.
static SourceRange writtenArguments(const Source &In, const Lifetime &Object) {
  const auto *Made = dyn_cast<CXXConstructExpr>(Object.Value);
  const SourceRange Brackets = Made ? Made->getParenOrBraceRange() : Object.Value->getSourceRange();
  if (Brackets.isValid()) {
    const TokenSpan Span = spanOf(In, Brackets);
    const ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
    const unsigned Last = Span.End - (Log[Span.End - 2].Kind == tok::comma ? 3 : 2);
    return Last > Span.First ? SourceRange(Log[Span.First + 1].Where, Log[Last].Where)
                             : SourceRange();
  }
  const ArrayRef<const Expr *> Arguments = Object.arguments();
  return Arguments.empty() || isa<CXXDefaultArgExpr>(Arguments.front())
             ? SourceRange()
             : Arguments.front()->getSourceRange();
}

static void redirectValue(Generator &All, const Function &Of, const std::string &Tape,
                          const Lifetime &Object, Edits &Changes) {
  const std::string Call = makerOf(All, All.unitOf(*Of.In), *Object.Constructor) + "(" + Tape;
  const std::string Defaults = defaultsIn(Object.arguments(), Of.ast());
  if (const SourceRange Written = writtenArguments(*Of.In, Object); Written.isValid())
    return Changes.wrap(Written, Call + ", ", Defaults + ")");
  const std::string Whole = Call + (Defaults.empty() ? "" : ", ") + Defaults + ")";
  const auto &Made = cast<CXXConstructExpr>(*Object.Value);
  if (const SourceRange Brackets = Made.getParenOrBraceRange(); Brackets.isValid())
    Changes.wrap(Brackets.getEnd(), Whole, "");
  else
    Changes.wrap(Made.getLocation(), "", "(" + Whole + ")");
}

static void redirectLocal(Generator &All, const Function &Of, const std::string &Tape,
                          const Lifetime &Object, Edits &Changes) {
  Unit &Home = All.unitOf(*Of.In);
  const VarDecl &Local = *Object.Local;
  const std::string Class = declare(Local.getType().getUnqualifiedType(), "", Of.ast());
  const std::string Holder = All.newName(Local.getName() + "_holder");
  const std::string Constructor = copyOf(All, Home, Object.Constructor);
  const std::string Destructor = enderOf(All, Home, Object.Destructor);
  const SourceRange Written = writtenArguments(*Of.In, Object);

  std::string Before =
      "unstep::internal::holder<" + Class + "> " + Holder + "(" + Tape +
      (Destructor.empty() ? "" : ", " + Destructor) + "); " +
      declare(Of.ast().getLValueReferenceType(Local.getType()), Local.getName(), Of.ast()) + " = " +
      Holder + ".object; ";
  std::string After;
  if (!Constructor.empty()) {
    Before += Constructor + "(" + Tape + ", " + Holder + ".object" +
              (Object.arguments().empty() ? "" : ", ");
    After = defaultsIn(Object.arguments(), Of.ast()) + ")";
  } else {
    const auto *Made = dyn_cast<CXXConstructExpr>(Object.Value);
    const bool IsBraced = !Made || Made->isListInitialization();
    Before += "::new (" + Holder + ".place()) " + Class + (IsBraced ? "{" : "(");
    After = IsBraced ? "}" : ")";
  }
  After += "; " + Holder + ".begin();";

  const SourceRange Statement = Object.Declaration->getSourceRange();
  if (Written.isInvalid())
    return Changes.replace(Statement, Before + After);
  Changes.replace({Statement.getBegin(), tokenBefore(*Of.In, Written.getBegin())}, Before);
  Changes.replace({tokenAfter(*Of.In, Written.getEnd()), Statement.getEnd()}, After);
}

void redirectLifetime(Generator &All, const Function &Of, const std::string &Tape,
                      const Lifetime &Object, Edits &Changes) {
  All.unitOf(*Of.In).File.include(RuntimeHeader);
  (Object.Local ? redirectLocal : redirectValue)(All, Of, Tape, Object, Changes);
}

std::string printConstructor(Unit &Home, const Function &Of, const std::string &Opening,
                             const Edits &Changes) {
  Home.File.include(RuntimeHeader);
  const auto &Constructor = cast<CXXConstructorDecl>(*Of.Declaration);
  const auto Copy = [&](SourceRange Tokens) {
    return Home.File.copy(Constructor, Tokens, Changes);
  };
  const StringRef Self = Of.This->getName();
  std::string Code = "{ " + Opening;
  for (const CXXCtorInitializer *Each : Constructor.inits()) {
    // A base is empty and trivial.
    if (Each->isBaseInitializer())
      continue;
    const FieldDecl &Field = *Each->getMember();
    Code += ("\n  ::new (unstep::internal::byte_of(" + Self + ", " +
             Twine(Of.ast().getFieldOffset(&Field) / CHAR_BIT) +
             ")) unstep::internal::member<decltype(" + Self + "." + Field.getName() + ")>")
                .str();
    if (Each->isWritten()) {
      Code += Copy({Each->getLParenLoc(), Each->getRParenLoc()});
    } else if (const Expr *Default = writtenValueOf(*Each)) {
      const TokenSpan Span = spanOf(*Of.In, Default->getSourceRange());
      const std::string Text = Copy(Default->getSourceRange());
      Code += Of.In->Tokens.tokens()[Span.First].Kind == tok::l_brace ? Text : "(" + Text + ")";
    }
    Code += ";";
  }
  return Code + "\n" +
         Copy(cast<CompoundStmt>(Constructor.getBody())->body_back()->getSourceRange()) + "\n}";
}

} // namespace unstep

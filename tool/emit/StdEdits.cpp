#include "emit/StdEdits.h"

#include "effects/StdCall.h"
#include "effects/StdMovability.h"
#include "effects/StdTypes.h"
#include "emit/Generator.h"
#include "emit/OutputFile.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTLambda.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace unstep {
namespace {

class Editor {
public:
  Editor(Generator &All, Unit &Home, StringRef Tape, Edits &Changes)
      : All(All), Home(Home), In(Home.In), Tape(Tape), Changes(Changes) {}

  void apply(const StdChange &Change) {
    switch (Change.Is) {
    case StdChange::Wrap:
      return wrap(*Change.Operand, opening(Change.Name), ")");
    case StdChange::WrapPlain:
      return wrap(*Change.Operand, qualified(Change.Name) + "(", ")");
    case StdChange::WrapObject:
      return wrapObject(cast<MemberExpr>(*Change.Operand), Change.Name);
    case StdChange::StandIn:
      return redirect(cast<CallExpr>(*Change.Operand), opening(Change.Name));
    case StdChange::Hand:
      if (Change.Variable) {
        Changes.wrap(Change.Variable->getLocation(), "&", "");
        wrap(*Change.Operand, opening("kept"), ")");
      }
      return redirect(cast<CallExpr>(*Change.Operand), qualified("handed") + "(");
    case StdChange::ImplicitMove:
      wrap(*Change.Operand, "std::move(", ")");
      [[fallthrough]];
    case StdChange::Move:
      return move(Change);
    case StdChange::KeepTemporary:
      return wrap(*Change.Operand,
                  opening(Change.Type.isNull()
                              ? "kept"
                              : "kept_value<" + declare(Change.Type, "", In.AST) + ">"),
                  ")");
    case StdChange::KeepLocal:
      return keep(Change);
    case StdChange::PassTape:
      return passTape(Change);
    case StdChange::Remake:
      return remake(Change);
    case StdChange::LocalStream:
      return Changes.wrap(Change.Scope->getSourceRange(), "",
                          " UNSTEP_LOCAL(" + Tape + ", " + Change.Variable->getName().str() + ");");
    }
  }

private:
  static std::string qualified(StringRef Name) {
    return (Name.starts_with("unstep_") ? "" : "unstep::internal::") + Name.str();
  }
  std::string opening(StringRef Name) const { return qualified(Name) + "(" + Tape + ", "; }
  void wrap(const Expr &Operand, std::string Before, std::string After) {
    Changes.wrap(Operand.getSourceRange(), std::move(Before), std::move(After));
  }

  void wrapObject(const MemberExpr &Member, StringRef Name) {
    const Expr *Object = Member.getBase();
    if (!Member.isArrow())
      return wrap(*Object, opening(Name), ")");
    if (const auto *Arrow = dyn_cast<CXXOperatorCallExpr>(Object->IgnoreImpCasts());
        Arrow && Arrow->getOperator() == OO_Arrow)
      Object = Arrow->getArg(0);
    wrap(*Object, opening(Name) + "*", ")");
    Changes.replace(Member.getOperatorLoc(), ".");
  }

  // Replaces the callee and its opening parenthesis.
  void redirect(const CallExpr &Call, std::string Opening) {
    Changes.replace({Call.getBeginLoc(), tokenAfter(In, Call.getCallee()->getEndLoc())},
                    std::move(Opening));
  }

  void passTape(const StdChange &Change) {
    const Analysis &Known = All.Whole.All;
    const Function &Called = Known.functionOf(*resolve(Known.Whole, *Change.Callback).Definition);
    const std::string Opening =
        opening(Change.Name) + All.call(Clone::Journalling, Called, nullptr, Home, Change.Callback);
    if (Called.This)
      wrap(*Change.Operand, Opening + ", ", ")");
    else
      Changes.replace(Change.Operand->getSourceRange(), Opening + ")");
  }

  void remake(const StdChange &Change) {
    const SourceRange Brackets = cast<CXXConstructExpr>(Change.Operand)->getParenOrBraceRange();
    Changes.replace({Change.Operand->getBeginLoc(), Brackets.getBegin()},
                    opening(Change.Name + "<" + declare(Change.Type, "", In.AST) + ">"));
    Changes.replace(Brackets.getEnd(), ")");
  }

  void move(const StdChange &Change) {
    if (Change.Parts.empty())
      return wrap(*Change.Operand, opening("moved"), ")");
    std::string Each = ", [](unstep_tape *unstep_on, auto &unstep_whole) {";
    for (const std::string &Part : Change.Parts)
      Each += " " + qualified("moved") + "(unstep_on, unstep_whole" + Part + ");";
    wrap(*Change.Operand, opening("moved"), Each + " })");
  }

  void keep(const StdChange &Change) {
    const VarDecl &Variable = *Change.Variable;
    if (Change.IsCondition) {
      Changes.wrap(Variable.getLocation(), "&&", "");
      return wrap(spelled(*Variable.getInit()), opening("kept_value"), ")");
    }
    const auto *Parameter = dyn_cast<ParmVarDecl>(&Variable);
    const std::string Name = Parameter ? parameterName(*Parameter) : Variable.getName().str();
    const std::string Reference = "&" + Name + " UNSTEP_UNUSED = ",
                      Renamed = "unstep_declared_" + Name;
    const auto *Declarations = dyn_cast<DeclStmt>(Change.Scope);
    if (!Declarations || !llvm::is_contained(Declarations->decls(), &Variable)) {
      // A lambda keeps its own head, where a parameter may have no name yet.
      if (Parameter && !Parameter->getIdentifier() &&
          isLambdaCallOperator(Parameter->getDeclContext()))
        Changes.wrap(Variable.getLocation(), " " + Name, "");
      return Changes.wrap(wholeStatement(In, *Change.Scope),
                          "{ auto &" + Renamed + " = " + opening("kept") + Name + "); { auto " +
                              Reference + Renamed + "; ",
                          " } }");
    }
    const std::string Kept = Reference + opening("kept") + Renamed + ")";
    if (Variable.getType()->getAs<DeducedTemplateSpecializationType>())
      Changes.wrap(Declarations->getSourceRange(), "", " auto " + Kept + ";");
    else
      Changes.wrap({Variable.getLocation(), Variable.getEndLoc()}, "", ", " + Kept);
    Changes.replace(Variable.getLocation(), Renamed);
  }

  Generator &All;
  Unit &Home;
  const Source &In;
  const std::string Tape;
  Edits &Changes;
};

} // namespace

// What a move did to the members of `Part`, which is `Class` or a base of it: copied or moved them.
static std::string mendMembers(const CXXRecordDecl &Class, const CXXRecordDecl &Part,
                               bool AreCopied) {
  const ASTContext &AST = Class.getASTContext();
  std::string Code;
  for (const CXXBaseSpecifier &Base : Part.bases())
    if (ownsMemory(Base.getType()))
      Code +=
          mendMembers(Class, *classOf(Base.getType()), AreCopied || isCopiedClass(Base.getType()));
  const auto Member = [&](StringRef Object, const FieldDecl &Field) {
    const std::string Whole =
        &Part == &Class ? Object.str()
                        : "((" + declare(AST.getLValueReferenceType(tagType(Part)), "", AST) + ")" +
                              Object.str() + ")";
    return Whole + "." + Field.getName().str();
  };
  for (const FieldDecl *Field : Part.fields())
    if (const QualType Type = Field->getType();
        !Type.isConstQualified() && (AreCopied ? ownsMemory(Type) : holdsCopiedClass(Type)))
      Code += callText(AreCopied ? "trade" : "finish_move",
                       {Member("unstep_to", *Field), Member("unstep_from", *Field)}) +
              ";\n";
  return Code;
}

// The overload that the runtime's cxx/moving.hpp asks for.
static void addMoveMender(Unit &Home, const CXXRecordDecl &Class) {
  const QualType Type = tagType(Class);
  const ASTContext &AST = Class.getASTContext();
  const auto Parameter = [&](StringRef Name) {
    return declare(AST.getLValueReferenceType(Type), Name, AST) + " UNSTEP_UNUSED";
  };
  if (!Home.Made.try_emplace("mend_move " + spellingOf(Type)).second)
    return;
  Home.Helpers.push_back({"namespace unstep {\nnamespace internal {\nUNSTEP_UNUSED inline void "
                          "mend_move(just_moved, " +
                              Parameter("unstep_to") + ", " + Parameter("unstep_from") + ") {\n" +
                              mendMembers(Class, Class, isCopiedClass(Type)) + "}\n}\n}\n",
                          {}});
}

void addStdEdits(Generator &All, Unit &Home, const FunctionDecl &Of, const StdSite &Site,
                 StringRef Tape, Edits &Changes) {
  const StdUses &Uses = All.Whole.All.Pointers->Library.usesIn(Of);
  for (const std::string &Header : Uses.Includes)
    Home.File.include(Header);
  for (const CXXRecordDecl *Class : Uses.CopiedClasses)
    addMoveMender(Home, *Class);
  for (const StdChange &Change : Site.Changes)
    Editor(All, Home, Tape, Changes).apply(Change);
}

} // namespace unstep

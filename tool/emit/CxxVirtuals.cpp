// A virtual call asks for its object's class, and calls the copy of that class's overrider. A class
// that only another source knows is asked for through that source's output.
#include "effects/CxxDispatch.h"
#include "effects/CxxSyntax.h"
#include "emit/CxxArguments.h"
#include "emit/CxxDispatchers.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {
namespace {

class Dispatcher {
public:
  Dispatcher(Generator &All, Unit &In, const CXXMethodDecl &Method);
  std::string print(const std::string &Name);

private:
  std::string head(const std::string &Name) const {
    return functionHead(Method.getReturnType(), Name, "unstep_on", Parameters, In.In.AST);
  }
  std::string callOf(const std::string &Name, const std::string &Object) const;
  std::string caseOf(const Overrider &Each);

  Generator &All;
  Unit &In;
  const CXXMethodDecl &Method;
  std::vector<std::string> Parameters, Arguments;
};

Dispatcher::Dispatcher(Generator &All, Unit &In, const CXXMethodDecl &Method)
    : All(All), In(In), Method(Method) {
  const ASTContext &AST = In.In.AST;
  Parameters.push_back(declare(AST.getLValueReferenceType(Method.getFunctionObjectParameterType()),
                               "unstep_self", AST));
  HandedParameters Handed(Method.getType()->castAs<FunctionProtoType>(), AST);
  llvm::append_range(Parameters, Handed.Declared);
  Arguments = std::move(Handed.Arguments);
}

std::string Dispatcher::callOf(const std::string &Name, const std::string &Object) const {
  std::vector<std::string> Given = {"unstep_on", Object};
  llvm::append_range(Given, Arguments);
  return "return " + callText(Name, Given) + ";\n";
}

std::string Dispatcher::caseOf(const Overrider &Each) {
  const Analysis &Analysed = All.Whole.All;
  Unit &Home = All.unitOf(Analysed.Whole.sourceOf(*Each.Class));
  const QualType Type = tagType(*Each.Class);
  if (!isNameable(Type)) {
    error(Home.In.AST, Each.Class->getLocation(),
          "cannot follow a virtual call into this class: declare it, and its template arguments, "
          "at namespace scope");
    return "";
  }
  const std::string Class = declare(Type, "", Home.In.AST);
  std::string Call =
      "return " + callText("unstep_self." + Method.getNameAsString(), Arguments) + ";\n";
  const FunctionDecl *Definition = resolve(Analysed.Whole, *Each.Method).Definition;
  if (Definition && !Analysed.functionOf(*Definition).Does.Effects.empty())
    Call = callOf(
        All.call(Clone::Journalling, Analysed.functionOf(*Definition), nullptr, Home, Each.Method),
        "*(" + Class + " *)dynamic_cast<const void *>(&unstep_self)");
  if (&Home == &In)
    return "if (unstep_class == typeid(" + Class + "))\n" + Call;

  const std::string Stem = Method.getNameAsString() + "_of_" + Each.Class->getNameAsString();
  const std::string Test = All.newName("has_" + Stem), Thunk = All.newName(Stem);
  const std::string TestHead = "bool " + Test + "(const std::type_info &unstep_class)";
  Home.File.include("<unstep/internal/cxx/language.hpp>");
  for (Unit *Knows : {&Home, &In})
    Knows->Prototypes.push_back(TestHead + ";\n" + head(Thunk) + ";");
  Home.Helpers.push_back({TestHead + " { return unstep_class == typeid(" + Class + "); }\n" +
                              head(Thunk) + " {\n" + Call + "}",
                          Each.Class->getLocation()});
  return "if (" + Test + "(unstep_class))\n" + callOf(Thunk, "unstep_self");
}

std::string Dispatcher::print(const std::string &Name) {
  std::string Code =
      "static " + head(Name) + " {\nconst std::type_info &unstep_class = typeid(unstep_self);\n";
  for (const Overrider &Each : overridersOf(All.Whole.All.Whole, Method))
    Code += caseOf(Each);
  return Code +
         callText("unstep_fail",
                  {quote("%s: unstep has not seen the class %s: add its source"),
                   quote(Method.getQualifiedNameAsString()), "unstep_class.name()"}) +
         ";\n}";
}

} // namespace

std::string dispatcherOf(Generator &All, Unit &In, const CXXMethodDecl &Method) {
  const std::string Purpose = "dispatcher of " + linkName(Method);
  if (!In.Made.contains(Purpose)) {
    const std::string Name = In.Made[Purpose] = All.newName(Method.getNameAsString() + "_virtual");
    In.File.include("<unstep/internal/cxx/language.hpp>");
    In.Helpers.push_back({Dispatcher(All, In, Method).print(Name), Method.getLocation()});
  }
  return In.Made[Purpose];
}

} // namespace unstep

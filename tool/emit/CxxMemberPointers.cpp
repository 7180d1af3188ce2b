// A call through a pointer to a member function compares the pointer with each function that it may
// hold, and calls the copy of that one.
#include "effects/CxxDispatch.h"
#include "emit/CxxArguments.h"
#include "emit/CxxDispatchers.h"
#include "emit/CxxLookup.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static std::string caseOf(Generator &All, Unit &In, const CXXMethodDecl &Method,
                          std::vector<std::string> Arguments) {
  const Analysis &Analysed = All.Whole.All;
  const ASTContext &AST = In.In.AST;
  const FunctionDecl *Definition = resolve(Analysed.Whole, Method).Definition;
  std::string Called = "(unstep_self.*unstep_member)";
  if (Method.isVirtual() ||
      (Definition && !Analysed.functionOf(*Definition).Does.Effects.empty())) {
    Called = Method.isVirtual() ? dispatcherOf(All, In, Method)
                                : All.call(Clone::Journalling, Analysed.functionOf(*Definition),
                                           nullptr, In, &Method);
    Arguments.insert(
        Arguments.begin(),
        {"unstep_on",
         "(" + declare(Method.getFunctionObjectParameterType(), "&", AST) + ")unstep_self"});
  }
  return "if (unstep_member == (decltype(unstep_member))&::" + fullName(Method) + ")\nreturn " +
         callText(Called, Arguments) + ";\n";
}

std::string dispatcherOf(Generator &All, Unit &In, const Expr &MemberPointer) {
  const ASTContext &AST = In.In.AST;
  const QualType Type = MemberPointer.getType().getCanonicalType().getUnqualifiedType();
  const std::string Purpose = "dispatcher of " + Type.getAsString();
  if (In.Made.contains(Purpose))
    return In.Made[Purpose];
  const std::string Name = In.Made[Purpose] = All.newName("call_member");

  const auto *Prototype = Type->getPointeeType()->castAs<FunctionProtoType>();
  const QualType Class =
      AST.getQualifiedType(classOfMemberPointer(Type), Prototype->getMethodQuals());
  HandedParameters Handed(Prototype, AST);
  Handed.Declared.insert(Handed.Declared.begin(), {declare(Class, "&unstep_self", AST),
                                                   declare(Type, "unstep_member", AST)});
  std::string Code =
      "static " +
      functionHead(Prototype->getReturnType(), Name, "unstep_on", Handed.Declared, AST) + " {\n";
  for (const CXXMethodDecl *Each : membersHeldBy(All.Whole.All.Whole, MemberPointer))
    Code += caseOf(All, In, *Each, Handed.Arguments);
  In.Helpers.push_back(
      {Code +
           callText("unstep_fail", {quote("a %s holds a function that unstep has not seen: add the "
                                          "source that takes its address"),
                                    quote(Type.getAsString())}) +
           ";\n}",
       MemberPointer.getExprLoc()});
  return Name;
}

} // namespace unstep

#include "emit/Reliance.h"

#include "emit/OriginalText.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {

bool Reliance::add(const FunctionDecl &Function) {
  Current = &Function;
  if (!addText(Function))
    return false;
  for (const ParmVarDecl *Parameter : Function.parameters())
    addType(Parameter->getType());
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Function))
    for (const CXXCtorInitializer *Initializer : Constructor->inits())
      addCode(Initializer->getInit());
  addCode(Function.getBody());
  return true;
}

bool Reliance::addText(const Decl &Declaration) {
  SourceLocation Where = Declaration.getLocation();
  if (!Seen.insert(&Declaration).second || Declaration.isImplicit() || Where.isInvalid() ||
      In.AST.getSourceManager().isInSystemHeader(Where))
    return false;
  // A class's text counts without the bodies of its methods, which are added if they are read.
  TokenSpan Rest = isa<TypedefNameDecl, VarDecl>(Declaration) &&
                           Declaration.getLexicalDeclContext()->isFileContext()
                       ? wholeDeclaration(In, Declaration)
                       : spanOf(In, Declaration.getSourceRange());
  if (const auto *Class = dyn_cast<CXXRecordDecl>(&Declaration))
    for (const CXXMethodDecl *Method : Class->methods()) {
      if (Method->isImplicit() || !Method->doesThisDeclarationHaveABody() || !Method->getBody())
        continue;
      TokenSpan Body = spanOf(In, Method->getBody()->getSourceRange());
      if (Body.End != 0 && Rest.contains(Body)) {
        Parts.push_back({{Rest.First, Body.First}, Current});
        Rest.First = Body.End - 1;
      }
    }
  Parts.push_back({Rest, Current});
  return true;
}

void Reliance::addCode(const Stmt *Code) {
  forEachStmt(Code, [&](const Stmt &Next) {
    if (const auto *Value = dyn_cast<Expr>(&Next))
      addType(Value->getType());
    if (const auto *Use = dyn_cast<DeclRefExpr>(&Next))
      addValue(*Use->getDecl());
    else if (const auto *Size = dyn_cast<UnaryExprOrTypeTraitExpr>(&Next))
      addType(Size->getTypeOfArgument());
    else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(&Next);
             Default && addText(*Default->getParam()))
      addCode(Default->getExpr());
    else if (const auto *Statement = dyn_cast<DeclStmt>(&Next))
      for (const Decl *Declared : Statement->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(Declared))
          addType(Variable->getType());
  });
}

void Reliance::addValue(const ValueDecl &Value) {
  if (isa<EnumConstantDecl>(Value)) {
    const auto *Enum = cast<EnumDecl>(Value.getDeclContext());
    if (addText(*Enum))
      for (const EnumConstantDecl *Constant : Enum->enumerators())
        addCode(Constant->getInitExpr());
  } else if (const auto *Global = dyn_cast<VarDecl>(&Value); Global && Global->isFileVarDecl()) {
    const VarDecl *Definition = Global;
    const Expr *Start = Global->getAnyInitializer(Definition);
    if (addText(*Definition) && Global->getType().isConstant(In.AST))
      addCode(Start);
  }
}

void Reliance::addType(QualType Type) {
  if (Type.isNull() || !Seen.insert(Type.getTypePtr()).second)
    return;
  if (const auto *Alias = dyn_cast<TypedefType>(Type.getTypePtr()))
    addText(*Alias->getDecl());
  if (QualType Plainer = Type->getLocallyUnqualifiedSingleStepDesugaredType();
      Plainer.getTypePtr() != Type.getTypePtr())
    return addType(Plainer);
  if (const ArrayType *Array = Type->getAsArrayTypeUnsafe())
    return addType(Array->getElementType());
  addType(Type->getPointeeType());
  const TagDecl *Tag = Type->getAsTagDecl();
  if (!Tag || !(Tag = Tag->getDefinition()) || !addText(*Tag))
    return;
  if (const auto *Record = dyn_cast<RecordDecl>(Tag))
    for (const FieldDecl *Field : Record->fields()) {
      // What a field points to counts once the code follows the pointer.
      if (!Field->getType()->isPointerType())
        addType(Field->getType());
      addCode(Field->getBitWidth());
    }
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Tag))
    for (const CXXBaseSpecifier &Base : Class->bases())
      addType(Base.getType());
}

} // namespace unstep

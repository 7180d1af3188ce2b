// The edits that make up for a copy's standing outside its class and its template.
#include "effects/CxxSyntax.h"
#include "emit/CxxLookup.h"
#include "emit/CxxScope.h"
#include "emit/TokenPrinter.h"
#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace unstep {

namespace {

class ScopeEditor {
public:
  ScopeEditor(const Function &Of, llvm::DenseSet<SourceLocation> Done, Edits &Changes)
      : Of(Of), Self(Of.This ? Of.This->getName() : ""), Done(std::move(Done)), Changes(Changes) {}
  void edit(const Stmt &Part);
  void editTypes();

private:
  void prefix(SourceLocation Token, const std::string &Text) {
    if (Done.insert(Token).second)
      Changes.wrap(Token, Text, "");
  }
  // No other edit takes the `this` there for a pointer.
  bool isUntouched(SourceLocation This) const {
    return This.isFileID() && llvm::none_of(Changes.All, [&](const Edits::Edit &Each) {
             return Each.Tokens.getEnd() == This ||
                    Each.Tokens.getBegin() == tokenAfter(*Of.In, This);
           });
  }
  void editName(const DeclRefExpr &Name);
  void editCaptures(const LambdaExpr &Lambda);
  void dropDiscarded(const IfStmt &If);

  const Function &Of;
  const std::string Self;
  llvm::DenseSet<SourceLocation> Done;
  Edits &Changes;
};

void ScopeEditor::editName(const DeclRefExpr &Name) {
  const DeclContext *Scope = Name.getDecl()->getDeclContext()->getRedeclContext();
  const TokenSpan Span = spanOf(*Of.In, Name.getLocation());
  // The compiler names some members where no one wrote them.
  if (Scope->isRecord() && !Name.hasQualifier() && Name.getDecl()->getIdentifier() && Span.End &&
      Of.In->Tokens.tokens()[Span.First].Name == Name.getDecl()->getIdentifier() &&
      !Scope->getParent()->isFunctionOrMethod())
    prefix(Name.getLocation(), nameOfClass(*Scope) + "::");
}

void ScopeEditor::editCaptures(const LambdaExpr &Lambda) {
  for (const LambdaCapture &Capture : Lambda.captures()) {
    if (!Capture.capturesThis())
      continue;
    if (Capture.isImplicit() && Lambda.getCaptureDefault() == LCD_ByCopy) {
      Changes.wrap(Lambda.getCaptureDefaultLoc(), "", ", &" + Self);
    } else if (Capture.isExplicit() && Lambda.getCaptureDefault() == LCD_ByRef) {
      Changes.replace({tokenBefore(*Of.In, Capture.getLocation()), Capture.getLocation()}, "");
    } else if (Capture.isExplicit()) {
      Changes.replace(Capture.getLocation(), "&" + Self);
    }
    Done.insert(Capture.isExplicit() ? Capture.getLocation() : SourceLocation());
  }
}

// Outside a template, the other branch would have to compile too.
void ScopeEditor::dropDiscarded(const IfStmt &If) {
  if (!If.isConstexpr() || !Of.Declaration->isTemplateInstantiation() ||
      If.getCond()->isValueDependent())
    return;
  const bool Holds = If.getCond()->EvaluateKnownConstInt(Of.ast()).getBoolValue();
  forEachStmt(patternOf(*Of.Declaration).getBody(), [&](const Stmt &Part) {
    const auto *Written = dyn_cast<IfStmt>(&Part);
    if (Written && Written->getIfLoc() == If.getIfLoc())
      if (const Stmt *Discarded = Holds ? Written->getElse() : Written->getThen())
        Changes.replace(wholeStatement(*Of.In, *Discarded), "{}");
  });
}

void ScopeEditor::edit(const Stmt &Part) {
  const auto *Member = dyn_cast<MemberExpr>(&Part);
  const auto *Star = dyn_cast<UnaryOperator>(&Part);
  const Expr *Followed = Member ? Member->getBase()->IgnoreImpCasts()
                         : Star && Star->getOpcode() == UO_Deref ? Star->getSubExpr()
                                                                 : nullptr;
  if (const auto *This = dyn_cast_or_null<CXXThisExpr>(Followed);
      This && !This->isImplicit() && isUntouched(This->getLocation()) &&
      Done.insert(This->getLocation()).second)
    return Member ? Changes.replace({This->getLocation(), Member->getOperatorLoc()}, Self + ".")
                  : Changes.replace(Star->getSourceRange(), Self);
  const auto *Overloads = dyn_cast<UnresolvedMemberExpr>(&Part);
  const auto *Dependent = dyn_cast<CXXDependentScopeMemberExpr>(&Part);
  if ((Member && Member->isImplicitAccess()) || (Overloads && Overloads->isImplicitAccess()) ||
      (Dependent && Dependent->isImplicitAccess()))
    prefix(Part.getBeginLoc(),
           Of.This ? Self + "." : nameOfClass(*classAround(*Of.Declaration)) + "::");
  else if (const auto *This = dyn_cast<CXXThisExpr>(&Part);
           This && !This->isImplicit() && Done.insert(This->getLocation()).second)
    Changes.replace(This->getLocation(), "(&" + Self + ")");
  else if (const auto *Name = dyn_cast<DeclRefExpr>(&Part))
    editName(*Name);
  else if (const auto *Lambda = dyn_cast<LambdaExpr>(&Part))
    editCaptures(*Lambda);
  else if (const auto *If = dyn_cast<IfStmt>(&Part))
    dropDiscarded(*If);
}

// What stands within a type is no part of the statements' tree.
void ScopeEditor::editTypes() {
  forEachName(Of, [&](const TokenLog::Token *Token, const NamedDecl *Member) {
    if (isa_and_nonnull<ClassTemplateDecl, TypeAliasTemplateDecl>(Member) &&
        Token[1].Kind == tok::less)
      prefix(Token->Where, nameOfClass(*Member->getDeclContext()) + "::");
    else if (isa_and_nonnull<FieldDecl>(Member) && Token[-1].Kind == tok::l_paren &&
             Token[-2].Kind == tok::kw_decltype && Of.This)
      prefix(Token->Where, Self + ".");
  });
}

} // namespace

void addScopeEdits(const Function &Of, const llvm::DenseSet<SourceLocation> &Done, Edits &Changes,
                   const Function *Instance) {
  pinOverloads(Of, Instance ? *Instance : Of, Changes);
  ScopeEditor Editor(Of, Done, Changes);
  forEachStmt(Of.Declaration->getBody(), [&](const Stmt &Part) { Editor.edit(Part); });
  Editor.editTypes();
}

} // namespace unstep

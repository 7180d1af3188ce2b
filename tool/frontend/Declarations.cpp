#include "frontend/Declarations.h"

#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unstep {
namespace {

bool isStandardNamespace(const Decl &Declaration) {
  const auto *Namespace = dyn_cast<NamespaceDecl>(&Declaration);
  return Namespace && (Namespace->getName() == "std" || Namespace->getName().starts_with("__")) &&
         isInSystemHeader(Declaration);
}

void addDeclsWithin(const Decl &Outer, std::vector<const Decl *> &Found) {
  if (const auto *Friend = dyn_cast<FriendDecl>(&Outer))
    Found.push_back(Friend->getFriendDecl());
  if (const auto *Template = dyn_cast<TemplateDecl>(&Outer))
    Found.push_back(Template->getTemplatedDecl());
  if (const auto *Template = dyn_cast<ClassTemplateDecl>(&Outer))
    llvm::append_range(Found, Template->specializations());
  if (const auto *Template = dyn_cast<FunctionTemplateDecl>(&Outer))
    llvm::append_range(Found, Template->specializations());
  if (const auto *Template = dyn_cast<VarTemplateDecl>(&Outer))
    llvm::append_range(Found, Template->specializations());
  if (const auto *Function = dyn_cast<FunctionDecl>(&Outer))
    llvm::append_range(Found, Function->parameters());
  if (const auto *Scope = dyn_cast<DeclContext>(&Outer))
    llvm::append_range(Found, Scope->decls());
}

} // namespace

void forEachDecl(const Decl &Root, llvm::function_ref<void(const Decl &)> Visit) {
  std::vector<const Decl *> Waiting{&Root};
  llvm::DenseSet<const Decl *> Seen;
  while (!Waiting.empty()) {
    const Decl *Next = Waiting.back();
    Waiting.pop_back();
    if (!Next || isStandardNamespace(*Next) || !Seen.insert(Next).second)
      continue;
    Visit(*Next);
    const auto First = static_cast<ptrdiff_t>(Waiting.size());
    addDeclsWithin(*Next, Waiting);
    std::reverse(Waiting.begin() + First, Waiting.end());
  }
}

bool isInSystemHeader(const Decl &Declaration) {
  const SourceManager &Sources = Declaration.getASTContext().getSourceManager();
  return Sources.isInSystemHeader(Declaration.getLocation());
}

const Decl *holderOf(const Decl *Inner) {
  while (!Inner->getLexicalDeclContext()->getRedeclContext()->isFileContext())
    Inner = cast<Decl>(Inner->getLexicalDeclContext());
  return Inner;
}

std::string writtenName(const NamedDecl &Declaration) {
  std::string Name = Declaration.getNameAsString();
  if (!Declaration.getASTContext().getLangOpts().CPlusPlus)
    return Name;
  for (const DeclContext *Scope = Declaration.getDeclContext(); Scope; Scope = Scope->getParent()) {
    const auto *Named = dyn_cast<NamedDecl>(Scope);
    if (Named && Named->getIdentifier() && !Scope->isInlineNamespace())
      Name.insert(0, Named->getNameAsString() + "::");
  }
  return Name;
}

bool answersTo(StringRef WrittenName, StringRef Given) {
  if (Given.consume_front("::"))
    return WrittenName == Given;
  return WrittenName.consume_back(Given) && (WrittenName.empty() || WrittenName.ends_with("::"));
}

std::string suggestion(StringRef Given, ArrayRef<std::string> Names) {
  StringRef Nearest;
  unsigned Least = std::max<unsigned>(2, Given.size() / 3) + 1;
  for (const StringRef Name : Names)
    for (StringRef Tail = Name; !Tail.empty(); Tail = Tail.split("::").second) {
      const unsigned Distance = Tail.edit_distance_insensitive(Given, true, Least);
      if (Distance < Least) {
        Least = Distance;
        Nearest = Name;
      }
    }
  return Nearest.empty() ? "" : ("; did you mean '" + Nearest + "'?").str();
}

std::string slotName(const ValueDecl &Declaration) {
  if (const auto *Field = dyn_cast<FieldDecl>(&Declaration))
    return recordName(*Field->getParent()) + "." + Field->getNameAsString();
  const auto *Parameter = dyn_cast<ParmVarDecl>(&Declaration);
  const auto *Function = dyn_cast<FunctionDecl>(Declaration.getDeclContext());
  if (Parameter && Function)
    return linkName(*Function) + "#" + std::to_string(Parameter->getFunctionScopeIndex());
  return linkName(Declaration);
}

const ValueDecl *slotDeclaration(const Expr &Place) {
  const Expr *Inner = Place.IgnoreParenCasts();
  if (const auto *Unary = dyn_cast<UnaryOperator>(Inner);
      Unary && Unary->getOpcode() == UO_Deref && Unary->getType()->isFunctionType())
    return slotDeclaration(*Unary->getSubExpr());
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Inner)) {
    const Expr *Array = Element->getBase()->IgnoreParenImpCasts();
    return Array->getType()->isArrayType() ? slotDeclaration(*Array) : nullptr;
  }
  const ValueDecl *Named = nullptr;
  if (const auto *Member = dyn_cast<MemberExpr>(Inner))
    Named = Member->getMemberDecl();
  else if (const auto *Reference = dyn_cast<DeclRefExpr>(Inner))
    Named = Reference->getDecl();
  return isa_and_nonnull<VarDecl, FieldDecl>(Named) ? Named : nullptr;
}

std::vector<StringRef> annotationsOn(const Decl &Declaration) {
  std::vector<StringRef> Found;
  for (const auto *Attribute : Declaration.specific_attrs<AnnotateAttr>()) {
    StringRef Text = Attribute->getAnnotation();
    if (!Attribute->isInherited() && Text.consume_front("unstep:"))
      Found.push_back(Text);
  }
  return Found;
}

} // namespace unstep

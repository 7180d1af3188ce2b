#include "emit/Statics.h"

#include "frontend/Syntax.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace unstep {
namespace {

/// The function whose text holds the variable, be it in a lambda or a local class.
const FunctionDecl &outermostFunction(const VarDecl &Variable) {
  const FunctionDecl *Outermost = nullptr;
  for (const DeclContext *Scope = Variable.getLexicalDeclContext(); Scope;
       Scope = Scope->getLexicalParent())
    if (const auto *Function = dyn_cast<FunctionDecl>(Scope))
      Outermost = Function;
  return *Outermost;
}

bool canChangeOriginal(const Source &In, const FunctionDecl &Function) {
  return isInSource(In, Function.getBeginLoc()) && !Function.isTemplateInstantiation();
}

/// How a name that is declared just before the function is spelled at the end of the output.
std::string qualify(const FunctionDecl &Function, StringRef Name) {
  std::string Qualified = Name.str();
  for (const DeclContext *Scope = Function.getLexicalDeclContext(); Scope;
       Scope = Scope->getLexicalParent())
    if (const auto *Space = dyn_cast<NamespaceDecl>(Scope); Space && Space->getIdentifier())
      Qualified = (Space->getName() + "::" + Qualified).str();
  return Qualified;
}

bool isMember(const CXXRecordDecl &Class, const IdentifierInfo *Name) {
  auto Lacks = [&](const CXXRecordDecl *Next) { return Next->lookup(Name).empty(); };
  return !Lacks(&Class) || !Class.forallBases(Lacks);
}

} // namespace

Statics::FunctionState &Statics::stateOf(const FunctionDecl &Function) {
  return States.try_emplace(&Function, In, Function).first->second;
}

void Statics::share(const FunctionDecl &Function, TokenSpan Tokens, Edits &Changes) {
  FunctionState &State = stateOf(Function);
  auto IsCopied = [&](SourceLocation Token) { return Tokens.contains(spanOf(In, Token)); };
  for (const Local &Next : State.Declared.All) {
    if (!Next.Static)
      continue;
    bool IsObservable =
        !isRepeatable(*Next.Static) || Next.IsKept ||
        (Next.IsLent && obstacleTo(State, Next).empty() && canChangeOriginal(In, Function));
    if (IsCopied(Next.Static->getLocation()) ? IsObservable : llvm::any_of(Next.Uses, IsCopied))
      hoist(State, Next);
  }
  llvm::append_range(Changes.All, State.ForCopies.All);
}

std::string Statics::nameOf(const VarDecl &Variable) {
  if (!Variable.isStaticLocal()) {
    std::string Line = "extern " + declare(Variable.getType(), Variable.getName(), In.AST) + ";\n";
    if (Taken.insert(Line).second)
      Repeated += (Variable.getTLSKind() ? "extern __thread" + Line.substr(6) : Line);
    return Variable.getName().str();
  }
  FunctionState &State = stateOf(outermostFunction(Variable));
  for (const Local &Next : State.Declared.All)
    if (Next.Static == &Variable)
      hoist(State, Next);
  return Names.count(&Variable) ? Names[&Variable] : Variable.getName().str();
}

std::string Statics::obstacleTo(const FunctionState &State, const Local &Static) const {
  const VarDecl &Variable = *Static.Static;
  if (Variable.isTemplated())
    return "it is in a generic lambda";
  if (!isRepeatable(Variable) || Static.IsKept) {
    if (State.Function.isTemplateInstantiation())
      return "each instantiation of the template has its own";
    if (!isInSource(In, State.Function.getBeginLoc()) || !isInSource(In, Variable.getLocation()))
      return "it is in a header, and headers are never changed";
  }
  if (!In.AST.getLangOpts().CPlusPlus || !Variable.hasInit() ||
      Variable.hasConstantInitialization())
    return "";
  // A trivial constructor, or an empty one of the library's, does nothing that could be seen.
  const auto *Made = dyn_cast<CXXConstructExpr>(Variable.getInit()->IgnoreImplicit());
  if (Made && Made->getNumArgs() == 0 &&
      (Made->getConstructor()->isTrivial() ||
       Made->getConstructor()->getParent()->isInStdNamespace()))
    return "";
  return isRepeatable(Variable) ? "" : "it is initialised by the first call";
}

void Statics::hoist(FunctionState &State, const Local &Moved) {
  if (!State.Hoisted.insert(Moved.Statement).second)
    return;
  const FunctionDecl &Function = State.Function;
  SourceRange Tokens = Moved.Statement->getSourceRange();
  bool Moves = canChangeOriginal(In, Function) && isInSource(In, Tokens.getBegin());
  Edits Inside, Outside;

  for (const Local &Next : State.Declared.All) {
    if (Next.Statement != Moved.Statement || !Next.Static)
      continue;
    if (std::string Obstacle = obstacleTo(State, Next); !Obstacle.empty())
      return refuse(Next, Obstacle);
    std::string Name = newName(Function, *Next.Static);
    Names[Next.Static] = Moves ? qualify(Function, Name) : Name;
    Inside.replace(Next.Static->getLocation(), Name);
    for (SourceLocation Use : Next.Uses)
      Outside.replace(Use, Names[Next.Static]);
  }
  std::string Remains;
  detach(State, Moved, Inside, Remains);
  Outside.All.insert(Outside.All.begin(), {Tokens, Moved.IsInBlock ? Remains : ";", "", true});
  Printed Text =
      printTokens(Known, spanOf(In, Tokens), placeEdits(In, Inside),
                  {Destination::OneLine, Moves ? Original.startOf(Function) : SourceLocation()});
  reportFailure(In, Text);
  llvm::append_range(State.ForCopies.All, Outside.All);
  if (Moves) {
    Original.declare(Function, Text.Text, false);
    Original.edit(Outside);
  } else {
    Repeated += Text.Text + "\n";
  }
}

void Statics::detach(FunctionState &State, const Local &Moved, Edits &Changes,
                     std::string &Remains) {
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  TokenSpan Tokens = spanOf(In, Moved.Statement->getSourceRange());
  const auto *Method = dyn_cast<CXXMethodDecl>(&State.Function);
  for (unsigned At = Tokens.First; At < Tokens.End; ++At) {
    const TokenLog::Token &Next = Log[At];
    if (const Local *Named = State.Declared.lookUp(In, At)) {
      detachName(State, Moved, *Named, Next.Where, Changes);
      if (isa<VarDecl>(Named->Declaration) && !State.Hoisted.contains(Named->Statement))
        Remains += ("(void)" + Next.Name->getName() + ";").str();
    } else if (Next.Kind == tok::kw___func__ || Next.Kind == tok::kw___FUNCTION__) {
      Changes.replace(Next.Where, quote(State.Function.getNameAsString()));
    } else if (Next.Kind == tok::kw___PRETTY_FUNCTION__ ||
               (Next.Kind == tok::ampamp &&
                llvm::is_contained({tok::equal, tok::l_brace, tok::comma}, Log[At - 1].Kind))) {
      return refuse(Moved, "its initialiser has a meaning only inside the function");
    } else if (Next.Kind == tok::identifier &&
               !llvm::is_contained({tok::period, tok::arrow, tok::coloncolon}, Log[At - 1].Kind) &&
               (Next.Name == State.Function.getIdentifier()
                    ? State.Function.isFirstDecl()
                    : Method && isMember(*Method->getParent(), Next.Name))) {
      return refuse(Moved, "it names '" + Next.Name->getName() + "', which is not in scope there");
    }
  }
}

void Statics::detachName(FunctionState &State, const Local &Moved, const Local &Named,
                         SourceLocation Token, Edits &Changes) {
  const auto *Variable = dyn_cast<VarDecl>(Named.Declaration);
  if (Named.Static) {
    hoist(State, Named);
    if (Token != Named.Static->getLocation())
      Changes.replace(Token, Names.lookup(Named.Static));
    return;
  }
  if (Variable && Variable->hasLocalStorage() && isNameable(Variable->getType()) &&
      !Variable->mightBeUsableInConstantExpressions(In.AST) &&
      !Variable->getType().isConstQualified()) {
    // A constant initialiser can only have asked for its type or size.
    QualType Pointer = In.AST.getPointerType(Variable->getType().getNonReferenceType());
    return Changes.replace(Token, "(*(" + declare(Pointer, "", In.AST) + ")0)");
  }
  if (Variable && Variable->getType()->isIntegerType() && Variable->hasInit())
    if (std::optional<int64_t> Value = constantOf(*Variable->getInit(), In.AST))
      return Changes.replace(Token,
                             "((" + declare(Variable->getType().getUnqualifiedType(), "", In.AST) +
                                 ")" + std::to_string(*Value) + ")");

  // A type moves out under its own name, if no other code could mean another thing by that.
  bool CanMove = Named.Statement && (!Variable || Variable->isConstexpr());
  TokenSpan Whole = spanOf(In, State.Function.getSourceRange());
  for (const Local &Sibling : State.Declared.All) {
    if (Sibling.Statement != Named.Statement || Sibling.Static)
      continue;
    const auto *Other = dyn_cast<VarDecl>(Sibling.Declaration);
    CanMove &= !Other || Other->isConstexpr();
    for (auto [At, Next] : llvm::enumerate(In.Tokens.tokens()))
      if (Next.Name == Sibling.Declaration->getIdentifier())
        CanMove &= Whole.contains({unsigned(At), unsigned(At + 1)});
  }
  if (CanMove)
    hoist(State, Named);
  else
    refuse(Moved, "it depends on '" + Named.Declaration->getName() +
                      "', which cannot leave the function with it");
}

std::string Statics::newName(const FunctionDecl &Function, const VarDecl &Variable) {
  StringRef Owner = Function.getIdentifier() ? Function.getName() : "static";
  std::string Stem = ("unstep_" + Owner + "_" + Variable.getName()).str();
  // These endings, with or without a number, belong to the names of generated functions.
  const std::string Plain = StringRef(Stem).rtrim("0123456789").str();
  for (const StringRef Ending :
       {"_forward", "_reverse", "_commit", "_journalled", "_on_tape", "_trial"})
    if (StringRef(Plain).ends_with(Ending))
      Stem += "_static";
  std::string Name = Stem;
  for (unsigned Number = 2;
       !Taken.insert(Name).second || In.AST.Idents.find(Name) != In.AST.Idents.end(); ++Number)
    Name = Stem + std::to_string(Number);
  return Name;
}

void Statics::refuse(const Local &Static, const Twine &Reason) const {
  error(In.AST, Static.Declaration->getLocation(),
        "the function's forward copy cannot share '" + Static.Declaration->getName() +
            "' with the original: " + Reason + "; declare it outside the function");
}

} // namespace unstep

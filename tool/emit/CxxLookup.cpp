#include "emit/CxxLookup.h"

#include "effects/CxxSyntax.h"
#include "emit/CxxArguments.h"
#include "emit/OutputFile.h"
#include "emit/TokenPrinter.h"
#include "frontend/Syntax.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

#include <set>

using namespace clang;

namespace unstep {

/// An invalid place stands for the end of the source.
static bool precedes(const Decl &Declared, SourceLocation Where) {
  return Where.isInvalid() || Declared.getLocation().isInvalid() ||
         !Declared.getASTContext().getSourceManager().isBeforeInTranslationUnit(
             Where, Declared.getLocation());
}

static bool isVisible(const Decl &Declared, SourceLocation Where) {
  return llvm::any_of(Declared.redecls(), [&](const Decl *Each) {
    return !Each->getFriendObjectKind() && precedes(*Each, Where);
  });
}

namespace {

struct Lookup {
  /// The innermost namespace in which the name is found.
  const DeclContext *Level = nullptr;
  SmallVector<NamedDecl *> Found;
};

} // namespace

// C++'s lookup among namespaces, as it is at one place in the source.
static Lookup lookUp(DeclarationName Name, const DeclContext &From, SourceLocation Where) {
  llvm::SetVector<const DeclContext *> Nominated;
  for (const DeclContext *Scope = &From; Scope; Scope = Scope->getParent()) {
    if (!Scope->isFileContext() || Scope->isInlineNamespace())
      continue;
    size_t Next = Nominated.size();
    Nominated.insert(Scope->getPrimaryContext());
    for (; Next < Nominated.size(); ++Next)
      for (const UsingDirectiveDecl *Directive : Nominated[Next]->using_directives())
        if (precedes(*Directive, Where))
          Nominated.insert(Directive->getNominatedNamespace()->getPrimaryContext());
    Lookup Result = {Scope, {}};
    for (const DeclContext *Each : Nominated)
      if (Scope->Encloses(Each))
        llvm::copy_if(Each->lookup(Name), std::back_inserter(Result.Found),
                      [&](const NamedDecl *Declared) { return isVisible(*Declared, Where); });
    if (!Result.Found.empty())
      return Result;
  }
  return {};
}

std::string fullName(const NamedDecl &Named) {
  PrintingPolicy Policy = Named.getASTContext().getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  std::string Name;
  llvm::raw_string_ostream Out(Name);
  Named.getNameForDiagnostic(Out, Policy, /*Qualified=*/true);
  return Name;
}

static bool hasLaterGuide(NamedDecl &Named, SourceLocation Where) {
  auto *Template = dyn_cast<ClassTemplateDecl>(Named.getUnderlyingDecl());
  return Template &&
         llvm::any_of(
             Template->getDeclContext()->getRedeclContext()->lookup(
                 Named.getASTContext().DeclarationNames.getCXXDeductionGuideName(Template)),
             [&](const NamedDecl *Guide) {
               return !Guide->isImplicit() && !precedes(*Guide, Where);
             });
}

static void refuseName(const Function &Of, const TokenLog::Token &Name) {
  error(Of.ast(), Name.Where,
        "a later declaration would change what '" + Name.Name->getName() +
            "' means in a copy of this function: move that one before it");
}

// A qualified name that a using-directive supplies gives way to the namespace's own.
static void checkQualifiedNames(const Function &Of, ArrayRef<TokenLog::Token> Tokens) {
  const DeclContext *Space = nullptr;
  for (const TokenLog::Token &Each : Tokens) {
    const TokenLog::Token *Token = &Each;
    if (Each.Kind == tok::coloncolon) {
      if (!llvm::is_contained({tok::identifier, tok::greater}, Token[-1].Kind))
        Space = Of.ast().getTranslationUnitDecl();
      continue;
    }
    const bool IsQualified = Token[-1].Kind == tok::coloncolon;
    const DeclContext *From = IsQualified ? Space : Of.Declaration->getDeclContext();
    Space = nullptr;
    if (Each.Kind != tok::identifier || !From || (!IsQualified && Token[1].Kind != tok::coloncolon))
      continue;
    const Lookup Then = lookUp(Each.Name, *From, Each.Where);
    if (Then.Found.empty() || Then.Found.front()->getUnderlyingDecl()->getAsFunction())
      continue;
    const auto IsVisible = [&](const NamedDecl *Own) { return isVisible(*Own, Each.Where); };
    if (const auto Own = From->lookup(Each.Name);
        IsQualified && !Own.empty() && llvm::none_of(Own, IsVisible))
      refuseName(Of, Each);
    Space = dyn_cast<NamespaceDecl>(Then.Found.front()->getUnderlyingDecl());
  }
}

std::string unhidingOf(const Function &Of, const TokenLog::Token *Name) {
  const DeclContext &From = *Of.Declaration->getDeclContext();
  const Lookup Then = lookUp(Name->Name, From, Name->Where), Now = lookUp(Name->Name, From, {});
  if (Then.Found.empty())
    return "";
  const auto IsTag = llvm::IsaPred<TagDecl>;
  const bool IsBeaten =
      Then.Level == Now.Level && llvm::all_of(Then.Found, IsTag) &&
      !llvm::all_of(Now.Found, llvm::IsaPred<TypeDecl>) && Name[1].Kind != tok::coloncolon &&
      !llvm::is_contained({tok::kw_struct, tok::kw_class, tok::kw_union, tok::kw_enum},
                          Name[-1].Kind);
  if (IsBeaten || (Name[1].Kind != tok::less && hasLaterGuide(*Then.Found.front(), Name->Where)))
    refuseName(Of, *Name);
  if (Then.Level == Now.Level)
    return "";
  std::set<std::string> Lines;
  for (const NamedDecl *Each : Then.Found) {
    const auto *Space = dyn_cast<NamespaceDecl>(Each->getDeclContext()->getRedeclContext());
    while (Space && Space->isAnonymousNamespace())
      Space = dyn_cast<NamespaceDecl>(Space->getParent()->getRedeclContext());
    const StringRef Own = Name->Name->getName();
    const std::string Start =
        isa<NamespaceDecl, NamespaceAliasDecl>(Each) ? ("namespace " + Own + " =").str() : "using";
    Lines.insert(
        (Twine(Start) + (Space ? " ::" + fullName(*Space) : " ") + "::" + Own + ";\n").str());
  }
  return llvm::join(Lines, "");
}

namespace {

class Pinner {
public:
  Pinner(const Function &Of, Edits &Changes)
      : Of(Of), Semantics(*Of.In->Semantics), Changes(Changes) {}
  /// `CanPin`: its tokens stand for no other code, as those of a generic lambda or a pack do.
  void checkAll(const Stmt &Root, bool CanPin);

private:
  /// One choice among overloads. `Chosen` is null for a built-in operator.
  struct Choice {
    DeclarationName Name;
    SourceLocation Where;
    const FunctionDecl *Chosen = nullptr;
    SmallVector<Expr *> Operands = {};
    /// Null for an operator.
    const DeclRefExpr *Callee = nullptr;
    bool UsesArguments = true;
  };
  bool isIncompleteAt(QualType Type, SourceLocation Where) const;
  bool findCandidates(const Choice &Made, DeclarationName Name, UnresolvedSetImpl &Candidates);
  bool wouldChange(const Choice &Made);
  bool isRedirected(SourceLocation Token) const;
  void refuse(SourceLocation Where, DeclarationName Name) const;
  void checkName(const DeclRefExpr &Name, const CallExpr *Call, bool CanPin);
  void checkOperator(OverloadedOperatorKind Is, SourceLocation Where, const Expr &Resolved,
                     ArrayRef<const Expr *> Operands);
  void checkConversion(const CastExpr &Cast);
  void checkMemberOverloads(const CXXMethodDecl *Chosen, ArrayRef<const Expr *> Arguments);

  const Function &Of;
  Sema &Semantics;
  Edits &Changes;
};

// A class that gets its bases later. An instance is made when all classes are complete.
bool Pinner::isIncompleteAt(QualType Type, SourceLocation Where) const {
  const CXXRecordDecl *Class =
      Type->isPointerType() ? Type->getPointeeCXXRecordDecl() : Type->getAsCXXRecordDecl();
  Class = Class ? Class->getDefinition() : nullptr;
  // The bodies of a class's members see all the classes that are nested in it.
  const bool IsNested = Class && Class->getParent()->isRecord() &&
                        Class->getLexicalParent() == Class->getParent() &&
                        Class->getParent()->Encloses(Of.Declaration);
  return Class && Class->getNumBases() && !precedes(*Class, Where) && !IsNested &&
         !Of.Declaration->isTemplateInstantiation();
}

// Those that lookup by name finds at the end. The result is whether any candidate is new.
bool Pinner::findCandidates(const Choice &Made, DeclarationName Name,
                            UnresolvedSetImpl &Candidates) {
  const bool IsQualified = Made.Callee && Made.Callee->hasQualifier();
  const DeclContext *From = Of.Declaration->getDeclContext();
  if (IsQualified) {
    CXXScopeSpec Qualifier;
    Qualifier.Adopt(Made.Callee->getQualifierLoc());
    From = Semantics.computeDeclContext(Qualifier);
  }
  const Lookup Then = lookUp(Name, *From, Made.Where);
  SmallVector<NamedDecl *> Now = lookUp(Name, *From, {}).Found;
  bool IsNew = Now != Then.Found;
  // A name that is hidden is brought back, with all its overloads; an operator is not.
  if (Made.Callee && Then.Level)
    llvm::append_range(Now, lookUp(Name, *Then.Level, {}).Found);
  for (NamedDecl *Each : Now)
    if (Each->getUnderlyingDecl()->getAsFunction())
      Candidates.addDecl(Each);

  ADLResult ByArguments;
  if (Made.UsesArguments && !IsQualified)
    Semantics.ArgumentDependentLookup(Name, Made.Where, Made.Operands, ByArguments);
  llvm::append_range(Now, ByArguments);
  // Even a second declaration may add a default argument.
  return IsNew || llvm::any_of(Now, [&](const NamedDecl *Each) {
           return !precedes(*Each->getMostRecentDecl(), Made.Where);
         });
}

bool Pinner::wouldChange(const Choice &Made) {
  const OverloadedOperatorKind Is = Made.Callee ? OO_None : Made.Name.getCXXOverloadedOperator();
  UnresolvedSet<8> Named;
  bool IsNew = findCandidates(Made, Made.Name, Named);
  const bool MayRewrite = Of.ast().getLangOpts().CPlusPlus20;
  if (const OverloadedOperatorKind Other = getRewrittenOverloadedOperator(Is); Other && MayRewrite)
    IsNew |= findCandidates(Made, Of.ast().DeclarationNames.getCXXOperatorName(Other), Named);
  if (!IsNew && llvm::none_of(Made.Operands, [&](const Expr *Each) {
        return isIncompleteAt(Each->getType(), Made.Where);
      }))
    return false;
  // A list in braces is gone from the tree, and so cannot be tried again.
  if (llvm::any_of(Made.Operands, [&](const Expr *Each) {
        const TokenSpan Span = spanOf(*Of.In, Each->getBeginLoc());
        return Span.End && Of.In->Tokens.tokens()[Span.First].Kind == tok::l_brace;
      }))
    return true;

  OverloadCandidateSet Set(
      Made.Where, Is ? OverloadCandidateSet::CSK_Operator : OverloadCandidateSet::CSK_Normal,
      {Is, Made.Where, Is && MayRewrite});
  if (Is && Made.Operands.size() == 2 && Is != OO_PlusPlus && Is != OO_MinusMinus) {
    Semantics.LookupOverloadedBinOp(Set, Is, Named, Made.Operands);
  } else {
    TemplateArgumentListInfo Written, *Given = nullptr;
    if (Made.Callee && Made.Callee->hasExplicitTemplateArgs())
      Made.Callee->copyTemplateArgumentsInto(*(Given = &Written));
    // A declaration in a block may have found it.
    if (Made.Callee)
      Named.addDecl(const_cast<NamedDecl *>(Made.Callee->getFoundDecl()));
    Semantics.AddFunctionCandidates(Named, Made.Operands, Set, Given);
    if (Made.UsesArguments && !(Made.Callee && Made.Callee->hasQualifier()))
      Semantics.AddArgumentDependentLookupCandidates(Made.Name, Made.Where, Made.Operands, Given,
                                                     Set);
    if (Is) {
      Semantics.AddMemberOperatorCandidates(Is, Made.Where, Made.Operands, Set);
      Semantics.AddBuiltinOperatorCandidates(Is, Made.Where, Made.Operands, Set);
    }
  }
  OverloadCandidateSet::iterator Best = nullptr;
  const OverloadingResult Result = Set.BestViableFunction(Semantics, Made.Where, Best);
  // `&`, `,` and `=` on enumerations are built in just if nothing else is viable.
  if (Result == OR_No_Viable_Function)
    return Made.Chosen;
  return Result != OR_Success ||
         (Best->Function != Made.Chosen && !declaresSameEntity(Best->Function, Made.Chosen));
}

bool Pinner::isRedirected(SourceLocation Token) const {
  return llvm::any_of(Changes.All, [&](const Edits::Edit &Each) {
    return Each.Replaces && Each.Tokens.getBegin() == Token;
  });
}

void Pinner::refuse(SourceLocation Where, DeclarationName Name) const {
  error(Of.ast(), Where,
        "a copy of this function would choose another '" + Name.getAsString() +
            "', because of a later declaration: move that one before it");
}

void Pinner::checkName(const DeclRefExpr &Name, const CallExpr *Call, bool CanPin) {
  const auto *Chosen = dyn_cast<FunctionDecl>(Name.getDecl());
  if (!Chosen || isa<CXXMethodDecl>(Chosen) || isRedirected(Name.getBeginLoc()) ||
      (Call && isRedirected(Call->getBeginLoc())))
    return;
  Choice Made = {Chosen->getDeclName(), Name.getLocation(), Chosen};
  Made.Callee = &Name;
  Made.UsesArguments = Call && !isa<ParenExpr>(Call->getCallee()->IgnoreImpCasts());
  if (Call)
    for (const Expr *Each : Call->arguments())
      if (!isa<CXXDefaultArgExpr>(Each))
        Made.Operands.push_back(const_cast<Expr *>(Each->IgnoreUnlessSpelledInSource()));
  UnresolvedSet<8> Named;
  const bool IsCalled = Call && !isa<UserDefinedLiteral>(Call);
  if (IsCalled ? !wouldChange(Made)
               : !findCandidates(Made, Made.Name, Named) ||
                     llvm::all_of(Named, [&](const NamedDecl *Each) {
                       return declaresSameEntity(Each, Name.getFoundDecl());
                     }))
    return;
  // The compiler names some functions where no one wrote them, and some have no name outside.
  const TokenSpan Span = spanOf(*Of.In, Name.getLocation());
  const NamedDecl *Template = Chosen->getPrimaryTemplate();
  if (!CanPin || !Span.End || !Chosen->getIdentifier() ||
      Of.In->Tokens.tokens()[Span.First].Name != Chosen->getIdentifier() ||
      !isVisible(Template ? *Template : *Chosen, {}) || !isNameable(Chosen->getType()) ||
      staysTemplate(*Chosen))
    return refuse(Name.getLocation(), Made.Name);
  Changes.replace(Name.getSourceRange(),
                  "static_cast<" +
                      declare(Of.ast().getLValueReferenceType(Chosen->getType()), "", Of.ast()) +
                      ">(::" + fullName(*Chosen) + ")");
  if (Call)
    spellDefaults(CallParts(*Call).Arguments, Call->getRParenLoc(), Of.ast(), Changes);
}

void Pinner::checkOperator(OverloadedOperatorKind Is, SourceLocation Where, const Expr &Resolved,
                           ArrayRef<const Expr *> Operands) {
  // Only members can be these, and a class gains none.
  if (llvm::is_contained({OO_None, OO_Equal, OO_Call, OO_Subscript, OO_Arrow}, Is) ||
      isRedirected(Where))
    return;
  const auto *Call = dyn_cast<CallExpr>(&Resolved);
  Choice Made = {Of.ast().DeclarationNames.getCXXOperatorName(Is), Where,
                 Call ? Call->getDirectCallee() : nullptr};
  for (const Expr *Each : Operands)
    Made.Operands.push_back(const_cast<Expr *>(Each->IgnoreUnlessSpelledInSource()));
  if (llvm::any_of(Made.Operands,
                   [](const Expr *Each) { return Each->getType()->isOverloadableType(); }) &&
      wouldChange(Made))
    refuse(Where, Made.Name);
}

// Once both classes are known, the same cast may move the pointer.
void Pinner::checkConversion(const CastExpr &Cast) {
  const QualType From = Cast.getSubExpr()->getType(), To = Cast.getType();
  if (isa<CStyleCastExpr, CXXFunctionalCastExpr>(Cast) &&
      llvm::is_contained({CK_BitCast, CK_LValueBitCast}, Cast.getCastKind()) &&
      (isIncompleteAt(From, Cast.getBeginLoc()) || isIncompleteAt(To, Cast.getBeginLoc())) &&
      llvm::all_of(ArrayRef({From, To}), [](QualType Each) {
        return Each->isRecordType() || Each->getPointeeCXXRecordDecl();
      }))
    error(Of.ast(), Cast.getBeginLoc(),
          "a copy of this cast might differ, since a class is defined only later: define it "
          "before, or use reinterpret_cast");
}

void Pinner::checkMemberOverloads(const CXXMethodDecl *Chosen, ArrayRef<const Expr *> Arguments) {
  if (!Chosen || Chosen->getParent()->lookup(Chosen->getDeclName()).isSingleResult())
    return;
  for (const Expr *Each : Arguments)
    if (const QualType Written = Each->IgnoreUnlessSpelledInSource()->getType();
        (Each->getType()->isVoidPointerType() || Each->getType()->isBooleanType()) &&
        !isa<CXXDefaultArgExpr>(Each) && isIncompleteAt(Written, Each->getBeginLoc()))
      refuse(Each->getBeginLoc(), Chosen->getDeclName());
}

void Pinner::checkAll(const Stmt &Root, bool CanPin) {
  llvm::DenseSet<const Stmt *> Done;
  std::vector<const FunctionDecl *> Instances;
  forEachStmt(&Root, [&](const Stmt &Part) {
    // One that is replaced has a copy for each instance, which is checked by itself.
    if (const auto *Lambda = dyn_cast<LambdaExpr>(&Part);
        Lambda && Lambda->isGenericLambda() && !isRedirected(Lambda->getBody()->getBeginLoc()))
      llvm::append_range(Instances, callOperatorsOf(*Lambda->getLambdaClass()));
    if (!isa<Expr>(Part) || cast<Expr>(Part).isInstantiationDependent())
      return;
    const auto *Call = dyn_cast<CallExpr>(&Part);
    const auto *Callee =
        Call ? dyn_cast<DeclRefExpr>(Call->getCallee()->IgnoreParenImpCasts()) : nullptr;
    Done.insert(Callee);
    if (Done.contains(&Part))
      return;
    if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(&Part)) {
      const auto Form = Rewritten->getDecomposedForm();
      Done.insert(Form.InnerBinOp);
      Done.insert(Rewritten->getSemanticForm());
      checkOperator(BinaryOperator::getOverloadedOperator(Form.Opcode), Rewritten->getExprLoc(),
                    *Form.InnerBinOp, {Form.LHS, Form.RHS});
    } else if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Part)) {
      checkOperator(Operator->getOperator(), Operator->getOperatorLoc(), *Operator,
                    ArrayRef(Operator->getArgs(), Operator->getNumArgs()));
    } else if (const auto *Binary = dyn_cast<BinaryOperator>(&Part)) {
      checkOperator(BinaryOperator::getOverloadedOperator(Binary->getOpcode()),
                    Binary->getOperatorLoc(), *Binary, {Binary->getLHS(), Binary->getRHS()});
    } else if (const auto *Unary = dyn_cast<UnaryOperator>(&Part)) {
      checkOperator(UnaryOperator::getOverloadedOperator(Unary->getOpcode()),
                    Unary->getOperatorLoc(), *Unary, Unary->getSubExpr());
    } else if (const auto *Name = Callee ? Callee : dyn_cast<DeclRefExpr>(&Part)) {
      checkName(*Name, Call, CanPin);
    } else if (const auto *Cast = dyn_cast<CastExpr>(&Part)) {
      checkConversion(*Cast);
    } else if (const auto *Made = dyn_cast<CXXConstructExpr>(&Part)) {
      checkMemberOverloads(Made->getConstructor(), ArrayRef(Made->getArgs(), Made->getNumArgs()));
    }
    if (Call)
      checkMemberOverloads(dyn_cast_or_null<CXXMethodDecl>(Call->getDirectCallee()),
                           CallParts(*Call).Arguments);
  });
  for (const FunctionDecl *Each : Instances)
    checkAll(*Each->getBody(), false);
}

} // namespace

void pinOverloads(const Function &Of, const Function &Within, Edits &Changes) {
  const TokenSpan Span = spanOf(*Of.In, Within.Declaration->getBody()->getSourceRange());
  checkQualifiedNames(Of, Of.In->Tokens.tokens().slice(Span.First, Span.End - Span.First));
  Pinner(Of, Changes).checkAll(*Within.Declaration->getBody(), !staysTemplate(*Of.Declaration));
}

} // namespace unstep

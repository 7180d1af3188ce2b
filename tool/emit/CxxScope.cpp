#include "emit/CxxScope.h"

#include "effects/CxxSyntax.h"
#include "emit/CxxLookup.h"
#include "emit/TokenPrinter.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

std::string functionName(const FunctionDecl &Named) {
  const ASTContext &AST = Named.getASTContext();
  std::string Name = fullName(Named);
  if (!AST.getLangOpts().CPlusPlus ||
      (!Named.getPrimaryTemplate() &&
       Named.getDeclContext()->getRedeclContext()->lookup(Named.getDeclName()).isSingleResult()))
    return Name;
  return "static_cast<" + declare(AST.getPointerType(Named.getType()), "", AST) + ">(" + Name + ")";
}

bool hasScope(const FunctionDecl &Original) {
  return !Original.getDeclContext()->getRedeclContext()->isTranslationUnit() ||
         classAround(Original) || Original.isTemplateInstantiation();
}

static std::vector<const NamespaceDecl *> namespacesAround(const DeclContext *Inner) {
  std::vector<const NamespaceDecl *> Spaces;
  for (; Inner; Inner = Inner->getParent())
    if (const auto *Space = dyn_cast<NamespaceDecl>(Inner))
      Spaces.insert(Spaces.begin(), Space);
  return Spaces;
}

std::string inNamespaces(const DeclContext &Inner, const DeclContext *Outer,
                         const std::string &Code) {
  std::string Opening, Closing;
  const std::vector<const NamespaceDecl *> Spaces = namespacesAround(&Inner);
  for (const NamespaceDecl *Space : llvm::drop_begin(Spaces, namespacesAround(Outer).size())) {
    Opening +=
        (Space->isInline() ? "inline namespace " : "namespace ") + Space->getName().str() + " { ";
    Closing += " }";
  }
  return Opening + Code + Closing;
}

std::string nameOfClass(const DeclContext &Class) {
  const ASTContext &AST = Class.getParentASTContext();
  return "::" + declare(tagType(*cast<TagDecl>(&Class)), "", AST);
}

static const NamedDecl *memberNamed(const CXXRecordDecl &Class, const IdentifierInfo *Name,
                                    bool IsWithin = true) {
  if (const auto Found = Class.lookup(Name); !Found.empty())
    return Found.front()->getUnderlyingDecl();
  // A template does not see into the bases that depend on its arguments.
  const CXXRecordDecl *Pattern = Class.getTemplateInstantiationPattern();
  for (const CXXBaseSpecifier &Base : (Pattern && IsWithin ? *Pattern : Class).bases())
    if (const NamedDecl *Found =
            Base.getType()->isDependentType()
                ? nullptr
                : memberNamed(*Base.getType()->getAsCXXRecordDecl(), Name, false))
      return Found;
  return nullptr;
}

const FunctionDecl &patternOf(const FunctionDecl &Original) {
  const FunctionDecl *Pattern = Original.getTemplateInstantiationPattern();
  return Pattern ? *Pattern : Original;
}

void forEachName(const Function &Of,
                 llvm::function_ref<void(const TokenLog::Token *, const NamedDecl *)> Visit) {
  const ArrayRef<TokenLog::Token> Log = Of.In->Tokens.tokens();
  std::vector<unsigned> Positions;
  const auto Add = [&](SourceRange Tokens) {
    const TokenSpan Span = spanOf(*Of.In, Tokens);
    llvm::append_range(Positions, llvm::seq(Span.First, Span.End));
  };
  // A constructor's initialisers may stand in its class.
  if (isa<CXXConstructorDecl>(Of.Declaration))
    for (const Stmt *Part : Of.Declaration->getBody()->children())
      Add(Part->getSourceRange());
  else
    Add(staysTemplate(*Of.Declaration) ? patternOf(*Of.Declaration).getSourceRange()
                                       : Of.Declaration->getBody()->getSourceRange());
  for (const unsigned At : Positions) {
    if (Log[At].Kind != tok::identifier ||
        llvm::is_contained({tok::period, tok::arrow, tok::coloncolon}, Log[At - 1].Kind))
      continue;
    const NamedDecl *Member = nullptr;
    for (const CXXRecordDecl *Class = classAround(*Of.Declaration); Class && !Member;
         Class = dyn_cast<CXXRecordDecl>(Class->getDeclContext()))
      Member = memberNamed(*Class, Log[At].Name);
    Visit(&Log[At], Member);
  }
}

using Bindings = llvm::DenseMap<const IdentifierInfo *, const TemplateArgument *>;

static Bindings templateArgumentsOf(const FunctionDecl &Original) {
  Bindings Bound;
  const auto Bind = [&](const TemplateParameterList &Names, const TemplateArgumentList &Values) {
    for (auto [Name, Value] : llvm::zip(Names, Values.asArray()))
      Bound.try_emplace(Name->getIdentifier(), &Value);
  };
  const FunctionDecl &Pattern = patternOf(Original);
  if (const FunctionTemplateDecl *Template = Pattern.getDescribedFunctionTemplate();
      Template && !staysTemplate(Original))
    Bind(*Template->getTemplateParameters(), *Original.getTemplateSpecializationArgs());
  // A definition outside its class has names of its own for the class's parameters.
  unsigned Lists = Pattern.getNumTemplateParameterLists();
  for (const DeclContext *Scope = classAround(Original); Scope; Scope = Scope->getParent()) {
    const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Scope);
    const CXXRecordDecl *From = Instance ? Instance->getTemplateInstantiationPattern() : nullptr;
    if (From)
      Bind(Lists ? *Pattern.getTemplateParameterList(--Lists) : *From->getDescribedTemplateParams(),
           Instance->getTemplateInstantiationArgs());
  }
  return Bound;
}

static std::string aliasOf(const std::string &Name, const TemplateArgument &Value,
                           const ASTContext &AST) {
  if (Value.getKind() == TemplateArgument::Type && isNameable(Value.getAsType()))
    return "using " + Name + " = " + declare(Value.getAsType(), "", AST) + ";";
  if (Value.getKind() == TemplateArgument::Integral) {
    const std::string Type = declare(Value.getIntegralType(), "", AST);
    return "constexpr " + Type + " " + Name + " = (" + Type + ")" +
           llvm::utostr(Value.getAsIntegral().extOrTrunc(64).getZExtValue()) + "u;";
  }
  if (Value.getKind() == TemplateArgument::Declaration &&
      !isa<TemplateParamObjectDecl>(Value.getAsDecl())) {
    const QualType Type = Value.getParamTypeForDecl();
    return "constexpr " + declare(Type, Name, AST) +
           (Type->isReferenceType() || Value.getAsDecl()->getType()->isArrayType() ? " = ::"
                                                                                   : " = &::") +
           fullName(*Value.getAsDecl()) + ";";
  }
  if (Value.getKind() == TemplateArgument::Template)
    return "template <class... unstep_all> using " + Name +
           " = ::" + Value.getAsTemplate().getAsTemplateDecl()->getQualifiedNameAsString() +
           "<unstep_all...>;";
  return "";
}

static bool isInjected(const NamedDecl *Member) {
  const auto *Class = dyn_cast_or_null<CXXRecordDecl>(Member);
  return Class && Class->isInjectedClassName();
}

static std::string aliasesFor(const Function &Of) {
  const Bindings Bound = templateArgumentsOf(*Of.Declaration);
  std::string Code;
  llvm::DenseSet<const IdentifierInfo *> Seen;
  forEachName(Of, [&](const TokenLog::Token *Token, const NamedDecl *Member) {
    if ((isInjected(Member) && Token[1].Kind == tok::less) || !Seen.insert(Token->Name).second)
      return;
    const std::string Name = Token->Name->getName().str();
    const auto *Variable = dyn_cast_or_null<VarDecl>(Member);
    if (const TemplateArgument *Value = Bound.lookup(Token->Name)) {
      const std::string Alias = aliasOf(Name, *Value, Of.ast());
      if (Alias.empty())
        error(Of.ast(), Token->Where,
              "cannot copy a function that uses this kind of template argument: pass it as a "
              "parameter of the function");
      Code += Alias + "\n";
    } else if (isInjected(Member)) {
      Code += "using " + Name + " = " + nameOfClass(*Member->getDeclContext()) + ";\n";
    } else if (isa_and_nonnull<TypeDecl>(Member)) {
      Code +=
          "using " + Name + " = " + nameOfClass(*Member->getDeclContext()) + "::" + Name + ";\n";
    } else if (isa_and_nonnull<EnumConstantDecl>(Member) ||
               (Variable && Variable->getType()->isIntegralOrEnumerationType() &&
                Variable->isUsableInConstantExpressions(Of.ast()))) {
      Code += "constexpr auto " + Name + " = " +
              nameOfClass(*Member->getDeclContext()->getRedeclContext()) + "::" + Name + ";\n";
    } else if (!Member) {
      Code += unhidingOf(Of, Token);
    }
  });
  return Code;
}

std::string inScope(const Clone &Made, const std::string &Code, bool IsDefinition) {
  const FunctionDecl &Original = *Made.Of->Declaration;
  if (Made.Is == Clone::Reverse || !Made.Of->ast().getLangOpts().CPlusPlus)
    return Code;
  // At file scope there are none, but a name may be refused.
  const std::string Aliases = IsDefinition ? aliasesFor(*Made.Of) : "";
  if (!hasScope(Original))
    return Code;
  const std::string Own = Made.Name + "_scope";
  std::string Path = "::";
  for (const NamespaceDecl *Space : namespacesAround(Original.getDeclContext()))
    Path += Space->getIdentifier() ? Space->getName().str() + "::" : "";
  const std::string Scoped = inNamespaces(*Original.getDeclContext(), nullptr,
                                          "namespace " + Own + " {\n" + Aliases + Code + "\n}");
  return IsDefinition && !staysTemplate(Original)
             ? Scoped
             : Scoped + "\nusing " + Path + Own + "::" + Made.Name + ";";
}

std::string templateHead(Unit &Home, const Clone &Made) {
  const Function &Of = *Made.Of;
  const FunctionDecl &Original = *Of.Declaration, &Pattern = patternOf(Original);
  std::string Head;
  const TemplateParameterList &List =
      *Pattern.getDescribedFunctionTemplate()->getTemplateParameters();
  if (List.getTemplateLoc().isValid())
    Head = Home.File.copy(Original, {List.getTemplateLoc(), List.getRAngleLoc()}, {});
  std::vector<std::string> Parameters = {"unstep_tape *" + tapeName(Home, Of)};
  if (Of.This)
    Parameters.push_back(declare(Of.This->getType(), Of.This->getName(), Of.ast()));
  for (const Node *Site : Of.Sites)
    if (Site->Calling && Site->Calling->Recorder && Site->Syntax == Original.getBody())
      error(Of.ast(), Original.getLocation(),
            "cannot keep a parameter of this template until the commit: take it by reference");
  if (Pattern.getNumParams())
    Parameters.push_back(Home.File.copy(Original, Pattern.getParametersSourceRange(), {}));
  const std::string Declarator = callText(Made.Name, Parameters);
  return Head + " static " +
         (isNameable(Original.getReturnType())
              ? declare(Original.getReturnType(), Declarator, Of.ast())
              : "decltype(auto) " + Declarator);
}

} // namespace unstep

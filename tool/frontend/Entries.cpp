#include "frontend/Entries.h"

#include "frontend/Declarations.h"
#include "frontend/GeneratedNames.h"
#include "frontend/LpTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace unstep {
namespace {

void errorAt(const Decl &Declaration, const Twine &Message) {
  error(Declaration.getASTContext(), Declaration.getLocation(), Message);
}

void noteAt(const Decl &Declaration, const Twine &Message) {
  note(Declaration.getASTContext(), Declaration.getLocation(), Message);
}

const DeclContext &namespaceOf(const Decl &Declaration) {
  return *Declaration.getDeclContext()->getEnclosingNamespaceContext();
}

std::string nameIn(const DeclContext &Namespace, const std::string &Name) {
  const auto *Named = dyn_cast<NamespaceDecl>(&Namespace);
  return Named ? writtenName(*Named) + "::" + Name : Name;
}

class EntryFinder {
public:
  EntryFinder(const Program &Whole, const Survey &Found) : Whole(Whole), Found(Found) {}

  void addNamed(StringRef Given) {
    std::vector<const FunctionDecl *> Matches;
    for (const FunctionDecl *Next : Found.Functions)
      if (Given.ends_with(Next->getNameAsString()) && answersTo(writtenName(*Next), Given))
        Matches.push_back(Next);
    const auto Prefer = [&](auto IsBetter) {
      if (llvm::any_of(Matches, IsBetter))
        llvm::erase_if(Matches, std::not_fn(IsBetter));
    };
    Prefer([](const FunctionDecl *Next) { return !isInSystemHeader(*Next); });
    Prefer([&](const FunctionDecl *Next) { return writtenName(*Next) == Given; });
    if (Matches.empty())
      return reportUnknown(Given);

    const FunctionDecl &First = *Matches.front();
    for (const FunctionDecl *Next : Matches)
      if (writtenName(*Next) != writtenName(First)) {
        errorAt(First, "--function '" + Given + "' could be '" + writtenName(First) + "' or '" +
                           writtenName(*Next) + "': give the whole name");
        return;
      }
    if (!First.isTemplated() &&
        llvm::none_of(Matches, [&](const FunctionDecl *Next) { return Whole.definitionOf(*Next); }))
      return errorAt(First,
                     "'" + Given + "' is declared here, but no source of this run defines it");
    for (const FunctionDecl *Next : Matches)
      addPublic(*Next);
  }

  void addPublic(const FunctionDecl &Function) {
    const FunctionDecl *Definition =
        Function.isTemplated() ? &Function : Whole.definitionOf(Function);
    // An inline function has a definition in each source.
    if (!Definition || !Tried.insert(linkName(*Definition)).second || !canBePublic(*Definition))
      return;
    entryOf(*Definition).IsPublic = true;
    reportClashes(*Definition);
  }

  void addHandler(const LpType &Type) {
    if (const FunctionDecl *Definition = Whole.definitionOf(*Type.Event.Function))
      return entryOf(*Definition).LpTypes.push_back(Type);
    error(Type.In->AST, Type.Event.Value->getExprLoc(),
          "no source of this run defines the event handler '" + writtenName(*Type.Event.Function) +
              "': add its source, or leave this LP type as it is with --keep-reverse");
  }

  std::vector<Entry> take() {
    std::vector<Entry> Ordered;
    for (const FunctionDecl *Next : Found.Functions)
      if (const auto At = Entries.find(Next); At != Entries.end())
        Ordered.push_back(std::move(At->second));
    return Ordered;
  }

private:
  Entry &entryOf(const FunctionDecl &Definition) {
    return Entries.try_emplace(&Definition, Entry{&Definition, false, entryName(Definition), {}})
        .first->second;
  }

  void reportUnknown(StringRef Given) const {
    std::vector<std::string> Names;
    for (const FunctionDecl *Next : Found.Functions)
      if (Next->doesThisDeclarationHaveABody() && !isInSystemHeader(*Next))
        Names.push_back(writtenName(*Next));
    error(Whole.sources().front()->AST, {},
          "--function: there is no function named '" + Given + "'" + suggestion(Given, Names));
  }

  bool canBePublic(const FunctionDecl &Function) {
    const std::string Name = writtenName(Function);
    const auto Refuse = [&](const Twine &Why) {
      if (Refused.insert(Name).second)
        errorAt(Function, "'" + Name + "' " + Why +
                              ", and so cannot be an entry point: call it from a function that is");
      return false;
    };
    if (Function.isTemplated() || Function.isTemplateInstantiation())
      return Refuse("is a template");
    if (!Function.getIdentifier() || Function.getParentFunctionOrMethod())
      return Refuse("has no name that another function can take");
    for (const NamedDecl *Other :
         Function.getDeclContext()->getRedeclContext()->lookup(Function.getDeclName()))
      if (Other->getAsFunction() && !isInSystemHeader(*Other) &&
          Other->getAsFunction()->getCanonicalDecl() != Function.getCanonicalDecl())
        return Refuse("is overloaded");
    return true;
  }

  /// A mere prototype of a generated function is welcome.
  static bool isPrototypeOf(const NamedDecl &Declaration, const GeneratedFunction &Generated) {
    const auto *Function = dyn_cast<FunctionDecl>(&Declaration);
    if (!Function || Function->isDefined())
      return false;
    if (Function->isImplicit() || !Function->hasPrototype())
      return true;
    const RecordDecl *First = Function->param_empty() ? nullptr
                                                      : Function->getParamDecl(0)
                                                            ->getType()
                                                            ->getPointeeOrArrayElementType()
                                                            ->getAsRecordDecl();
    return First && First->getName() == "unstep_tape" &&
           Function->getNumParams() == Generated.Parameters.size() + 1;
  }

  void reportClashes(const FunctionDecl &Function) {
    const Source &In = Whole.sourceOf(Function);
    for (const GeneratedFunction &Generated : generatedFor(Function)) {
      const std::string Message = "'" + Generated.Name +
                                  "' is the name of a function that unstep " + "generates for '" +
                                  writtenName(Function) + "': rename one of them";
      const IdentifierInfo *Name = &In.AST.Idents.get(Generated.Name);
      if (const MacroInfo *Macro = In.Preprocessor.getMacroInfo(Name))
        error(In.AST, Macro->getDefinitionLoc(), Message);
      for (const Decl *Next : clashesWith(Generated, Function))
        errorAt(*Next, Message);

      const std::string Key = nameIn(namespaceOf(Function), Generated.Name) +
                              (Function.isExternallyVisible() ? "" : "@" + In.Tag);
      if (const auto [Earlier, IsNew] = Taken.emplace(Key, &Function); !IsNew) {
        errorAt(Function, Message);
        noteAt(*Earlier->second, "it is generated for this function too");
        return;
      }
    }
  }

  llvm::SetVector<const Decl *> clashesWith(const GeneratedFunction &Generated,
                                            const FunctionDecl &Function) {
    if (ByName.empty())
      for (const Source *Next : Whole.sources())
        forEachDecl(*Next->AST.getTranslationUnitDecl(), [&](const Decl &Declaration) {
          const auto *Named = dyn_cast<NamedDecl>(&Declaration);
          if (isa<ValueDecl, TypedefNameDecl>(Declaration) && Named->getIdentifier() &&
              Declaration.getDeclContext()->getRedeclContext()->isFileContext() &&
              !isa<ParmVarDecl>(Declaration))
            ByName[Named->getName()].push_back(Named);
        });
    llvm::SetVector<const Decl *> Clashes;
    for (const NamedDecl *Next : ByName[Generated.Name]) {
      const bool Meets = &Next->getASTContext() == &Function.getASTContext() ||
                         (isa<FunctionDecl, VarDecl>(Next) && Next->isExternallyVisible() &&
                          Function.isExternallyVisible());
      if (Meets && nameIn(namespaceOf(*Next), "") == nameIn(namespaceOf(Function), "") &&
          !isPrototypeOf(*Next, Generated))
        Clashes.insert(Next->getCanonicalDecl());
    }
    return Clashes;
  }

  const Program &Whole;
  const Survey &Found;
  std::map<const FunctionDecl *, Entry> Entries;
  std::set<std::string> Tried, Refused;
  /// The generated names so far.
  std::map<std::string, const FunctionDecl *> Taken;
  /// What is declared outside classes and functions.
  llvm::StringMap<std::vector<const NamedDecl *>> ByName;
};

} // namespace

std::vector<Entry> findEntries(const Program &Whole, const Survey &Found,
                               const Catalog &Annotations, const ProgramOptions &Options) {
  EntryFinder Finder(Whole, Found);
  for (const std::string &Given : Options.Functions)
    Finder.addNamed(Given);
  for (const FunctionDecl *Next : Found.Functions)
    if (Next->isTemplated()
            ? llvm::is_contained(annotationsOn(*Next), "REVERSIBLE")
            : Next->doesThisDeclarationHaveABody() && Annotations.isReversible(*Next))
      Finder.addPublic(*Next);
  for (const LpType &Type : findLpTypes(Found, Whole, Options.KeepReverse))
    Finder.addHandler(Type);
  return Finder.take();
}

std::vector<const FunctionDecl *> findObservers(const Program &Whole) {
  llvm::SetVector<const FunctionDecl *> Observers;
  for (const AddressedFunction &Next : Whole.addressedFunctions())
    if (Next.Slot == "tw_lptype.commit" || StringRef(Next.Slot).starts_with("st_model_types."))
      if (const FunctionDecl *Definition = Whole.definitionOf(*Next.Function))
        Observers.insert(Definition);

  for (const Entry &Handler : Whole.entries())
    for (const LpType &Type : Handler.LpTypes)
      if (const FunctionDecl *Commit = Type.Commit.Function;
          Commit && !Whole.definitionOf(*Commit) && !Whole.describe(*Commit))
        error(Type.In->AST, Type.Commit.Value->getExprLoc(),
              "no source of this run defines the commit handler '" + writtenName(*Commit) +
                  "', which may write the LP's state: add its source, or mark it UNSTEP_NO_EFFECT");
  return {Observers.begin(), Observers.end()};
}

} // namespace unstep

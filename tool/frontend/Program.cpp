#include "frontend/Program.h"

#include "frontend/Catalog.h"
#include "frontend/Declarations.h"
#include "frontend/Entries.h"
#include "frontend/Survey.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;

namespace unstep {

std::optional<Strategy> strategyNamed(StringRef Name) {
  return llvm::StringSwitch<std::optional<Strategy>>(Name)
      .Case("auto", Strategy::Auto)
      .Case("journal", Strategy::Journal)
      .Case("delta", Strategy::Delta)
      .Default(std::nullopt);
}

struct Program::Facts {
  Facts(std::vector<const Source *> All, const ProgramOptions &Options)
      : Sources(std::move(All)), Found(Sources), Annotations(Found, Options, Sources.front()->AST) {
    for (const FunctionDecl *Next : Found.Functions)
      if (Next->doesThisDeclarationHaveABody() && !Next->isTemplated() &&
          Next->isExternallyVisible() && Sources.size() > 1)
        addExternal(*Next);
    for (const NamedDecl *Next : Found.Data)
      if (const auto *Class = dyn_cast<CXXRecordDecl>(Next);
          Class && Class->isCompleteDefinition() && Class->isPolymorphic())
        Polymorphic.push_back(Class);
  }

  /// Chooses as the linker does. Two ordinary definitions leave none that can be trusted.
  void addExternal(const FunctionDecl &Definition) {
    const auto Yields = [](const FunctionDecl &Next) {
      return Next.isWeak() || Next.isInlined() || Next.isTemplateInstantiation();
    };
    const auto [At, IsNew] = External.try_emplace(linkName(Definition), &Definition);
    if (!IsNew && At->second && !Yields(Definition))
      At->second = Yields(*At->second) ? &Definition : nullptr;
  }

  bool hasErrors() const {
    return llvm::any_of(
        Sources, [](const Source *Next) { return Next->AST.getDiagnostics().hasErrorOccurred(); });
  }

  bool isMarked(const ValueDecl &Declaration, StringRef Kind) {
    const auto [At, IsNew] = Marked.try_emplace({&Declaration, Kind});
    if (IsNew)
      At->second = Annotations.isMarked(Declaration, Kind);
    return At->second;
  }

  std::vector<const Source *> Sources;
  Survey Found;
  Catalog Annotations;
  llvm::StringMap<const FunctionDecl *> External;
  std::vector<Entry> Entries;
  std::vector<const FunctionDecl *> Observers;
  std::vector<const CXXRecordDecl *> Polymorphic;
  /// Earlier answers.
  llvm::DenseMap<const FunctionDecl *, const Description *> Described;
  llvm::DenseMap<std::pair<const ValueDecl *, StringRef>, bool> Marked;
};

Program::Program() = default;
Program::~Program() = default;

std::unique_ptr<Program> Program::link(std::vector<const Source *> Sources,
                                       const ProgramOptions &Options) {
  std::unique_ptr<Program> Whole(new Program);
  Whole->Known = std::make_unique<Facts>(std::move(Sources), Options);
  Facts &Known = *Whole->Known;
  Known.Entries = findEntries(*Whole, Known.Found, Known.Annotations, Options);
  Known.Observers = findObservers(*Whole);
  if (Known.Entries.empty() && !Known.hasErrors())
    error(Known.Sources.front()->AST, {},
          "found no entry point: name a function with --function, mark one that these sources "
          "define UNSTEP_REVERSIBLE, or add the source that holds the tw_lptype table");
  return Known.hasErrors() ? nullptr : std::move(Whole);
}

ArrayRef<const Source *> Program::sources() const { return Known->Sources; }
ArrayRef<Entry> Program::entries() const { return Known->Entries; }
ArrayRef<const FunctionDecl *> Program::observers() const { return Known->Observers; }

const Source &Program::sourceOf(const Decl &Declaration) const {
  const ASTContext *AST = &Declaration.getASTContext();
  return **llvm::find_if(Known->Sources, [&](const Source *Next) { return &Next->AST == AST; });
}

const FunctionDecl *Program::definitionOf(const FunctionDecl &Function) const {
  const FunctionDecl *Own = nullptr;
  if (!Function.hasBody(Own))
    Own = nullptr;
  if ((Own && !Own->isWeak()) || !Function.isExternallyVisible() || Known->External.empty())
    return Own;
  return Known->External.lookup(linkName(Function));
}

const Description *Program::describe(const FunctionDecl &Function) const {
  const auto [At, IsNew] = Known->Described.try_emplace(Function.getCanonicalDecl());
  if (IsNew)
    At->second = Known->Annotations.describe(*Function.getMostRecentDecl(), definitionOf(Function));
  return At->second;
}

std::optional<Strategy> Program::strategyOf(const FunctionDecl &Function) const {
  return Known->Annotations.strategyOf(Function);
}

bool Program::isScratch(const ValueDecl &Declaration) const {
  return Known->isMarked(Declaration, "SCRATCH");
}

bool Program::isFrozen(const ValueDecl &Declaration) const {
  return Known->isMarked(Declaration, "FROZEN");
}

bool Program::isPure(const ValueDecl &Declaration) const {
  return Known->isMarked(Declaration, "PURE");
}

ArrayRef<const CXXRecordDecl *> Program::polymorphicClasses() const { return Known->Polymorphic; }

ArrayRef<AddressedFunction> Program::addressedFunctions() const {
  return Known->Found.AddressedFunctions;
}

bool Program::isAddressed(const VarDecl &Global) const {
  // A constructor is given the object's address.
  const auto *Class = Global.getType()->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return (Global.isExternallyVisible() && !Global.isStaticLocal()) ||
         Global.getType()->isReferenceType() ||
         (Class && Class->hasDefinition() && !Class->isTrivial()) ||
         Known->Found.AddressedGlobals.contains(Global.getCanonicalDecl());
}

bool Program::isPunned(QualType Type) const {
  return !Known->Found.Punned.empty() && Known->Found.Punned.count(punningName(Type));
}

std::vector<std::string> Program::annotationFiles() const { return Known->Annotations.filesRead(); }

std::string slotOf(const Expr &Pointer) {
  const ValueDecl *Slot = slotDeclaration(Pointer);
  return Slot ? slotName(*Slot) : "";
}

} // namespace unstep

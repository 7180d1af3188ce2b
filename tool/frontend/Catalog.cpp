#include "frontend/Catalog.h"

#include "frontend/Declarations.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/Support/FileSystem.h"

using namespace clang;

namespace unstep {
namespace {

Complaint complaintAt(const Decl &Declaration) {
  return [&Declaration](const Twine &Message) {
    error(Declaration.getASTContext(), Declaration.getLocation(), Message);
  };
}

AnnotatedFunction signatureOf(const FunctionDecl &Function) {
  AnnotatedFunction Read;
  Read.Name = writtenName(Function);
  for (const ParmVarDecl *Parameter : Function.parameters())
    Read.Parameters.push_back(Parameter->getNameAsString());
  if (Function.getDeclContext()->getRedeclContext()->isTranslationUnit())
    Read.Prototype = (Function.isExternallyVisible() ? "" : "static ") +
                     declare(Function.getType(), Read.Name, Function.getASTContext()) + ";";
  Read.Complain = complaintAt(Function);
  return Read;
}

std::vector<std::string> libraryFiles(StringRef Folder, const ASTContext &AST) {
  std::vector<std::string> Paths;
  std::error_code Failure;
  for (llvm::sys::fs::directory_iterator Next(Folder, Failure), End; Next != End && !Failure;
       Next.increment(Failure))
    if (StringRef(Next->path()).ends_with(".h"))
      Paths.push_back(Next->path());
  if (Failure)
    error(AST, {}, "cannot read unstep's library in '" + Folder + "': " + Failure.message());
  llvm::sort(Paths);
  return Paths;
}

/// A program may have a `log` or an `index` of its own, in a source that the run lacks.
bool isOfTheSystem(const FunctionDecl &Function) {
  return Function.getBuiltinID() != 0 || (Function.isImplicit() && !Function.hasPrototype()) ||
         llvm::any_of(Function.redecls(),
                      [](const FunctionDecl *Next) { return isInSystemHeader(*Next); });
}

/// Whether a C++ overload in a system header does what the C function of its name does. One that
/// writes may write another size, and one that takes objects may be something else altogether.
bool isLikeItsNamesake(const FunctionDecl &Overload, const Description &Namesake) {
  auto IsSizedByItsType = [](const Span &Written) {
    return Written.Bytes && llvm::any_of(Written.Bytes->Pieces, [&](const Formula::Piece &Next) {
             return Next.Parameter && Next.Parameter == Written.Pointer.onlyParameter();
           });
  };
  return isInSystemHeader(Overload) && llvm::all_of(Namesake.Writes, IsSizedByItsType) &&
         llvm::all_of(Overload.parameters(),
                      [](const ParmVarDecl *Next) { return Next->getType()->isScalarType(); });
}

} // namespace

Catalog::Catalog(const Survey &Found, const ProgramOptions &Options, ASTContext &AST)
    : Found(Found), AST(AST) {
  if (!Options.LibraryFolder.empty())
    for (const std::string &Path : libraryFiles(Options.LibraryFolder, AST))
      readFile(Path, false);
  for (const std::string &Path : Options.AnnotationFiles)
    readFile(Path, true);
  for (const Decl *Declaration : Found.Annotated)
    readSourceAnnotations(*Declaration);
  for (const std::string &Name : Options.Scratch)
    markScratch(Name);

  for (const Declared &Next : Functions) {
    markFunction(Next);
    addAnnotations(Next.Function, draftOf(Next, Next.From), KnownEngines);
  }
  for (auto &[Name, Whole] : FromSources)
    finish(Whole, KnownEngines, true);
  for (auto &[Name, Drafts] : FromFiles)
    for (auto &[Key, Whole] : Drafts)
      finish(Whole, KnownEngines, Key.first == UsersFile);
}

void Catalog::readFile(StringRef Path, bool IsUsers) {
  AnnotationFile &File = Files.emplace_back(readAnnotationFile(Path, AST));
  const Rank InLibrary = File.Overrides ? Override : Library;
  for (AnnotatedFunction &Function : File.Functions) {
    if (!IsUsers)
      Function.Prototype.clear();
    Functions.push_back({std::move(Function), IsUsers ? UsersFile : InLibrary, nullptr});
  }
  for (const AnnotatedData &Data : File.Data) {
    markData(" " + Data.Name, Data.Annotations, Data.Complain);
    for (const auto &[Name, Declaration] : Found.dataNames())
      if (Name == Data.Name)
        markData(slotName(*Declaration), Data.Annotations, [](const Twine &) {});
  }
}

void Catalog::readSourceAnnotations(const Decl &Declaration) {
  const Complaint Complain = complaintAt(Declaration);
  std::vector<Annotation> Annotations;
  for (const StringRef Text : annotationsOn(Declaration)) {
    const std::vector<Word> All = readWords(Texts.emplace_back(Text));
    Words Rest = All;
    if (std::optional<Annotation> Taken = takeAnnotation(Rest, Complain))
      Annotations.push_back(std::move(*Taken));
  }
  if (const auto *Function = dyn_cast<FunctionDecl>(&Declaration)) {
    Functions.push_back({signatureOf(*Function), InSource, Function});
    Functions.back().Function.Annotations = std::move(Annotations);
  } else if (isa<VarDecl, FieldDecl>(Declaration)) {
    markData(slotName(cast<ValueDecl>(Declaration)), Annotations, Complain);
  } else {
    Complain("an annotation belongs on a function, variable, field or parameter");
  }
}

void Catalog::markData(const std::string &Key, ArrayRef<Annotation> Annotations,
                       const Complaint &Complain) {
  for (const Annotation &Written : Annotations) {
    if (!llvm::is_contained({"SCRATCH", "FROZEN", "PURE"}, Written.Kind))
      Complain("UNSTEP_" + Written.Kind + " belongs on a function");
    else if (Marks[Written.Kind].insert(Key).second && Marks["SCRATCH"].count(Key) &&
             Marks["FROZEN"].count(Key))
      Complain("UNSTEP_SCRATCH and UNSTEP_FROZEN contradict each other");
  }
}

void Catalog::markScratch(StringRef Given) {
  std::vector<std::string> Names;
  bool Matched = false;
  for (const auto &[Name, Declaration] : Found.dataNames()) {
    Names.push_back(Name);
    if (answersTo(Name, Given)) {
      markData(slotName(*Declaration), Annotation{"SCRATCH", {}}, complaintAt(*Declaration));
      Matched = true;
    }
  }
  if (!Matched)
    error(AST, {},
          "--scratch: there is no global or Type.field named '" + Given + "'" +
              suggestion(Given, Names));
}

void Catalog::markFunction(const Declared &Next) {
  const auto Key = [&] {
    return Next.Declaration ? linkName(*Next.Declaration) : " " + Next.Function.Name;
  };
  for (const Annotation &Written : Next.Function.Annotations) {
    if (Written.Kind == "REVERSIBLE")
      Reversible.insert(Key());
    if (Written.Kind == "INVERSE_OF")
      linkInverse(Next, spell(Written.Arguments.front()));
    if (Written.Kind != "STRATEGY")
      continue;
    const std::string Name = spell(Written.Arguments.front());
    const std::optional<Strategy> Named = strategyNamed(Name);
    if (!Named)
      Next.Function.Complain("UNSTEP_STRATEGY takes auto, journal or delta, not '" + Name + "'");
    else if (Strategies.emplace(Key(), *Named).first->second != *Named)
      Next.Function.Complain("'" + Next.Function.Name + "' has two different UNSTEP_STRATEGY");
  }
}

Draft &Catalog::draftOf(const Declared &Function, Rank From) {
  if (Function.Declaration)
    return FromSources[linkName(*Function.Declaration)];
  return FromFiles[Function.Function.Name][{From, Function.Function.Parameters.size()}];
}

void Catalog::linkInverse(const Declared &Undoer, StringRef Forward) {
  const Complaint &Complain = Undoer.Function.Complain;
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Undoer.Declaration);
  if (Method && Method->isInstance())
    return Complain("UNSTEP_INVERSE_OF cannot be on a member function that is not static");

  // The name is sought as C++ seeks it: in the scope of the undoer, and then further out.
  std::vector<Declared> Candidates;
  for (StringRef Scope = Undoer.Function.Name; Candidates.empty() && !Scope.empty();) {
    Scope = Scope.contains("::") ? Scope.rsplit("::").first : "";
    const std::string Name = (Scope + (Scope.empty() ? "" : "::") + Forward.ltrim(':')).str();
    for (const Declared &Next : Functions)
      if (!Next.Declaration && Next.From == Undoer.From && Next.Function.Name == Name)
        Candidates.push_back(Next);
    if (!Candidates.empty() || Undoer.From < UsersFile)
      continue;
    for (const FunctionDecl *Next : Found.Functions)
      if (Next->getIdentifier() && !Next->isTemplated() &&
          StringRef(Name).ends_with(Next->getName()) && writtenName(*Next) == Name &&
          (Next->isExternallyVisible() || !Undoer.Declaration ||
           &Next->getASTContext() == &Undoer.Declaration->getASTContext()))
        Candidates.push_back({signatureOf(*Next), InSource, Next});
  }
  if (Candidates.empty())
    return Complain("UNSTEP_INVERSE_OF names '" + Forward + "', which is not declared");

  std::string Unmatched;
  const Declared *Chosen = nullptr;
  for (const Declared &Next : Candidates) {
    std::optional<Inverse> Call = matchInverse(Undoer.Function, Next.Function, Unmatched);
    if (!Call)
      continue;
    const FunctionDecl *Function = Next.Declaration;
    if (Function && Function->getReturnType()->isVoidType() &&
        llvm::is_contained(Call->Arguments, ResultOfCall))
      return Complain("'" + Forward + "' returns nothing that could be passed as 'result'");
    if (Chosen && Function && Function->isExternallyVisible() &&
        linkName(*Function) != linkName(*Chosen->Declaration))
      return Complain("UNSTEP_INVERSE_OF names '" + Forward + "', which is overloaded");
    Chosen = &Next;
    addInverse(Undoer.Function, std::move(*Call), draftOf(Next, Undoer.From));
  }
  if (!Chosen)
    Complain("'" + Undoer.Function.Name + "' takes " +
             (Unmatched.empty() ? "an unnamed parameter" : "'" + Unmatched + "'") +
             ", which is neither 'result' nor the name of a parameter of '" + Forward + "'");
}

const Description *Catalog::describeByName(const FunctionDecl &Function,
                                           const FunctionDecl *Definition) {
  const std::string Written = writtenName(Function);
  StringRef Name = Written;
  if (!FromFiles.count(Name) && !Name.consume_front("__builtin_"))
    Name.consume_front("std::");
  const auto Drafts = FromFiles.find(Name);
  if (Drafts == FromFiles.end())
    return nullptr;

  // The compiler's own functions, and old declarations, do not list their parameters.
  const bool AnyCount = Function.getBuiltinID() != 0 || !Function.hasPrototype();
  const bool IsOfC = Function.isExternC() || !Function.getASTContext().getLangOpts().CPlusPlus;
  const bool IsUsers = Definition ? !isInSystemHeader(*Definition) : !isOfTheSystem(Function);
  std::optional<size_t> OtherCount;
  for (const auto &[Key, Whole] : llvm::reverse(Drafts->second)) {
    const auto [From, Count] = Key;
    if (Whole.Kinds.empty() || (From == Library && IsUsers))
      continue;
    if (Count != Function.getNumParams() && !(AnyCount && !Definition)) {
      OtherCount = From == UsersFile ? Count : OtherCount;
      continue;
    }
    const bool IsSame = Name == Written && (From != Library || Name.contains("::"));
    if (IsSame || IsOfC || isLikeItsNamesake(Function, Whole.Described))
      return &Whole.Described;
  }
  if (!OtherCount || Definition)
    return nullptr;
  Adapted.emplace_back().Refusal = "it takes " + std::to_string(Function.getNumParams()) +
                                   " parameters, but its declaration in --annotations has " +
                                   std::to_string(*OtherCount);
  return &Adapted.back();
}

const Description *Catalog::describe(const FunctionDecl &Function, const FunctionDecl *Definition) {
  const auto Own = FromSources.find(linkName(Function));
  const Description *Described = Own != FromSources.end() && !Own->second.Kinds.empty()
                                     ? &Own->second.Described
                                     : describeByName(Function, Definition);
  if (!Described || !Described->UndoneBy || !Function.isExternC() ||
      !Function.getASTContext().getLangOpts().CPlusPlus)
    return Described;
  // What undoes a C function is taken to be one too.
  std::string &Prototype = Adapted.emplace_back(*Described).UndoneBy->Prototype;
  if (!Prototype.empty() && !StringRef(Prototype).starts_with("extern \"") &&
      !StringRef(Prototype).starts_with("static "))
    Prototype = "extern \"C\" { " + Prototype + " }";
  return &Adapted.back();
}

bool Catalog::isReversible(const FunctionDecl &Function) const {
  return !Reversible.empty() &&
         (Reversible.count(linkName(Function)) || Reversible.count(" " + writtenName(Function)));
}

std::optional<Strategy> Catalog::strategyOf(const FunctionDecl &Function) const {
  if (!Strategies.empty())
    for (const std::string &Key : {linkName(Function), " " + writtenName(Function)})
      if (const auto Named = Strategies.find(Key); Named != Strategies.end())
        return Named->second;
  return std::nullopt;
}

bool Catalog::isMarked(const ValueDecl &Declaration, StringRef Kind) const {
  const auto Marked = Marks.find(Kind);
  if (Marked == Marks.end() || Marked->second.empty())
    return false;
  const auto *Parameter = dyn_cast<ParmVarDecl>(&Declaration);
  const auto *Function = dyn_cast<FunctionDecl>(Declaration.getDeclContext());
  return Marked->second.count(slotName(Declaration)) ||
         (Parameter && Function &&
          Marked->second.count(" " + writtenName(*Function) + "#" +
                               std::to_string(Parameter->getFunctionScopeIndex())));
}

std::vector<std::string> Catalog::filesRead() const {
  std::vector<std::string> Paths;
  for (const AnnotationFile &File : Files)
    if (File.Text)
      Paths.push_back(File.Text->getBufferIdentifier().str());
  return Paths;
}

} // namespace unstep

#include "frontend/GeneratedNames.h"

#include "frontend/Declarations.h"
#include "frontend/Syntax.h"

#include "clang/Sema/ExternalSemaSource.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaConsumer.h"

using namespace clang;

namespace unstep {
namespace {

/// Declares generated functions where a source lacks them. The declarations belong to no scope's
/// list, so later stages never meet them there.
class Declarer : public ExternalSemaSource {
public:
  Declarer(ASTContext &AST, std::vector<std::string> Functions)
      : AST(AST), Functions(std::move(Functions)) {}

  bool LookupUnqualified(LookupResult &Result, Scope *) override {
    const IdentifierInfo *Sought = Result.getLookupName().getAsIdentifierInfo();
    if (!Sought || Result.isForRedeclaration() ||
        Result.getLookupKind() != Sema::LookupOrdinaryName)
      return false;
    const StringRef Name = Sought->getName();
    if (!llvm::is_contained({"forward", "reverse", "commit"}, Name.rsplit('_').second))
      return false;
    if (!Declared.count(Name))
      declareWithin(*AST.getTranslationUnitDecl());
    FunctionDecl *Found = Declared.lookup(Name);
    if (Found) {
      Result.addDecl(Found);
      Result.resolveKind();
    }
    return Found;
  }

  /// Clang does not ask about a qualified name, so these are made known beforehand.
  void declareInNamespace(const NamespaceDecl &Namespace) {
    for (FunctionDecl *Made : declareWithin(Namespace))
      if (Made->getDeclContext()->lookup(Made->getDeclName()).empty())
        Made->getDeclContext()->makeDeclVisibleInContext(Made);
  }

private:
  bool isEntry(const FunctionDecl &Function) const {
    if (!Function.getIdentifier() || Function.isTemplated() || Function.isInvalidDecl())
      return false;
    return llvm::is_contained(annotationsOn(Function), "REVERSIBLE") ||
           llvm::any_of(Functions, [&](StringRef Given) {
             return Given.ends_with(Function.getName()) && answersTo(writtenName(Function), Given);
           });
  }

  std::vector<FunctionDecl *> declareWithin(const Decl &Root) {
    std::vector<FunctionDecl *> Made;
    forEachDecl(Root, [&](const Decl &Next) {
      const auto *Function = dyn_cast<FunctionDecl>(&Next);
      if (Function && isEntry(*Function))
        for (const GeneratedFunction &Generated : generatedFor(*Function))
          Made.push_back(declare(Generated, *Function));
    });
    return Made;
  }

  FunctionDecl *declare(const GeneratedFunction &Generated, const FunctionDecl &Entry) {
    auto *Scope = const_cast<DeclContext *>(Entry.getDeclContext()->getEnclosingNamespaceContext());
    FunctionDecl *&Made = Declared[Generated.Name];
    if (Made && Made->getDeclContext() == Scope)
      return Made;

    std::vector<QualType> Types{AST.getPointerType(typeNamed("unstep_tape", AST))};
    llvm::append_range(Types, Generated.Parameters);
    FunctionProtoType::ExtProtoInfo Details;
    Details.Variadic = Generated.IsVariadic;
    const SourceLocation Where = Entry.getLocation();
    Made = FunctionDecl::Create(AST, Scope, Where, Where, &AST.Idents.get(Generated.Name),
                                AST.getFunctionType(Generated.Result, Types, Details), nullptr,
                                SC_Extern);
    std::vector<ParmVarDecl *> Parameters;
    for (const QualType Type : Types) {
      Parameters.push_back(
          ParmVarDecl::Create(AST, Made, Where, Where, nullptr, Type, nullptr, SC_None, nullptr));
      Parameters.back()->setScopeInfo(0, Parameters.size() - 1);
    }
    Made->setParams(Parameters);
    Made->setImplicit();
    return Made;
  }

  ASTContext &AST;
  std::vector<std::string> Functions;
  llvm::StringMap<FunctionDecl *> Declared;
};

class Consumer : public SemaConsumer {
public:
  explicit Consumer(std::vector<std::string> Functions) : Functions(std::move(Functions)) {}

  void InitializeSema(Sema &Analysis) override {
    Missing = llvm::makeIntrusiveRefCnt<Declarer>(Analysis.getASTContext(), Functions);
    Analysis.addExternalSource(Missing.get());
  }

  bool HandleTopLevelDecl(DeclGroupRef Group) override {
    for (const Decl *Next : Group)
      if (isa<NamespaceDecl>(Next) && !isInSystemHeader(*Next))
        Missing->declareInNamespace(*cast<NamespaceDecl>(Next));
    return true;
  }

private:
  std::vector<std::string> Functions;
  IntrusiveRefCntPtr<Declarer> Missing;
};

} // namespace

std::string entryName(const FunctionDecl &Function) {
  std::string Name = Function.getNameAsString();
  for (const DeclContext *Scope = Function.getDeclContext(); Scope->isRecord();
       Scope = Scope->getParent())
    Name.insert(0, cast<RecordDecl>(Scope)->getNameAsString() + "_");
  return Name;
}

std::array<GeneratedFunction, 3> generatedFor(const FunctionDecl &Function) {
  const ASTContext &AST = Function.getASTContext();
  std::vector<QualType> Parameters;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
      Method && Method->isImplicitObjectMemberFunction())
    Parameters.push_back(AST.getLValueReferenceType(Method->getThisType()->getPointeeType()));
  for (const ParmVarDecl *Parameter : Function.parameters())
    Parameters.push_back(Parameter->getType().getUnqualifiedType());
  const std::string Name = entryName(Function);
  return {{{Name + "_forward", Function.getReturnType(), Parameters, Function.isVariadic()},
           {Name + "_reverse", AST.VoidTy, Parameters, Function.isVariadic()},
           {Name + "_commit", AST.VoidTy, {}, false}}};
}

std::unique_ptr<ASTConsumer> declareGeneratedFunctions(std::vector<std::string> Functions) {
  return std::make_unique<Consumer>(std::move(Functions));
}

} // namespace unstep

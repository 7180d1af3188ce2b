#include "frontend/OldC.h"

#include "frontend/Annotation.h"

#include "clang/Sema/ExternalSemaSource.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/StringSet.h"

using namespace clang;

namespace unstep {
namespace {

class EarlyCalls : public ExternalSemaSource {
public:
  explicit EarlyCalls(Sema &Analysis) : Analysis(Analysis) {}

  bool LookupUnqualified(LookupResult &Result, Scope *) override {
    const IdentifierInfo *Name = Result.getLookupName().getAsIdentifierInfo();
    if (!Name || Result.isForRedeclaration() || !Analysis.getCurFunctionDecl() ||
        Result.getLookupKind() != Sema::LookupOrdinaryName || Name->getBuiltinID() != 0 ||
        !returnsVoid(Name->getName()))
      return false;
    ASTContext &AST = Analysis.getASTContext();
    const SourceLocation Where = Result.getNameLoc();
    FunctionDecl *Made =
        FunctionDecl::Create(AST, AST.getTranslationUnitDecl(), Where, Where, Name,
                             AST.getFunctionNoProtoType(AST.VoidTy), nullptr, SC_Extern,
                             /*UsesFPIntrin=*/false, /*isInlineSpecified=*/false,
                             /*hasWrittenPrototype=*/false);
    Made->setImplicit();
    const Sema::ContextRAII AtFileScope(Analysis, AST.getTranslationUnitDecl());
    Analysis.PushOnScopeChains(Made, Analysis.TUScope);
    Result.addDecl(Made);
    Result.resolveKind();
    return true;
  }

private:
  bool returnsVoid(StringRef Name) {
    if (!Later) {
      const SourceManager &Sources = Analysis.getSourceManager();
      const std::vector<Word> All = readWords(Sources.getBufferData(Sources.getMainFileID()));
      Later.emplace();
      for (size_t At = 1; At + 2 < All.size(); ++At)
        if (All[At - 1].Text != "static" && All[At].Text == "void" && All[At + 2].Text == "(")
          Later->insert(All[At + 1].Text);
    }
    return Later->contains(Name);
  }

  Sema &Analysis;
  /// The void functions that the source's own text declares.
  std::optional<llvm::StringSet<>> Later;
};

} // namespace

void allowEarlyCalls(Sema &Analysis) {
  if (Analysis.getLangOpts().implicitFunctionsAllowed())
    Analysis.addExternalSource(llvm::makeIntrusiveRefCnt<EarlyCalls>(Analysis).get());
}

} // namespace unstep

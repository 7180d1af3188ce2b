#include "frontend/Source.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/Diagnostic.h"

using namespace clang;

namespace unstep {

void error(const ASTContext &AST, SourceLocation Where, const llvm::Twine &Message) {
  DiagnosticsEngine &Engine = AST.getDiagnostics();
  Engine.Report(Where, Engine.getCustomDiagID(DiagnosticsEngine::Error, "%0")) << Message.str();
}

void note(const ASTContext &AST, SourceLocation Where, const llvm::Twine &Message) {
  DiagnosticsEngine &Engine = AST.getDiagnostics();
  // An engine drops a note that follows an ignored warning, but this one's error may have gone
  // through another source's engine.
  Engine.setLastDiagnosticIgnored(false);
  Engine.Report(Where, Engine.getCustomDiagID(DiagnosticsEngine::Note, "%0")) << Message.str();
}

} // namespace unstep

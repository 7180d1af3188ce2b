#include "frontend/TokenLog.h"

#include "clang/Lex/MacroInfo.h"
#include "clang/Lex/PPCallbacks.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

namespace unstep {

class TokenLog::Listener : public PPCallbacks {
public:
  Listener(TokenLog &Log, const Preprocessor &Lexing) : Log(Log), Lexing(Lexing) {}

  void MacroExpands(const clang::Token &Name, const MacroDefinition &Macro, SourceRange Call,
                    const MacroArgs *) override {
    Log.MacroUses.push_back({position(), Call, Name.getIdentifierInfo(), Macro.getMacroInfo(),
                             false, Lexing.isParsingIfOrElifDirective()});
  }
  void Defined(const clang::Token &Name, const MacroDefinition &Macro, SourceRange) override {
    tested(Name, Macro);
  }
  void MacroDefined(const clang::Token &Name, const MacroDirective *) override {
    add(Directive::Define, Name.getLocation(), false, Name.getIdentifierInfo());
  }
  void MacroUndefined(const clang::Token &Name, const MacroDefinition &,
                      const MacroDirective *) override {
    add(Directive::Undef, Name.getLocation(), false, Name.getIdentifierInfo());
  }

  void If(SourceLocation Where, SourceRange, ConditionValueKind Value) override {
    add(Directive::If, Where, Value == CVK_True);
  }
  void Ifdef(SourceLocation Where, const clang::Token &Name,
             const MacroDefinition &Macro) override {
    add(Directive::If, Where, tested(Name, Macro));
  }
  void Ifndef(SourceLocation Where, const clang::Token &Name,
              const MacroDefinition &Macro) override {
    add(Directive::If, Where, !tested(Name, Macro));
  }
  void Elif(SourceLocation Where, SourceRange, ConditionValueKind Value, SourceLocation) override {
    add(Directive::Elif, Where, Value == CVK_True);
  }
  void Elifdef(SourceLocation Where, const clang::Token &Name,
               const MacroDefinition &Macro) override {
    add(Directive::Elif, Where, tested(Name, Macro));
  }
  void Elifndef(SourceLocation Where, const clang::Token &Name,
                const MacroDefinition &Macro) override {
    add(Directive::Elif, Where, !tested(Name, Macro));
  }
  void Elifdef(SourceLocation Where, SourceRange, SourceLocation) override {
    add(Directive::Elif, Where);
  }
  void Elifndef(SourceLocation Where, SourceRange, SourceLocation) override {
    add(Directive::Elif, Where);
  }
  void Else(SourceLocation Where, SourceLocation) override { add(Directive::Else, Where); }
  void Endif(SourceLocation Where, SourceLocation) override { add(Directive::Endif, Where); }
  void PragmaDirective(SourceLocation Where, PragmaIntroducerKind) override {
    add(Directive::Pragma, Where);
  }

  void InclusionDirective(SourceLocation Hash, const clang::Token &, StringRef Written,
                          bool IsAngled, CharSourceRange Name, OptionalFileEntryRef File, StringRef,
                          StringRef, const Module *, bool, SrcMgr::CharacteristicKind) override {
    add(Directive::Include, Hash);
    if (File)
      Log.Inclusions.push_back({Hash, Name, IsAngled, Written.str(), File->getName().str(), {}});
  }
  void LexedFileChanged(FileID File, LexedFileChangeReason Reason, SrcMgr::CharacteristicKind,
                        FileID, SourceLocation) override {
    if (Reason == LexedFileChangeReason::EnterFile && !Log.Inclusions.empty())
      Log.Inclusions.back().Entered = File;
  }
  void SourceRangeSkipped(SourceRange Range, SourceLocation) override {
    Log.Skipped.push_back(Range);
  }

private:
  unsigned position() const { return Log.Tokens.size(); }
  void add(Directive::KindType Kind, SourceLocation Where, bool Taken = false,
           const IdentifierInfo *Name = nullptr) {
    Log.Directives.push_back({Kind, position(), Where, Taken, Name});
  }
  bool tested(const clang::Token &Name, const MacroDefinition &Macro) {
    Log.MacroUses.push_back({position(), Name.getLocation(), Name.getIdentifierInfo(),
                             Macro.getMacroInfo(), true, true});
    return Macro.getMacroInfo() != nullptr;
  }

  TokenLog &Log;
  const Preprocessor &Lexing;
};

TokenLog::TokenLog(Preprocessor &Preprocessor) {
  Preprocessor.addPPCallbacks(std::make_unique<Listener>(*this, Preprocessor));
  Preprocessor.setTokenWatcher([this](const clang::Token &Next) {
    if (OnToken)
      OnToken(Next);
    if (!Next.isAnnotation() && Next.isNot(tok::eof))
      Tokens.push_back({Next.getLocation(), Next.getKind(),
                        Next.hasLeadingSpace() || Next.isAtStartOfLine(),
                        Next.getIdentifierInfo()});
  });
}

ArrayRef<TokenLog::MacroUse> TokenLog::macroUsesIn(unsigned First, unsigned End) const {
  auto Find = [&](unsigned Position) {
    return llvm::partition_point(macroUses(),
                                 [&](const MacroUse &Use) { return Use.Position < Position; });
  };
  return {Find(First), Find(End)};
}

std::optional<unsigned> TokenLog::positionOf(SourceLocation Where) const {
  if (Positions.empty()) {
    Positions.reserve(Tokens.size());
    for (unsigned Position = 0; Position < Tokens.size(); ++Position)
      Positions.try_emplace(Tokens[Position].Where, Position);
  }
  if (auto Found = Positions.find(Where); Where.isValid() && Found != Positions.end())
    return Found->second;
  return std::nullopt;
}

} // namespace unstep

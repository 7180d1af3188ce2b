#include "emit/Macros.h"

#include "frontend/TokenLog.h"

#include "clang/Lex/Preprocessor.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

Macros::Macros(const Source &In) : In(In) {
  const SourceManager &Files = In.Preprocessor.getSourceManager();
  ArrayRef<TokenLog::Token> Tokens = In.Tokens.tokens();
  for (size_t At = 0; At + 1 < Tokens.size(); ++At) {
    const TokenLog::Token &Next = Tokens[At];
    if (captures(Next.Name, {}, Tokens[At + 1].Kind == tok::l_paren) &&
        !Files.isInSystemHeader(Files.getSpellingLoc(Next.Where)) &&
        !Files.isInSystemHeader(Next.Where))
      Hidden.insert(Next.Name);
  }
}

const MacroInfo *Macros::at(const IdentifierInfo *Name, SourceLocation Place) const {
  if (!Name || !Name->hadMacroDefinition())
    return nullptr;
  if (Place.isValid())
    return In.Preprocessor.getMacroDefinitionAtLoc(Name, Place).getMacroInfo();
  return Hidden.contains(Name) ? nullptr : In.Preprocessor.getMacroInfo(Name);
}

bool Macros::areAlike(const MacroInfo *One, const MacroInfo *Other) const {
  return One == Other || (One && Other && One->isIdenticalTo(*Other, In.Preprocessor, true));
}

bool Macros::isSystem(const MacroInfo &Macro) const {
  const SourceManager &Files = In.Preprocessor.getSourceManager();
  SourceLocation Where = Macro.getDefinitionLoc();
  return Where.isInvalid() ||
         (!Files.isWrittenInCommandLineFile(Where) &&
          (Files.isInSystemHeader(Where) || Files.isWrittenInBuiltinFile(Where)));
}

bool Macros::captures(const IdentifierInfo *Name, SourceLocation Place,
                      bool BeforeParenthesis) const {
  const MacroInfo *Macro = at(Name, Place);
  if (!Macro)
    return false;
  if (Macro->isFunctionLike())
    return BeforeParenthesis;
  return Macro->getNumTokens() != 1 || Macro->getReplacementToken(0).getIdentifierInfo() != Name;
}

std::vector<StringRef> Macros::lowerCase() const {
  std::vector<StringRef> Names;
  for (const auto &Entry : In.Preprocessor.macros()) {
    StringRef Name = Entry.first->getName();
    const MacroInfo *Macro = In.Preprocessor.getMacroInfo(Entry.first);
    // The glue for ROSS uses ROSS's macros.
    if (Macro && isOrdinaryName(Name) && !Name.starts_with("tw_") && !isSystem(*Macro))
      Names.push_back(Name);
  }
  llvm::sort(Names);
  return Names;
}

StringRef Macros::spell(SourceLocation Token) {
  SmallString<64> Buffer;
  const Preprocessor &Lexing = In.Preprocessor;
  StringRef Text = Lexing.getSpelling(Lexing.getSourceManager().getSpellingLoc(Token), Buffer);
  return Buffer.empty() ? Text : Strings.save(Text);
}

const Pieces &Macros::bodyOf(const MacroInfo &Macro) {
  Pieces &Body = Bodies[&Macro];
  for (const Token &Next : Macro.tokens().drop_front(Body.size())) {
    Piece &Part = Body.emplace_back();
    Part.Text = spell(Next.getLocation());
    Part.Kind = Next.getKind();
    Part.Name = Next.getIdentifierInfo();
    Part.FollowsSpace = Next.hasLeadingSpace();
  }
  return Body;
}

bool isOrdinaryName(StringRef Name) {
  return !Name.starts_with("_") && !Name.starts_with("unstep_") &&
         (Name.size() == 1 || llvm::none_of(Name, llvm::isUpper));
}

std::string hideMacros(ArrayRef<StringRef> Names) {
  std::string Text;
  for (StringRef Name : Names)
    Text += "#pragma push_macro(" + quote(Name) + ")\n#undef " + Name.str() + "\n";
  return Text;
}

std::string restoreMacros(ArrayRef<StringRef> Names) {
  std::string Text;
  for (StringRef Name : Names)
    Text += "#pragma pop_macro(" + quote(Name) + ")\n";
  return Text;
}

} // namespace unstep

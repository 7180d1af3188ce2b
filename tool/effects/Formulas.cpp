#include "effects/Formulas.h"

#include "frontend/Annotation.h"

#include "clang/AST/ASTContext.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

namespace unstep {

bool takesAddress(const Formula &Text) {
  if (Text.Pieces.size() != 3 || !Text.Pieces[1].Parameter ||
      StringRef(Text.Pieces[0].Text).trim() != "&")
    return false;
  StringRef Path = StringRef(Text.Pieces[2].Text).trim();
  return Path.consume_front("->") && Path.find_first_of("-[(*+") == StringRef::npos;
}

namespace {

class Reader {
public:
  explicit Reader(const Source &In) : In(In) {}

  /// `Code` has a number in the place of each parameter.
  void read(const std::string &Code) {
    const std::vector<Word> All = readWords(Code);
    for (size_t At = 0; At < All.size(); ++At) {
      const StringRef Text = All[At].Text, Before = At ? All[At - 1].Text : "";
      const bool IsCalled = At + 1 < All.size() && All[At + 1].Kind == tok::l_paren;
      if (Text == "sizeof" && IsCalled)
        At = closerOf(All, At + 1);
      else if (llvm::is_contained({"->", "[", "*"}, Text))
        ++Steps;
      else if (All[At].isName() &&
               !llvm::is_contained({".", "->", "struct", "union", "enum"}, Before))
        readName(In.AST.Idents.get(Text), IsCalled);
    }
  }

  FormulaReads result() const { return {NamesVariable, Calls || Steps > 1}; }

private:
  void readName(const IdentifierInfo &Name, bool IsCalled) {
    if (const MacroInfo *Macro = In.Preprocessor.getMacroInfo(&Name);
        Macro && Expanded.insert(Macro).second) {
      std::string Body;
      for (const Token &Next : Macro->tokens()) {
        const bool IsParameter =
            Next.getIdentifierInfo() && Macro->getParameterNum(Next.getIdentifierInfo()) >= 0;
        Body += (IsParameter ? "0" : In.Preprocessor.getSpelling(Next)) + " ";
      }
      read(Body);
      Expanded.erase(Macro);
    } else if (Name.getTokenID() == tok::identifier) {
      const DeclContextLookupResult Found = In.AST.getTranslationUnitDecl()->lookup(&Name);
      Calls |= IsCalled;
      NamesVariable |= Found.empty() ? !IsCalled : isa<VarDecl>(Found.front());
    }
  }

  const Source &In;
  llvm::SmallPtrSet<const MacroInfo *, 4> Expanded;
  /// The operators that may follow a pointer.
  unsigned Steps = 0;
  bool NamesVariable = false, Calls = false;
};

} // namespace

FormulaReads readsOf(const Formula &Text, const Source &In) {
  std::string Code;
  for (const Formula::Piece &Piece : Text.Pieces)
    Code += Piece.Parameter ? " 0 " : Piece.Text;
  Reader Words(In);
  Words.read(Code);
  return Words.result();
}

} // namespace unstep

#include "emit/Guards.h"

#include "emit/Assertions.h"
#include "emit/Expander.h"
#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace unstep {
namespace {

std::string complaint(const FunctionDecl *Function, const Twine &Premise) {
  std::string Subject = Function ? "the reverse of " + Function->getNameAsString() : "this file";
  return quote(("unstep: " + Subject + " was generated with " + Premise +
                "; run unstep with the definitions that the compiler has")
                   .str());
}

bool isInteger(ArrayRef<Piece> Body) {
  uint64_t Value = 0;
  return Body.size() == 1 && !Body.front().Text.rtrim("uUlL").getAsInteger(0, Value);
}

/// Its value would be another at the guard's place, whatever the definitions.
bool dependsOnPlace(StringRef Condition) {
  return (Condition.contains("__has_include") && Condition.contains('"')) ||
         llvm::any_of(ArrayRef<StringRef>{"__has_include_next", "__LINE__", "__COUNTER__",
                                          "__INCLUDE_LEVEL__"},
                      [&](StringRef Word) { return Condition.contains(Word); });
}

} // namespace

void Guards::relyOn(const FunctionDecl &Function) {
  if (Relied.add(Function))
    if (SourceLocation Where = findAssertWithEffect(Known, Function); Where.isValid())
      relyOnAssert(Where, &Function);
}

void Guards::relyOnAssert(SourceLocation Where, const FunctionDecl *Function) {
  Asserts.emplace_back(Where, Function);
}

SourceLocation Guards::top() const {
  const SourceManager &Files = In.AST.getSourceManager();
  return Files.getLocForStartOfFile(Files.getMainFileID());
}

void Guards::addName(const IdentifierInfo *Identifier, const FunctionDecl *Function, bool IsInert) {
  if (Identifier && Function && !Identifier->getName().starts_with("UNSTEP_"))
    Names.try_emplace(Identifier, Name{Function, true}).first->second.IsInert &= IsInert;
}

void Guards::addNamesOf(const Reliance::Part &Code) {
  const SourceManager &Files = In.AST.getSourceManager();
  ArrayRef<TokenLog::Token> Log = In.Tokens.tokens();
  for (unsigned At = Code.Tokens.First; At < Code.Tokens.End; ++At)
    if (Log[At].Kind == tok::identifier)
      addName(Log[At].Name, Code.Function, false);
  for (const TokenLog::MacroUse &Use : In.Tokens.macroUsesIn(Code.Tokens.First, Code.Tokens.End)) {
    if (Use.IsInCondition || Use.Definition->isBuiltinMacro())
      continue;
    addName(Use.Name, Code.Function, isInert(Known.bodyOf(*Use.Definition)));
    if (!Files.isInSystemHeader(Files.getSpellingLoc(Use.Call.getBegin())))
      guardValue(Use.Name, *Use.Definition, Code.Function);
  }
}

void Guards::guardValue(const IdentifierInfo *Identifier, const MacroInfo &Macro,
                        const FunctionDecl *Function) {
  const SourceManager &Files = In.AST.getSourceManager();
  bool IsGiven = Files.isWrittenInCommandLineFile(Macro.getDefinitionLoc());
  std::string Call = Identifier->getName().str();
  if (!(IsGiven || Files.isWrittenInBuiltinFile(Macro.getDefinitionLoc())) ||
      !Written.insert("value of " + Call).second)
    return;
  Pieces Body = Known.bodyOf(Macro);
  std::string Why = complaint(Function, Call + " defined as `" + joined(Body) + "`");
  if (Macro.isObjectLike() && isInteger(Body)) {
    Result.Top += "#if !defined(" + Call + ") || (" + Call + ") != " + joined(Body) + "\n#error " +
                  Why + "\n#endif\n";
    return;
  }
  if (!IsGiven)
    return;
  for (unsigned Index = 0; Index < Macro.getNumParams(); ++Index)
    Call += (Index ? ", a" : "(a") + std::to_string(Index);
  if (Macro.isFunctionLike())
    Call += Macro.getNumParams() ? ")" : "()";
  if (Written.insert("UNSTEP_TEXT").second)
    Result.Top += "#define UNSTEP_QUOTE(...) #__VA_ARGS__\n"
                  "#define UNSTEP_TEXT(...) UNSTEP_QUOTE(__VA_ARGS__)\n";
  Pieces Value = Expander(Known, top()).expand(lexText(In, Call));
  Result.Top +=
      (In.AST.getLangOpts().CPlusPlus ? "static_assert(" : "__extension__ _Static_assert(");
  Result.Top +=
      "!__builtin_strcmp(UNSTEP_TEXT(" + Call + "), " + quote(joined(Value)) + "), " + Why + ");\n";
}

const FunctionDecl *Guards::shapedBy(const Conditional &Choice) const {
  if (Choice.HasCode || Choice.IncludesUsersFile)
    for (const Reliance::Part &Code : Relied.parts())
      if (Choice.Tokens.overlaps(Code.Tokens) ||
          (Choice.LeadsOn && Choice.Tokens.End == Code.Tokens.First))
        return Code.Function;
  for (const Conditional::Definition &Defined : Choice.Definitions)
    if (auto Found = Names.find(Defined.Name);
        Found != Names.end() && !(Found->second.IsInert && Defined.IsInert))
      return Found->second.Function;
  // A file that was not read may define anything, unless the user hid it on purpose.
  if (!Choice.IncludesUsersFile || Relied.parts().empty() || Choice.Tested.empty() ||
      StringRef(Choice.Tested.front().Text).contains("__UNSTEP__"))
    return nullptr;
  return Relied.parts().front().Function;
}

bool Guards::changesAfter(const IdentifierInfo *Identifier, SourceLocation Place) const {
  const SourceManager &Files = In.AST.getSourceManager();
  auto IsLater = [&](const auto &Change) {
    return Change.Name == Identifier && Files.isBeforeInTranslationUnit(Place, Change.Where);
  };
  return Known.at(Identifier, Place) != In.Preprocessor.getMacroInfo(Identifier) ||
         llvm::any_of(In.Tokens.directives(), IsLater) ||
         llvm::any_of(Choices, [&](const Conditional &Choice) {
           return llvm::any_of(Choice.Definitions, IsLater);
         });
}

/// The condition with the values of the macros that the source itself has set by then.
std::string Guards::asAtTop(ArrayRef<Piece> Text, SourceLocation Place) {
  auto IsSet = [&](const Piece &Next) {
    return Known.at(Next.Name, Place) != Known.at(Next.Name, top());
  };
  Expander Steps(Known, Place);
  Pieces Rest = Text.vec(), Done;
  while (!Rest.empty()) {
    size_t Length = 1;
    Pieces Body;
    if (Rest.front().Text == "defined") {
      Length = std::min(Rest.size(), std::max<size_t>(2, endOfParentheses(Rest, 1)));
      const Piece &Operand = Rest[Length / 2];
      if (IsSet(Operand))
        Done.push_back(lexText(In, Known.at(Operand.Name, Place) ? " 1" : " 0").front());
      else
        llvm::append_range(Done, ArrayRef(Rest).take_front(Length));
    } else if (!IsSet(Rest.front())) {
      Done.push_back(Rest.front());
    } else if (size_t Call = Steps.lengthOfCall(Rest)) {
      Body =
          Steps.substitute(ArrayRef(Rest).take_front(Length = Call), [](unsigned) { return true; });
    } else {
      Done.push_back(lexText(In, " 0").front());
    }
    if (!Body.empty())
      Body.front().FollowsSpace = true;
    Rest.insert(Rest.erase(Rest.begin(), Rest.begin() + Length), Body.begin(), Body.end());
  }
  return llvm::any_of(Done, [](const Piece &Next) { return Next.Name; }) ? joined(Done) : "";
}

void Guards::guardCondition(const Condition &Tested, const FunctionDecl *Function) {
  if (dependsOnPlace(Tested.Text))
    return;
  Pieces Text = lexText(In, Tested.Text);
  llvm::SetVector<const IdentifierInfo *> Inputs;
  for (const Piece &Next : Text)
    if (Next.Name && Next.Text != "defined")
      Inputs.insert(Next.Name);
  bool IsSteady = true, AsksSystem = false;
  for (size_t Index = 0; Index < Inputs.size(); ++Index) {
    addName(Inputs[Index], Function, false);
    IsSteady = IsSteady && !changesAfter(Inputs[Index], Tested.Where);
    const MacroInfo *Macro = Known.at(Inputs[Index], Tested.Where);
    if (!Macro)
      continue;
    AsksSystem |= Known.isSystem(*Macro);
    for (const Token &Next : Macro->tokens())
      if (Next.getIdentifierInfo())
        Inputs.insert(Next.getIdentifierInfo());
  }
  std::string Test = asAtTop(Text, Tested.Where);
  // What the user's files settle by themselves needs no guard.
  if (IsSteady && (AsksSystem || !Test.empty()))
    Test = Tested.Text;
  if (Test.empty())
    return;
  if (Tested.Held)
    Test = "!(" + Test + ")";
  if (!Written.insert((IsSteady ? "bottom " : "top ") + Test).second)
    return;
  PresumedLoc Place = In.AST.getSourceManager().getPresumedLoc(Tested.Where);
  std::string Why = complaint(
      Function, "`" + Tested.Text + "` " + (Tested.Held ? "true" : "false") + " at " +
                    llvm::sys::path::filename(Place.getFilename()) + ":" + Twine(Place.getLine()));
  (IsSteady ? Result.Bottom : Result.Top) += "#if " + Test + "\n#error " + Why + "\n#endif\n";
}

Guards::Text Guards::finish() {
  if (Relied.parts().empty() && Asserts.empty())
    return {};
  Choices = findConditionals(In);
  for (const Reliance::Part &Code : Relied.parts())
    addNamesOf(Code);
  const IdentifierInfo &Switch = In.AST.Idents.get("NDEBUG");
  for (auto [Where, Function] : Asserts)
    guardCondition({"defined(NDEBUG)", Where, Known.at(&Switch, Where) != nullptr}, Function);

  // The macros in a condition may themselves be defined under conditions.
  std::vector<bool> IsGuarded(Choices.size());
  for (bool HasGrown = true; std::exchange(HasGrown, false);)
    for (auto [Index, Choice] : llvm::enumerate(Choices)) {
      const FunctionDecl *Function = IsGuarded[Index] ? nullptr : shapedBy(Choice);
      if (!Function)
        continue;
      IsGuarded[Index] = HasGrown = true;
      for (const Condition &Tested : Choice.Tested)
        guardCondition(Tested, Function);
    }
  return Result;
}

} // namespace unstep

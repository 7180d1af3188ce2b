// A call through a pointer looks up the journalling form of whichever function the pointer holds.
// Each output knows the functions of its own source, since others cannot name its statics.
#include "emit/CxxScope.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace unstep {

static void addTarget(Generator &All, const Callee &Target) {
  const Analysis &Analysed = All.Whole.All;
  const FunctionDecl &Named = Target.Definition ? *Target.Definition : *Target.Declared;
  Unit &Home = All.unitOf(Analysed.Whole.sourceOf(Named));
  if (Home.Targets.count(&Named))
    return;
  std::string Name;
  if (!Target.Definition && isCallableByPointer(Target))
    Name = libraryWrapper(All, Home, Target, nullptr, nullptr);
  else if (Target.Definition && !Analysed.Unusable.contains(&Analysed.functionOf(Named)))
    Name = All.call(Clone::Journalling, Analysed.functionOf(Named), nullptr, Home);
  if (!Name.empty()) {
    Home.File.include("<unstep/internal/journal.h>");
    Home.Targets[&Named] = Name;
  }
}

std::pair<std::string, std::string> lookUpTarget(Generator &All, Unit &In, const Node &Site,
                                                 QualType Result,
                                                 ArrayRef<std::string> Parameters) {
  for (const Callee &Target : Site.Calling->Targets)
    addTarget(All, Target);
  if (!std::exchange(In.CallsPointers, true))
    In.Prototypes.emplace_back(
        "static unstep_function unstep_target(unstep_function, const char *);");
  const SourceManager &Files = In.In.AST.getSourceManager();
  const PresumedLoc Where = Files.getPresumedLoc(Files.getExpansionLoc(Site.Syntax->getBeginLoc()));
  return {"((" + functionHead(Result, "(*)", "", Parameters, In.In.AST) +
              ")unstep_target((unstep_function)(",
          "), " +
              quote((llvm::sys::path::filename(Where.getFilename()) + ":" + Twine(Where.getLine()))
                        .str()) +
              "))"};
}

void printLookups(std::deque<Unit> &Units) {
  auto Head = [](const Unit &Of, const Unit &In) {
    return std::string(In.isCxx() ? "extern \"C\" " : "") + "unstep_function unstep_target_in_" +
           Of.In.Tag + "(unstep_function unstep_held)";
  };
  auto Comparisons = [](const Unit &Of) {
    std::string Code;
    for (const auto &[Named, Name] : Of.Targets)
      Code += "if (unstep_held == (unstep_function)" + functionName(*Named) +
              ")\nreturn (unstep_function)" + Name + ";\n";
    return Code;
  };
  for (Unit &Each : Units) {
    const bool IsAskedByOthers = llvm::any_of(
        Units, [&](const Unit &Other) { return Other.CallsPointers && &Other != &Each; });
    if (IsAskedByOthers && !Each.Targets.empty()) {
      Each.Prototypes.push_back(Head(Each, Each) + ";");
      Each.Entries.push_back({Head(Each, Each) + " {\n" + Comparisons(Each) + "return 0;\n}", {}});
    }
    if (!Each.CallsPointers)
      continue;
    std::string Code = "static unstep_function unstep_target(unstep_function unstep_held, "
                       "const char *unstep_where) {\n" +
                       Comparisons(Each);
    for (const Unit &Other : Units)
      if (&Other != &Each && !Other.Targets.empty()) {
        Each.Prototypes.push_back(Head(Other, Each) + ";");
        const std::string Found = "unstep_target_in_" + Other.In.Tag + "(unstep_held)";
        Code.append("if (").append(Found).append(")\nreturn ").append(Found).append(";\n");
      }
    Each.Entries.push_back(
        {Code + "unstep_fail(\"%s: this pointer holds a function that unstep has not seen, or "
                "cannot undo\", unstep_where);\n}",
         {}});
  }
}

} // namespace unstep

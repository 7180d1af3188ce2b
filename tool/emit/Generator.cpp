#include "emit/Generator.h"

#include "effects/CxxSyntax.h"
#include "emit/CxxArguments.h"
#include "emit/CxxScope.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

std::string tapeName(const Unit &In, const Function &Of) {
  // A term may name a global that is called `tape`.
  const bool IsGlobal = isDeclaredAtFileScope("tape", In.In.AST);
  return In.File.unusedName(*Of.Declaration, IsGlobal ? "unstep_own_tape" : "tape");
}

std::string pathName(const Unit &In, const Function &Of, unsigned LoopDepth, unsigned Word) {
  const bool IsGlobal = isDeclaredAtFileScope("path", In.In.AST);
  std::string Name = IsGlobal ? "unstep_own_path" : "path";
  if (LoopDepth || Word)
    Name = "unstep_path_" + llvm::utostr(LoopDepth) + (Word ? "_" + llvm::utostr(Word) : "");
  return In.File.unusedName(*Of.Declaration, Name);
}

std::string parameterName(const ParmVarDecl &Parameter) {
  return Parameter.getIdentifier()
             ? Parameter.getName().str()
             : "unstep_argument_" + llvm::utostr(Parameter.getFunctionScopeIndex());
}

std::string callText(const Twine &Name, ArrayRef<std::string> Arguments) {
  return (Name + "(" + llvm::join(Arguments, ", ") + ")").str();
}

std::string functionHead(QualType Result, const Twine &Name, StringRef Tape,
                         ArrayRef<std::string> Parameters, const ASTContext &AST) {
  std::vector<std::string> All = {("struct unstep_tape *" + Tape).str()};
  if (!Tape.empty())
    All.front().erase(0, StringRef("struct ").size());
  llvm::append_range(All, Parameters);
  return declare(Result, callText(Name, All), AST);
}

Generator::Generator(const Plan &Whole, ArrayRef<OutputOptions> Options) : Whole(Whole) {
  for (auto [In, Chosen] : llvm::zip(Whole.All.Whole.sources(), Options))
    Units.emplace_back(*In, Chosen);
  for (const StringRef Taken : {"begin_forward", "end_forward", "begin_reverse", "end_reverse"})
    newName(Taken);
}

Unit &Generator::unitOf(const Source &In) {
  return *llvm::find_if(Units, [&](const Unit &Each) { return &Each.In == &In; });
}

std::string Generator::newName(const Twine &Stem) {
  std::string Plain = ("unstep_" + Stem).str();
  std::replace_if(Plain.begin(), Plain.end(), [](char Each) { return !llvm::isAlnum(Each); }, '_');
  auto IsInSources = [&](StringRef Name) {
    return llvm::any_of(Units, [&](const Unit &Each) {
      return Each.In.AST.Idents.find(Name) != Each.In.AST.Idents.end();
    });
  };
  std::string Name = Plain;
  for (unsigned Number = 2; IsInSources(Name) || !Names.insert(Name).second; ++Number)
    Name = Plain + llvm::utostr(Number);
  return Name;
}

// `Declared` is the definition, or else what another source knows of it.
std::string Generator::headOf(const Clone &Made, const FunctionDecl &Declared) const {
  const FunctionDecl &Defined = *Made.Of->Declaration;
  const ASTContext &AST = Declared.getASTContext();
  const bool IsOwn = &Declared == &Defined;
  std::vector<std::string> Parameters;
  for (const ParmVarDecl *Parameter : takenBy(*Made.Of)) {
    const unsigned Index = Parameter->getFunctionScopeIndex();
    if (Made.Is == Clone::Reverse && !Made.Planned->Needed[Index])
      continue;
    QualType Type = Index < Declared.getNumParams() ? Declared.getParamDecl(Index)->getType()
                    : Parameter->getType()->isPointerType()
                        ? AST.VoidPtrTy
                        : Parameter->getType().getCanonicalType();
    if (Parameter == Made.Of->This)
      Type = AST.getLValueReferenceType(
          cast<CXXMethodDecl>(Declared).getFunctionObjectParameterType());
    else if (Made.Is == Clone::Reverse && Type->isRValueReferenceType())
      Type = AST.getLValueReferenceType(Type->getPointeeType());
    // Its extent may name a parameter that is not there.
    if (Type->isVariablyModifiedType() && (!IsOwn || Made.Is == Clone::Reverse))
      Type = AST.VoidPtrTy;
    const bool IsVaList =
        isSameType(Type, AST.getAdjustedParameterType(AST.getBuiltinVaListType())) &&
        AST.getBuiltinVaListType()->isArrayType();
    const std::string Name = IsOwn ? parameterName(*Parameter) : "";
    Parameters.push_back(IsVaList ? "__builtin_va_list " + Name : declare(Type, Name, AST));
  }
  if (Defined.isVariadic() && Made.Is != Clone::Reverse)
    Parameters.emplace_back("...");
  const Unit &Home =
      *llvm::find_if(Units, [&](const Unit &Each) { return &Each.In == Made.Of->In; });
  // An exception must end the program where it did.
  const bool Terminates = Made.Is != Clone::Reverse && Made.Of->Throws &&
                          Defined.getType()->castAs<FunctionProtoType>()->isNothrow();
  return functionHead(Made.Is == Clone::Reverse ? AST.VoidTy : Declared.getReturnType(), Made.Name,
                      IsOwn ? tapeName(Home, *Made.Of) : "", Parameters, AST) +
         (Terminates ? " noexcept" : "");
}

static std::string stemOf(const FunctionDecl &Original) {
  const auto *Class = dyn_cast<CXXRecordDecl>(Original.getDeclContext());
  return (Class ? Class->getName().str() + "_" : "") +
         (Original.getIdentifier()            ? Original.getName().str()
          : isa<CXXConstructorDecl>(Original) ? "constructor"
          : isa<CXXDestructorDecl>(Original)  ? "destructor"
                                              : "operator");
}

std::string Generator::call(Clone::Kind Is, const Function &Of, const Variant *Planned, Unit &From,
                            const FunctionDecl *Declared) {
  Clone *&Made = ByPurpose[{Is, &Of, Planned}];
  if (!Made) {
    static constexpr std::array Suffixes = {"_forward", "_reverse", "_journalled", "_on_tape"};
    Made = &Clones.emplace_back();
    *Made = {Is, &Of, Planned, newName(stemOf(*Of.Declaration) + Suffixes[Is]), ""};
    unitOf(*Of.In).Clones.push_back(Made);
  }
  if (&From.In != Of.In && From.Made.try_emplace(Made->Name).second) {
    Made->IsExported = true;
    From.Prototypes.push_back((From.isCxx() ? "extern \"C\" " : "") + headOf(*Made, *Declared) +
                              ";");
  }
  return Made->Name;
}

std::string Generator::trialOf(const Variant &Planned, const Step &Replay) {
  if (const auto Known = Trials.find(Replay.Replayed.get()); Known != Trials.end())
    return Known->second;
  const std::string Name = newName(Planned.Of->Declaration->getNameAsString() + "_trial");
  Trials[Replay.Replayed.get()] = Name;
  Unit &Home = unitOf(*Planned.Of->In);
  Home.File.include("<unstep/internal/replay.h>");
  Home.Helpers.push_back(
      {printTrial(*this, Planned, Replay, Name), Replay.At->Syntax->getBeginLoc()});
  return Name;
}

std::string Generator::counterOf(Unit &In, const Step &Count) {
  const Engine &From = *Count.From;
  auto [Known, IsNew] = In.Made.try_emplace("counter of " + From.Type);
  if (IsNew) {
    Known->second =
        StringRef(newName(From.Type + "_draws")).drop_front(StringRef("unstep_").size());
    const std::string Type = Count.Place->Type->isVoidType()
                                 ? From.Type
                                 : declare(Count.Place->Type.getUnqualifiedType(), "", In.In.AST);
    In.Prototypes.push_back(
        callText("UNSTEP_DEFINE_COUNTER", {Known->second, Type, From.Position, From.Jump}));
  }
  return Known->second;
}

std::string Generator::finish(Unit &Done) {
  auto Linkage = [&](const Clone &Made) {
    return !Made.IsExported ? "static " : Done.isCxx() ? "extern \"C\" " : "";
  };
  auto IsTemplate = [](const Clone *Made) {
    return Made->Is != Clone::Reverse && staysTemplate(*Made->Of->Declaration);
  };
  for (const Clone *Made : Done.Clones)
    if (!IsTemplate(Made))
      Done.Prototypes.push_back(
          inScope(*Made, Linkage(*Made) + headOf(*Made, *Made->Of->Declaration) + ";", false));
  Done.File.append(llvm::join(Done.Prototypes, "\n"));
  for (const Unit::Text &Each : Done.Helpers)
    Done.File.append(Each.Code, Each.Origin);
  // A template has no prototype, so it comes before its callers.
  for (const Clone *Made : llvm::reverse(Done.Clones))
    if (IsTemplate(Made))
      Done.File.appendCopy(inScope(*Made, templateHead(Done, *Made) + " " + Made->Body, true),
                           Made->Of->Declaration->getLocation());
  for (const Clone *Made : llvm::make_filter_range(Done.Clones, std::not_fn(IsTemplate))) {
    const FunctionDecl &Original = *Made->Of->Declaration;
    const std::string Code = Linkage(*Made) + headOf(*Made, Original) + " " + Made->Body;
    if (Made->Is == Clone::Reverse)
      Done.File.append(Code, Original.getLocation());
    else
      Done.File.appendCopy(inScope(*Made, Code, true), Original.getLocation());
  }
  for (const Unit::Text &Each : Done.Entries)
    Done.File.append(Each.Code, Each.Origin);
  return Done.File.finish();
}

std::string Generator::reverseCodeOf(const Variant &Planned) {
  llvm::SetVector<const Variant *> Reached;
  Reached.insert(&Planned);
  std::string Code;
  // NOLINTNEXTLINE(modernize-loop-convert): the set grows
  for (size_t Next = 0; Next < Reached.size(); ++Next) {
    Code += Reverses.lookup(Reached[Next]) + "\n\n";
    forEachStep(Reached[Next]->Steps, [&](const Step &Each) {
      if (Each.Callee)
        Reached.insert(Each.Callee);
    });
  }
  return Code;
}

Emitted Generator::run() {
  for (const auto &[Reached, Call] : Whole.All.Forward) {
    OutputFile &File = unitOf(*Reached->In).File;
    File.relyOn(*Reached->Declaration);
    File.include("<unstep/internal/journal.h>");
    for (const Node *Site : Reached->Sites)
      if (Site->Calling && Site->Calling->Named.Described && !Site->Effects.empty())
        for (const std::string &Header : Site->Calling->Named.Described->Includes)
          File.include(Header);
  }
  for (auto [Each, Planned] : llvm::zip(Whole.All.Whole.entries(), Whole.Entries))
    printEntry(*this, Each, *Planned);
  // NOLINTNEXTLINE(modernize-loop-convert): printing one asks for more
  for (size_t Next = 0; Next < Clones.size(); ++Next) {
    Clone &Made = Clones[Next];
    if (Made.Is != Clone::Reverse) {
      Made.Body = printForward(*this, Made);
      continue;
    }
    Made.Body = "{\n" + printReverse(*this, *Made.Planned) + "}";
    Reverses.try_emplace(Made.Planned, headOf(Made, *Made.Of->Declaration) + " " + Made.Body);
  }
  printLookups(Units);

  Emitted Result;
  for (Unit &Each : Units)
    Result.Outputs.push_back(finish(Each));
  for (const Variant *Planned : Whole.Entries)
    Result.ReverseCode.push_back(reverseCodeOf(*Planned));
  return Result;
}

Emitted emit(const Plan &Whole, ArrayRef<OutputOptions> Options) {
  return Generator(Whole, Options).run();
}

} // namespace unstep

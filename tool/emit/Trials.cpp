// A rejection loop becomes a function that makes one trial, and a loop that calls it.
// The function returns 0 for a rejected trial, 1 when the loop ends, and more for a jump out of it.
#include "emit/CxxScope.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

constexpr unsigned FirstExit = 2;

static bool returnsValue(const Trial &Replayed, const Function &In) {
  return !In.Declaration->getReturnType()->isVoidType() &&
         llvm::any_of(Replayed.Exits,
                      [](const Node *Exit) { return isa<ReturnStmt>(Exit->Syntax); });
}

std::vector<QualType> outputsOf(const Trial &Replayed, const Function &In) {
  std::vector<QualType> Types;
  Types.reserve(Replayed.Outputs.size() + 1);
  for (const VarDecl *Output : Replayed.Outputs)
    Types.push_back(Output->getType().getUnqualifiedType());
  if (returnsValue(Replayed, In))
    Types.push_back(In.Declaration->getReturnType().getUnqualifiedType());
  return Types;
}

static bool isReadInside(const Term *Value, const Trial &Replayed, const Function &In) {
  return llvm::any_of(In.LocalReads, [&](const auto &Read) {
    return Read.second == Value && Replayed.First->Begin <= Read.first &&
           Read.first <= Replayed.Loop->End;
  });
}

static Edits trialEdits(const Trial &Replayed, const Function &In, const std::string &HandOn) {
  const Node &Loop = *Replayed.Loop;
  const LoopFacts::Form Is = Loop.Looping->Is;
  Edits Changes;
  if (Is == LoopFacts::Goto || Is == LoopFacts::Retry) {
    for (const Node *Jump : In.jumpsIn(Loop))
      if (Jump->Target == &Loop.body() && Jump->isExpression())
        Changes.replace(Jump->Syntax->getSourceRange(),
                        "__extension__({ return 0; *unstep_result; })");
      else if (Jump->Target == &Loop.body())
        Changes.replace(wholeStatement(*In.In, *Jump->Syntax), "return 0;");
  } else if (Replayed.EndsAtBody) {
    Changes.replace(wholeStatement(*In.In, *Loop.body().Syntax), "return 0;");
  } else {
    Changes.wrap(wholeStatement(*In.In, *Loop.body().Syntax), "{ if (unstep_entered++) return 0; ",
                 " }");
  }
  for (auto [Index, Exit] : llvm::enumerate(Replayed.Exits)) {
    const SourceRange Tokens = wholeStatement(*In.In, *Exit->Syntax);
    const std::string Return = "return " + llvm::utostr(FirstExit + Index) + "; }";
    const auto *Statement = dyn_cast<ReturnStmt>(Exit->Syntax);
    if (!Statement) {
      Changes.replace(Tokens, (Twine("{ ") + HandOn + Return).str());
      continue;
    }
    const bool HasValue = Statement->getRetValue() && returnsValue(Replayed, In);
    Changes.wrap(Tokens, "{ ", " " + Return);
    Changes.replace(Statement->getReturnLoc(), HasValue ? "*unstep_result =" : "");
    if (HasValue && isa<BinaryOperator>(Statement->getRetValue()->IgnoreImpCasts()))
      Changes.wrap(Statement->getRetValue()->getSourceRange(), "(", ")");
  }
  return Changes;
}

static bool mayComplete(const Trial &Replayed, const Function &In) {
  const Node &Loop = *Replayed.Loop;
  if (Loop.Looping->Is == LoopFacts::Goto || Loop.Looping->Is == LoopFacts::Retry)
    return !alwaysJumps(Loop.body());
  return (Loop.Value && !bare(Loop.Value)->Number) ||
         llvm::any_of(In.jumpsIn(Loop), [&](const Node *Jump) { return Jump->Target == &Loop; });
}

static QualType heldAs(const Term *Value) {
  return isReference(Value) ? Value->AST->getLValueReferenceType(Value->Type->getPointeeType())
                            : Value->Type;
}

std::string printTrial(Generator &All, const Variant &Planned, const Step &Replay, StringRef Name) {
  const Function &In = *Planned.Of;
  const Trial &Replayed = *Replay.Replayed;
  const ASTContext &AST = In.ast();
  OutputFile &File = All.unitOf(*In.In).File;
  llvm::DenseMap<const Term *, std::string> Names;
  auto NewName = [&](const Term *Value) {
    const std::string Chosen = isReadInside(Value, Replayed, In)
                                   ? Value->Declaration->getNameAsString()
                                   : "unstep_input_" + llvm::utostr(Names.size() + 1);
    return Names[Value] = Chosen;
  };
  std::vector<std::string> Parameters;
  Parameters.reserve(Replayed.Passed.size());
  for (const Trial::Input &Input : Replayed.Passed)
    Parameters.push_back(declare(heldAs(Input.Value), NewName(Input.Value), AST));

  std::string Start, HandOn;
  TermPrinter Print(&File);
  Print.NameOf = [&](const Term *Part) -> std::optional<std::string> {
    if (!Names.count(Part) && Part->Is == Term::Local) {
      const std::string Value = isReference(Part) ? "*" + Print.operand(Part->definition())
                                                  : Print.value(Part->definition());
      Start +=
          "  " +
          declare(isReference(Part) ? heldAs(Part) : Part->Type.withConst(), NewName(Part), AST) +
          " = " + Value + ";\n";
    }
    return Names.count(Part) ? std::optional(Names[Part]) : std::nullopt;
  };
  for (const Term *Derived : Replayed.Derived)
    Print.value(Derived);
  for (auto [Variable, First] : Replayed.Assigned)
    Start += "  " + declare(Variable->getType().getUnqualifiedType(), Variable->getName(), AST) +
             (First ? " = " + Print.value(First) : "") + ";\n";
  for (auto [Index, Type] : llvm::enumerate(outputsOf(Replayed, In))) {
    const bool IsResult = Index == Replayed.Outputs.size();
    const std::string Own = IsResult ? "" : Replayed.Outputs[Index]->getNameAsString();
    const std::string Pointer = IsResult ? "unstep_result" : "unstep_out_" + Own;
    Parameters.push_back(declare(AST.getPointerType(Type), Pointer, AST));
    if (!IsResult)
      HandOn.append("*").append(Pointer).append(" = ").append(Own).append("; ");
  }
  if (Parameters.empty())
    Parameters.emplace_back("void");

  const SourceRange Tokens(Replayed.First->Syntax->getBeginLoc(),
                           wholeStatement(*In.In, *Replayed.Loop->Last).getEnd());
  Edits Changes = trialEdits(Replayed, In, HandOn);
  if (AST.getLangOpts().CPlusPlus)
    addScopeEdits(In, {}, Changes);
  const std::string Code = "static UNSTEP_TRIAL int " + callText(Name, Parameters) + " {\n" +
                           Start + "  int unstep_entered = 0;\n" +
                           File.copy(*In.Declaration, Tokens, Changes) + "\n  " + HandOn +
                           "return 1;\n}";
  const Clone Scoped = {Clone::Forward, &In, &Planned, Name.str(), ""};
  return inScope(Scoped, Code, true) + inScope(Scoped, "", false);
}

static std::string jumpText(const Stmt &Jump, bool HasResult) {
  if (const auto *Goto = dyn_cast<GotoStmt>(&Jump))
    return "goto " + Goto->getLabel()->getName().str() + ";";
  if (isa<ReturnStmt>(Jump))
    return HasResult ? "return unstep_result;" : "return;";
  return isa<BreakStmt>(Jump) ? "break;" : "continue;";
}

std::string printTrialLoop(Generator &All, const Variant &Planned, const Step &Replay) {
  const Function &In = *Planned.Of;
  const Trial &Replayed = *Replay.Replayed;
  Unit &Home = All.unitOf(*In.In);
  TermPrinter Print(&Home.File);
  const std::string Tape = tapeName(Home, In), Name = All.trialOf(Planned, Replay);

  std::string Code;
  for (const VarDecl *Output : Replayed.Outputs)
    if (In.Locals.find(Output)->second.Declared > Replayed.First->Begin)
      Code += declare(Output->getType().getUnqualifiedType(), Output->getName(), In.ast()) + "; ";
  Code += "{\n";
  std::vector<std::string> Arguments, Key;
  for (const Trial::Input &Input : Replayed.Passed) {
    std::string Value = Print.value(Input.Before);
    if (Input.Before->Is != Term::Local || isReference(Input.Before) ||
        Input.Before->variable()->getStorageClass() == SC_Register) {
      const std::string Held = "unstep_input_" + llvm::utostr(Arguments.size() + 1);
      Code += "    " + declare(Input.Value->Type, Held, In.ast()) + " = " +
              std::exchange(Value, Held) + ";\n";
    }
    Arguments.push_back((isReference(Input.Value) ? "*" : "") + Value);
    // The stream's own address is part of the run's identity.
    if (Replay.Place->Is != Term::Deref || Replay.Place->operand() != Input.Before)
      Key.push_back(Value);
  }
  for (const Term *Place : Replayed.Watched)
    Key.push_back(Print.value(Place));
  for (const VarDecl *Output : Replayed.Outputs)
    Arguments.push_back("&" + Output->getNameAsString());
  const bool HasResult = returnsValue(Replayed, In);
  if (HasResult) {
    Code += "    " + declare(outputsOf(Replayed, In).back(), "unstep_result", In.ast()) + ";\n";
    Arguments.emplace_back("&unstep_result");
  }

  const std::string Stream = Print.address(Replay.Place);
  const std::string EngineSize = "sizeof " + Print.operand(Replay.Place);
  const std::string KeySize = Key.empty() ? "0" : "sizeof " + llvm::join(Key, " + sizeof ");
  Code += "    unstep_loop unstep_trials = " +
          callText("unstep_begin_loop",
                   {Tape, "(unstep_function)" + Name, Stream, EngineSize, KeySize}) +
          ";\n";
  for (const std::string &Part : Key)
    Code += "    UNSTEP_LOOP_INPUT(unstep_trials, " + Part + ");\n";
  Code += "    int unstep_outcome;\n    while (!(unstep_outcome = " + callText(Name, Arguments) +
          "))\n      unstep_trials.rejected++;\n    " +
          callText("unstep_end_loop", {Tape, "&unstep_trials", Stream, EngineSize}) + ";\n";
  for (auto [Index, Exit] : llvm::enumerate(Replayed.Exits)) {
    Code += "    ";
    if (Index + 1 < Replayed.Exits.size() || mayComplete(Replayed, In))
      Code += "if (unstep_outcome == " + llvm::utostr(FirstExit + Index) + ") ";
    Code += jumpText(*Exit->Syntax, HasResult) + "\n";
  }
  return Code + "  }";
}

} // namespace unstep

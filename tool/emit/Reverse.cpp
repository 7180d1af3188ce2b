// A reverse function is its steps, last first. A local is declared just before it is first needed.
#include "emit/CxxArguments.h"
#include "emit/Generator.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {
namespace {

class ReversePrinter {
public:
  ReversePrinter(Generator &All, const Variant &Planned);
  std::string print() {
    // There is a chunk to look for only if something was pushed on every path.
    if (reservesRoom(Planned) && !Planned.Pushes.Parts.empty())
      Code += callText("UNSTEP_RESERVED", Tape) + ";\n";
    addSteps(Planned.Steps);
    return Code;
  }

private:
  std::string freeName(const std::string &Wanted);
  std::string bringIntoScope(const Term *Local);
  std::string use(const Term *Local);
  std::string given(const VarDecl &To, const Term *Value);
  std::string valueOnThisTrip(const Term *Head);
  void line(const Twine &Text, const Step &Each, StringRef Reason = "");
  void addSteps(const std::vector<Step> &Steps);
  void endScope(size_t Outer);
  void addBlock(const std::vector<Step> &Steps);
  void addStep(const Step &Each);
  std::string restore(const Step &Each);
  std::string undo(const Step &Each, const Update &Applied);
  void addGuarded(const Step &Each);
  void addSwitch(const Step &Each);
  bool isC89() const { return !Of.ast().getLangOpts().C99 && !Home.isCxx(); }
  std::string startLoop(const std::string &Counter) const {
    return isC89() ? "{\n" + Counter + ";\nfor (; " : "for (" + Counter + "; ";
  }
  size_t openByTrips(const Step &Each);
  size_t openByCounter(const Step &Each);
  void addLoop(const Step &Each);
  void addCall(const Step &Each);
  void addReplay(const Step &Each);

  Generator &All;
  const Variant &Planned;
  const Function &Of;
  Unit &Home;
  const std::string Tape;
  TermPrinter Print;
  std::string Code;
  unsigned LoopDepth = 0;
  /// The locals whose values are at hand.
  llvm::DenseMap<const Term *, std::string> Names;
  llvm::StringSet<> Taken;
  /// The locals that are in scope, in the order of their declarations.
  std::vector<std::pair<const Term *, std::string>> Declared;
  /// How many trips came before this one, in each loop that is open.
  llvm::DenseMap<const Node *, std::string> TripOf;
};

ReversePrinter::ReversePrinter(Generator &All, const Variant &Planned)
    : All(All), Planned(Planned), Of(*Planned.Of), Home(All.unitOf(*Of.In)),
      Tape(tapeName(Home, Of)), Print(&Home.File) {
  Taken = {Tape, pathName(Home, Of, 0, 0)};
  for (const ParmVarDecl *Parameter : parametersOf(Of))
    Taken.insert(parameterName(*Parameter));
  Print.NameOf = [this](const Term *Part) {
    return Part->Is == Term::Local ? std::optional(use(Part)) : std::nullopt;
  };
}

std::string ReversePrinter::freeName(const std::string &Wanted) {
  auto IsGlobal = [&](StringRef Name) {
    return Of.ast().Idents.get(Name).hasMacroDefinition() || isDeclaredAtFileScope(Name, Of.ast());
  };
  std::string Name = Wanted;
  for (unsigned Number = 2; IsGlobal(Name) || !Taken.insert(Name).second; ++Number)
    Name = Wanted + "_" + llvm::utostr(Number);
  return Name;
}

std::string ReversePrinter::bringIntoScope(const Term *Local) {
  // An argument that is not passed leaves its name free.
  const std::string Own = Local->Declaration->getNameAsString();
  Declared.emplace_back(Local, Local->IsParameter ? Own : freeName(Own));
  return Names[Local] = Declared.back().second;
}

std::string ReversePrinter::valueOnThisTrip(const Term *Head) {
  const LoopFacts::Variable &Variable =
      Head->CarriedBy->Looping->Variables.find(Head->variable())->second;
  std::string Moved = TripOf[Head->CarriedBy];
  if (std::abs(Variable.Stride) != 1)
    Moved += " * " + llvm::utostr(std::abs(Variable.Stride));
  const char *Sign = Variable.Stride > 0 ? " + " : " - ";
  if (Head->Type->isPointerType())
    return Print.operand(Variable.Before) + Sign + Moved;
  if (Variable.Stride < 0 || bare(Variable.Before)->Number != 0)
    Moved = "(uint64_t)" + Print.operand(Variable.Before) + Sign + Moved;
  return "(" + declare(Head->Type, "", Of.ast()) + ")" +
         (Moved == TripOf[Head->CarriedBy] ? Moved : "(" + Moved + ")");
}

// What initialises a variable, which may be a reference.
std::string ReversePrinter::given(const VarDecl &To, const Term *Value) {
  return Print.value(To.getType()->isReferenceType() ? All.Whole.All.Make.pointee(Value, {})
                                                     : Value);
}

std::string ReversePrinter::use(const Term *Local) {
  if (Local->IsParameter)
    return Local->Declaration->getNameAsString();
  if (!Names.count(Local)) {
    const std::string Value =
        Local->CarriedBy ? valueOnThisTrip(Local) : given(*Local->variable(), Local->definition());
    const QualType Type = Local->variable()->getType()->isReferenceType()
                              ? Of.ast().getLValueReferenceType(Local->Type->getPointeeType())
                              : Local->Type.withConst();
    Code += declare(Type, bringIntoScope(Local), Of.ast()) + " = " + Value + ";\n";
  }
  return Names[Local];
}

void ReversePrinter::line(const Twine &Text, const Step &Each, StringRef Reason) {
  const SourceManager &Files = Of.ast().getSourceManager();
  const SourceLocation Where = locationOf(*Each.Cause->Syntax);
  Code += (Text + " // line " + Twine(Files.getPresumedLineNumber(Files.getExpansionLoc(Where))) +
           (Reason.empty() ? "" : ": ") + Reason + "\n")
              .str();
}

void ReversePrinter::addSteps(const std::vector<Step> &Steps) {
  for (const Step &Each : llvm::reverse(Steps))
    addStep(Each);
}

void ReversePrinter::addBlock(const std::vector<Step> &Steps) {
  const size_t Outer = Declared.size();
  addSteps(Steps);
  endScope(Outer);
}

void ReversePrinter::endScope(size_t Outer) {
  while (Declared.size() > Outer) {
    const auto &[Local, Name] = Declared.back();
    if (!Local->IsParameter)
      Taken.erase(Name);
    Names.erase(Local);
    Declared.pop_back();
  }
}

std::string ReversePrinter::restore(const Step &Each) {
  if (Each.Value)
    return callText("unstep_restore",
                    {Tape, "(void *)(" + Print.address(Each.Place) + ")", Print.value(Each.Value)});
  const std::string Place = Print.value(Each.Place);
  if (Each.Place->bitField()) {
    const QualType Type = Each.Place->Type.getUnqualifiedType();
    return Place + " = " + (isNameable(Type) ? "(" + declare(Type, "", Of.ast()) + ")" : "") +
           callText("unstep_pop_bits", {Tape, llvm::utostr(*bytesOf(Each))});
  }
  if (Each.Base)
    return callText("UNSTEP_RESTORE_UNLESS_NULL", {Tape, Print.value(Each.Base), Place});
  return callText("UNSTEP_RESTORE", {Tape, Place});
}

std::string ReversePrinter::undo(const Step &Each, const Update &Applied) {
  const std::string Place = Print.operand(Each.Place);
  const bool IsWide = sizeOf(Each.Place->Type, Of.ast()) > sizeof(uint32_t);
  const std::string Unsigned = IsWide ? "(uint64_t)" : "(unsigned)";
  std::string Operand;
  if (Applied.Operand)
    Operand =
        Applied.Wraps ? Unsigned + Print.operand(Applied.Operand) : Print.value(Applied.Operand);
  switch (Applied.Is) {
  case Update::Toggle:
    return Place + " = !" + Place;
  case Update::Multiply:
    return Place + " *= 0x" +
           llvm::utohexstr(IsWide ? Applied.Factor : uint32_t(Applied.Factor), true) +
           (IsWide ? "ull" : "u");
  case Update::Xor:
    return Applied.Operand ? Place + " ^= " + Operand : Place + " = ~" + Place;
  case Update::SubtractFrom:
    return Place + " = " + (Applied.Operand ? Operand + " - " : "-") + Unsigned + Place;
  default:
    const std::string Sign = Applied.Is == Update::Add ? "+" : "-";
    if (Operand != "1")
      return Place + " " + Sign + "= " + Operand;
    return Place.front() == '*' ? Sign + Sign + Place : Place + Sign + Sign;
  }
}

void ReversePrinter::addGuarded(const Step &Each) {
  const std::string Test =
      Each.Value ? Print.condition(Each.Value)
                 : callText("UNSTEP_MARKED", {pathName(Home, Of, LoopDepth, Each.Bit / BitsInAWord),
                                              llvm::utostr(Each.Bit % BitsInAWord)});
  line("if (" + Test + ") {", Each);
  addBlock(Each.Inner);
  if (!Each.Otherwise.empty()) {
    Code += "} else {\n";
    addBlock(Each.Otherwise);
  }
  Code += "}\n";
}

void ReversePrinter::addSwitch(const Step &Each) {
  const std::string Value = Print.value(Each.Value);
  line("switch (" + Value + ") {", Each);
  bool HasDefault = false;
  auto Constant = [&](const Expr &Label) {
    Term Made;
    Made.Is = Term::Constant;
    Made.Type = Label.getType();
    Made.AST = &Of.ast();
    Made.Syntax = &Label;
    Made.Number = Label.EvaluateKnownConstInt(Of.ast()).getExtValue();
    return Print.value(&Made);
  };
  for (size_t First = 0; First < Each.Inner.size(); ++First) {
    for (const Node *Label : Each.Inner[First].Nodes) {
      const auto *Case = dyn_cast<CaseStmt>(Label->Syntax);
      HasDefault |= !Case;
      Code += !Case ? "default:\n"
                    : "case " + Constant(*Case->getLHS()) +
                          (Case->getRHS() ? " ... " + Constant(*Case->getRHS()) : "") + ":\n";
    }
    std::vector<Step> Steps;
    for (const Step &Case : llvm::drop_begin(Each.Inner, First)) {
      llvm::append_range(Steps, Case.Inner);
      if (!Case.FallsThrough)
        break;
    }
    const size_t Start = Code.size(), Outer = Declared.size();
    addSteps(Steps);
    const bool Declares = Declared.size() != Outer;
    endScope(Outer);
    if (Declares)
      Code.insert(Start, "{\n");
    Code += Declares ? "break;\n}\n" : "break;\n";
  }
  Code += HasDefault ? "}\n" : "default:\nbreak;\n}\n";
}

// Each returns the number of locals that are declared outside the loop.
size_t ReversePrinter::openByTrips(const Step &Each) {
  const LoopFacts &Facts = *Each.At->Looping;
  const std::string Count = !Each.IsCounted ? callText("unstep_pop_count", Tape)
                            : Facts.Trips   ? llvm::utostr(*Facts.Trips)
                                            : Print.value(Facts.Count);
  const std::string Trip = freeName("trip");
  TripOf[Each.At] = Trip;
  line(startLoop("uint64_t " + Trip + " = " + Count) + Trip + "--;) {", Each);
  return Declared.size();
}

size_t ReversePrinter::openByCounter(const Step &Each) {
  const LoopFacts &Facts = *Each.At->Looping;
  const Term *Counter = Facts.Counter->Head, *Before = Facts.Counter->Before;
  const bool CountsUp = Facts.Counter->Stride > 0;
  const std::string Limit = Print.value(Facts.Limit);
  const std::string First = bare(Before)->Number == 0 ? "0" : Print.operand(Before);
  const std::string Name = bringIntoScope(Counter);
  TripOf[Each.At] =
      "((uint64_t)" + (CountsUp ? Name : First) + " - (uint64_t)" + (CountsUp ? First : Name) + ")";
  const std::string Start = startLoop(declare(Counter->Type, Name, Of.ast()) + " = " + Limit);
  // Stepping in the test would overflow at the type's limit.
  if (CountsUp && (Facts.Trips || Counter->Type->isUnsignedIntegerType())) {
    line(Start + Name + "-- > " + First + ";) {", Each);
  } else {
    line(Start + Name + (CountsUp ? " > " : " < ") + First + ";) {", Each);
    Code += Name + (CountsUp ? "--;\n" : "++;\n");
  }
  return Declared.size() - 1;
}

void ReversePrinter::addLoop(const Step &Each) {
  // What the loop left in a local is its value on the last trip only.
  for (const auto &[Local, Name] : Declared)
    if (Each.At->start().End < Local->When && Local->When <= Each.At->End)
      Names.erase(Local);
  const bool HasCounter = Each.IsCounted && Each.At->Looping->Counter;
  const size_t Outer = HasCounter ? openByCounter(Each) : openByTrips(Each);
  ++LoopDepth;
  addSteps(Each.Inner);
  --LoopDepth;
  endScope(Outer);
  Taken.erase(TripOf[Each.At]);
  Code += isC89() ? "}\n}\n" : "}\n";
}

void ReversePrinter::addCall(const Step &Each) {
  const CallFacts &Facts = *Each.At->Calling;
  std::vector<std::string> Arguments;
  if (Each.Is == Step::Inverse) {
    const Inverse &Undo = *Facts.Named.Described->UndoneBy;
    declareInverse(Home, Undo);
    for (const int Index : Undo.Arguments)
      Arguments.push_back(Print.value(Facts.Arguments[Index]));
    return line(callText(Undo.Name, Arguments) + ";", Each);
  }
  Arguments.push_back(Tape);
  for (const ParmVarDecl *Parameter : takenBy(*Facts.Body))
    if (const unsigned Index = Parameter->getFunctionScopeIndex(); Each.Callee->Needed[Index])
      Arguments.push_back(given(*Parameter, Facts.Arguments[Index]));
  line(callText(All.call(Clone::Reverse, *Facts.Body, Each.Callee, Home, Facts.Named.Declared),
                Arguments) +
           ";",
       Each);
}

void ReversePrinter::addReplay(const Step &Each) {
  const Trial &Replayed = *Each.Replayed;
  const std::string Stream = Print.address(Each.Place);
  std::vector<std::string> Arguments;
  Arguments.reserve(Replayed.Passed.size());
  for (const Trial::Input &Input : Replayed.Passed)
    Arguments.push_back(Input.Value->Is == Term::Local
                            ? given(*Input.Value->variable(), Input.Value)
                            : Print.value(Input.Value));
  line("{", Each, "a rejection loop");
  Code += "uint64_t unstep_rejected;\n";
  Code += "if (unstep_loop_was_fenced(" + Tape + ", &unstep_rejected)) {\n" +
          printStepBack(*Each.From, Stream, std::nullopt,
                        llvm::itostr(Replayed.Draws) + " * (unstep_rejected + 1)") +
          "\n} else {\n";
  for (const QualType Type : outputsOf(Replayed, Of)) {
    const std::string Name = "unstep_unused_" + llvm::utostr(Arguments.size());
    Code += declare(Type, Name, Of.ast()) + ";\n";
    Arguments.push_back("&" + Name);
  }
  Code += "// Back over this trial and the one before, until that one was accepted.\ndo {\n" +
          printStepBack(*Each.From, Stream, 2 * Replayed.Draws, "") + "\n} while (!" +
          callText(All.trialOf(Planned, Each), Arguments) + ");\n}\n}\n";
}

void ReversePrinter::addStep(const Step &Each) {
  auto Statement = [&](const std::string &Text) { line(Text + ";", Each, Each.Reason); };
  switch (Each.Is) {
  case Step::Invert:
    for (const Update &Applied : Each.Updates)
      Statement(undo(Each, Applied));
    return;
  case Step::Swap:
    return Statement(callText("UNSTEP_SWAP", {Print.value(Each.Place), Print.value(Each.Other)}));
  case Step::Save:
    return Statement(restore(Each));
  case Step::Keep:
    // One that is in scope has this value already.
    if (Names.count(Each.Value))
      return Statement(callText("(void)unstep_queue_pop",
                                {"&" + Tape + "->records", llvm::utostr(*bytesOf(Each))}));
    Code += declare(Each.Value->Type, bringIntoScope(Each.Value), Of.ast()) + ";\n";
    return Statement(callText("UNSTEP_RESTORE", {Tape, Names[Each.Value]}));
  case Step::StepBack: {
    const std::optional<int64_t> Fixed = bare(Each.Value)->Number;
    const std::string Stream = Print.address(Each.Place);
    if (Fixed != 0)
      line(printStepBack(*Each.From, Stream, Fixed, Fixed ? "" : Print.value(Each.Value)), Each);
    return;
  }
  case Step::CountDraws:
    return line(callText("UNSTEP_UNDO_DRAWS",
                         {Tape, All.counterOf(Home, Each),
                          Print.unlessNull(Each.Base, Print.address(Each.Place), "0")}) +
                    ";",
                Each, "the number of draws varies");
  case Step::Replay:
    return addReplay(Each);
  case Step::Delta: {
    auto [Pointer, Size] = deltaArguments(Each, Print);
    return line(callText("UNSTEP_UNDO_DELTA", {Tape, Pointer, Size}) + ";", Each, "many writes");
  }
  case Step::Journal:
    return Statement(callText("unstep_undo_journal", Tape));
  case Step::Guarded:
    return addGuarded(Each);
  case Step::Path:
    for (unsigned Word = llvm::divideCeil(Each.Bit, BitsInAWord); Word--;)
      Code += "const uint64_t " + pathName(Home, Of, LoopDepth, Word) + " = " +
              callText("unstep_pop_bits", {Tape, llvm::utostr(bytesInWord(Each, Word))}) + ";\n";
    return;
  case Step::Switch:
  case Step::Case:
    return addSwitch(Each);
  case Step::Loop:
    return addLoop(Each);
  case Step::Call:
  case Step::Inverse:
    return addCall(Each);
  }
}

} // namespace

std::string printStepBack(const Engine &From, const std::string &Stream,
                          std::optional<int64_t> Fixed, const std::string &Count) {
  const std::string Draws = Fixed ? llvm::itostr(*Fixed) : "(int64_t)(" + Count + ")";
  if (!From.StepBack.empty() && Fixed == 1)
    return callText(From.StepBack, Stream) + ";";
  if (!From.Jump.empty())
    return callText(From.Jump, {Stream, "-" + Draws}) + ";";
  return "for (int64_t unstep_left = " + Draws + "; unstep_left > 0; unstep_left--) " +
         callText(From.StepBack, Stream) + ";";
}

std::string printReverse(Generator &All, const Variant &Planned) {
  return ReversePrinter(All, Planned).print();
}

} // namespace unstep

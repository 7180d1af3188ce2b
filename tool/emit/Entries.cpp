// The frames around an entry point's calls: its three public functions, and ROSS's handlers.
#include "emit/CxxArguments.h"
#include "emit/CxxScope.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {
namespace {

class EntryPrinter {
public:
  EntryPrinter(Generator &All, const Entry &Each, const Variant &Planned);
  void addPublic();
  void addRoss();

private:
  std::string forward() const;
  std::string guarded(const std::string &Call, const std::string &Ending) const;
  std::string reverse(const std::string &Name) const;
  std::string commit(const std::string &Name, const std::string &On) const;
  void install(const LpType &Type, const std::string &Event, const std::string &Reverse,
               bool IsExported);

  Generator &All;
  const Entry &Each;
  const Variant &Planned;
  const FunctionDecl &Original;
  const ASTContext &AST;
  Unit &Home;
  const std::string Tape;
  std::vector<std::string> Parameters, Arguments;
  const Framing Framed;
};

EntryPrinter::EntryPrinter(Generator &All, const Entry &Each, const Variant &Planned)
    : All(All), Each(Each), Planned(Planned), Original(*Each.Function),
      AST(Original.getASTContext()), Home(All.unitOf(*Planned.Of->In)),
      Tape(tapeName(Home, *Planned.Of)), Framed(framingOf(Planned)) {
  for (const ParmVarDecl *Parameter : takenBy(*Planned.Of)) {
    Arguments.push_back(handedOn(Parameter->getType(), parameterName(*Parameter), AST));
    Parameters.push_back(declare(Parameter->getType(), parameterName(*Parameter), AST));
  }
}

// An exception that leaves the call reverses it. What may throw one is all in the journal.
std::string EntryPrinter::guarded(const std::string &Call, const std::string &Ending) const {
  const bool CallsUnread = llvm::any_of(All.Whole.All.Forward, [](const auto &Reached) {
    return llvm::any_of(Reached.first->Sites,
                        [](const Node *Site) { return Site->Calling && !Site->Calling->Body; });
  });
  if (!AST.getLangOpts().CXXExceptions || !CallsUnread)
    return Call;
  Home.File.include("<unstep/internal/cxx/language.hpp>");
  const std::string Action =
      Planned.Of->WhyJournalled
          ? Ending + reverse(Each.Name)
          : callText("unstep_fail",
                     {quote("%s: cannot undo an exception that unstep did not foresee"),
                      quote(Each.Name)}) +
                ";\n";
  return "auto unstep_abandon = [&] {\n" + Action +
         "};\n"
         "unstep::internal::unwinding<decltype(unstep_abandon)> unstep_guard(unstep_abandon);\n" +
         Call + "unstep_guard.dismiss();\n";
}

std::string EntryPrinter::forward() const {
  std::vector<std::string> Given = {Tape};
  llvm::append_range(Given, Arguments);
  std::string Call = callText(All.call(Clone::Forward, *Planned.Of, &Planned, Home), Given) + ";\n";
  if (!Original.getReturnType()->isVoidType())
    Call = declare(Original.getReturnType(), "unstep_result", AST) + " = " + Call;
  std::string Beginning = "unstep_begin_forward(" + Tape + ");\n",
              Ending = "unstep_end_forward(" + Tape + ");\n";
  if (Framed == Framing::Short) {
    Beginning += "unsigned char *unstep_length = " +
                 callText("unstep_open_short_record", {Tape, llvm::utostr(*Planned.MostBytes)}) +
                 ";\n";
    Ending = "unstep_close_short_record(" + Tape + ", unstep_length);\n" + Ending;
  } else if (Framed == Framing::General) {
    Beginning += "const unstep_record unstep_opened = unstep_open_record(" + Tape + ");\n";
    Ending = "unstep_close_record(" + Tape + ", unstep_opened);\n" + Ending;
  }
  return Beginning + guarded(Call, Ending) + Ending;
}

std::string EntryPrinter::reverse(const std::string &Name) const {
  std::string Code =
      callText("unstep_begin_reverse", {Tape, quote(Name)}) + ";\n" + printReverse(All, Planned);
  if (Framed != Framing::None)
    Code +=
        callText(Framed == Framing::Short ? "UNSTEP_POP_SHORT_RECORD" : "unstep_pop_record", Tape) +
        ";\n";
  return Code + callText("unstep_end_reverse", Tape) + ";\n";
}

std::string EntryPrinter::commit(const std::string &Name, const std::string &On) const {
  std::string Code = callText("unstep_begin_commit", {On, quote(Name)}) + ";\n";
  if (Framed != Framing::None)
    Code += callText("unstep_drop_record", On) + ";\n";
  else
    for (const uint64_t Part : Planned.Pushes.Parts)
      Code += (Part == Shape::Count ? callText("unstep_drop_count", On)
                                    : callText("unstep_drop_bytes", {On, llvm::utostr(Part)})) +
              ";\n";
  return Code + callText("unstep_end_commit", On) + ";\n";
}

void EntryPrinter::addPublic() {
  // An inline function may be in several outputs.
  const bool IsLocal = !Original.isExternallyVisible() || Original.isInlined();
  const std::string Linkage = IsLocal ? "static __attribute__((unused)) "
                              : Home.isCxx() && Original.isExternC() ? "extern \"C\" "
                                                                     : "";
  const QualType Result = Original.getReturnType();
  const Decl *Neighbour = &Original;
  while (Neighbour->getLexicalDeclContext()->isRecord())
    Neighbour = cast<Decl>(Neighbour->getLexicalDeclContext());
  auto Add = [&](QualType Returns, StringRef Suffix, ArrayRef<std::string> Taken,
                 const std::string &Body) {
    const std::string Name = Each.Name + Suffix.str();
    Home.File.declareAfter(
        *Neighbour, inNamespaces(*Original.getDeclContext(), Neighbour->getLexicalDeclContext(),
                                 Linkage + functionHead(Returns, Name, "", Taken, AST) + ";"));
    std::string Code = functionHead(Returns, Name, Tape, Taken, AST) + " {\n" + Body + "}";
    Home.Entries.push_back(
        {inNamespaces(*Original.getDeclContext(), nullptr, (IsLocal ? "static " : Linkage) + Code),
         Original.getLocation()});
    return Code;
  };
  Add(Result, "_forward", Parameters,
      forward() + (Result->isVoidType() ? ""
                                        : "return " +
                                              (Result->isRValueReferenceType()
                                                   ? handedOn(Result, "unstep_result", AST)
                                                   : "unstep_result") +
                                              ";\n"));
  All.noteReverse(Planned,
                  Add(AST.VoidTy, "_reverse", Parameters, reverse(Each.Name + "_reverse")));
  Add(AST.VoidTy, "_commit", {},
      (IsLocal && !isa<CXXMethodDecl>(Original) ? "(void)" + Original.getNameAsString() + ";\n"
                                                : "") +
          commit(Each.Name + "_commit", Tape));
}

const std::array<std::string, 4> HandlerArguments = {"unstep_state", "unstep_bits",
                                                     "unstep_message", "unstep_lp"};

std::string handlerHead(const std::string &Name) {
  return "void " + Name +
         "(void *unstep_state, tw_bf *unstep_bits, void *unstep_message, tw_lp *unstep_lp)";
}

std::string handlerLinkage(const Unit &In, bool IsExported) {
  return !IsExported ? "static " : In.isCxx() ? "extern \"C\" " : "";
}

void EntryPrinter::install(const LpType &Type, const std::string &Event, const std::string &Reverse,
                           bool IsExported) {
  Unit &Table = All.unitOf(*Type.In);
  Table.File.include("<unstep/internal/ross.h>");
  const std::string Commit = All.newName("commit_" + Each.Name);
  std::string Code = "unstep_tape *unstep_own_tape = unstep_ross_commit_tape(unstep_lp);\n"
                     "if (unstep_own_tape) {\n" +
                     commit(Commit, "unstep_own_tape") + "}\n";
  if (Type.Commit.Function)
    // GCC warns of a call through the cast itself.
    Code += "commit_f unstep_own_commit = (commit_f)" + functionName(*Type.Commit.Function) +
            ";\n" + callText("unstep_own_commit", HandlerArguments) + ";\n";
  if (Type.Reverse.Function)
    Code += "(void)(revent_f)" + functionName(*Type.Reverse.Function) +
            "; // The model's own reverse is not called.\n";
  Table.Entries.push_back(
      {"static " + handlerHead(Commit) + " {\n" + Code + "}", Type.Holder->getLocation()});

  const std::string Linkage = handlerLinkage(Table, IsExported);
  Table.File.declareBefore(*Type.Holder, Linkage + handlerHead(Event) + "; " + Linkage +
                                             handlerHead(Reverse) + "; static " +
                                             handlerHead(Commit) + ";");
  Edits Changes;
  std::vector<std::pair<const LpType::Slot *, std::string>> Slots = {
      {&Type.Event, Event}, {&Type.Reverse, Reverse}, {&Type.Commit, Commit}};
  // A field that was left out follows an earlier one, whose replacement would drop an insertion.
  for (const auto &[Slot, Name] : Slots) {
    if (Slot->Value)
      Changes.replace(Slot->Value->getSourceRange(), Name);
    else
      Changes.All.back().Before += Slot->Before + Name;
  }
  Table.File.editOriginal(Changes);
}

void EntryPrinter::addRoss() {
  Home.File.include("<unstep/internal/ross_draws.h>");
  const bool IsExported =
      llvm::any_of(Each.LpTypes, [&](const LpType &Type) { return Type.In != &Home.In; });
  const std::string Stem =
      Each.Name + (IsExported && !Original.isExternallyVisible() ? "_" + Home.In.Tag : "");
  const std::string Event = All.newName("event_" + Stem), Reverse = All.newName("revent_" + Stem);
  std::string Start = "unstep_tape *" + Tape + " = unstep_ross_tape(unstep_lp);\n";
  for (auto [Parameter, Declaration, Given] :
       llvm::zip(Original.parameters(), Parameters, HandlerArguments))
    Start.append(Declaration)
        .append(" = (")
        .append(declare(Parameter->getType(), "", AST))
        .append(")")
        .append(Given)
        .append(";\n");

  const std::string Linkage = handlerLinkage(Home, IsExported);
  Home.Prototypes.push_back(Linkage + handlerHead(Event) + ";\n" + Linkage + handlerHead(Reverse) +
                            ";");
  Home.Entries.push_back({Linkage + handlerHead(Event) + " {\n" + Start + "if (!" + Tape + ") {\n" +
                              callText("(" + functionName(Original) + ")", Arguments) +
                              ";\nreturn;\n}\n" + forward() + "}",
                          Original.getLocation()});
  const std::string Code = handlerHead(Reverse) + " {\n" + Start + reverse(Reverse) +
                           "unstep_ross_reversed(unstep_bits);\n}";
  Home.Entries.push_back({Linkage + Code, Original.getLocation()});
  All.noteReverse(Planned, Code);
  for (const LpType &Type : Each.LpTypes)
    install(Type, Event, Reverse, IsExported);
}

} // namespace

void printEntry(Generator &All, const Entry &Each, const Variant &Planned) {
  EntryPrinter Printer(All, Each, Planned);
  if (Each.IsPublic)
    Printer.addPublic();
  if (!Each.LpTypes.empty())
    Printer.addRoss();
}

} // namespace unstep

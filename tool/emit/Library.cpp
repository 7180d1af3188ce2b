// A described function's call is recorded by a wrapper, which has each argument evaluated once and
// can so use it in the description's formulas.
#include "emit/Generator.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

void declareInverse(Unit &In, const Inverse &Undo) {
  const bool IsDeclared = isDeclaredAtFileScope(Undo.Name, In.In.AST);
  if (!IsDeclared && !Undo.Prototype.empty() && In.Made.try_emplace(Undo.Name).second)
    In.Prototypes.push_back(Undo.Prototype + (StringRef(Undo.Prototype).ends_with(";") ? "" : ";"));
}

namespace {

// Stands for the wrapper's name until it is known whether there is one like it already.
constexpr StringRef Placeholder = "@";

class Wrapper {
public:
  Wrapper(Generator &All, Unit &In, const Callee &Called, const Node *Site);
  void add(const Effect &Each);
  void addAll();
  std::string print();

private:
  static std::string nameOf(int Parameter) {
    return Parameter == ResultOfCall ? "unstep_result" : "unstep_" + llvm::itostr(Parameter + 1);
  }
  static std::string formula(const Formula &Text) { return paste(Text, nameOf); }
  QualType typeOf(int Parameter) const {
    return Parameter == ResultOfCall ? Result : Types[Parameter];
  }
  std::string declared(int Parameter) const {
    return declare(typeOf(Parameter), nameOf(Parameter), AST);
  }
  void journalUndo(std::string &Where, StringRef Purpose, const std::string &Body);
  void addDraw(const Effect &Draw);
  void addInverse();
  void addRelease();
  void addCallback(unsigned Parameter);
  std::string deferredCall();

  Generator &All;
  Unit &In;
  const ASTContext &AST;
  const Description &Described;
  const FunctionDecl &Declared;
  const Node *Site;
  QualType Result;
  std::vector<QualType> Types;
  std::vector<std::string> Arguments;
  std::string Support, Before, After;
};

Wrapper::Wrapper(Generator &All, Unit &In, const Callee &Called, const Node *Site)
    : All(All), In(In), AST(In.In.AST), Described(*Called.Described), Declared(*Called.Declared),
      Site(Site), Result(Declared.getReturnType()) {
  // The call's own types serve variadic and generic functions too.
  if (const auto *Call = Site ? cast<CallExpr>(Site->Syntax) : nullptr) {
    Result = Call->getType();
    for (const Expr *Argument : Call->arguments()) {
      const QualType Type = Argument->getType().getUnqualifiedType();
      const bool IsReference = Types.size() < Declared.getNumParams() &&
                               Declared.getParamDecl(Types.size())->getType()->isReferenceType();
      Types.push_back(IsReference ? Declared.getParamDecl(Types.size())->getType()
                      : Type->isPointerType() && !isNameable(Type) ? AST.VoidPtrTy
                                                                   : Type);
    }
  } else {
    for (const ParmVarDecl *Parameter : Declared.parameters())
      Types.push_back(Parameter->getType().getUnqualifiedType());
  }
  for (size_t Index = 0; Index < Types.size(); ++Index)
    Arguments.push_back(nameOf(int(Index)));
}

void Wrapper::journalUndo(std::string &Where, StringRef Purpose, const std::string &Body) {
  const std::string Name = (Placeholder + "_" + Purpose).str();
  Support += "static void " + Name + "(unstep_tape *unstep_own_tape) {\n" + Body + "\n}\n\n";
  Where += "unstep_journal_undo(unstep_own_tape, " + Name + ");\n";
}

void Wrapper::addDraw(const Effect &Draw) {
  const Drawing &Drawn = Described.Draws[Draw.Clause];
  const Engine &From = *Drawn.From;
  const bool CanStepBack = Drawn.canStepBack();
  const QualType Type = Draw.Place->Type.getUnqualifiedType();
  const std::string Stream =
      (Type->isVoidType() ? From.Type : declare(Type, "", AST)) + " *unstep_stream";
  Before += "{\n" + Stream + " = " + formula(Drawn.Stream) + ";\n";
  if (Draw.Where.mayBeTransient() || !Drawn.canBeUndone()) {
    Before += "unstep_journal(unstep_own_tape, unstep_stream, sizeof *unstep_stream);\n}\n";
    return;
  }
  const std::optional<int64_t> Fixed = CanStepBack ? Drawn.Count->Value : std::nullopt;
  std::string Undo = Stream + ";\n";
  Before += "UNSTEP_SAVE(unstep_own_tape, unstep_stream);\n";
  if (!Fixed) {
    Before += "const uint64_t unstep_mark = " +
              (CanStepBack ? formula(*Drawn.Count) : From.Position + "(unstep_stream)") +
              ";\nUNSTEP_SAVE(unstep_own_tape, unstep_mark);\n";
    Undo += "uint64_t unstep_mark;\nUNSTEP_RESTORE(unstep_own_tape, unstep_mark);\n";
  }
  Undo +=
      "UNSTEP_RESTORE(unstep_own_tape, unstep_stream);\n" +
      printStepBack(From, "unstep_stream", Fixed,
                    CanStepBack ? "unstep_mark" : From.Position + "(unstep_stream) - unstep_mark");
  journalUndo(Before, "undo_draws_" + llvm::utostr(Draw.Clause + 1), Undo);
  Before += "}\n";
}

void Wrapper::addInverse() {
  const Inverse &Undo = *Described.UndoneBy;
  declareInverse(In, Undo);
  std::string Restores;
  std::vector<std::string> Given;
  for (const int Parameter : Undo.Arguments) {
    Given.push_back(nameOf(Parameter));
    After += "UNSTEP_SAVE(unstep_own_tape, " + Given.back() + ");\n";
    Restores.insert(0, declared(Parameter) + ";\nUNSTEP_RESTORE(unstep_own_tape, " + Given.back() +
                           ");\n");
  }
  journalUndo(After, "undo", Restores + callText(Undo.Name, Given) + ";");
}

void Wrapper::addRelease() {
  const std::string Pointer = "(" + declare(AST.getPointerType(Result), "", AST) + ")";
  Support += "static void @_settle(void *unstep_data, unstep_fate unstep_end) {\n"
             "if (unstep_end == UNSTEP_REVERSED)\n" +
             Described.Release + "(*" + Pointer + "unstep_data);\n}\n\n";
  After += std::string(Result->isPointerType() ? "if (unstep_result)\n" : "") + "*" + Pointer +
           "unstep_defer(unstep_own_tape, @_settle, sizeof unstep_result) = unstep_result;\n";
}

// The library cannot pass the tape on, so a trampoline finds it in a variable of the thread's.
void Wrapper::addCallback(unsigned Parameter) {
  const auto *Called = Types[Parameter]->getPointeeType()->getAs<FunctionProtoType>();
  if (!Called || Called->isVariadic())
    return error(AST, Site->Syntax->getBeginLoc(),
                 "cannot record this callback: give its type a prototype with fixed parameters");
  std::vector<std::string> Plain, Named, Given;
  const std::string Name = "@_callback_" + llvm::utostr(Parameter + 1);
  Given.push_back(Name + "_tape");
  for (const QualType Type : Called->param_types()) {
    Given.push_back(nameOf(int(Plain.size())));
    Plain.push_back(declare(Type, "", AST));
    Named.push_back(declare(Type, Given.back(), AST));
  }
  const QualType Returned = Called->getReturnType();
  Support +=
      "static __thread unstep_tape *" + Name + "_tape;\nstatic __thread " +
      functionHead(Returned, "(*" + Name + "_target)", "", Plain, AST) + ";\n\nstatic " +
      declare(Returned,
              callText(Name, Named.empty() ? ArrayRef<std::string>({"void"}).vec() : Named), AST) +
      " {\n" + (Returned->isVoidType() ? "" : "return ") + callText(Name + "_target", Given) +
      ";\n}\n\n";
  auto [Opening, Closing] = lookUpTarget(All, In, *Site, Returned, Plain);
  const std::string Own = Arguments[Parameter];
  auto Swap = [&](const std::string &Variable, const std::string &Value) {
    Before += "__typeof__(" + Variable + ") " + Variable + "_outer = " + Variable + ";\n" +
              Variable + " = " + Value + ";\n";
    After.insert(0, Variable + " = " + Variable + "_outer;\n");
  };
  Swap(Name + "_tape", "unstep_own_tape");
  Swap(Name + "_target", Own + " ? " + Opening + Own + Closing + " : 0");
  Arguments[Parameter] = Own + " ? " + Name + " : 0";
}

std::string Wrapper::deferredCall() {
  std::string Fields = "char unstep_none;\n", Sizes, Room, Copies;
  std::vector<std::string> Kept;
  for (auto [Index, Name] : llvm::enumerate(Arguments)) {
    Fields += declared(int(Index)) + ";\n";
    Kept.push_back("unstep_kept->" + Name);
    const int Parameter = int(Index);
    const auto Read = llvm::find_if(Described.Reads, [&](const Span &Each) {
      return Each.Pointer.onlyParameter() == Parameter && Each.Bytes;
    });
    std::string Value = Name;
    if (Read != Described.Reads.end() ||
        isCopiedString(Types[Index], Index >= Declared.getNumParams())) {
      Sizes += "const size_t " + Name + "_size = " +
               (Read != Described.Reads.end() ? formula(*Read->Bytes)
                                              : callText("unstep_string_size", Name)) +
               ";\n";
      Room += " + " + callText("unstep_copy_size", {Name, Name + "_size"});
      Value = "(" + declare(Types[Index], "", AST) + ")" +
              callText("unstep_copy_into", {"&unstep_room", Name, Name + "_size"});
    }
    Copies += Kept.back() + " = " + Value + ";\n";
  }
  Support += "typedef struct __attribute__((packed)) {\n" + Fields + "} @_arguments;\n\n" +
             "static void @_settle(void *unstep_data, unstep_fate unstep_end) {\n"
             "@_arguments *unstep_kept = (@_arguments *)unstep_data;\n"
             "if (unstep_end == UNSTEP_COMMITTED)\n" +
             callText(Declared.getQualifiedNameAsString(), Kept) + ";\n}\n\n";
  return Sizes +
         "@_arguments *unstep_kept = (@_arguments *)unstep_defer(unstep_own_tape, @_settle, "
         "sizeof *unstep_kept" +
         Room + ");\nunsigned char *unstep_room = (unsigned char *)(unstep_kept + 1);\n" + Copies;
}

void Wrapper::add(const Effect &Each) {
  if (Each.Is == Effect::Write) {
    const Span &Written = Described.Writes[Each.Clause];
    const std::string Pointer = formula(Written.Pointer);
    Before += "if (!unstep_is_null(" + Pointer + "))\n" +
              callText("unstep_journal", {"unstep_own_tape", Pointer, formula(*Written.Bytes)}) +
              ";\n";
  } else if (Each.Is == Effect::Draw) {
    addDraw(Each);
  } else if (Each.Is == Effect::Inverse) {
    addInverse();
  } else if (Each.Is == Effect::Transient) {
    for (const Span &Given : Described.HandsOver)
      After += callText("unstep_transient",
                        {"unstep_own_tape", "(uintptr_t)(" + formula(Given.Pointer) + ")",
                         formula(*Given.Bytes)}) +
               ";\n";
  }
}

void Wrapper::addAll() {
  Effect Each;
  for (; Each.Clause < Described.Writes.size(); ++Each.Clause)
    add(Each);
  if (Described.UndoneBy)
    addInverse();
}

std::string Wrapper::print() {
  std::vector<std::string> Parameters;
  Parameters.reserve(Types.size());
  for (size_t Index = 0; Index < Types.size(); ++Index)
    Parameters.push_back(declared(int(Index)));
  if (!Described.Release.empty())
    addRelease();
  if (Site && Site->Calling->RecordsCallback)
    for (const unsigned Parameter : Described.Calls)
      addCallback(Parameter);
  const bool HasResult = !Result->isVoidType();
  std::string Call = callText("(" + Declared.getQualifiedNameAsString() + ")", Arguments);
  if (Declared.getName().starts_with("__builtin_") || Declared.isImplicit())
    Call = callText(Declared.getName(), Arguments);
  if (!Described.RecordedBy.empty()) {
    Arguments.insert(Arguments.begin(), "unstep_own_tape");
    Call = callText(Described.RecordedBy, Arguments);
  }
  if (Described.AtCommit && Described.RecordedBy.empty())
    Call = deferredCall() + (HasResult ? "static " + declared(ResultOfCall) + ";\n" : "");
  else
    Call = (HasResult ? declared(ResultOfCall) + " = " : "") + Call + ";\n";
  const std::string Code = Support + "static inline " +
                           functionHead(Result, Placeholder, "unstep_own_tape", Parameters, AST) +
                           " {\n" + Before + Call + After +
                           (HasResult ? "return unstep_result;\n}" : "}");

  auto [Known, IsNew] = In.Made.try_emplace(Code);
  if (IsNew) {
    StringRef Stem = Declared.getName();
    Stem.consume_front("unstep_");
    Known->second = All.newName(Stem + "_recorded");
    SmallVector<StringRef> Parts;
    StringRef(Code).split(Parts, Placeholder);
    In.Helpers.push_back({llvm::join(Parts, Known->second), {}});
  }
  return Known->second;
}

} // namespace

std::string libraryWrapper(Generator &All, Unit &In, const Callee &Called, const Node *Site,
                           llvm::function_ref<bool(const Effect &)> Records) {
  const Description &Described = *Called.Described;
  for (const std::string &Header : Described.Includes)
    In.File.include(Header);
  In.File.include("<unstep/internal/defer.h>");
  if ((Site || Called.Declared->isVariadic()) && !Described.RecordedBy.empty())
    return Described.RecordedBy;
  Wrapper Made(All, In, Called, Site);
  if (Site) {
    for (const Effect &Each : Site->Effects)
      if (Records(Each))
        Made.add(Each);
  } else if (Described.RecordedBy.empty()) {
    Made.addAll();
  }
  return Made.print();
}

} // namespace unstep

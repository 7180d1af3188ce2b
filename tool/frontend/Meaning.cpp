#include "frontend/Meaning.h"

#include "llvm/ADT/STLExtras.h"

using llvm::StringRef;

namespace unstep {
namespace {

void addIncludes(llvm::ArrayRef<std::string> Headers, std::vector<std::string> &To) {
  for (const std::string &Header : Headers)
    if (!llvm::is_contained(To, Header))
      To.push_back(Header);
}

std::string comparable(const Annotation &Written, const AnnotatedFunction &Function) {
  std::string Text = Written.Kind.str();
  for (const Words Argument : Written.Arguments) {
    Text += ',';
    for (const Formula::Piece &Piece : readFormula(Argument, Function).Pieces)
      Text += Piece.Parameter ? "#" + std::to_string(*Piece.Parameter) : Piece.Text;
  }
  llvm::erase(Text, ' ');
  return Text;
}

class Interpreter {
public:
  Interpreter(const AnnotatedFunction &Function, const Annotation &Written, Engines &Known)
      : Function(Function), Written(Written), Known(Known) {}

  void addTo(Description &To) const {
    const StringRef Kind = Written.Kind;
    if (Kind == "PURE")
      To.Pure = true;
    else if (Kind == "AT_COMMIT")
      To.AtCommit = true;
    else if (Kind == "WRITES")
      To.Writes.push_back({text(0) == "..." ? Formula() : beforeCall(0), amount(1)});
    else if (Kind == "READS")
      To.Reads.push_back({parameterFormula(parameter(0)), bytes(1)});
    else if (Kind == "HANDS_OVER")
      To.HandsOver.push_back({formula(0), bytes(1)});
    else if (Kind == "RETURNS")
      To.Returns = parameter(0);
    else if (Kind == "CALLS")
      To.Calls.push_back(parameter(0));
    else if (Kind == "ALLOCATES")
      To.Release = name(0);
    else if (Kind == "RECORDED_BY")
      To.RecordedBy = name(0);
    else if (Kind == "REFUSED")
      To.Refusal = advice();
    else if (Kind == "DRAWS")
      To.Draws.push_back({&engine().Functions, beforeCall(1), amount(2)});
    else if (Kind != "NO_EFFECT")
      addEngineFunction(To);
  }

private:
  void complain(const llvm::Twine &Message) const {
    Function.Complain("UNSTEP_" + Written.Kind + " on '" + Function.Name + "': " + Message);
  }

  std::string text(size_t Index) const { return spell(Written.Arguments[Index]); }
  Formula formula(size_t Index) const { return readFormula(Written.Arguments[Index], Function); }
  static Formula parameterFormula(int Position) { return {{{Position, ""}}, std::nullopt}; }

  Formula beforeCall(size_t Index) const {
    Formula Read = formula(Index);
    for (const Formula::Piece &Piece : Read.Pieces)
      if (Piece.Parameter == ResultOfCall)
        complain("'result' is not known until the call has returned");
    return Read;
  }

  std::optional<Formula> amount(size_t Index) const {
    return text(Index) == "any" ? std::nullopt : std::optional(beforeCall(Index));
  }

  Formula bytes(size_t Index) const {
    if (text(Index) == "any")
      complain("it needs a number of bytes, not 'any'");
    return formula(Index);
  }

  int parameter(size_t Index) const {
    const int Position = formula(Index).onlyParameter().value_or(ResultOfCall);
    if (Position == ResultOfCall)
      complain("'" + text(Index) + "' is not one of its parameters");
    return std::max(Position, 0);
  }

  std::string name(size_t Index) const {
    if (!llvm::all_of(Written.Arguments[Index],
                      [](const Word &Next) { return Next.isName() || Next.Text == "::"; }))
      complain("'" + text(Index) + "' is not a name");
    return text(Index);
  }

  std::string advice() const {
    std::string Text;
    for (const Word &Next : Written.Arguments.front()) {
      if (Next.Kind != clang::tok::string_literal) {
        complain("it takes a string");
        break;
      }
      for (StringRef Rest = Next.Text.drop_front().drop_back(); !Rest.empty();
           Rest = Rest.drop_front()) {
        Rest.consume_front("\\");
        Text += Rest.front();
      }
    }
    return Text;
  }

  KnownEngine &engine() const {
    KnownEngine &Found = Known[name(0)];
    Found.Functions.Type = text(0);
    return Found;
  }

  void addEngineFunction(Description &To) const {
    const bool Jumps = Written.Kind == "JUMPS", Tells = Written.Kind == "POSITION";
    if (Function.Parameters.size() != (Jumps ? 2 : 1))
      complain(Jumps ? "it must take a stream and a number of draws"
                     : "it must take only a stream");
    KnownEngine &Of = engine();
    std::string *Role = Jumps ? &Of.Functions.Jump : &Of.Functions.StepBack;
    if (Tells)
      Role = &Of.Functions.Position;
    if (!Role->empty() && *Role != Function.Name)
      complain("'" + *Role + "' already does this for '" + text(0) + "'");
    *Role = Function.Name;
    addIncludes(Function.Includes, Of.Includes);
    if (Tells)
      To.Pure = true;
    else
      To.Draws.push_back({&Of.Functions, parameterFormula(0), std::nullopt});
  }

  const AnnotatedFunction &Function;
  const Annotation &Written;
  Engines &Known;
};

bool contradicts(StringRef First, StringRef Second) {
  if (First == "REFUSED")
    return Second != First;
  if (First == "PURE" || First == "NO_EFFECT")
    return llvm::is_contained({"AT_COMMIT", "WRITES", "ALLOCATES", "RECORDED_BY", "DRAWS",
                               "STEPS_BACK", "JUMPS", "INVERSE_OF"},
                              Second);
  if (First == "INVERSE_OF")
    return llvm::is_contained({"AT_COMMIT", "RECORDED_BY", "ALLOCATES"}, Second);
  return First == "AT_COMMIT" && (Second == "DRAWS" || Second == "ALLOCATES");
}

} // namespace

void addAnnotations(const AnnotatedFunction &Function, Draft &To, Engines &Known) {
  for (const Annotation &Written : Function.Annotations) {
    if (llvm::is_contained({"REVERSIBLE", "STRATEGY", "INVERSE_OF"}, Written.Kind))
      continue;
    if (Written.Kind == "SCRATCH" || Written.Kind == "FROZEN") {
      Function.Complain("UNSTEP_" + Written.Kind + " belongs on data, not on a function");
      continue;
    }
    if (!To.Seen.insert(comparable(Written, Function)).second)
      continue;
    if (!To.Kinds.insert(Written.Kind).second &&
        llvm::is_contained({"RETURNS", "ALLOCATES", "RECORDED_BY"}, Written.Kind))
      Function.Complain("'" + Function.Name + "' has two different UNSTEP_" + Written.Kind);
    Interpreter(Function, Written, Known).addTo(To.Described);
    addIncludes(Function.Includes, To.Described.Includes);
    To.Complain = Function.Complain;
  }
}

std::optional<Inverse> matchInverse(const AnnotatedFunction &Undoer,
                                    const AnnotatedFunction &Forward, std::string &Unmatched) {
  Inverse Call{Undoer.Name, {}, Undoer.Prototype};
  for (const std::string &Parameter : Undoer.Parameters) {
    const std::optional<int> Position = Forward.positionOf(Parameter);
    if (!Position) {
      Unmatched = Parameter;
      return std::nullopt;
    }
    Call.Arguments.push_back(*Position);
  }
  return Call;
}

void addInverse(const AnnotatedFunction &Undoer, Inverse Call, Draft &To) {
  std::optional<Inverse> &Held = To.Described.UndoneBy;
  if (Held && (Held->Name != Call.Name || Held->Arguments != Call.Arguments))
    Undoer.Complain("'" + Held->Name + "' already undoes the function that '" + Call.Name +
                    "' is said to undo");
  Held = std::move(Call);
  To.Kinds.insert("INVERSE_OF");
  addIncludes(Undoer.Includes, To.Described.Includes);
  To.Complain = Undoer.Complain;
}

void finish(Draft &Whole, const Engines &Known, bool EnginesMustExist) {
  for (const StringRef First : Whole.Kinds)
    for (const StringRef Second : Whole.Kinds)
      if (contradicts(First, Second))
        Whole.Complain("UNSTEP_" + First + " and UNSTEP_" + Second + " contradict each other");

  Description &Described = Whole.Described;
  for (const Span &Written : Described.Writes)
    if (!Written.Bytes && Described.RecordedBy.empty())
      Whole.Complain("UNSTEP_WRITES needs a number of bytes, so that they can be saved");
  for (const Drawing &Draw : Described.Draws) {
    const Engine &From = *Draw.From;
    if (EnginesMustExist && !From.canStepBack())
      Whole.Complain("no function is marked UNSTEP_STEPS_BACK(" + From.Type + ") or UNSTEP_JUMPS(" +
                     From.Type + ")");
    addIncludes(Known.at(From.Type).Includes, Described.Includes);
  }
}

} // namespace unstep

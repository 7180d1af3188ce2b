#include "driver/CommandLine.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/CommandLine.h"

namespace cl = llvm::cl;

namespace unstep {
namespace {

constexpr const char *Help = R"(Usage: unstep SOURCE... [options] [-- compiler flags]

Writes each C or C++ source again, with the code that undoes its entry points: the functions
named with --function, those marked UNSTEP_REVERSIBLE, and the event handlers in tw_lptype tables.

Options:
  --function NAME       an entry point; repeatable; may be qualified (Queue::serve)
  -o FILE               the output for one source (default: standard output)
  --output-dir DIR      the outputs for several sources, analysed together
  -p BUILD              take flags from BUILD/compile_commands.json
  --header FILE         write the generated functions' prototypes
  --depfile FILE        write a Make-style list of everything read
  --annotations FILE    describes functions whose source is not given; repeatable
  --scratch NAME        a global or Type.field that need not be restored; repeatable
  --keep-reverse NAME   leave this ROSS event handler or table as it is; repeatable
  --strategy=NAME       auto (the default), journal or delta
  --explain[=FORM]      print how each line is undone, as text (the default), json or html
  --no-line-directives  leave out #line, so that debuggers show the output itself
  --help, --version

Exit status: 0 written; 1 an error, and nothing written; 2 wrong usage.
)";

/// LLVM's libraries register hundreds of options of their own, which a fresh parser forgets.
struct FreshParser {
  FreshParser() {
    cl::getRegisteredOptions();
    cl::ResetCommandLineParser();
  }
};

struct Options : FreshParser {
  cl::list<std::string> Sources{cl::Positional}, Functions{"function"}, Annotations{"annotations"},
      Scratch{"scratch"}, KeepReverse{"keep-reverse"};
  cl::opt<std::string> Output{"o", cl::Prefix}, OutputFolder{"output-dir"}, BuildFolder{"p"},
      Header{"header"}, Depfile{"depfile"}, Forced{"strategy", cl::init("auto")},
      Explain{"explain", cl::ValueOptional};
  cl::opt<bool> NoLineDirectives{"no-line-directives"};
};

std::optional<Request> wrongUsage(const llvm::Twine &Message) {
  llvm::errs() << "unstep: error: " << Message << "\n";
  return std::nullopt;
}

std::optional<Request> readOptions(const Options &Given) {
  static const llvm::StringMap<ExplainForm> Forms{{"", ExplainForm::Text},
                                                  {"text", ExplainForm::Text},
                                                  {"json", ExplainForm::Json},
                                                  {"html", ExplainForm::Html}};
  const std::optional<Strategy> Forced = strategyNamed(Given.Forced);
  if (!Forced)
    return wrongUsage("--strategy takes auto, journal or delta, not '" + Given.Forced + "'");
  if (!Forms.contains(Given.Explain))
    return wrongUsage("--explain takes text, json or html, not '" + Given.Explain + "'");
  for (const cl::opt<std::string> *File :
       {&Given.Output, &Given.OutputFolder, &Given.BuildFolder, &Given.Header, &Given.Depfile})
    if (File->getNumOccurrences() > 1 || (File->getNumOccurrences() && File->empty()))
      return wrongUsage((File->ArgStr.size() > 1 ? "--" : "-") + File->ArgStr + " takes one path");

  Request Read;
  Read.Sources = {Given.Sources.begin(), Given.Sources.end()};
  Read.Output = Given.Output == "-" ? "" : Given.Output.getValue();
  Read.OutputFolder = Given.OutputFolder;
  Read.BuildFolder = Given.BuildFolder;
  Read.Header = Given.Header;
  Read.Depfile = Given.Depfile;
  Read.Program.Functions = {Given.Functions.begin(), Given.Functions.end()};
  Read.Program.Scratch = {Given.Scratch.begin(), Given.Scratch.end()};
  Read.Program.KeepReverse = {Given.KeepReverse.begin(), Given.KeepReverse.end()};
  Read.Program.AnnotationFiles = {Given.Annotations.begin(), Given.Annotations.end()};
  Read.Forced = *Forced;
  Read.Explain = Given.Explain.getNumOccurrences() ? Forms.at(Given.Explain) : ExplainForm::None;
  Read.LineDirectives = !Given.NoLineDirectives;

  if (Read.Sources.empty())
    return wrongUsage("no source was given; see unstep --help");
  if (!Given.Output.empty() && !Read.OutputFolder.empty())
    return wrongUsage("give -o or --output-dir, not both");
  const bool OnlyExplains = Read.Explain != ExplainForm::None && Given.Output.empty();
  if (Read.Sources.size() > 1 && Read.OutputFolder.empty() && !OnlyExplains)
    return wrongUsage("several sources need --output-dir");
  if (!Read.Depfile.empty() && Read.Output.empty() && Read.OutputFolder.empty())
    return wrongUsage("--depfile needs -o or --output-dir");
  return Read;
}

} // namespace

std::optional<Request> readCommandLine(llvm::ArrayRef<const char *> Words,
                                       llvm::StringRef Version) {
  const auto Own = Words.take_until([](llvm::StringRef Word) { return Word == "--"; });
  for (const llvm::StringRef Word : Own) {
    if (Word == "--help" || Word == "-h")
      llvm::outs() << Help;
    else if (Word == "--version")
      llvm::outs() << "unstep " << Version << " (Clang " LLVM_VERSION_STRING ")\n";
    else
      continue;
    std::exit(0);
  }

  static Options Given;
  std::string Complaints;
  llvm::raw_string_ostream Out(Complaints);
  if (!cl::ParseCommandLineOptions(static_cast<int>(Own.size()), Own.data(), "", &Out)) {
    llvm::errs() << Complaints;
    if (llvm::StringRef(Complaints).contains("Unknown"))
      llvm::errs() << "unstep: flags for the compiler go behind --\n";
    return std::nullopt;
  }
  std::optional<Request> Read = readOptions(Given);
  if (Read && Own.size() < Words.size())
    Read->Flags = {Own.end() + 1, Words.end()};
  return Read;
}

} // namespace unstep

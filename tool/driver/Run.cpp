#include "driver/Run.h"

#include "driver/Files.h"
#include "driver/Header.h"
#include "driver/Inputs.h"
#include "driver/Translate.h"
#include "frontend/Parse.h"
#include "report/Report.h"

#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FileSystem.h"

namespace unstep {
namespace {

ExitCode report(llvm::Error Failure, ExitCode Code) {
  llvm::errs() << "unstep: error: " << llvm::toString(std::move(Failure)) << "\n";
  return Code;
}

std::string explanationText(const Explanation &Explained, ExplainForm Form) {
  if (Form == ExplainForm::Json)
    return explainAsJson(Explained);
  return Form == ExplainForm::Html ? explainAsHtml(Explained) : explainAsText(Explained);
}

class Run {
public:
  Run(Request Given, std::vector<Input> Found, llvm::StringRef Prefix)
      : Asked(std::move(Given)), Inputs(std::move(Found)),
        Parsing{(Prefix + "/include").str(), Asked.Header, Asked.Program.Functions} {
    Asked.Program.LibraryFolder = (Prefix + "/share/unstep/library").str();
    for (const Input &Next : Inputs)
      if (!Next.Output.empty())
        Targets.push_back(Next.Output);
    if (!Asked.Header.empty())
      Targets.push_back(Asked.Header);
    Read = Asked.Sources;
    llvm::append_range(Read, Asked.Program.AnnotationFiles);
  }

  ExitCode all() {
    for (const std::string &Path : Read)
      if (llvm::Error Failure = checkEncoding(Path))
        return report(std::move(Failure), Failed);
    if (!Asked.BuildFolder.empty())
      Read.push_back(databaseIn(Asked.BuildFolder));
    if (llvm::Error Failure = checkOutputs(outputs(), Read))
      return report(std::move(Failure), WrongUsage);

    std::vector<const Source *> Sources;
    for (const Input &Next : Inputs) {
      auto Made = ParsedSource::parse(Next.Command, Next.Tag, Parsing);
      if (!Made)
        return report(Made.takeError(), WrongUsage);
      Sources.push_back(&(*Made)->source());
      addFilesRead(**Made);
      Parsed.push_back(std::move(*Made));
    }
    if (hasErrors() || !(Whole = Program::link(std::move(Sources), Asked.Program)))
      return Failed;
    llvm::append_range(Read, Whole->annotationFiles());
    if (llvm::Error Failure = checkOutputs(outputs(), Read))
      return report(std::move(Failure), WrongUsage);

    std::vector<OutputOptions> Options;
    Options.reserve(Inputs.size());
    for (const Input &Next : Inputs)
      Options.push_back({Next.Output, Asked.LineDirectives});
    Products Made = translate(*Whole, Asked.Forced, Options);
    if (hasErrors())
      return Failed;
    if (llvm::Error Failure = write(std::move(Made)))
      return report(std::move(Failure), Failed);
    return Written;
  }

private:
  bool hasErrors() const {
    return llvm::any_of(Parsed, [](const auto &Next) { return Next->hasErrors(); });
  }

  std::vector<std::string> outputs() const {
    std::vector<std::string> Paths = Targets;
    if (!Asked.Depfile.empty())
      Paths.push_back(Asked.Depfile);
    return Paths;
  }

  void addFilesRead(const ParsedSource &From) {
    const std::string Header = Asked.Header.empty() ? "" : resolvedPath(Asked.Header);
    for (std::string &Path : From.filesRead())
      if (Header.empty() || resolvedPath(Path) != Header)
        Read.push_back(std::move(Path));
  }

  llvm::Error write(Products Made) const {
    std::vector<FileText> Files;
    // A build takes the first output as the sign that all are there, so it is written last.
    if (!Asked.Depfile.empty()) {
      llvm::Expected<std::string> Rule = depfileText(Targets, Read);
      if (!Rule)
        return Rule.takeError();
      Files.push_back({Asked.Depfile, std::move(*Rule)});
    }
    if (!Asked.Header.empty())
      Files.push_back({Asked.Header, headerText(*Whole, Asked.Header)});
    const bool Explains = Asked.Explain != ExplainForm::None;
    if (Explains)
      Files.push_back({"", explanationText(Made.Explained, Asked.Explain)});
    for (size_t Index = Inputs.size(); Index-- > 0;)
      if (!Explains || !Inputs[Index].Output.empty())
        Files.push_back({Inputs[Index].Output, std::move(Made.Outputs[Index])});
    return writeFiles(Files);
  }

  Request Asked;
  std::vector<Input> Inputs;
  ParseOptions Parsing;
  /// The files that are written, but for the depfile, and those that were read.
  std::vector<std::string> Targets, Read;
  std::vector<std::unique_ptr<ParsedSource>> Parsed;
  std::unique_ptr<Program> Whole;
};

} // namespace

ExitCode run(Request Asked, llvm::StringRef Prefix) {
  llvm::Expected<std::vector<Input>> Inputs = findInputs(Asked);
  if (!Inputs)
    return report(Inputs.takeError(), WrongUsage);
  if (!Asked.Header.empty() && isUsersOwnHeader(Asked.Header))
    return report(llvm::createStringError("--header would overwrite '" + Asked.Header +
                                          "', which unstep did not write"),
                  WrongUsage);
  auto Running = std::make_unique<Run>(std::move(Asked), std::move(*Inputs), Prefix);
  const ExitCode Code = Running->all();
  // Taking the syntax trees apart would only delay the exit.
  llvm::BuryPointer(std::move(Running));
  return Code;
}

} // namespace unstep

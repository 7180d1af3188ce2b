#include "driver/Inputs.h"

#include "driver/Files.h"

#include "clang/Tooling/JSONCompilationDatabase.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <set>

using llvm::createStringError;
using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;
namespace tooling = clang::tooling;

namespace unstep {
namespace {

llvm::Error checkIsFile(StringRef Path) {
  fs::file_status Status;
  if (const std::error_code Failure = fs::status(Path, Status))
    return createStringError("cannot read '" + Path + "': " + Failure.message());
  if (fs::is_directory(Status))
    return createStringError("'" + Path + "' is a folder: name the files in it");
  if (!fs::is_regular_file(Status))
    return createStringError("'" + Path + "' is not a regular file");
  return llvm::Error::success();
}

/// Links are not followed, so that an output is named after what the user named.
std::string absolutePath(StringRef Path) {
  llvm::SmallString<128> Whole(Path);
  std::ignore = fs::make_absolute(Whole);
  path::remove_dots(Whole, /*remove_dot_dot=*/true);
  return Whole.str().str();
}

std::vector<std::string> pathsBelowCommonFolder(llvm::ArrayRef<std::string> Sources) {
  std::vector<std::string> Paths;
  llvm::transform(Sources, std::back_inserter(Paths), absolutePath);
  std::string Common = Paths.front();
  for (const StringRef Path : Paths)
    while (Common.back() != '/' || !Path.starts_with(Common))
      Common.pop_back();
  for (std::string &Path : Paths)
    Path.erase(0, Common.size());
  return Paths;
}

std::string uniqueTag(StringRef Path, std::set<std::string> &Taken) {
  std::string Stem = Path.drop_back(path::extension(Path).size()).str();
  std::replace_if(Stem.begin(), Stem.end(), std::not_fn(llvm::isAlnum), '_');
  std::string Tag = Stem;
  for (unsigned Number = 2; !Taken.insert(Tag).second; ++Number)
    Tag = Stem + "_" + std::to_string(Number);
  return Tag;
}

llvm::Expected<CompileCommand> commandFrom(const tooling::CompilationDatabase &Database,
                                           StringRef Source) {
  const std::vector<tooling::CompileCommand> Listed =
      Database.getCompileCommands(absolutePath(Source));
  if (Listed.empty() || Listed.front().CommandLine.empty())
    return createStringError("compile_commands.json has no command for '" + Source + "'");
  const tooling::CompileCommand &First = Listed.front();
  CompileCommand Command{First.Filename,
                         absolutePath(Source),
                         First.Directory,
                         First.CommandLine.front(),
                         {First.CommandLine.begin() + 1, First.CommandLine.end()}};
  if (path::is_absolute(First.Filename))
    Command.File = First.Filename;
  return Command;
}

llvm::Error expandResponseFiles(CompileCommand &Command) {
  llvm::SmallVector<const char *> Words;
  for (const std::string &Flag : Command.Flags)
    Words.push_back(Flag.c_str());
  llvm::BumpPtrAllocator Memory;
  llvm::cl::ExpansionContext Expansion(Memory, llvm::cl::TokenizeGNUCommandLine);
  if (llvm::Error Failure = Expansion.setCurrentDir(Command.Folder).expandResponseFiles(Words))
    return Failure;
  Command.Flags = std::vector<std::string>(Words.begin(), Words.end());
  return llvm::Error::success();
}

} // namespace

std::string databaseIn(StringRef BuildFolder) {
  return fs::is_regular_file(BuildFolder)
             ? BuildFolder.str()
             : (BuildFolder.rtrim('/') + "/compile_commands.json").str();
}

llvm::Expected<std::vector<Input>> findInputs(const Request &Asked) {
  for (const std::string &Path :
       llvm::concat<const std::string>(Asked.Sources, Asked.Program.AnnotationFiles))
    if (llvm::Error Failure = checkIsFile(Path))
      return Failure;

  std::unique_ptr<tooling::CompilationDatabase> Database;
  if (!Asked.BuildFolder.empty()) {
    const std::string Path = databaseIn(Asked.BuildFolder);
    std::string Why;
    Database = tooling::JSONCompilationDatabase::loadFromFile(Path, Why,
                                                              tooling::JSONCommandLineSyntax::Gnu);
    if (!Database)
      return createStringError("cannot read '" + Path + "': " + Why);
  }

  const std::vector<std::string> Below = pathsBelowCommonFolder(Asked.Sources);
  std::vector<Input> Inputs;
  std::set<std::string> Tags, Seen;
  for (const auto &[Source, Path] : llvm::zip(Asked.Sources, Below)) {
    if (!Seen.insert(resolvedPath(Source)).second)
      return createStringError("the source '" + Source + "' is given twice");
    llvm::Expected<CompileCommand> Command =
        Database ? commandFrom(*Database, Source) : CompileCommand{Source, Source, "", "", {}};
    if (!Command)
      return Command.takeError();
    llvm::append_range(Command->Flags, Asked.Flags);
    if (llvm::Error Failure = expandResponseFiles(*Command))
      return Failure;
    llvm::SmallString<128> Output(Asked.OutputFolder);
    path::append(Output, Path);
    Inputs.push_back({std::move(*Command), uniqueTag(Path, Tags),
                      Asked.OutputFolder.empty() ? Asked.Output : Output.str().str()});
  }
  return Inputs;
}

llvm::Error checkEncoding(StringRef Path) {
  const auto Text = llvm::MemoryBuffer::getFile(Path);
  if (!Text)
    return createStringError("cannot read '" + Path + "': " + Text.getError().message());
  const StringRef Start = (*Text)->getBuffer().take_front(2);
  if (Start == "\xFF\xFE" || Start == "\xFE\xFF" || Start.contains('\0'))
    return createStringError("'" + Path +
                             "' is UTF-16, UTF-32 or binary, which compilers do not read: convert "
                             "it to UTF-8");
  if ((*Text)->getBuffer().contains('\r') && !(*Text)->getBuffer().contains('\n'))
    return createStringError("the lines of '" + Path +
                             "' end in CR alone: convert them to LF or CRLF");
  return llvm::Error::success();
}

} // namespace unstep

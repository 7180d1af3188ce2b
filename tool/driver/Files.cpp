#include "driver/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <set>
#include <unistd.h>

using llvm::createStringError;
using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace unstep {
namespace {

llvm::Error cannotWrite(StringRef Path, std::error_code Failure) {
  return createStringError("cannot write " +
                           (Path.empty() ? "standard output" : "'" + Path.str() + "'") + ": " +
                           Failure.message());
}

std::error_code writeTo(int Descriptor, StringRef Text) {
  llvm::raw_fd_ostream Out(Descriptor, /*shouldClose=*/false, /*unbuffered=*/true);
  Out << Text;
  const std::error_code Failure = Out.error();
  Out.clear_error();
  return Failure;
}

/// A device or a pipe must be written into, not replaced.
bool isStream(StringRef Path) {
  fs::file_status Status;
  return Path.empty() || (!fs::status(Path, Status) && fs::is_other(Status));
}

std::error_code writeStream(const FileText &File) {
  if (File.Path.empty())
    return writeTo(STDOUT_FILENO, File.Text);
  int Descriptor = -1;
  if (const std::error_code Failure = fs::openFileForWrite(File.Path, Descriptor))
    return Failure;
  const std::error_code Failure = writeTo(Descriptor, File.Text);
  close(Descriptor);
  return Failure;
}

/// Files beside their targets, which are removed, also by a signal, unless they are kept.
struct Drafts {
  ~Drafts() {
    for (auto &[Draft, Target] : All)
      llvm::consumeError(Draft.discard());
  }

  std::error_code add(const FileText &File) {
    const std::string Target = resolvedPath(File.Path);
    const StringRef Folder = path::parent_path(Target);
    if (const std::error_code Failure = fs::create_directories(Folder, true, fs::all_all))
      return Failure;
    llvm::Expected<fs::TempFile> Draft = fs::TempFile::create(Folder + "/.unstep-%%%%%%%%");
    if (!Draft)
      return llvm::errorToErrorCode(Draft.takeError());
    All.emplace_back(std::move(*Draft), Target);
    return writeTo(All.back().first.FD, File.Text);
  }

  std::vector<std::pair<fs::TempFile, std::string>> All;
};

std::string escapedForMake(StringRef Path) {
  std::string Text;
  size_t Backslashes = 0;
  for (const char Next : Path) {
    if (Next == ' ' || Next == '\t' || Next == '#' || Next == ':')
      Text.append(Backslashes + 1, '\\');
    else if (Next == '$')
      Text += '$';
    Text += Next;
    Backslashes = Next == '\\' ? Backslashes + 1 : 0;
  }
  return Text;
}

} // namespace

llvm::Error writeFiles(llvm::ArrayRef<FileText> Files) {
  Drafts Written;
  for (const FileText &File : Files)
    if (const std::error_code Failure = isStream(File.Path) ? std::error_code() : Written.add(File))
      return cannotWrite(File.Path, Failure);
  for (const FileText &File : Files)
    if (const std::error_code Failure = isStream(File.Path) ? writeStream(File) : std::error_code())
      return cannotWrite(File.Path, Failure);
  for (auto &[Draft, Target] : Written.All)
    if (llvm::Error Failure = Draft.keep(Target))
      return cannotWrite(Target, llvm::errorToErrorCode(std::move(Failure)));
  return llvm::Error::success();
}

llvm::Error checkOutputs(llvm::ArrayRef<std::string> Outputs, llvm::ArrayRef<std::string> Inputs) {
  std::set<std::string> Seen;
  for (const std::string &Output : Outputs) {
    if (isStream(Output))
      continue;
    if (fs::is_directory(Output) || Output.back() == '/')
      return createStringError("the output '" + Output + "' is a folder");
    const std::string Resolved = resolvedPath(Output);
    if (!Seen.insert(Resolved).second)
      return createStringError("two outputs would be written to '" + Output + "'");
    if (fs::exists(Resolved) &&
        llvm::any_of(Inputs, [&](StringRef Input) { return fs::equivalent(Input, Resolved); }))
      return createStringError("the output '" + Output + "' is also an input, which would be lost");
  }
  return llvm::Error::success();
}

std::string resolvedPath(StringRef Path) {
  llvm::SmallString<128> Whole;
  if (!fs::real_path(Path.empty() ? "." : Path, Whole) || Path.empty())
    return Whole.str().str();
  Whole = resolvedPath(path::parent_path(Path));
  path::append(Whole, path::filename(Path));
  path::remove_dots(Whole, /*remove_dot_dot=*/true);
  // `..` may have led back to something that exists.
  llvm::SmallString<128> Real;
  return (fs::real_path(Whole, Real) ? Whole : Real).str().str();
}

llvm::Expected<std::string> depfileText(llvm::ArrayRef<std::string> Outputs,
                                        llvm::ArrayRef<std::string> Inputs) {
  for (const std::string &Path : llvm::concat<const std::string>(Outputs, Inputs))
    if (StringRef(Path).contains('\n'))
      return createStringError("a depfile cannot name '" + Path + "', which holds a line break");
  std::string Rule, EmptyRules;
  for (const std::string &Output : Outputs)
    Rule += (Rule.empty() ? "" : " ") + escapedForMake(Output);
  Rule += ':';
  std::set<std::string> Seen;
  for (const std::string &Input : Inputs) {
    // Ninja drops `..` without looking for links.
    const bool Climbs = path::is_absolute(Input) && StringRef(Input).contains("/../");
    const std::string Name = escapedForMake(Climbs ? resolvedPath(Input) : Input);
    if (!Seen.insert(Name).second)
      continue;
    Rule += " \\\n  " + Name;
    // So that Make goes on when a header has been removed.
    EmptyRules += Name + ":\n";
  }
  return Rule + "\n\n" + EmptyRules;
}

} // namespace unstep

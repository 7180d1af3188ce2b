#include "frontend/Flags.h"

#include "clang/Basic/LangStandard.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Basic/Version.h"
#include "clang/Driver/Driver.h"
#include "clang/Frontend/CompilerInvocation.h"
#include "clang/Frontend/TextDiagnosticBuffer.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/HeaderSearchOptions.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/TargetParser/Host.h"
#if LLVM_VERSION_MAJOR >= 22
#include "clang/Driver/CreateInvocationFromArgs.h"
#endif

#include <dlfcn.h>

using namespace clang;
namespace path = llvm::sys::path;

namespace unstep {
namespace {

/// A flag and its values.
using Flag = std::vector<std::string>;

struct QuietDiagnostics {
  TextDiagnosticBuffer Messages;
#if LLVM_VERSION_MAJOR >= 22
  DiagnosticOptions Options;
#else
  DiagnosticOptions *Options = new DiagnosticOptions;
#endif
  IntrusiveRefCntPtr<DiagnosticsEngine> Engine =
      new DiagnosticsEngine(new DiagnosticIDs, Options, &Messages, /*ShouldOwnClient=*/false);
};

llvm::Expected<std::string> findBuiltinHeaders() {
  // Unlike a function's address, which may be a stub's, this string lies within the library.
  Dl_info Loaded{};
  SmallString<128> Library;
  if (dladdr(tok::getTokenName(tok::eof), &Loaded) && Loaded.dli_fname &&
      !llvm::sys::fs::real_path(Loaded.dli_fname, Library))
    for (const char *Between : {"/clang/", "/../lib/clang/", "/../clang/"}) {
      const std::string Folder =
          (path::parent_path(Library) + Between + Twine(CLANG_VERSION_MAJOR)).str();
      if (llvm::sys::fs::exists(Folder + "/include/stddef.h"))
        return Folder;
    }
  return llvm::createStringError("cannot find Clang's built-in headers near '" + Library +
                                 "': install libclang-common-" + Twine(CLANG_VERSION_MAJOR) +
                                 "-dev");
}

/// Whether it only asks for other products than a syntax tree, or for other diagnostics.
bool isBesideThePoint(StringRef Name) {
  if (Name.starts_with("-W"))
    return Name != "-Wp,";
  return Name.starts_with("-M") || Name.starts_with("-save-") || Name.starts_with("-print-") ||
         Name.starts_with("-dump") || Name.starts_with("-fplugin") ||
         llvm::is_contained({"-o", "-c", "-S", "-E", "-v", "-H", "-###", "--", "--help", "-help",
                             "--version", "-pedantic-errors", "-ftime-report"},
                            Name);
}

std::vector<Flag> knownFlags(ArrayRef<std::string> Words) {
  const QuietDiagnostics Quiet;
  driver::Driver Driver("clang", llvm::sys::getDefaultTargetTriple(), *Quiet.Engine);
  std::vector<const char *> Pointers;
  for (const std::string &Word : Words)
    Pointers.push_back(Word.c_str());
  bool Failed = false;
  const llvm::opt::InputArgList Parsed = Driver.ParseArgStrings(Pointers, true, Failed);

  std::vector<Flag> Known;
  for (const llvm::opt::Arg *Argument : Parsed) {
    const llvm::opt::Option &Option = Argument->getOption();
    if (Option.getKind() == llvm::opt::Option::InputClass ||
        Option.getKind() == llvm::opt::Option::UnknownClass ||
        isBesideThePoint(Option.getPrefixedName()))
      continue;
    llvm::opt::ArgStringList Rendered;
    Argument->render(Parsed, Rendered);
    Known.emplace_back(Rendered.begin(), Rendered.end());
  }
  return Known;
}

/// Takes -x out of the flags.
std::string takeLanguage(const CompileCommand &Command, std::vector<Flag> &Flags) {
  const bool IsCxx = llvm::is_contained({".cc", ".cp", ".cpp", ".cxx", ".c++", ".C", ".CPP", ".hh",
                                         ".hpp", ".hxx", ".ii"},
                                        path::extension(Command.File)) ||
                     path::filename(Command.Compiler).contains("++") ||
                     path::filename(Command.Compiler).contains("cxx");
  std::string Language = IsCxx ? "c++" : "c";
  llvm::erase_if(Flags, [&](const Flag &Next) {
    if (!StringRef(Next.front()).starts_with("-x"))
      return false;
    const std::string Named = Next.size() > 1 ? Next.back() : Next.front().substr(2);
    if (Named == "c" || Named == "c++")
      Language = Named;
    return true;
  });
  return Language;
}

llvm::Expected<std::shared_ptr<CompilerInvocation>> tryFlags(ArrayRef<Flag> Flags,
                                                             ArrayRef<std::string> Last) {
  std::vector<const char *> Words{"/usr/bin/clang"};
  for (const Flag &Next : Flags)
    for (const std::string &Word : Next)
      Words.push_back(Word.c_str());
  for (const std::string &Word : Last)
    Words.push_back(Word.c_str());

  const QuietDiagnostics Quiet;
  CreateInvocationOptions Options;
  Options.Diags = Quiet.Engine;
  std::shared_ptr<CompilerInvocation> Invocation = createInvocation(Words, Options);
  if (Invocation) {
    // Only the target knows which processors there are.
    const auto Target = std::make_shared<TargetOptions>(Invocation->getTargetOpts());
#if LLVM_VERSION_MAJOR >= 22
    const IntrusiveRefCntPtr<TargetInfo> Made =
        TargetInfo::CreateTargetInfo(*Quiet.Engine, *Target);
#else
    const IntrusiveRefCntPtr<TargetInfo> Made = TargetInfo::CreateTargetInfo(*Quiet.Engine, Target);
#endif
  }
  if (Quiet.Messages.err_begin() != Quiet.Messages.err_end())
    return llvm::createStringError("in the compiler flags: " + Quiet.Messages.err_begin()->second);
  if (!Invocation)
    return llvm::createStringError("the compiler flags do not describe one compilation");
  return Invocation;
}

/// So that every file that is read has a name that this process can open.
void resolvePaths(CompilerInvocation &Invocation, StringRef Folder) {
  const auto Resolve = [&](std::string &Path, bool MustExist) {
    const std::string Whole = (Folder + "/" + Path).str();
    if (!path::is_absolute(Path) && (!MustExist || llvm::sys::fs::exists(Whole)))
      Path = Whole;
  };
  for (HeaderSearchOptions::Entry &Entry : Invocation.getHeaderSearchOpts().UserEntries)
    Resolve(Entry.Path, false);
  for (std::string &Header : Invocation.getPreprocessorOpts().Includes)
    Resolve(Header, true);
  for (std::string &Header : Invocation.getPreprocessorOpts().MacroIncludes)
    Resolve(Header, true);
}

} // namespace

llvm::Expected<std::shared_ptr<CompilerInvocation>> makeInvocation(const CompileCommand &Command,
                                                                   StringRef RuntimeHeaders) {
  llvm::Expected<std::string> Builtin = findBuiltinHeaders();
  if (!Builtin)
    return Builtin.takeError();

  std::vector<Flag> Flags = knownFlags(Command.Flags);
  const std::string Language = takeLanguage(Command, Flags);
  llvm::erase_if(Flags, [&](const Flag &Next) {
    StringRef Name = Next.front();
    return Name.consume_front("-std=") && Name.contains("++") != (Language == "c++");
  });

  // -O stays, though it turns some of the C library's functions into macros: the user's own code
  // may test __OPTIMIZE__. -Wno-everything lifts the errors that Clang makes of old C.
  const std::vector<std::string> Last{"-fsyntax-only",
                                      "-w",
                                      "-Wno-everything",
                                      "-ferror-limit=0",
                                      "-fbracket-depth=4096",
                                      "-D__UNSTEP__",
                                      "-resource-dir=" + *Builtin,
                                      "-idirafter",
                                      RuntimeHeaders.str(),
                                      "-x",
                                      Language,
                                      "--",
                                      Command.File};
  auto Invocation = tryFlags(Flags, Last);
  if (!Invocation) {
    // GCC has values, and whole flags, that Clang knows of but rejects.
    llvm::consumeError(Invocation.takeError());
    std::vector<Flag> Accepted;
    for (const Flag &Next : Flags) {
      Accepted.push_back(Next);
      if (!StringRef(Next.front()).starts_with("-std=") &&
          llvm::errorToBool(tryFlags(Accepted, Last).takeError()))
        Accepted.pop_back();
      else if (llvm::Error Failure = tryFlags(Accepted, Last).takeError())
        return Failure;
    }
    Invocation = tryFlags(Accepted, Last);
    if (!Invocation)
      return Invocation.takeError();
  }

  CompilerInvocation &Made = **Invocation;
  Made.getPreprocessorOpts().ImplicitPCHInclude.clear();
  Made.getDependencyOutputOpts() = {};
  Made.getDiagnosticOpts().DiagnosticSerializationFile.clear();
  if (!Command.Folder.empty())
    resolvePaths(Made, Command.Folder);
  return Invocation;
}

} // namespace unstep

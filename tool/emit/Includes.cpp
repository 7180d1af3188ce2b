#include "emit/Includes.h"

#include "frontend/TokenLog.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/FileManager.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace clang;
namespace path = llvm::sys::path;

namespace unstep {
namespace {

bool namesFile(ArrayRef<Piece> Text, size_t At) {
  if (At < 2 || !Text[At].Text.starts_with("\""))
    return false;
  StringRef Word = Text[At - 1].Text, Earlier = Text[At - 2].Text;
  return (Text[At - 2].Kind == tok::hash &&
          llvm::is_contained({"include", "include_next", "import", "embed"}, Word)) ||
         (Word == "(" && (Earlier == "__has_include" || Earlier == "__has_embed"));
}

} // namespace

void anchorIncludes(const Source &In, StringRef OutputPath, OriginalText &Text) {
  const SourceManager &Files = In.AST.getSourceManager();
  FileID Main = Files.getMainFileID();
  SmallString<256> Folder(Files.getFileEntryRefForID(Main)->getName()), OutputFolder(OutputPath);
  Files.getFileManager().makeAbsolutePath(Folder);
  path::remove_dots(Folder);
  path::remove_filename(Folder);
  path::remove_filename(OutputFolder);
  if (!OutputPath.empty() &&
      llvm::sys::fs::equivalent(Folder, OutputFolder.empty() ? "." : OutputFolder.str()))
    return;

  auto Anchor = [&](CharSourceRange Spelled, StringRef Name) {
    SmallString<256> Full(Folder);
    path::append(Full, Name);
    if (path::is_absolute(Name) || !Files.getFileManager().getOptionalFileRef(Full))
      return;
    if (Full.find_first_of("\"\n") != StringRef::npos)
      error(In.AST, Spelled.getBegin(),
            "no #include can name '" + Full + "'; write the output beside the source");
    Text.replace(Spelled, ("\"" + Full + "\"").str());
  };
  // Skipped groups count too, as the output may be compiled with other definitions.
  Pieces All = lexText(In, Files.getBufferData(Main), Files.getLocForStartOfFile(Main));
  auto EndOf = [](const Piece &Last) { return Last.Where.getLocWithOffset(Last.Text.size()); };
  for (auto [At, Next] : llvm::enumerate(All)) {
    if (namesFile(All, At))
      Anchor(CharSourceRange::getCharRange(Next.Where, EndOf(Next)),
             Next.Text.drop_front().drop_back());
    else if (Next.Kind == tok::hash && At + 2 < All.size() && All[At + 2].Name)
      for (const TokenLog::Inclusion &Computed : In.Tokens.inclusions())
        if (Computed.Hash == Next.Where && !Computed.IsAngled)
          Anchor(CharSourceRange::getCharRange(All[At + 2].Where,
                                               EndOf(All[endOfDirective(All, At) - 1])),
                 Computed.Written);
  }
}

} // namespace unstep

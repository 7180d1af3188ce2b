#include "frontend/AnnotationFile.h"

#include "frontend/Source.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace unstep {
namespace {

bool isTypeKeyword(StringRef Text) {
  return llvm::is_contained({"void", "char", "short", "int", "long", "float", "double", "signed",
                             "unsigned", "bool", "_Bool", "const", "volatile", "restrict",
                             "__restrict"},
                            Text);
}

/// A word whose parentheses are no parameter list.
bool isOperatorKeyword(StringRef Text) {
  return llvm::is_contained({"__attribute__", "__declspec", "alignas", "_Alignas", "decltype",
                             "typeof", "__typeof__", "_Atomic", "noexcept", "throw", "__asm__"},
                            Text);
}

/// What one declarator, or one parameter, declares.
struct Declarator {
  std::string Name;
  /// The position of the name's first word.
  size_t At = 0;
  /// Of a function.
  std::optional<Words> Parameters;
};

Declarator readDeclarator(Words Phrase) {
  Declarator Read;
  int Angles = 0;
  for (size_t At = 0; At < Phrase.size(); ++At) {
    const Word &Next = Phrase[At];
    Angles += int(Next.Kind == tok::less) - int(Next.Kind == tok::greater) -
              (2 * int(Next.Kind == tok::greatergreater));
    if (Angles > 0)
      continue;
    if (Next.Kind == tok::equal || Next.Kind == tok::colon)
      break;
    if (isOperatorKeyword(Next.Text) && At + 1 < Phrase.size()) {
      At = closerOf(Phrase, At + 1);
    } else if (Next.Kind == tok::l_square || Next.Kind == tok::l_brace) {
      At = closerOf(Phrase, At);
    } else if (Next.Kind == tok::l_paren) {
      const Words Inside = Phrase.slice(At + 1, closerOf(Phrase, At) - At - 1);
      if (!Inside.empty() && llvm::is_contained({tok::star, tok::amp}, Inside.front().Kind)) {
        Read = readDeclarator(Inside);
        Read.At = At;
      } else {
        Read.Parameters = Inside;
      }
      break;
    } else if (Next.isName() && At > 0 && Phrase[At - 1].Kind == tok::coloncolon) {
      Read.Name += "::" + Next.Text.str();
    } else if (Next.isName() && !isTypeKeyword(Next.Text)) {
      Read = {Next.Text.str(), At, std::nullopt};
    }
  }
  return Read;
}

class Reader {
public:
  Reader(AnnotationFile &File, ASTContext &AST) : File(File), AST(AST) {}

  void read() {
    const std::vector<Word> All = readWords(File.Text->getBuffer());
    std::vector<Word> Code;
    for (Words Rest = All; !Rest.empty();) {
      const size_t Length =
          1 + Rest.drop_front().take_until([](const Word &Next) { return Next.StartsLine; }).size();
      if (Rest.front().Kind == tok::hash)
        readDirective(Rest.take_front(Length));
      else
        llvm::append_range(Code, Rest.take_front(Length));
      Rest = Rest.drop_front(Length);
    }
    readScope(Code, "", 0);
  }

private:
  Complaint complaintAt(const Word &Where) const {
    return [&AST = AST, Text = File.Text->getMemBufferRef(),
            At = Where.Text.data()](const Twine &Message) {
      SourceManager &Sources = AST.getSourceManager();
      error(AST, Sources.getComposedLoc(Sources.createFileID(Text), At - Text.getBufferStart()),
            Message);
    };
  }

  void readDirective(Words Line) {
    if (Line.size() < 3)
      return;
    if (Line[1].Text == "pragma" && Line[2].Text == "unstep") {
      if (spell(Line.drop_front(3)) == "override")
        File.Overrides = true;
      else
        complaintAt(Line[2])("the only pragma of unstep is '#pragma unstep override'");
    }
    if (Line[1].Text != "include")
      return;
    std::string Header = spell(Line.drop_front(2));
    // The output lies elsewhere, so a neighbour of this file needs its whole path.
    SmallString<128> Neighbour = llvm::sys::path::parent_path(File.Text->getBufferIdentifier());
    llvm::sys::path::append(Neighbour, StringRef(Header).trim('"'));
    if (Header.front() == '"' && !llvm::sys::fs::make_absolute(Neighbour) &&
        llvm::sys::fs::exists(Neighbour))
      Header = ("\"" + Neighbour + "\"").str();
    if (Header != "<unstep/annotations.h>")
      Includes.push_back(Header);
  }

  /// `Prefix` is empty, or ends in `::`.
  void readScope(Words Rest, const std::string &Prefix, unsigned Depth, bool IsRecord = false) {
    constexpr unsigned DeepestScope = 256;
    while (!Rest.empty()) {
      size_t End = 0;
      while (End < Rest.size() && Rest[End].Kind != tok::semi && Rest[End].Kind != tok::l_brace)
        End = std::min(closerOf(Rest, End) + 1, Rest.size());
      const size_t Last = closerOf(Rest, End);
      if (Last >= Rest.size() || Depth > DeepestScope)
        return complaintAt(Rest.front())("this declaration lacks a ';' or a closing bracket");
      const Words Head = Rest.take_front(End);
      const bool HasBraces = Last > End;
      const Words Body = HasBraces ? Rest.slice(End + 1, Last - End - 1) : Words();
      Rest = Rest.drop_front(Last + 1);

      const auto *Keyword = llvm::find_if(Head, [](const Word &Next) {
        return llvm::is_contained({"namespace", "struct", "class", "union"}, Next.Text);
      });
      if (HasBraces && !Head.empty() && Head.back().Kind == tok::string_literal) {
        readScope(Body, Prefix, Depth + 1);
      } else if (HasBraces && Keyword != Head.end() && !readDeclarator(Head).Parameters &&
                 Head.back().Kind != tok::equal) {
        const bool IsNamespace = Keyword->Text == "namespace";
        std::string Name = readDeclarator(Words(Keyword + 1, Head.end())).Name;
        if (Name.empty() && !IsNamespace && !Rest.empty() && Rest.front().isName())
          Name = Rest.front().Text;
        const bool IsNamed = !Name.empty() && Head.front().Text != "inline";
        readScope(Body, IsNamed ? Prefix + Name + "::" : Prefix, Depth + 1, !IsNamespace);
      } else {
        readDeclaration(Head, Prefix, IsRecord);
      }
    }
  }

  /// Moves the annotations outside parentheses to `Found`, and returns what is left.
  std::vector<Word> takeAnnotations(Words Phrase, std::vector<Annotation> &Found) const {
    std::vector<Word> Left;
    while (!Phrase.empty()) {
      if (!Phrase.front().Text.starts_with("UNSTEP_")) {
        const size_t Length = std::min(closerOf(Phrase, 0) + 1, Phrase.size());
        llvm::append_range(Left, Phrase.take_front(Length));
        Phrase = Phrase.drop_front(Length);
        continue;
      }
      const Complaint Complain = complaintAt(Phrase.front());
      if (std::optional<Annotation> Taken = takeAnnotation(Phrase, Complain))
        Found.push_back(std::move(*Taken));
    }
    return Left;
  }

  void readDeclaration(Words Phrase, const std::string &Prefix, bool InRecord) {
    while (Phrase.size() > 1 && Phrase[0].isName() && Phrase[1].Kind == tok::colon)
      Phrase = Phrase.drop_front(2);
    std::vector<Annotation> Shared;
    const std::vector<Word> Plain = takeAnnotations(Phrase, Shared);
    if (Plain.empty() && !Shared.empty())
      complaintAt(Phrase.front())("this annotation is on no declaration");

    std::string Specifiers;
    for (const Words Part : splitAtCommas(Plain, true)) {
      const Declarator Read = readDeclarator(Part);
      if (Read.Name.empty()) {
        if (!Shared.empty())
          complaintAt(Plain.front())("cannot find the name that this declaration declares");
        continue;
      }
      const Complaint Complain = complaintAt(Part[Read.At]);
      if (Read.Parameters) {
        File.Functions.push_back(
            {Prefix + Read.Name, {}, Shared, Specifiers + spell(Part) + ";", Includes, Complain});
        readParameters(*Read.Parameters, File.Functions.back());
      } else if (!Shared.empty()) {
        const std::string Scope = InRecord ? StringRef(Prefix).rtrim(':').str() + "." : Prefix;
        File.Data.push_back({Scope + Read.Name, Shared, Complain});
      }
      if (Specifiers.empty())
        Specifiers = spell(Part.take_front(Read.At).take_until(
                         [](const Word &Next) { return Next.Kind == tok::star; })) +
                     " ";
    }
  }

  void readParameters(Words List, AnnotatedFunction &Function) {
    if (spell(List) == "void")
      return;
    for (const Words Parameter : splitAtCommas(List, true)) {
      if (spell(Parameter) == "...")
        continue;
      std::vector<Annotation> Own;
      const std::vector<Word> Plain = takeAnnotations(Parameter, Own);
      if (!Own.empty())
        File.Data.push_back({Function.Name + "#" + std::to_string(Function.Parameters.size()), Own,
                             complaintAt(Parameter.front())});
      // A name that follows no type is itself the type.
      const Declarator Read = readDeclarator(Plain);
      const bool IsNamed = llvm::any_of(Words(Plain).take_front(Read.At), [](const Word &Before) {
        return !llvm::is_contained({"const", "volatile", "struct", "union", "enum"}, Before.Text);
      });
      Function.Parameters.push_back(IsNamed ? Read.Name : "");
    }
  }

  AnnotationFile &File;
  ASTContext &AST;
  std::vector<std::string> Includes;
};

} // namespace

AnnotationFile readAnnotationFile(StringRef Path, ASTContext &AST) {
  AnnotationFile File;
  auto Text = llvm::MemoryBuffer::getFile(Path);
  if (!Text) {
    error(AST, {}, "cannot read '" + Path + "': " + Text.getError().message());
    return File;
  }
  File.Text = std::move(*Text);
  Reader(File, AST).read();
  return File;
}

} // namespace unstep

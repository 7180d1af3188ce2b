#include "printing.hpp"

#include "emit/TokenPrinter.h"
#include "frontend/Syntax.h"

#include "llvm/ADT/StringExtras.h"

#include <gmock/gmock.h>
#include <random>

namespace unstep::printing {
namespace {

using testing::HasSubstr;
using testing::Not;

/// The copy of `f`, with each expression `Target` wrapped.
std::string copyOf(const Input &From, llvm::StringRef Target = "", const char *Before = "J(t, ",
                   const char *After = ")", OutputOptions Options = {}) {
  std::string Output = outputOf(
      From,
      [&](const Subject &Parsed, OutputFile &File) {
        Edits Changes;
        for (clang::SourceRange Found : Parsed.find(Target))
          Changes.wrap(Found, Before, After);
        EXPECT_EQ(Changes.All.empty(), Target.empty());
        Parsed.appendCopy(File, Changes);
      },
      std::move(Options));
  size_t Start = Output.find("<unstep/unstep.h>");
  return Start == std::string::npos ? Output : Output.substr(Start);
}

TEST(TokenPrinter, KeepsCommentsLayoutAndMacroCalls) {
  EXPECT_THAT(copyOf({"#define ONE 1\nint a;\nvoid f(void) {\n\ta  += ONE; // why\n}"}, "a"),
              HasSubstr("#line 3 \"model.c\"\nvoid copy(void) {\n\tJ(t, a)  += ONE; // why\n}"));
}

TEST(TokenPrinter, EditsAnArgumentInPlace) {
  EXPECT_THAT(copyOf({"#define ADD(x, y) x += y\nint a; void f(void) { ADD(a, 2); }"}, "a"),
              HasSubstr("ADD(J(t, a), 2);"));
}

TEST(TokenPrinter, ExpandsOnlyTheMacroThatHoldsTheEdit) {
  EXPECT_THAT(copyOf({"#include <system.h>\n#define N 3\n"
                      "#define BUMP(by) assert(by > 0); a += by + stdout\n"
                      "int a; void f(void) { BUMP(N); }"},
                     "a"),
              HasSubstr("{ assert(3 > 0); J(t, a) += N + stdout; }"));
}

TEST(TokenPrinter, ExpandsForAStringOrAComma) {
  EXPECT_THAT(copyOf({"#define S(x) (#x, x)\nint a; void f(void) { S(a); }"}, "a"),
              HasSubstr("(\"a\", J(t, a));"));
  EXPECT_THAT(copyOf({"#define NEG(x) -(x)\nint a; void f(void) { NEG(a); }"}, "a", "g(), ", ""),
              HasSubstr("-(g(), a);"));
}

TEST(TokenPrinter, KeepsAMacroWhoseRepeatedArgumentIsEditedAlike) {
  EXPECT_THAT(copyOf({"#define TWICE(x) (x + x)\nint a; void f(void) { TWICE(a++); }"}, "a"),
              HasSubstr("TWICE(J(t, a)++);"));
}

TEST(TokenPrinter, ExpandsOnlyTheArgumentThatChangesLater) {
  EXPECT_THAT(copyOf({"#include <system.h>\n#define N 3\nvoid f(void) { generic_abs(N); }\n"
                      "#undef N\n#define N 4\n"}),
              HasSubstr("generic_abs(3);"));
}

TEST(TokenPrinter, KeepsAssertWhenItsFailureIsWrapped) {
  std::string Copy = copyOf({"#include <system.h>\nvoid f(void) { assert(1); }"},
                            "__assert_fail(\"1\",\"model.c\",2,__func__)", "(flush(), ");
  EXPECT_THAT(Copy, HasSubstr("#define __assert_fail(...) (flush(), __assert_fail(__VA_ARGS__))"));
  EXPECT_THAT(Copy, HasSubstr("#define __func__ \"f\""));
  EXPECT_THAT(Copy, HasSubstr("{ assert(1); }\n#undef __assert_fail"));
}

TEST(TokenPrinter, KeepsALoopWithItsPragma) {
  EXPECT_THAT(copyOf({"int a; void f(void) {\n#pragma GCC unroll 2\nwhile (a) {}\n}"}, "while(a){}",
                     "{ ", " }"),
              HasSubstr("{ _Pragma(\"GCC unroll 2\")\nwhile (a) {} }"));
}

TEST(TokenPrinter, LaysOutAddedStatementsAndBlocks) {
  auto Fill = [](const Subject &Parsed, OutputFile &File) {
    const auto &Body = *llvm::cast<clang::CompoundStmt>(Parsed.Function.getBody());
    const auto &If = *llvm::cast<clang::IfStmt>(Body.body_front());
    Edits Changes;
    Changes.wrap(Body.getLBracLoc(), "", " begin();");
    Changes.wrap(wholeStatement(Parsed.In, *If.getThen()), "{ mark(); ", " }");
    Changes.wrap(wholeStatement(Parsed.In, *If.getThen()), "{ save(); ", " }");
    Parsed.appendCopy(File, Changes);
  };
  Input From = {"int a; void f(void) {\n  if (a)\n    a = 0;\n  a++;\n}"};
  EXPECT_THAT(
      outputOf(From, Fill, {"", false}),
      HasSubstr("{\n  begin();\n  if (a) {\n    mark(); save();\n    a = 0;\n  }\n  a++;\n}"));
  EXPECT_THAT(outputOf(From, Fill),
              testing::ContainsRegex("#line 2\n  if.*#line 3\n    a = 0;.*#line 4\n  a"));
}

TEST(TokenPrinter, WritesOnlyTheLineDirectivesThatAreObserved) {
  OutputOptions Bare = {"out.c", false};
  EXPECT_THAT(copyOf({"void f(void) {\n#if 0\n#endif\n}"}, "", "", "", Bare),
              Not(HasSubstr("#line")));
  EXPECT_THAT(copyOf({"\nvoid f(void) { __LINE__; }"}, "", "", "", Bare),
              HasSubstr("#line 2 \"model.c\"\nvoid copy"));
}

constexpr const char *Tangle = R"(#include <system.h>
struct { int a, b, ab, later, self; } s;
int g(int, ...), h(int), self, x1;
#define CAT_(a, b) a##b
#define CAT(a, b) CAT_(a, b)
#define STR_(...) #__VA_ARGS__
#define STR(x) STR_(x)
#define ID(x) x
#define NOTHING(...)
#define PAIR s.a, s.b
#define ADD(x, y) x + y
#define APPLY(m, ...) m(__VA_ARGS__)
#define CALL(m, arguments) m arguments
#define ALIAS ADD
#define MAX(x, y) ((x) > (y) ? (x) : (y))
#define LOG(n, ...) g(n, ##__VA_ARGS__)
#define OPT(n, ...) g(n __VA_OPT__(, 7, __VA_ARGS__))
#define self (self + 1)
#define h(x) h(x * 2)
#define OPEN g(1,
#define HALF ADD(1,
#define NEG -
#define FIELDS(X) X(a) X(b)
#define CLEAR(field) s.field = 0;
#define EACH(i, n, body) for (int i = 0; i < (n); i++) body
#define QUIET(x) _Pragma(STR(GCC diagnostic push)) x; _Pragma("GCC diagnostic pop")
#define FRESH(v) int CAT(t, __COUNTER__) = v, CAT(u, __LINE__) = __COUNTER__
#define CHECK(x) do { assert(x); s.a = __LINE__; } while (0)
#define CHANGING 1
void f(void) {
  s.a = MAX(s.a++, MAX(s.b, CHANGING)) NOTHING(s.b++) + APPLY(ADD, PAIR); /* ) */
  s.CAT(a, b) = CALL(ADD, (s.a, 2)) + ALIAS(s.b, self) + ID(MAX)(1, s.a);
  LOG(1); LOG(1, s.a--, STR(CHANGING "\n")); OPT(2); OPT(2, s.b, __FILE__);
  s.later = h(h(s.a)) + OPEN s.b) + HALF s.a) + NEG-s.a - NEG s.b + CAT(x, 1) + CAT_(, x1);
  FIELDS(CLEAR)
  EACH(i, 3, {
    s.a += i + __LINE__; // one, two
    CHECK(s.b != stdout);
  })
#if CHANGING
#undef CHANGING
#define CHANGING 2
  QUIET(s.b = CHANGING);
#else
  it's skipped
#endif
  FRESH(s.a); g(s.a,
#ifdef ID
    ID(s.b \
       + 1),
#endif
    __LINE__);
#define X(field) s.field += __LINE__;
#include <local.h>
#undef X
#line 500 "other.c"
  if (s.a) CHECK(s.a--); else g(__LINE__, __FILE__);
}
#define later 5
#undef CHANGING
)";

/// Replaces or wraps some parts of the function, and does the same to its expanded `Tokens`.
Edits randomEdits(const Subject &Parsed, unsigned Seed, std::vector<std::string> &Tokens) {
  std::mt19937 Random(Seed);
  const clang::Stmt &Body = *Parsed.Function.getBody();
  unsigned Start = spanOf(Parsed.In, Body.getSourceRange()).First, Rarity = 2 + Seed % 20;
  std::vector<std::string> Before(Tokens.size()), After(Tokens.size());
  Edits Changes;
  TokenSpan Dropped;
  forEachStmt(&Body, [&](const clang::Stmt &Next) {
    clang::SourceRange Range =
        llvm::isa<clang::Expr>(Next) ? Next.getSourceRange() : wholeStatement(Parsed.In, Next);
    TokenSpan Span = spanOf(Parsed.In, Range);
    if (Random() % Rarity != 0 || Span.End == 0 || Dropped.contains(Span))
      return;
    const char *Opening = Random() % 3 ? "J(t," : "k,", *Closing = *Opening == 'J' ? ")" : "";
    if (!llvm::isa<clang::Expr>(Next) && Random() % 2)
      Opening = "{ k; ", Closing = " }";
    if (llvm::isa<clang::Expr>(Next) && Random() % 8 == 0) {
      Changes.replace(Range, "gone");
      std::fill(&Tokens[Span.First - Start], &Tokens[Span.End - Start], "");
      Tokens[Span.First - Start] = "gone";
      Dropped = Span;
      return;
    }
    Changes.wrap(Range, Opening, Closing);
    Before[Span.First - Start] += llvm::join(llvm::split(Opening, ' '), "");
    After[Span.End - 1 - Start].insert(0, llvm::StringRef(Closing).trim().str());
  });
  for (size_t At = 0; At < Tokens.size(); ++At)
    Tokens[At] = Before[At] + (Tokens[At] == "__func__" ? "\"f\"" : Tokens[At]) + After[At];
  return Changes;
}

TEST(TokenPrinter, AnyEditedCopyExpandsToTheEditedTokens) {
  Input From = {Tangle, {}, "X(a)\n#ifdef X\nX(b)\n#endif\n"};
  std::string Errors = parse(From, [&](const Subject &Parsed) {
    for (unsigned Seed = 0; Seed < 100 && !HasFailure(); ++Seed) {
      std::vector<std::string> Tokens =
          Parsed.tokensOf(Parsed.Function.getBody()->getSourceRange());
      OutputFile Output(Parsed.In, {"", Seed % 2 == 0});
      Parsed.appendCopy(Output, randomEdits(Parsed, Seed, Tokens));
      std::string Text = Output.finish();
      EXPECT_EQ(llvm::join(tokensOfCopy({Text, {}, From.Header}), ""), llvm::join(Tokens, ""))
          << "seed " << Seed << Text.substr(Text.find("<unstep/unstep.h>"));
    }
  });
  EXPECT_EQ(Errors, "");
}

} // namespace
} // namespace unstep::printing

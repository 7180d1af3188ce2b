#include "printing.hpp"

#include "emit/Format.h"
#include "frontend/Syntax.h"

#include <gmock/gmock.h>

namespace unstep::printing {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string withCopy(const Input &From) {
  return outputOf(From, [](const Subject &Parsed, OutputFile &File) { Parsed.appendCopy(File); });
}

std::string errorsIn(const Input &Output) {
  return parse(Output, [](const Subject &) {});
}

TEST(OutputFile, PassesASourceThrough) {
  EXPECT_EQ(
      outputOf({"\xEF\xBB\xBFvoid f(void) {}\r\n// end"}, [](const Subject &, OutputFile &) {}),
      "#line 1 \"model.c\"\nvoid f(void) {}\r\n// end\n");
}

TEST(OutputFile, FormatsCodeAndNumbersItsLines) {
  std::string Output = outputOf({"\nvoid f(void) {}"}, [](const Subject &Parsed, OutputFile &File) {
    File.append("void r(int a){\na--; // line 7: why\n}", Parsed.Function.getLocation());
  });
  EXPECT_THAT(Output,
              testing::ContainsRegex("#line 2 \"model.c\"\nvoid r\\(int a\\) \\{\n *#line 7\n"
                                     "  a--; // line 7: why\n\\}"));
}

TEST(OutputFile, ALongCommentDoesNotFoldItsCode) {
  std::string Line = "  g(a, \"//\"); // " + std::string(120, 'x') + " y\n";
  EXPECT_EQ(formatCode("void r(){\n" + Line + "}"), "void r() {\n" + Line + "}\n");
}

TEST(OutputFile, KeepsUsersMacrosOutOfTheRuntimeAndGeneratedCode) {
  std::string Output = outputOf({"void f(void) {}\n#define top 1\n#define tape 2\n"},
                                [](const Subject &, OutputFile &File) {
                                  File.append("void r(struct unstep_tape *tape) { tape->top++; }");
                                });
  EXPECT_EQ(errorsIn({Output + "int after[top + tape];"}), "") << Output;
}

TEST(OutputFile, DeclaresBesideADeclarationOrItsInclude) {
  auto Declare = [](const Subject &Parsed, OutputFile &File) {
    File.declareBefore(Parsed.Function, "int before;");
    File.declareAfter(Parsed.Function, "int after;");
  };
  EXPECT_THAT(outputOf({"int a;\n__attribute__((cold)) void f(void) {}\n"}, Declare),
              HasSubstr("int a;\nint before; __attribute__((cold)) void f(void) {} int after;\n"));
  Input Header = {"\n#include <local.h> // why\nint a[__LINE__];", {}, "void f(void) {}"};
  Header.Code = outputOf(Header, Declare);
  EXPECT_THAT(Header.Code, testing::ContainsRegex("before;.*#include.*after;"));
  Header.Code += "extern int a[3];";
  EXPECT_EQ(errorsIn(Header), "");
}

TEST(OutputFile, SpellsAnExpressionAsItMeansAtTheEnd) {
  std::vector<std::string> Spelled;
  outputOf({"#define N 2\n#define M 3\nint a[9];\n"
            "void f(void) { static int b; a[N + /* */\n M] = 1; b = 1; }\n#undef M\n"},
           [&](const Subject &Parsed, OutputFile &File) {
             forEachStmt(Parsed.Function.getBody(), [&](const clang::Stmt &Next) {
               if (const auto *Store = llvm::dyn_cast<clang::BinaryOperator>(&Next);
                   Store && Store->isAssignmentOp())
                 Spelled.push_back(File.spelling(*Store->getLHS()).value_or("none"));
             });
           });
  EXPECT_THAT(Spelled, testing::ElementsAre("a[N + 3]", "none"));
}

TEST(OutputFile, SpellsANumberByItsMacro) {
  std::vector<std::string> Spelled;
  outputOf({"#define N 2\n#define SUM(x, y) (x + y + 4)\nvoid f(void) { SUM(N, 0x3); }"},
           [&](const Subject &Parsed, OutputFile &File) {
             forEachStmt(Parsed.Function.getBody(), [&](const clang::Stmt &Next) {
               if (const auto *Number = llvm::dyn_cast<clang::IntegerLiteral>(&Next))
                 Spelled.push_back(File.spelling(*Number).value_or("none"));
             });
           });
  EXPECT_THAT(Spelled, testing::UnorderedElementsAre("N", "0x3", "4"));
}

TEST(OutputFile, FindsAnUnusedName) {
  outputOf({"struct { int i; } s; void f(int tape) { s.i++; }\n#define tape2\n"},
           [](const Subject &Parsed, OutputFile &File) {
             EXPECT_EQ(File.unusedName(Parsed.Function, "tape"), "tape3");
             EXPECT_EQ(File.unusedName(Parsed.Function, "i"), "i");
           });
}

TEST(OutputFile, RefusesACopyThatMightRoundOtherwise) {
  std::string Push = "#pragma GCC push_options\n#pragma GCC optimize(\"fast-math\")\n",
              Pop = "#pragma GCC pop_options\n", Function = "void f(void) { a = a * 3 + 1; }\n";
  auto Refusal = HasSubstr("might round otherwise");
  EXPECT_THAT(withCopy({"double a;\n" + Push + Function + Pop}), Refusal);
  EXPECT_THAT(withCopy({"double a;\n" + Function + "#pragma STDC FP_CONTRACT OFF\n"}), Refusal);
  EXPECT_THAT(withCopy({"double a;\n" + Function + Push + Pop}), Not(Refusal));
  EXPECT_THAT(withCopy({"int a;\n" + Push + Function + Pop}), Not(Refusal));
}

TEST(Statics, AreHoistedWithoutMovingALine) {
  EXPECT_THAT(withCopy({"void f(void) {\n  static int n =\n 1, *p = &n;\n  *p += n;\n}\n"}),
              StartsWith("#line 1 \"model.c\"\n"
                         "static int unstep_f_n = 1, *unstep_f_p = &unstep_f_n; void f(void) {\n"
                         "  \n\n  *unstep_f_p += unstep_f_n;\n}\n"));
}

TEST(Statics, TakeLocalTypesAndSizesAlong) {
  std::string Output =
      withCopy({R"(#define ONCE(x) do { static int done; if (!done++) x; } while (0)
void f(void) {
  enum { Slots = 3 };
  typedef struct { int done, local; } Cell;
  short local[5];
  static Cell cells[Slots + sizeof local];
  char check[sizeof cells == 13 * sizeof(Cell) ? 1 : -1];
  ONCE(cells[0].done++);
  ONCE(cells[1].local++);
})"});
  EXPECT_EQ(errorsIn({Output}), "") << Output;
  EXPECT_THAT(Output.substr(Output.find("void copy")), Not(HasSubstr("static")));
  EXPECT_THAT(Output, HasSubstr("if (!unstep_f_done2++) unstep_f_cells[1].local++;"));
}

TEST(Statics, AConstantIsRepeatedUnlessItsAddressIsKept) {
  EXPECT_THAT(withCopy({"int a; void f(void) { static const int t[] = {1}; a = t[a]; }"}),
              Not(HasSubstr("unstep_f_t")));
  EXPECT_THAT(withCopy({"const int *a; void f(void) { static const int t[] = {1}; a = t; }"}),
              HasSubstr("a = unstep_f_t;"));
}

TEST(Statics, StayInTheirNamespace) {
  Input From = {"namespace a { void f() { static int n; ++n; } }", {"-xc++"}};
  From.Code = withCopy(From);
  EXPECT_THAT(From.Code, HasSubstr("++a::unstep_f_n;"));
  EXPECT_EQ(errorsIn(From), "");
}

TEST(Statics, AreRefusedWhereTheyCannotMove) {
  EXPECT_THAT(withCopy({"#include <local.h>", {}, "void f(void) { static int n; ++n; }"}),
              HasSubstr("cannot share 'n' with the original: it is in a header"));
  EXPECT_THAT(withCopy({"void f(int a) { static const int n = a; }", {"-xc++"}}),
              HasSubstr("it is initialised by the first call"));
}

} // namespace
} // namespace unstep::printing

#include "printing.hpp"

#include <gmock/gmock.h>

namespace unstep::printing {
namespace {

using Flags = std::vector<std::string>;
using testing::HasSubstr;

/// The errors that the output gives when it is compiled with other flags than unstep had.
std::string mismatch(const std::string &Code, const Flags &Generated, const Flags &Compiled,
                     const std::string &Header = "") {
  std::string Output =
      outputOf({Code, Generated, Header}, [](const Subject &Parsed, OutputFile &File) {
        File.relyOn(Parsed.Function);
        Parsed.appendCopy(File);
      });
  auto Nothing = [](const Subject &) {};
  EXPECT_EQ(parse({Output, Generated, Header}, Nothing), "") << Output;
  return parse({Output, Compiled, Header}, Nothing);
}

const auto Stops = HasSubstr("unstep: the reverse of f was generated with");

TEST(Guards, NameTheConditionInAFunction) {
  const char *Code = "int a; void f(void) {\n#if L > 2\n a++;\n#elif L == 2\n a--;\n#endif\n}";
  EXPECT_THAT(mismatch(Code, {}, {"-DL=3"}), HasSubstr("`L > 2` false at model.c:2"));
  EXPECT_THAT(mismatch(Code, {"-DL=2"}, {}), HasSubstr("`L == 2` true at model.c:4"));
  EXPECT_EQ(mismatch(Code, {"-DL=3"}, {"-DL=4"}), "");
}

TEST(Guards, FollowMacrosToTheirConditions) {
  const char *Header = "#ifndef H\n#define H\n#ifdef BIG\n#define WIDE\n#endif\n#ifdef WIDE\n"
                       "#define STEP 2\n#else\n#define STEP 1\n#endif\n#endif\n";
  const char *Code = "#include <local.h>\nint a; void f(void) { a += STEP; }\n#undef WIDE\n";
  EXPECT_THAT(mismatch(Code, {}, {"-DBIG"}, Header), Stops);
  EXPECT_THAT(mismatch(Code, {}, {"-DWIDE"}, Header), Stops);
  EXPECT_THAT(mismatch(Code, {"-DBIG"}, {}, Header), Stops);
  EXPECT_EQ(mismatch(Code, {}, {"-DOTHER", "-O2"}, Header), "");
}

TEST(Guards, AreLeftOutForWhatTheSourceSettles) {
  EXPECT_THAT(
      outputOf({"#define ON 1\nint a; void f(void) {\n#if ON\na++;\n#endif\n}"},
               [](const Subject &Parsed, OutputFile &File) { File.relyOn(Parsed.Function); }),
      testing::Not(HasSubstr("#error")));
}

TEST(Guards, SeeDefaultsAndValues) {
  const char *Code = "#ifndef N\n#define N 4\n#endif\nint a; void f(void) { a += N; }";
  EXPECT_THAT(mismatch(Code, {}, {"-DN=5"}), Stops);
  EXPECT_THAT(mismatch(Code, {"-DN=5"}, {"-DN=6"}), HasSubstr("N defined as `5`"));
  EXPECT_THAT(mismatch(Code, {"-DN=1.5"}, {"-DN=2.5"}), HasSubstr("N defined as `1.5`"));
  EXPECT_THAT(mismatch("int a; void f(void) { OP(a); }", {"-DOP(x)=x++"}, {"-DOP(x)=x--"}), Stops);
}

TEST(Guards, SeeAMacroThatOnlyASkippedGroupDefines) {
  EXPECT_THAT(mismatch("void g(void), h(void);\n#ifdef FAST\n#undef FAST\n#define g h\n#endif\n"
                       "void f(void) { g(); }",
                       {}, {"-DFAST"}),
              Stops);
}

TEST(Guards, SeeTypesAndConstants) {
  const char *Code = "#ifdef REAL\ntypedef double T;\n#else\ntypedef int T;\n#endif\n"
                     "enum { A,\n#ifdef MORE\nB,\n#endif\nC };\n"
                     "struct Unused {\n#ifdef EXTRA\nint a;\n#endif\nint b; };\n"
                     "struct S { T sum; struct Unused *p; } *s; void f(void) { s->sum += C; }";
  EXPECT_THAT(mismatch(Code, {}, {"-DREAL"}), Stops);
  EXPECT_THAT(mismatch(Code, {}, {"-DMORE"}), Stops);
  EXPECT_EQ(mismatch(Code, {}, {"-DEXTRA"}), "");
}

TEST(Guards, LetHintsAndOtherFunctionsDiffer) {
  EXPECT_EQ(mismatch("#ifdef NEW\n#define HOT __attribute__((hot))\n#else\n#define HOT\n#endif\n"
                     "int a; void g(void) {\n#ifdef NEW\na++;\n#endif\n}\n"
                     "HOT void f(void) {\n#ifdef NEW\n#pragma GCC diagnostic push\n#endif\na++; }",
                     {}, {"-DNEW"}),
            "");
}

TEST(Guards, StopNdebugOnlyForAnAssertWithAnEffect) {
  auto With = [](const std::string &Statement) {
    return "#include <system.h>\n#define CHECK(e) assert(e); a++\nint a;\n"
           "int looks(void) { int b = a; return ++b; } int bumps(void) { return ++a; }\n"
           "void f(void) { " +
           Statement + "; }";
  };
  for (const char *Harmless : {"assert(a >= 0)", "assert(looks())", "CHECK(a)"}) {
    EXPECT_EQ(mismatch(With(Harmless), {}, {"-DNDEBUG"}), "") << Harmless;
    EXPECT_EQ(mismatch(With(Harmless), {"-DNDEBUG"}, {}), "") << Harmless;
  }
  for (const char *Active : {"assert(a++)", "assert(bumps())", "CHECK(a = 1)"}) {
    EXPECT_THAT(mismatch(With(Active), {}, {"-DNDEBUG"}), Stops) << Active;
    EXPECT_THAT(mismatch(With(Active), {"-DNDEBUG"}, {}), Stops) << Active;
  }
}

} // namespace
} // namespace unstep::printing

#include "frontend/Program.h"
#include "frontend/Declarations.h"
#include "frontend/Parse.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/Support/FileSystem.h"

#include <gtest/gtest.h>

using namespace clang;

namespace unstep {
namespace {

class ProgramTest : public testing::Test {
protected:
  void add(StringRef Suffix, StringRef Text) {
    SmallString<128> Path;
    int Descriptor = -1;
    ASSERT_FALSE(llvm::sys::fs::createTemporaryFile("unstep", Suffix, Descriptor, Path));
    llvm::raw_fd_ostream(Descriptor, true) << Text;
    Parsed.push_back(llvm::cantFail(
        ParsedSource::parse({Path.str().str(), Path.str().str(), "", "", {}}, "", {"/", "", {}})));
    ASSERT_FALSE(llvm::sys::fs::remove(Path));
    ASSERT_FALSE(Parsed.back()->hasErrors());
    Sources.push_back(&Parsed.back()->source());
  }

  const Program &linked() {
    if (!Whole) {
      add("c", "void entry(void) {}");
      ProgramOptions Options;
      Options.Functions = {"entry"};
      Whole = Program::link(Sources, Options);
    }
    return *Whole;
  }

  template <class Kind> const Kind &find(StringRef Name, size_t InSource = 0) const {
    const Kind *Found = nullptr;
    forEachDecl(*Sources[InSource]->AST.getTranslationUnitDecl(), [&](const Decl &Next) {
      if (isa<Kind>(Next) && cast<Kind>(Next).getNameAsString() == Name)
        Found = cast<Kind>(&Next);
    });
    return *Found;
  }

  bool isAddressed(StringRef Name) { return linked().isAddressed(find<VarDecl>(Name)); }
  bool isPunned(StringRef Name) { return linked().isPunned(find<VarDecl>(Name).getType()); }

  std::vector<std::unique_ptr<ParsedSource>> Parsed;
  std::vector<const Source *> Sources;
  std::unique_ptr<Program> Whole;
};

TEST_F(ProgramTest, SeesWhichGlobalsAPointerMayReach) {
  add("c", R"(
    struct pair { int a, b[2]; };
    int external;
    static int counted, grid[2][2], sized, taken, decayed[2], element[2], in_table, row[2][2];
    static struct pair plain, field, inner;
    static int *table[] = {&in_table};
    void use(const int *);
    void f(int i) {
      counted += grid[i][i]++ + plain.b[plain.a] + sizeof &sized;
      use(&taken), use(decayed), use(&element[1]), use(&field.a), use(inner.b), use(row[i]);
    })");
  for (const char *Name : {"counted", "grid", "sized", "plain"})
    EXPECT_FALSE(isAddressed(Name)) << Name;
  for (const char *Name :
       {"external", "taken", "decayed", "element", "field", "inner", "in_table", "row"})
    EXPECT_TRUE(isAddressed(Name)) << Name;
}

TEST_F(ProgramTest, CountsAReferenceAsAnAddress) {
  add("cpp", R"(
    struct Plain { int n; void touch(); };
    struct Built { Built(); };
    static int counted, bound, returned, assigned, chosen, in_lambda, in_template, ranged[2];
    static Plain called;
    static Built built;
    void use(const int &);
    template <class T> T *address() { return &in_template; }
    int &f(bool which) {
      ++counted;
      counted = 2;
      use(bound), use(assigned = 1), use(which ? chosen : chosen);
      [] { use(in_lambda); }();
      for (int &n : ranged) n++;
      called.touch();
      address<int>();
      return returned;
    })");
  EXPECT_FALSE(isAddressed("counted"));
  for (const char *Name : {"bound", "returned", "assigned", "chosen", "in_lambda", "in_template",
                           "ranged", "called", "built"})
    EXPECT_TRUE(isAddressed(Name)) << Name;
}

TEST_F(ProgramTest, SeesPunsInAnySource) {
  add("c", R"(
    struct base { short kind; } base;
    struct derived { struct base base; } derived;
    struct packet { long double weight; } packet;
    float single; unsigned word; double twice; long long wide; short small; long double huge;
    void f(void) { (void)(struct base *)&derived, (void)(char *)&small, (void)(unsigned short *)&small; })");
  add("c", R"(
    struct packet { long double weight; };
    void g(float *f, double *d, struct packet *p) {
      (void)(int *)f, (void)(long long *)(void *)d, (void)(float *)p;
    })");
  for (const char *Name : {"base", "derived", "small"})
    EXPECT_FALSE(isPunned(Name)) << Name;
  for (const char *Name : {"single", "word", "twice", "wide", "packet", "huge"})
    EXPECT_TRUE(isPunned(Name)) << Name;
}

TEST_F(ProgramTest, ChoosesDefinitionsAsTheLinkerDoes) {
  add("c", "void far(void), local(void), twice(void); __attribute__((weak)) void weak(void) {}");
  add("cpp", R"(extern "C" { void far() {} void weak() {} void twice() {} } void local() {})");
  add("c", "static void local(void) {} void twice(void) {}");
  EXPECT_EQ(linked().definitionOf(find<FunctionDecl>("far")), &find<FunctionDecl>("far", 1));
  EXPECT_EQ(linked().definitionOf(find<FunctionDecl>("weak")), &find<FunctionDecl>("weak", 1));
  EXPECT_EQ(linked().definitionOf(find<FunctionDecl>("local")), nullptr);
  EXPECT_EQ(linked().definitionOf(find<FunctionDecl>("twice")), nullptr);
}

TEST_F(ProgramTest, NamesWhereEachFunctionIsStored) {
  add("c", R"(
    typedef void action(void);
    action a, b, c, d, called;
    struct hooks { int : 3; int n; action *each[2]; } hooks = {1, {0, a}};
    void pass(int, action *);
    action *global;
    void f(int which) { global = which ? &b : c; pass(0, d); (*called)(); })");
  std::string Stored;
  for (const AddressedFunction &Next : linked().addressedFunctions())
    Stored += Next.Function->getNameAsString() + " " + Next.Slot + ", ";
  EXPECT_EQ(Stored, "a hooks.each, b global, c global, d pass#1, ");
}

TEST_F(ProgramTest, SpellsTypesForTheEndOfTheSource) {
  add("cpp", R"(
    namespace sim { struct Job {}; using Id = long; template <class T> struct Box { T held; }; }
    using namespace sim;
    void f() {
      typedef Job *Local;
      struct Inner {};
      Local local; Id id; Box<Job> box; Box<Inner> hidden; int (*rows)[3];
      auto lambda = [] {};
    })");
  const auto Spelled = [&](StringRef Name) {
    const QualType Type = find<VarDecl>(Name).getType();
    return isNameable(Type) ? declare(Type, "x", Sources.front()->AST) : "";
  };
  EXPECT_EQ(Spelled("local"), "sim::Job *x");
  EXPECT_EQ(Spelled("id"), "sim::Id x");
  EXPECT_EQ(Spelled("box"), "sim::Box<sim::Job> x");
  EXPECT_EQ(Spelled("rows"), "int (*x)[3]");
  EXPECT_EQ(Spelled("hidden"), "");
  EXPECT_EQ(Spelled("lambda"), "");
}

} // namespace
} // namespace unstep

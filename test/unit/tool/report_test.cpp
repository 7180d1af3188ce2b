#include "report/Report.h"

#include "llvm/Support/JSON.h"

#include <fstream>
#include <gmock/gmock.h>

namespace unstep {
namespace {

using testing::HasSubstr;
using testing::Not;

Explanation example(const std::string &File) {
  Decision Saves = {File, 4, 3, "step", "save", "s->b", "overwritten", "add to it", {8, 1, false}};
  Decision Inverts = {File, 3, 3, "step", "invert", "a<b> \xE9", "", "", {}};
  return {{"step", File, 2, {8, 1, true}, {Saves, Inverts}, "s->a--; // line 3\n", {"Drop it."}}};
}

TEST(Report, TextGoesDownTheSource) {
  EXPECT_EQ(explainAsText(example("m.c")), "m.c:2: step stores 8 bytes + 1 bit, varies\n"
                                           "  m.c:3:3: invert a<b> \xE9 (0 bytes)\n"
                                           "  m.c:4:3: save s->b (8 bytes + 1 bit): overwritten\n"
                                           "    cheaper: add to it\n"
                                           "  note: Drop it.\n");
}

TEST(Report, JsonHasAVersionAndIsUtf8) {
  llvm::json::Value Parsed = llvm::cantFail(llvm::json::parse(explainAsJson(example("\"m\".c"))));
  const llvm::json::Object &Root = *Parsed.getAsObject();
  EXPECT_EQ(Root.getInteger("version"), 1);
  const llvm::json::Object &Handler = *Root.getArray("handlers")->front().getAsObject();
  EXPECT_EQ(Handler.getString("file"), "\"m\".c");
  EXPECT_EQ(Handler.getObject("stores")->getInteger("bytes"), 8);
  EXPECT_EQ(Handler.getArray("decisions")->front().getAsObject()->getString("subject"),
            "a<b> \xC3\xA9");
}

TEST(Report, HtmlShowsTheWholeFunctionAsText) {
  std::string File = testing::TempDir() + "unstep_report_test.c";
  std::ofstream(File) << "int before;\nvoid step(S *s) {\n  s->a++; // </script>\n  s->b = 0;\n"
                         "  last();\n}\nint after;\n";
  std::string Page = explainAsHtml(example(File));
  std::remove(File.c_str());
  EXPECT_THAT(Page, HasSubstr("data-strategy=\"invert\">  s-&gt;a++; // &lt;/script&gt;<"));
  EXPECT_THAT(Page, HasSubstr("data-strategy=\"invert\">s-&gt;a--; // line 3<"));
  EXPECT_THAT(Page, testing::ContainsRegex("void step.*last\\(\\)"));
  EXPECT_THAT(Page, Not(testing::ContainsRegex("int (before|after)")));
}

TEST(Report, HtmlDoesWithoutASourceThatIsGone) {
  EXPECT_THAT(explainAsHtml(example("/no/such/<file>.c")), HasSubstr("Cheaper: add to it"));
}

} // namespace
} // namespace unstep

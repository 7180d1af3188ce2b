#include "report/Report.h"

#include "report/Wording.h"

#include "llvm/Support/JSON.h"

namespace unstep {
namespace {

/// Raised when a key is removed or changes its meaning.
constexpr int FormatVersion = 1;

void writeCost(llvm::json::OStream &Json, const Cost &Stores) {
  Json.attributeObject("stores", [&] {
    Json.attribute("bytes", Stores.Bytes);
    Json.attribute("bits", Stores.Bits);
    Json.attribute("varies", Stores.Varies);
  });
}

void writeDecision(llvm::json::OStream &Json, const Decision &Made) {
  Json.attribute("file", asUtf8(Made.File));
  Json.attribute("line", Made.Line);
  Json.attribute("column", Made.Column);
  Json.attribute("function", asUtf8(Made.Function));
  Json.attribute("strategy", Made.Strategy);
  Json.attribute("subject", asUtf8(Made.Subject));
  Json.attribute("reason", asUtf8(Made.Reason));
  Json.attribute("advice", asUtf8(Made.Advice));
  writeCost(Json, Made.Stores);
}

void writeHandler(llvm::json::OStream &Json, const HandlerExplanation &Handler) {
  Json.attribute("name", asUtf8(Handler.Name));
  Json.attribute("file", asUtf8(Handler.File));
  Json.attribute("line", Handler.Line);
  writeCost(Json, Handler.Stores);
  Json.attributeArray("decisions", [&] {
    for (const FunctionPart &Part : partsOf(Handler))
      for (const Decision *Made : Part.Decisions)
        Json.object([&] { writeDecision(Json, *Made); });
  });
  Json.attribute("reverse", asUtf8(Handler.ReverseCode));
  Json.attributeArray("unneeded", [&] {
    for (const std::string &Sentence : Handler.Unneeded)
      Json.value(asUtf8(Sentence));
  });
}

} // namespace

std::string explainAsJson(const Explanation &Handlers) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  llvm::json::OStream Json(Out, 2);
  Json.object([&] {
    Json.attribute("version", FormatVersion);
    Json.attributeArray("handlers", [&] {
      for (const HandlerExplanation &Handler : Handlers)
        Json.object([&] { writeHandler(Json, Handler); });
    });
  });
  return Text + '\n';
}

} // namespace unstep

#include "report/Wording.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/JSON.h"

namespace unstep {

std::string describe(const Cost &Stores) {
  auto Count = [](uint64_t Number, const char *Unit) {
    return std::to_string(Number) + Unit + (Number == 1 ? "" : "s");
  };
  if (Stores.Varies && Stores.Bytes == 0 && Stores.Bits == 0)
    return "varies";
  std::string Text = Stores.Bytes || !Stores.Bits ? Count(Stores.Bytes, " byte") : "";
  if (Stores.Bits)
    Text += (Text.empty() ? "" : " + ") + Count(Stores.Bits, " bit");
  return Stores.Varies ? Text + ", varies" : Text;
}

std::vector<FunctionPart> partsOf(const HandlerExplanation &Handler) {
  std::vector<FunctionPart> Parts;
  for (const Decision &Next : Handler.Decisions) {
    auto Part = llvm::find_if(Parts, [&](const FunctionPart &Old) {
      return Old.File == Next.File && Old.Function == Next.Function;
    });
    if (Part == Parts.end())
      Part = Parts.insert(Part, {Next.File, Next.Function, {}});
    Part->Decisions.push_back(&Next);
  }
  auto Own =
      llvm::find_if(Parts, [&](const FunctionPart &Part) { return Part.Function == Handler.Name; });
  if (Own != Parts.end())
    std::rotate(Parts.begin(), Own, Own + 1);
  for (FunctionPart &Part : Parts)
    llvm::sort(Part.Decisions, [](const Decision *Left, const Decision *Right) {
      return std::tie(Left->Line, Left->Column, Left) < std::tie(Right->Line, Right->Column, Right);
    });
  return Parts;
}

std::string asUtf8(llvm::StringRef Text) {
  std::string Result;
  for (size_t Bad = 0; !llvm::json::isUTF8(Text, &Bad); Text = Text.drop_front(Bad + 1)) {
    unsigned char Latin = Text[Bad];
    Result += Text.take_front(Bad);
    Result += {char(0xC0 | Latin >> 6), char(0x80 | (Latin & 0x3F))};
  }
  return Result + Text.str();
}

} // namespace unstep

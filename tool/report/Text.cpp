#include "report/Report.h"

#include "report/Wording.h"

#include "llvm/Support/raw_ostream.h"

namespace unstep {

std::string explainAsText(const Explanation &Handlers) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  for (const HandlerExplanation &Handler : Handlers) {
    if (&Handler != &Handlers.front())
      Out << '\n';
    Out << Handler.File << ':' << Handler.Line << ": " << Handler.Name << " stores "
        << describe(Handler.Stores) << '\n';
    std::vector<FunctionPart> Parts = partsOf(Handler);
    for (const FunctionPart &Part : Parts) {
      if (Parts.size() > 1 || Part.Function != Handler.Name)
        Out << " in " << Part.Function << ":\n";
      for (const Decision *Next : Part.Decisions) {
        Out << "  " << Next->File << ':' << Next->Line << ':' << Next->Column << ": "
            << Next->Strategy << (Next->Subject.empty() ? "" : " ") << Next->Subject << " ("
            << describe(Next->Stores) << ')' << (Next->Reason.empty() ? "" : ": ") << Next->Reason
            << '\n';
        if (!Next->Advice.empty())
          Out << "    cheaper: " << Next->Advice << '\n';
      }
    }
    for (const std::string &Sentence : Handler.Unneeded)
      Out << "  note: " << Sentence << '\n';
  }
  return Text;
}

} // namespace unstep

// The forms of --explain: see docs/explain.md.
#ifndef UNSTEP_REPORT_REPORT_H
#define UNSTEP_REPORT_REPORT_H

#include "plan/Explanation.h"

#include <string>

namespace unstep {

std::string explainAsText(const Explanation &Handlers);
std::string explainAsJson(const Explanation &Handlers);
/// One page that loads nothing. It shows the sources that the decisions name, read from disk.
std::string explainAsHtml(const Explanation &Handlers);

} // namespace unstep

#endif

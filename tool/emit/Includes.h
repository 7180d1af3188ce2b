// Keeps a source's quoted #includes working when its text is compiled in another folder.
#ifndef UNSTEP_EMIT_INCLUDES_H
#define UNSTEP_EMIT_INCLUDES_H

#include "emit/OriginalText.h"

namespace unstep {

/// Names each file that lies beside the source by its full path, unless the output lies there too.
void anchorIncludes(const Source &In, llvm::StringRef OutputPath, OriginalText &Text);

} // namespace unstep

#endif

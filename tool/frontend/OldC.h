// Old C that GCC accepts and that no flag makes Clang accept.
#ifndef UNSTEP_FRONTEND_OLDC_H
#define UNSTEP_FRONTEND_OLDC_H

namespace clang {
class Sema;
} // namespace clang

namespace unstep {

/// Lets a C source call a function that returns void before it declares it. Clang would take the
/// function to return int, and then reject the declaration.
void allowEarlyCalls(clang::Sema &Analysis);

} // namespace unstep

#endif

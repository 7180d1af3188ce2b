// Every function that the library describes has the type that ROSS, or the glue, gives it.

// REQUIRES: ross
// RUN: %cc %cflags -Wno-unknown-pragmas %ross_cflags -I%root/tool -fsyntax-only %s

#include <ross.h>
#include <unstep/annotations.h>

#include <library/ross.h>

// A #pragma pack that the source leaves in force does not reach the runtime's structs.

// REQUIRES: tool
// RUN: %unstep %s --function step -o %t.c
// RUN: echo '_Static_assert(_Alignof(unstep_tape) > 1, "packed");' >> %t.c
// RUN: echo 'struct After { char a; int b; }; _Static_assert(sizeof(struct After) == 5, "");' >> %t.c
// RUN: %cc %cflags -fsyntax-only %t.c
// RUN: %clang %cflags -fsyntax-only %t.c

void step(unsigned *last, unsigned in) { *last = in; }

#pragma pack(1)

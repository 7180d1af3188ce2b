// An output that is compiled with other definitions stays right, or says why it does not compile.

// REQUIRES: tool
// RUN: %unstep %s --function step -o %t.c
// RUN: %cc %cflags -O0 %t.c %libs -o %t && %t
// RUN: %cc %cflags -O3 -DNDEBUG -DUNRELATED %t.c %libs -o %t && %t
// RUN: %clang %cflags -Os -DNDEBUG %t.c %libs -o %t && %t
// RUN: not %cc %cflags -fsyntax-only -DSTRIDE=3 %t.c 2>&1 | FileCheck %s --check-prefix STRIDE
// RUN: not %clang %cflags -fsyntax-only -DREAL %t.c 2>&1 | FileCheck %s --check-prefix REAL

// RUN: %unstep %s --function step -o %t.c -- -DSTRIDE=2.0 -DNDEBUG
// RUN: %cc %cflags -DSTRIDE=2.0 %t.c %libs -o %t && %t
// RUN: %clang %cflags -DSTRIDE=2.0 %t.c %libs -o %t && %t
// RUN: not %cc %cflags -fsyntax-only -DSTRIDE=3.0 %t.c 2>&1 | FileCheck %s --check-prefix VALUE

// RUN: %unstep %s --function step --function counted -o %t.c
// RUN: %cc %cflags %t.c %libs -o %t && %t
// RUN: not %cc %cflags -fsyntax-only -DNDEBUG %t.c 2>&1 | FileCheck %s --check-prefix NDEBUG

// RUN: %unstep %s --function step --function by_compiler -o %t.c
// RUN: %clang %cflags %t.c %libs -o %t && %t
// RUN: not %cc %cflags -fsyntax-only %t.c 2>&1 | FileCheck %s --check-prefix COMPILER

#include <assert.h>
#include <unstep/unstep.h>

// STRIDE: the reverse of step was generated with `!defined(STRIDE)` true at mismatch.c:[[@LINE+2]]
// VALUE: the reverse of step was generated with STRIDE defined as `2.0`
#ifndef STRIDE
#define STRIDE 2
#endif

// REAL: the reverse of step was generated with `defined(REAL)` false at mismatch.c:[[@LINE+1]]
#ifdef REAL
typedef double Amount;
#else
typedef unsigned Amount;
#endif

#if defined(__clang__)
#define HOT __attribute__((hot, nodebug))
#else
#define HOT __attribute__((hot))
#endif

#if __GNUC__ >= 4
#define USUALLY(x) __builtin_expect(!!(x), 1)
#else
#define USUALLY(x) (x)
#endif

HOT void step(Amount *sum, unsigned in) {
  assert(sum && in < 100);
  if (USUALLY(in > 0))
    *sum += STRIDE;
}

// NDEBUG: the reverse of counted was generated with `defined(NDEBUG)` false at mismatch.c:[[@LINE+3]]
void counted(unsigned *checks) {
  (void)checks;
  assert(++*checks > 0);
}

// COMPILER: the reverse of by_compiler was generated with `defined(__clang__)` true
void by_compiler(unsigned *sum) {
#ifdef __clang__
  *sum += 1;
#else
  *sum += 2;
#endif
}

void step_forward(unstep_tape *, Amount *, unsigned);
void step_reverse(unstep_tape *, Amount *, unsigned);

int main(void) {
  unstep_tape *tape = unstep_tape_new();
  Amount sum = 5;
  step_forward(tape, &sum, 1);
  int moved = sum == 7;
  step_reverse(tape, &sum, 1);
  unstep_tape_free(tape);
  return !(moved && sum == 5);
}

// A maximum or minimum may be kept in another type than it is compared in. A value that then wraps
// would make it depend on the schedule, and stops the program.

// REQUIRES: tool
// RUN: %compare %s
// RUN: env TOO_LARGE=1 not --crash %t.work/auto speculate 2>&1 | FileCheck %s -DNAME=narrow
// RUN: env NEGATIVE=1 not --crash %t.work/auto speculate 2>&1 | FileCheck %s -DNAME=shortest
// CHECK: unstep: [[NAME]]: a value wraps

#include <ross.h>

#pragma GCC diagnostic ignored "-Wsign-compare"

static unsigned char narrow;
static int shortest = 500, longest = -5000, from_size;
static short lowest;
static int scale = 1;

__attribute__((constructor)) static void configure(void) {
  if (getenv("TOO_LARGE"))
    scale = 7;
  if (getenv("NEGATIVE"))
    shortest = -1;
}

static void handle(int *state, tw_bf *bits, int *message, tw_lp *lp) {
  (void)bits, (void)lp;
  *state = (*state + *message) % 200;
  const int number = *state * scale;
  const size_t length = (size_t)number + 3;
  if (narrow < number)
    narrow = number;
  if (length < shortest)
    shortest = length;
  if (length > from_size)
    from_size = length;
  longest = longest > number - 900L ? longest : number - 900L;
  if (-number < lowest)
    lowest = -number;
}

tw_lptype types[] = {{.event = (event_f)handle, .state_sz = sizeof(int)}, {0}};

void report(void) { printf("%d %d %d %d %d\n", narrow, shortest, longest, from_size, lowest); }

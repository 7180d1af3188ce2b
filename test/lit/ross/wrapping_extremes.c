// An integer that may wrap when it is compared or stored keeps no maximum or minimum, and a library
// function may read all of an array that it is given a pointer into.

// REQUIRES: tool
// RUN: not %unstep %s -o %t.c -- -I%support/ross 2>&1 | FileCheck %s --implicit-check-not=error:

#include <ross.h>

static unsigned char narrow, small;
static int shortest = -1, longest, from_short;
static unsigned as_unsigned;
static long wide;
static char label[8], title[8];
static struct {
  const char *name;
  long count;
} run;

static void show(tw_lp *lp, const char *text) { tw_output(lp, "%s", text); }

static void handle(int *state, tw_bf *bits, int *message, tw_lp *lp) {
  const int number = *message;
  const unsigned length = (unsigned)number;
  if (narrow < number)
    // CHECK-DAG: :[[@LINE+1]]:5: error: {{.*}}maximum{{.*}} 'int' but stored as 'unsigned char'
    narrow = number;
  if ((unsigned short)length + 0u < shortest)
    // CHECK-DAG: :[[@LINE+1]]:5: error: {{.*}}minimum{{.*}} 'unsigned int' but stored as 'int'
    shortest = (unsigned short)length + 0u;
  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}maximum{{.*}} 'long' but stored as 'int'
  longest = longest > number * 3L ? longest : number * 3L;

  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'label'
  label[2] = (char)number;
  tw_output(lp, "%s", &label[1]);
  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'title'
  title[0] = (char)number;
  show(lp, title);
  run.count++;
  show(lp, run.name);

  if (small < (unsigned char)number)
    small = (unsigned char)number;
  if (small < 200)
    small = 200;
  if (from_short < (short)number)
    from_short = (short)number;
  if (as_unsigned < number)
    as_unsigned = number;
  if (wide < length)
    wide = length;
}

tw_lptype type = {.event = (event_f)handle, .state_sz = sizeof(int)};

// A library function may read all of an array that it is given a pointer into.

// REQUIRES: tool
// RUN: not %unstep %s -o %t.c -- -I%support/ross 2>&1 | FileCheck %s --implicit-check-not=error:

#include <ross.h>

static char label[8], title[8];
static struct {
  const char *name;
  long count;
} run;

static void show(tw_lp *lp, const char *text) { tw_output(lp, "%s", text); }

static void handle(int *state, tw_bf *bits, int *message, tw_lp *lp) {
  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'label'
  label[2] = (char)*message;
  tw_output(lp, "%s", &label[1]);
  // CHECK-DAG: :[[@LINE+1]]:3: error: {{.*}}'title'
  title[0] = (char)*message;
  show(lp, title);
  run.count++;
  show(lp, run.name);
}

tw_lptype type = {.event = (event_f)handle, .state_sz = sizeof(int)};

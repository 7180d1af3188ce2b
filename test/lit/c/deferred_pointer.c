// A call that waits for the commit must not be handed state that later calls change.
// REQUIRES: tool
// RUN: not %unstep %s --function shows -o %t.c 2>&1 | FileCheck %s
// RUN: %roundtrip %s --strategy auto
#include <stdio.h>
#include <unstep/annotations.h>

typedef struct {
  int count;
} State;

UNSTEP_AT_COMMIT static void show(const State *s) { printf("%d\n", s->count); }
UNSTEP_AT_COMMIT UNSTEP_READS(s, sizeof(State)) static void show_copy(const State *s) { show(s); }

void shows(State *s) {
  s->count++;
  // CHECK: deferred_pointer.c:[[@LINE+1]]:3: error: argument 1 of 'show' {{.*}}UNSTEP_READS
  show(s);
}

static int (*logger)(const char *, ...) = printf;

void step(State *s, unsigned in) {
  s->count++;
  show_copy(s);
  logger("%u\n", in);
}

// One run reports every cause, each with its line, the way out, and the calls that lead to it.
// REQUIRES: tool
// RUN: echo kept > %t.c
// RUN: not %unstep %s --function step -o %t.c 2> %t.errors
// RUN: FileCheck %s < %t.errors
// RUN: grep -c ': error: ' %t.errors | grep -x 11
// RUN: echo kept | diff - %t.c
#include <setjmp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int plain;
  volatile int device;
  atomic_int shared;
  char line[16];
  jmp_buf escape;
} State;

static volatile int port;

void mystery(State *);

static void inner(State *s) {
  // CHECK-DAG: refusals.c:[[@LINE+2]]:{{[0-9]+}}: error: {{.*}}mystery
  // CHECK-DAG: UNSTEP_INVERSE_OF
  mystery(s);
}

// CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: note:
static void outer(State *s) { inner(s); }

void not_reached(State *s) { s->plain = rand(); }

void step(State *s) {
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: note:
  outer(s);
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}assembly
  __asm__ volatile("" : "=m"(s->plain));
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}volatile
  s->device = 1;
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}volatile
  port = 1;
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}atomic
  s->shared++;
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}atomic
  atomic_fetch_add(&s->shared, 2);
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}__sync_fetch_and_add
  __sync_fetch_and_add(&s->plain, 1);
  // CHECK-DAG: refusals.c:[[@LINE+2]]:{{[0-9]+}}: error: {{.*}}'rand'
  // CHECK-DAG: unstep_clcg4
  s->plain = rand();
  // CHECK-DAG: refusals.c:[[@LINE+2]]:{{[0-9]+}}: error: {{.*}}'strtok'
  // CHECK-DAG: use strtok_r
  strtok(s->line, " ");
  // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}fgets
  if (!fgets(s->line, sizeof s->line, stdin))
    // CHECK-DAG: refusals.c:[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}longjmp
    longjmp(s->escape, 1);
}

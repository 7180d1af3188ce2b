// The output of a source that uses only unstep and the C library needs no other library's headers.
// REQUIRES: tool
// RUN: %unstep %s --function step -o %t.c
// RUN: %cc %cflags -M %t.c | FileCheck %s --implicit-check-not=unuran.h --implicit-check-not=ross.h
// RUN: %unstep %s --function step --strategy=journal -o %t.c
// RUN: %cc %cflags -M %t.c | FileCheck %s --implicit-check-not=unuran.h --implicit-check-not=ross.h
// CHECK: unstep/internal/tape.h
#include <stdio.h>
#include <stdlib.h>
#include <unstep/distributions.h>

typedef struct {
  unstep_clcg4 first;
  unstep_mrg31k3p second;
  double *kept;
} State;

void step(State *s) {
  free(s->kept);
  s->kept = malloc(sizeof *s->kept);
  *s->kept = unstep_clcg4_next(&s->first) + unstep_mrg31k3p_gamma(&s->second, 2, 1);
  printf("%g\n", unstep_mrg31k3p_next(&s->second));
}

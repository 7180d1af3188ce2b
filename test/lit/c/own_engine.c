// A user's engine gets step-back and replay-and-test, from two annotations.
// REQUIRES: tool
// DEFINE: %{check} = %roundtrip %s --strategy auto journal delta --link %S/Inputs/ledger.c \
// DEFINE:   --tool-option --annotations %S/Inputs/ledger_annotations.h
// RUN: %{check} --function fixed --bytes 0
// RUN: %{check} --function rejection --bytes 0
// RUN: %{check} --function fixed rejection varying
#include "Inputs/ledger.h"

typedef struct {
  Lcg lcg;
  unsigned long calls;
} State;

double fixed(State *s, unsigned in) {
  s->calls++;
  if (in % 2)
    lcg_next(&s->lcg);
  return lcg_next(&s->lcg);
}

double rejection(State *s, unsigned in) {
  double x, y;
  do {
    x = lcg_next(&s->lcg);
    y = lcg_next(&s->lcg);
  } while (x * x + y * y > 1);
  return x * in;
}

void varying(State *s, unsigned in) {
  while (lcg_next(&s->lcg) < 0.7)
    if (lcg_next(&s->lcg) < 0.5)
      s->calls += in;
}

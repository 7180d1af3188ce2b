// A header of annotations teaches the tool a library: its inverse, its writes and its heap.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --function post post_often describe reopen \
// RUN:   --link %S/Inputs/ledger.c --tool-option --annotations %S/Inputs/ledger_annotations.h
#include "Inputs/ledger.h"
#include "roundtrip.h"

typedef struct {
  Ledger ledger;
  unsigned amount, fees;
  char text[16];
  Ledger *spare;
} State;

void post(State *s, unsigned in) {
  s->fees += ledger_fee(in);
  s->amount = ledger_post(&s->ledger, s->amount) + in % 1000;
}

void post_often(State *s, unsigned in) {
  for (unsigned round = 0; round < in % 4; round++) {
    ledger_post(s->fees++ % 2 ? &s->ledger : s->spare, in % 100);
    s->ledger.balance %= 5000;
  }
}

void describe(State *s, unsigned in) {
  s->ledger.balance = in % 100000;
  ledger_format(&s->ledger, s->text, 1 + in % 8);
  if (in % 16 == 0)
    ledger_announce(s->text, s->fees++);
  s->text[0] = '?';
}

void reopen(State *s, unsigned in) {
  ledger_close(s->spare);
  s->spare = ledger_open();
  ledger_post(s->spare, in % 10);
}

void setup(State *s) { s->spare = ledger_open(); }
void teardown(State *s) { ledger_close(s->spare); }

void observe(State *s) {
  observe_bytes(s, offsetof(State, spare));
  OBSERVE(*s->spare);
}

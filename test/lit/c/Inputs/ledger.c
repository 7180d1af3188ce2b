#include "ledger.h"

#include <stdio.h>
#include <stdlib.h>

unsigned ledger_post(Ledger *ledger, unsigned amount) {
  const unsigned lost = ledger->balance % 2;
  ledger->entries++;
  ledger->balance = ledger->balance / 2 + amount;
  return lost;
}

void ledger_unpost(unsigned amount, unsigned result, Ledger *ledger) {
  ledger->balance = (ledger->balance - amount) * 2 + result;
  ledger->entries--;
}

void ledger_format(const Ledger *ledger, char *to, size_t size) {
  snprintf(to, size, "%u", ledger->balance);
}

void ledger_announce(const char *text, unsigned number) { printf("%s %u\n", text, number); }
unsigned ledger_fee(unsigned amount) { return amount % 7; }
Ledger *ledger_open(void) { return calloc(1, sizeof(Ledger)); }
void ledger_close(Ledger *ledger) { free(ledger); }

double lcg_next(Lcg *lcg) {
  lcg->word = lcg->word * 6364136223846793005u + 1;
  return (double)(lcg->word >> 11) / 9007199254740992.0;
}

void lcg_back(Lcg *lcg) { lcg->word = (lcg->word - 1) * 13877824140714322085u; }

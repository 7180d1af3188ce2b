/* A library whose source the tool does not see. */
#include <stddef.h>
#include <stdint.h>

typedef struct {
  unsigned entries, balance;
} Ledger;

typedef struct {
  uint64_t word;
} Lcg;

unsigned ledger_post(Ledger *ledger, unsigned amount);
void ledger_unpost(unsigned amount, unsigned result, Ledger *ledger);
void ledger_format(const Ledger *ledger, char *to, size_t size);
void ledger_announce(const char *text, unsigned number);
unsigned ledger_fee(unsigned amount);
Ledger *ledger_open(void);
void ledger_close(Ledger *ledger);

double lcg_next(Lcg *lcg);
void lcg_back(Lcg *lcg);

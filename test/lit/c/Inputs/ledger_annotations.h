#include <unstep/annotations.h>

unsigned ledger_post(Ledger *ledger, unsigned amount);
UNSTEP_INVERSE_OF(ledger_post) void ledger_unpost(unsigned amount, unsigned result, Ledger *ledger);
UNSTEP_WRITES(to, size) void ledger_format(const Ledger *ledger, char *to, size_t size);
UNSTEP_AT_COMMIT void ledger_announce(const char *text, unsigned number);
UNSTEP_PURE unsigned ledger_fee(unsigned amount);
UNSTEP_ALLOCATES(ledger_close) Ledger *ledger_open(void);
UNSTEP_AT_COMMIT void ledger_close(Ledger *ledger);

UNSTEP_DRAWS(Lcg, lcg, 1) double lcg_next(Lcg *lcg);
UNSTEP_STEPS_BACK(Lcg) void lcg_back(Lcg *lcg);

/* Makes two sales, takes the second back, and makes the first final. */
#include "stock.h"
#include "stock_unstep.h"

#include <stdio.h>

static void show(const char *when, const struct stock *stock) {
  printf("%s: %d items, takings %.2f\n", when, stock->items, stock->takings);
}

int main(void) {
  struct stock stock = {.items = 10};
  unstep_tape *tape = unstep_tape_new();

  sell_forward(tape, &stock, 3, 0.1);
  show("first sale", &stock);
  sell_forward(tape, &stock, 5, 2.5);
  show("second sale", &stock);
  sell_reverse(tape, &stock, 5, 2.5);
  show("taken back", &stock);
  sell_commit(tape);

  unstep_tape_free(tape);
  return 0;
}

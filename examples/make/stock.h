#ifndef STOCK_H
#define STOCK_H

struct stock {
  int items, missed;
  double takings;
};

/* Returns the number of items sold. */
int sell(struct stock *stock, int wanted, double price);

#endif

#include "stock.h"

int sell(struct stock *stock, int wanted, double price) {
  if (wanted > stock->items) {
    stock->missed++;
    return 0;
  }
  stock->items -= wanted;
  stock->takings += wanted * price;
  return wanted;
}

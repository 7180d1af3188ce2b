unsigned total(const unsigned *cells, unsigned count) {
  unsigned sum = 0;
  while (count--)
    sum += cells[count];
  return sum;
}

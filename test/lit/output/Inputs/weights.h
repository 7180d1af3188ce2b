static inline void weigh(unsigned *sum, unsigned in) {
  static const unsigned weights[] = {2, 3, 5};
  *sum += weights[in % 3];
  *sum = *sum * weights[*sum % 3] + __LINE__;
}

static inline unsigned next_serial(void) {
  static unsigned serial;
  return ++serial;
}

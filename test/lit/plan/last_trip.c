// A local that is read both in a loop and after it has another value on each trip.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --function counts_down as_index set_in_body set_in_test
typedef struct {
  unsigned long sum, last;
  unsigned next, cells[8];
} State;

void counts_down(State *s, unsigned in) {
  unsigned left = in % 8;
  while (left--)
    s->sum += left;
  s->last += left;
}

void as_index(State *s, unsigned in) {
  int left = (int)(in % 8);
  while (left-- > 0)
    s->cells[left]++;
  s->last += (unsigned)left;
}

void set_in_body(State *s, unsigned in) {
  unsigned ticket, trips = 0;
  do {
    s->next++;
    ticket = s->next;
    s->sum += ticket;
  } while (++trips < in % 4);
  s->last += ticket;
}

void set_in_test(State *s, unsigned in) {
  unsigned cell, index = 0;
  s->cells[in % 8] = in;
  while ((cell = s->cells[index]) % 4 && index < 7) {
    s->sum += cell;
    index++;
  }
  s->last += cell;
}

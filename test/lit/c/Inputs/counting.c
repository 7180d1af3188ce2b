typedef struct {
  unsigned long position;
} Counter;

unsigned short dimension;

void counter_jump(Counter *g, long draws) { g->position += (unsigned long)draws; }
void draw_vector(Counter *g) { g->position += dimension; }
void draw_by_macro(Counter *g) { g->position += dimension; }
void draw_pairs(Counter *g, int pairs) { g->position += 2 * (unsigned long)pairs; }
void draw_few(Counter *g, unsigned char count) { g->position += count; }
void draw_second(Counter *g, const unsigned *counts) { g->position += counts[1]; }
void draw_chained(Counter *g, unsigned *const *count) { g->position += **count; }

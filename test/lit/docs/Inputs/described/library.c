#include "grid.h"
#include <stdio.h>

void smooth(double *cells, int count) {
  for (int i = 1; i < count; i++)
    cells[i] = (cells[i - 1] + cells[i]) / 2;
}

int pool_take(struct pool *pool, int size) { return (pool->used += size) - size; }
void pool_untake(struct pool *pool, int result) { pool->used = result; }
void log_row(const struct row *row) { printf("%d %g\n", row->id, row->value); }

uint32_t lcg_next(lcg *g) { return g->word = g->word * 5 + 1; }
void lcg_back(lcg *g) { g->word = (g->word - 1) * 0xcccccccd; }
double lcg_double(lcg *g) {
  const double high = lcg_next(g);
  return (high + lcg_next(g) * 0x1p-32) * 0x1p-32;
}

long grid_lookups;
double grid_height(const grid *g, int cell) { return g->heights[cell]; }
double grid_slope(const grid *g, int cell) { return g->heights[cell + 1] - g->heights[cell]; }

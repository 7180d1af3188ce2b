#ifndef GRID_H
#define GRID_H

typedef struct grid {
  double *heights;
} grid;

extern long grid_lookups;
double grid_height(const grid *g, int cell), grid_slope(const grid *g, int cell);

#endif

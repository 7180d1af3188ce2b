// Calls all that docs/annotations.md describes.
#include "grid.h"
#include "roundtrip.h"

typedef struct {
  double cells[4];
  struct pool pool;
  lcg rng;
  grid land;
} State;

void setup(State *s) {
  static double heights[] = {1, 2, 4};
  s->land.heights = heights;
}

void observe(State *s) {
  OBSERVE(s->cells);
  OBSERVE(s->pool);
  OBSERVE(s->rng);
}

void step(State *s, unsigned in) {
  grid_lookups = in;
  s->cells[0] = lcg_double(&s->rng) + grid_height(&s->land, in % 2) + grid_slope(&s->land, 0);
  smooth(s->cells, 4);
  const struct row row = {pool_take(&s->pool, lcg_next(&s->rng) % 9), s->cells[3]};
  log_row(&row);
}

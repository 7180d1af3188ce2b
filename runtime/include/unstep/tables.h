/* What the samplers of <unstep/distributions.h> need built at set-up: see docs/distributions.md.
 *
 * Each _init returns NULL, or a constant message that names what is wrong, and then leaves the
 * table untouched. The tables' fields are internal. */
#ifndef UNSTEP_TABLES_H
#define UNSTEP_TABLES_H

#include <stddef.h>
#include <stdint.h>
#include <unstep/annotations.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One of Walker's equally likely slots, which two outcomes share. */
typedef struct {
  double share;
  uint32_t outcomes[2];
} unstep_internal_slot;

typedef struct unstep_discrete {
  unstep_internal_slot *slots;
  uint32_t count;
} unstep_discrete;

/* Index i is drawn in proportion to weights[i]. */
const char *unstep_discrete_init(unstep_discrete *table, const double *weights, size_t count);
void unstep_discrete_destroy(unstep_discrete *table);

typedef struct unstep_empirical {
  unstep_discrete segments;
  double *values;
} unstep_empirical;

/* The distribution function is cumulative[i] at values[i], and straight in between. It is rescaled
 * to run from 0 to 1. */
const char *unstep_empirical_init(unstep_empirical *table, const double *values,
                                  const double *cumulative, size_t count);
void unstep_empirical_destroy(unstep_empirical *table);

/* A density need not integrate to 1. It must have no effects, and always give the same value. */
typedef double (*unstep_density_function)(double x, const void *context);

typedef struct {
  UNSTEP_PURE unstep_density_function at;
  const void *context;
  double low, high;
} unstep_internal_density;

typedef struct unstep_rejection {
  unstep_internal_density density;
  double bound;
} unstep_rejection;

/* The density lies between low and high, which are finite, and never exceeds the bound. */
const char *unstep_rejection_init(unstep_rejection *table, unstep_density_function density,
                                  const void *context, double low, double high, double bound);

/* A piece of the hat, from a tangent at x. Areas are shares of the whole hat's. Where the area from
 * x is a, let s be 1 - a * bend: that place is x + a * stretch / s, and the hat is height * s^2. */
typedef struct {
  double area_to_next, area_to_x, x, stretch, bend, height, squeeze;
} unstep_internal_tdr_piece;

#define UNSTEP_INTERNAL_TDR_PIECES 256
#define UNSTEP_INTERNAL_TDR_GUIDES 4096

typedef struct unstep_tdr {
  unstep_internal_density density;
  uint8_t guide[UNSTEP_INTERNAL_TDR_GUIDES];
  unstep_internal_tdr_piece pieces[UNSTEP_INTERNAL_TDR_PIECES];
} unstep_tdr;

/* -1/sqrt(density) must be concave between low and high, which may be infinite. `center` is a place
 * where the density is well above zero, best near its mode. */
const char *unstep_tdr_init(unstep_tdr *table, unstep_density_function density,
                            unstep_density_function derivative, const void *context, double low,
                            double high, double center);

#ifdef __cplusplus
}
#endif
#endif

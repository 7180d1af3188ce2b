#ifndef TDR_H
#define TDR_H

#include <unstep/rng.h>

typedef enum { TDR_NORMAL, TDR_CAUCHY, TDR_EXPONENTIAL, TDR_PARABOLA } tdr_density;

enum { TDR_PIECES = 32, TDR_GUIDES = 256 };

/* Around x the hat is 1 / (height + slope * (y - x))^2. */
typedef struct {
  double x, height, slope;
  double squeeze;      /* the least ratio of density to hat in this piece */
  double area_to_x;    /* under the whole hat, from its left end */
  double area_to_next; /* likewise, to where the next piece starts */
} tdr_piece;

typedef struct {
  tdr_density density;
  double area;
  tdr_piece pieces[TDR_PIECES];
  unsigned char guide[TDR_GUIDES]; /* the first piece that reaches each equal share of the area */
} tdr_hat;

void tdr_build(tdr_hat *hat, tdr_density density);
double tdr_sample(unstep_mrg31k3p *rng, const tdr_hat *hat);

#endif

#ifndef FPT_H
#define FPT_H

#include <unstep/rng.h>

/* When a particle with diffusion coefficient 1, starting in the middle of the unit interval, first
 * reaches either end. The mean is 1/8. */
double fpt_sample(unstep_clcg4 *rng);

#endif

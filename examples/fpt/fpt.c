/* First-passage time by rejection, after Perumalla and Donev, "Perfect Reversal of Rejection
 * Sampling Methods for First-Passage-Time and Similar Probability Distributions" (2009).
 *
 * The density is an alternating series in two ways: one converges fast for short times, the other
 * for long ones. Their first terms make the hat. This file is forward code only. */
#include "fpt.h"

#include <math.h>

static const double pi = 3.14159265358979323846;

/* Where the hat changes from one series to the other, and its area on either side. */
static const double crossover = 0.0796;
static const double short_area = 0.42031187432794; /* 2 erfc(1 / sqrt(16 crossover)) */
static const double long_area = 0.58038939207732;  /* 4 / pi exp(-pi^2 crossover) */

/* For y up to 1/4: an asymptotic guess, then Halley's method. */
static double inverse_erfc(double y) {
  const double w = -log(y);
  double x = sqrt(w - 0.5 * log(pi * w));
  for (int i = 0; i < 3; i++) {
    const double step = (erfc(x) - y) * exp(x * x) * sqrt(pi) / 2;
    x += step / (1 - x * step);
  }
  return x;
}

/* Whether v lies below the density over the hat, the sum of (-1)^k (2k + 1) exp(-k (k + 1) decay).
 * The partial sums close in on it from either side, so the first one nearly always decides. */
static int is_below_series(double v, double decay) {
  double sum = 1;
  for (int k = 1;; k += 2) {
    sum -= (2 * k + 1) * exp(-k * (k + 1) * decay);
    if (v <= sum)
      return 1;
    sum += (2 * k + 3) * exp(-(k + 1) * (k + 2) * decay);
    if (v > sum)
      return 0;
  }
}

UNSTEP_REVERSIBLE double fpt_sample(unstep_clcg4 *rng) {
  for (;;) {
    const double area = unstep_clcg4_next(rng) * (short_area + long_area);
    const double v = unstep_clcg4_next(rng);
    if (area > 0 && area <= short_area) {
      const double root = inverse_erfc(area / 2);
      if (is_below_series(v, 4 * root * root))
        return 1 / (16 * root * root);
    } else if (area > short_area) {
      const double time = crossover - log((area - short_area) / long_area) / (pi * pi);
      if (is_below_series(v, 4 * pi * pi * time))
        return time;
    }
  }
}

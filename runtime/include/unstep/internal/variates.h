/* Internal: the samplers' mathematics, as pure functions of parameters and of draws u and v, which
 * lie strictly between 0 and 1. A _trial function gives a negative value for a rejection. */
#ifndef UNSTEP_INTERNAL_VARIATES_H
#define UNSTEP_INTERNAL_VARIATES_H

#include <math.h>
#include <stdint.h>
#include <string.h>
#include <unstep/annotations.h>

#ifdef __cplusplus
extern "C" {
#endif

#define UNSTEP_INTERNAL_PI 3.14159265358979323846

/* The number of values of MRG31k3p, the coarser engine. */
#define UNSTEP_INTERNAL_BASE UINT64_C(2147483647)

UNSTEP_PURE static inline double unstep_internal_clamp(double x, double low, double high) {
  const double above = x > low ? x : low;
  return above < high ? above : high;
}

/* The normal quantile as polynomials of degree 7, on 16 pieces of each of the 11 octaves below 1/2,
 * and one piece more for 1/2 itself. A piece is picked by the top 16 bits of a double. */
enum {
  UNSTEP_INTERNAL_NORMAL_PIECES = 11 * 16 + 1,
  UNSTEP_INTERNAL_NORMAL_FIRST = (1023 - 12) * 16
};
typedef struct {
  double terms[UNSTEP_INTERNAL_NORMAL_PIECES][8];
} unstep_internal_normal_table;
extern const unstep_internal_normal_table unstep_internal_normal_pieces;
UNSTEP_PURE double unstep_internal_normal_tail(double p);

/* For p up to 1/2. */
UNSTEP_PURE static inline double unstep_internal_lower_quantile(double p) {
  uint64_t bits;
  memcpy(&bits, &p, sizeof bits);
  const uint64_t piece = (bits >> 48) - UNSTEP_INTERNAL_NORMAL_FIRST;
  if (piece >= UNSTEP_INTERNAL_NORMAL_PIECES)
    return unstep_internal_normal_tail(p);
  double middle;
  bits = (bits >> 48 << 48) | UINT64_C(1) << 47;
  memcpy(&middle, &bits, sizeof bits);
  const double *c = unstep_internal_normal_pieces.terms[piece];
  const double d = p - middle;
  const double d2 = d * d;
  return (c[0] + c[1] * d) + d2 * (c[2] + c[3] * d) +
         d2 * d2 * ((c[4] + c[5] * d) + d2 * (c[6] + c[7] * d));
}

UNSTEP_PURE static inline double unstep_internal_normal_quantile(double u) {
  return copysign(unstep_internal_lower_quantile(0.5 - fabs(u - 0.5)), u - 0.5);
}

/* Marsaglia and Tsang's method, for a shape of at least 1. */
UNSTEP_PURE static inline double unstep_internal_gamma_trial(double shape, double u, double v) {
  const double d = shape - 1.0 / 3;
  const double x = unstep_internal_normal_quantile(u);
  const double t = x * ((1.0 / 3) / sqrt(d));
  if (t <= -1)
    return -1;
  const double cube = (1 + t) * (1 + t) * (1 + t);
  /* The logarithm of the acceptance is 3d (log(1 + t) - t + t^2/2 - t^3/3), which is at least
   * -3d t^4 / (4 min(1, 1 + t)). That squeeze is so tight that log1p is hardly ever called. */
  const double least = 1 + (t - fabs(t)) / 2;
  if (0.75 * d * (t * t) * (t * t) <= (1 - v) * least ||
      log(v) < 3 * d * (log1p(t) - t * (1 - t * (0.5 - t / 3))))
    return d * cube;
  return -1;
}

UNSTEP_PURE static inline double unstep_internal_triangular_quantile(double low, double mode,
                                                                     double high, double u) {
  const double width = high - low;
  const double left = width > 0 ? (mode - low) / width : 0;
  /* Chosen by index, since a branch on a draw is mispredicted. */
  const double ends[2] = {low, high};
  const double spans[2] = {width, -width};
  const double areas[2] = {u * left, (1 - u) * (1 - left)};
  const int side = u > left;
  return ends[side] + spans[side] * sqrt(areas[side]);
}

/* tan(pi (u - 1/2)), from nine terms of Lambert's continued fraction, which are enough up to pi/4.
 * Beyond that it is one over the tangent of what is left to pi/2. */
UNSTEP_PURE static inline double unstep_internal_cauchy_quantile(double u) {
  const double distance = fabs(u - 0.5);
  const double x = UNSTEP_INTERNAL_PI * (0.25 - fabs(distance - 0.25));
  const double y = x * x;
  const double parts[2] = {x * (34459425 - y * 4729725 + y * y * (135135 - y * 990 + y * y)),
                           34459425 - y * 16216200 + y * y * (945945 - y * 13860 + y * y * 45)};
  const int is_far = distance > 0.25;
  return copysign(parts[is_far] / parts[!is_far], u - 0.5);
}

/* For a positive x. It is faster than pow, whose care for the last bits is lost on a random x. */
UNSTEP_PURE static inline double unstep_internal_pow(double x, double y) { return exp(y * log(x)); }

/* log(1 - p). log1p is much slower than log, and needed only where 1 - p loses digits. */
UNSTEP_PURE static inline double unstep_internal_log_complement(double p) {
  return p < 1.0 / 1024 ? log1p(-p) : log(1 - p);
}

/* Hormann's transformed rejection, PTRS and BTRS, holds from this mean up. Below, searching the
 * distribution function is faster. */
#define UNSTEP_INTERNAL_SEARCH_LIMIT 10

UNSTEP_PURE int64_t unstep_internal_poisson_search(double mean, double u);
UNSTEP_PURE int64_t unstep_internal_poisson_trial(double mean, double u, double v);
UNSTEP_PURE int64_t unstep_internal_binomial_trial(int64_t trials, double p, double u, double v);

/* For the unit interval and unit diffusion. The hat is the first term of one series before the time
 * 1/(4 pi), and of another after it. Either way, density over hat is 1 - 3q + 5q^3 - 7q^6 + ...,
 * with q at most exp(-2 pi). */
UNSTEP_PURE static inline double unstep_internal_first_passage_trial(double u, double v) {
  const double pi = UNSTEP_INTERNAL_PI;
  const double short_area = 0.4201828108878746; /* 2 erfc(sqrt(pi) / 2) */
  const double long_area = 0.5805184542241795;  /* 4 / pi exp(-pi / 4) */
  const double area = u * (short_area + long_area);
  double time;
  if (area < short_area) {
    const double z = unstep_internal_lower_quantile(area / 4);
    time = 0.125 / (z * z);
  } else {
    time = log((1 - u) * ((short_area + long_area) * pi / 4)) * (-1 / (pi * pi));
  }
  if (v <= 0.994)
    return time;
  const double q = exp(area < short_area ? -0.5 / time : -8 * pi * pi * time);
  return v <= 1 - 3 * q + 5 * q * q * q ? time : -1;
}

#ifdef __cplusplus
}
#endif
#endif

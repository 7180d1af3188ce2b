/* Transformed density rejection. For each of these densities -1/sqrt(f) is concave, so its tangents
 * give a hat that can be inverted. This file is forward code only. */
#include "tdr.h"

#include <math.h>

/* The ends of each density, and how far its tangents are spread. */
static const struct {
  double low, high, spread;
} shapes[] = {[TDR_NORMAL] = {-INFINITY, INFINITY, 0.8},
              [TDR_CAUCHY] = {-INFINITY, INFINITY, 1},
              [TDR_EXPONENTIAL] = {0, INFINITY, 1},
              [TDR_PARABOLA] = {-1, 1, 1}};

static double density_at(tdr_density density, double x) {
  switch (density) {
  case TDR_NORMAL:
    return exp(-x * x / 2);
  case TDR_CAUCHY:
    return 1 / (1 + x * x);
  case TDR_EXPONENTIAL:
    return exp(-x);
  default:
    return 1 - x * x;
  }
}

static double derivative_at(tdr_density density, double x) {
  const double f = density_at(density, x);
  switch (density) {
  case TDR_NORMAL:
    return -x * f;
  case TDR_CAUCHY:
    return -2 * x * f * f;
  case TDR_EXPONENTIAL:
    return -f;
  default:
    return -2 * x;
  }
}

static double hat_at(const tdr_piece *piece, double y) {
  const double tangent = piece->height + piece->slope * (y - piece->x);
  return 1 / (tangent * tangent);
}

/* The hat's area from the piece's x to y: negative on the left, and finite for an infinite y. */
static double area_to(const tdr_piece *piece, double y) {
  return 1 / (piece->height * (piece->height / (y - piece->x) + piece->slope));
}

static double crossing(const tdr_piece *a, const tdr_piece *b) {
  return (b->height - a->height + a->slope * a->x - b->slope * b->x) / (a->slope - b->slope);
}

static double ratio_at(tdr_density density, const tdr_piece *piece, double y) {
  return isinf(y) ? 0 : density_at(density, y) / hat_at(piece, y);
}

/* Spaces the tangents at equal angles, which puts most of them where the density is high. */
static void place_tangents(tdr_hat *hat) {
  const double spread = shapes[hat->density].spread;
  const double first = atan(shapes[hat->density].low / spread);
  const double last = atan(shapes[hat->density].high / spread);
  for (int i = 0; i < TDR_PIECES; i++) {
    tdr_piece *piece = &hat->pieces[i];
    piece->x = spread * tan(first + (last - first) * (i + 2) / (TDR_PIECES + 3));
    const double f = density_at(hat->density, piece->x);
    piece->height = -1 / sqrt(f);
    piece->slope = derivative_at(hat->density, piece->x) / (2 * f * sqrt(f));
  }
}

void tdr_build(tdr_hat *hat, tdr_density density) {
  hat->density = density;
  place_tangents(hat);

  double left = shapes[density].low;
  hat->area = 0;
  for (int i = 0; i < TDR_PIECES; i++) {
    tdr_piece *piece = &hat->pieces[i];
    const double right = i + 1 < TDR_PIECES ? crossing(piece, piece + 1) : shapes[density].high;
    piece->squeeze = fmin(ratio_at(density, piece, left), ratio_at(density, piece, right));
    piece->area_to_x = hat->area - area_to(piece, left);
    piece->area_to_next = hat->area = piece->area_to_x + area_to(piece, right);
    left = right;
  }

  for (int share = 0, i = 0; share < TDR_GUIDES; share++) {
    while (hat->pieces[i].area_to_next < hat->area * share / TDR_GUIDES)
      i++;
    hat->guide[share] = (unsigned char)i;
  }
}

/* UNSTEP_FROZEN promises that the hat stays as it is, so the reverse can try a trial again. */
UNSTEP_REVERSIBLE double tdr_sample(unstep_mrg31k3p *rng, UNSTEP_FROZEN const tdr_hat *hat) {
  for (;;) {
    const double u = unstep_mrg31k3p_next(rng);
    const double v = unstep_mrg31k3p_next(rng);
    int i = hat->guide[(int)(u * TDR_GUIDES)];
    while (hat->pieces[i].area_to_next < u * hat->area)
      i++;
    const tdr_piece *piece = &hat->pieces[i];
    const double area = (u * hat->area - piece->area_to_x) * piece->height;
    const double y = piece->x + area * piece->height / (1 - area * piece->slope);
    if (v <= piece->squeeze || v * hat_at(piece, y) <= density_at(hat->density, y))
      return y;
  }
}

// The table behind the normal quantile, which the compiler works out, and the tail beyond it.
//
// The quantile x(p) and its derivative w obey x' = w and w' = x w^2. That gives the Taylor series
// at any point where both are known, and so both at the next point, starting from p = 1/2.
#include <unstep/internal/variates.h>

namespace {

constexpr int order = 18;
constexpr long double root_two_pi = 2.506628274631000502415765284811045253L;

struct series {
  long double x[order + 1];
  long double w[order + 1];
};

constexpr series expand(long double x, long double w) {
  series s{{x}, {w}};
  long double square[order]{};
  for (int n = 0; n < order; n++) {
    for (int i = 0; i <= n; i++)
      square[n] += s.w[i] * s.w[n - i];
    for (int i = 0; i <= n; i++)
      s.w[n + 1] += s.x[i] * square[n - i] / (n + 1);
    s.x[n + 1] = s.w[n] / (n + 1);
  }
  return s;
}

constexpr long double evaluate(const long double (&terms)[order + 1], long double distance) {
  long double sum = 0;
  for (int n = order; n >= 0; n--)
    sum = sum * distance + terms[n];
  return sum;
}

constexpr unstep_internal_normal_table tabulate() {
  unstep_internal_normal_table table{};
  long double p = 0.5;
  series s = expand(0, root_two_pi);
  for (int piece = UNSTEP_INTERNAL_NORMAL_PIECES - 1; piece >= 0; piece--) {
    const long double middle = (1 + (piece % 16 + 0.5L) / 16) / (4096 >> (piece / 16));
    s = expand(evaluate(s.x, middle - p), evaluate(s.w, middle - p));
    p = middle;
    for (int n = 0; n < 8; n++)
      table.terms[piece][n] = static_cast<double>(s.x[n]);
  }
  return table;
}

} // namespace

alignas(64) constexpr unstep_internal_normal_table unstep_internal_normal_pieces = tabulate();

// An asymptotic guess, then Halley's method.
double unstep_internal_normal_tail(double p) {
  const double w = -2 * log(p);
  double x = -sqrt(w - log(2 * UNSTEP_INTERNAL_PI * w));
  for (int i = 0; i < 3; i++) {
    const double step =
        (erfc(-x / sqrt(2)) / 2 - p) * exp(x * x / 2) * static_cast<double>(root_two_pi);
    x -= step / (1 + x * step / 2);
  }
  return x;
}

// The example samplers follow their distributions, and the same check notices a scale 2% off.
// RUN: %cc -O2 %cflags -I%examples/fpt -I%examples/tdr %s %examples/fpt/fpt.c %examples/tdr/tdr.c %libs -o %t
// RUN: %t
#include "fpt.h"
#include "tdr.h"
#include <assert.h>
#include <math.h>

enum { SAMPLES = 1000000, BINS = 20, FIRST_PASSAGE = TDR_PARABOLA + 1 };

static double cdf(int kind, double x) {
  switch (kind) {
  case TDR_NORMAL: return erfc(-x / M_SQRT2) / 2;
  case TDR_CAUCHY: return 0.5 + atan(x) / M_PI;
  case TDR_EXPONENTIAL: return 1 - exp(-x);
  case TDR_PARABOLA: return 0.5 + 0.75 * x - 0.25 * x * x * x;
  }
  double left = 0;
  for (int n = 1; n * n * x < 3; n += 2)
    left += (n % 4 == 1 ? 4 : -4) / (n * M_PI) * exp(-n * n * M_PI * M_PI * x);
  return 1 - left;
}

static double chi_square(const int *counts) {
  double sum = 0;
  for (int i = 0; i < BINS; i++)
    sum += pow(counts[i] - SAMPLES / BINS, 2) / (SAMPLES / BINS);
  return sum;
}

int main(void) {
  unstep_clcg4 clcg4;
  unstep_mrg31k3p mrg;
  unstep_clcg4_seed(&clcg4, NULL, 0);
  unstep_mrg31k3p_seed(&mrg, NULL, 0);
  for (int kind = 0; kind <= FIRST_PASSAGE; kind++) {
    tdr_hat hat;
    int right[BINS + 1] = {0}, wrong[BINS + 1] = {0};
    if (kind != FIRST_PASSAGE)
      tdr_build(&hat, kind);
    for (int i = 0; i < SAMPLES; i++) {
      const double x = kind == FIRST_PASSAGE ? fpt_sample(&clcg4) : tdr_sample(&mrg, &hat);
      right[(int)(cdf(kind, x) * BINS)]++;
      wrong[(int)(cdf(kind, x * 0.98) * BINS)]++;
    }
    assert(chi_square(right) < 51 && chi_square(wrong) > 51); // exceeded once in 10,000
  }
  // The hat's area is 1.0007, so 7 trials in 10,000 are rejected.
  const long rejections = (long)unstep_clcg4_position(&clcg4) / 2 - SAMPLES;
  assert(rejections > 600 && rejections < 800);
}

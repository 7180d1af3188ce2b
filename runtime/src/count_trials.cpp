// Poisson and binomial variates from given draws. The hats' constants are those of Hormann's PTRS
// and BTRS (1993).
#include <unstep/internal/variates.h>

#include <algorithm>
#include <array>

namespace {

constexpr int64_t rejected = -1;

// A search this long has met a draw above the rounded sum of all the probabilities.
constexpr int longest_search = 64;

constexpr auto reciprocals = [] {
  std::array<double, longest_search + 1> table{};
  for (int k = 1; k <= longest_search; k++)
    table[k] = 1.0 / k;
  return table;
}();

constexpr auto factorials = [] {
  std::array<double, 20> table{1};
  for (size_t k = 1; k < table.size(); k++)
    table[k] = table[k - 1] * k;
  return table;
}();

// Inverts a distribution in which P(k) is P(k - 1) * (a / k - b). It counts through a block of
// values at a time, since a loop that ends at a random place is mispredicted.
int64_t search(double first, double a, double b, double u) {
  const int block = 8;
  int passed = 0;
  double probability = first;
  for (int start = 0; passed == start && start < longest_search; start += block)
    for (int i = 1; i <= block; i++) {
      u -= probability;
      passed += u > 0;
      probability *= a * reciprocals[start + i] - b;
    }
  return passed;
}

// (1 - p)^n.
double all_miss(int64_t n, double p) {
  if (n > 255)
    return exp(n * unstep_internal_log_complement(p));
  double product = 1;
  for (double square = 1 - p; n > 0; n /= 2) {
    product *= n % 2 ? square : 1;
    square *= square;
  }
  return product;
}

// The Poisson probability of k is exp(exponent) / sqrt(square). Stirling's series is arranged so
// that no large terms cancel; lgamma would lose digits at large means, and it writes a global.
struct poisson_term {
  double exponent, square;

  poisson_term(double k, double mean) {
    if (k < factorials.size()) {
      const double factorial = factorials[static_cast<size_t>(k)];
      exponent = k * log(mean) - mean;
      square = factorial * factorial;
      return;
    }
    const double r = 1 / k;
    const double correction =
        r * (1.0 / 12 - r * r * (1.0 / 360 - r * r * (1.0 / 1260 - r * r * (1.0 / 1680))));
    // log is faster, and at small means the digits that it loses do not matter.
    const double log_ratio = mean < 4096 ? log(k / mean) : log1p((k - mean) / mean);
    exponent = (k - mean) - k * log_ratio - correction;
    square = 2 * UNSTEP_INTERNAL_PI * k;
  }
};

// The candidate that a draw gives, before rounding down, and the hat's height there.
struct candidate {
  double edge, place, a, b;

  candidate(double a, double b, double center, double u)
      : edge(0.5 - fabs(u - 0.5)), place((2 * a / edge + b) * (u - 0.5) + center), a(a), b(b) {}
  [[nodiscard]] double height() const { return 1 / (a / (edge * edge) + b); }
  [[nodiscard]] bool is_central() const { return edge >= 0.07; }
};

// For p up to 1/2.
int64_t lower_binomial_trial(int64_t trials, double p, double u, double v) {
  const auto n = static_cast<double>(trials);
  const double mean = n * p;
  if (mean < UNSTEP_INTERNAL_SEARCH_LIMIT) {
    const double odds = p / (1 - p);
    return std::min(search(all_miss(trials, p), (n + 1) * odds, odds, u), trials);
  }

  const double sd = sqrt(mean * (1 - p));
  const double b = 1.15 + 2.53 * sd;
  const candidate c(-0.0873 + 0.0248 * b + 0.01 * p, b, mean + 0.5, u);
  if (c.place < 0 || c.place >= n + 1)
    return rejected;
  const auto k = static_cast<int64_t>(c.place);
  if (c.is_central() && v * b <= 0.92 * b - 4.2)
    return k;

  // A binomial probability is in proportion to the product of two Poisson ones.
  const auto mode = static_cast<double>(static_cast<int64_t>(mean + p));
  const poisson_term hits(k, mean);
  const poisson_term misses(n - k, n - mean);
  const poisson_term mode_hits(mode, mean);
  const poisson_term mode_misses(n - mode, n - mean);
  const double ratio =
      exp(hits.exponent + misses.exponent - mode_hits.exponent - mode_misses.exponent) *
      sqrt(mode_hits.square * mode_misses.square / (hits.square * misses.square));
  return v * (2.83 + 5.1 / b) * sd * c.height() <= ratio ? k : rejected;
}

} // namespace

int64_t unstep_internal_poisson_search(double mean, double u) {
  return search(exp(-mean), mean, 0, u);
}

int64_t unstep_internal_poisson_trial(double mean, double u, double v) {
  const double b = 0.931 + 2.53 * sqrt(mean);
  const candidate c(-0.059 + 0.02483 * b, b, mean + 0.43, u);
  if (c.is_central() && v * (b - 2) <= 0.9277 * (b - 2) - 3.6224)
    return static_cast<int64_t>(c.place);
  if (c.place < 0 || c.place > 0x1p53 || (c.edge < 0.013 && v > c.edge))
    return rejected;
  const auto k = static_cast<int64_t>(c.place);
  const poisson_term term(k, mean);
  const double hat = (1.1239 + 1.1328 / (b - 3.4)) * c.height();
  return v * hat * sqrt(term.square) <= exp(term.exponent) ? k : rejected;
}

int64_t unstep_internal_binomial_trial(int64_t trials, double p, double u, double v) {
  if (p <= 0.5)
    return lower_binomial_trial(trials, p, u, v);
  const int64_t misses = lower_binomial_trial(trials, 1 - p, u, v);
  return misses == rejected ? rejected : trials - misses;
}

// Writes, in the current folder, the tables that pictures.gp draws.
#include "distributions.hpp"
#include "ready_calls.hpp"

#include <unstep/reversible_distributions.h>

#include <ctime>
#include <fstream>
#include <iostream>
#include <string>

namespace {

constexpr int samples = 1000000;

std::ofstream open_table(const std::string &name) {
  std::ofstream table;
  table.exceptions(std::ios::failbit | std::ios::badbit);
  table.open(name + ".dat");
  return table;
}

/// Rows of: the middle of a bin, the samples' density there, and the true one.
void write_histogram(const std::string &label, std::vector<double> values, double (*cdf)(double)) {
  std::sort(values.begin(), values.end());
  const auto quantile = [&](double p) { return values[static_cast<size_t>(p * (samples - 1))]; };
  const bool is_count =
      std::all_of(values.begin(), values.end(), [](double x) { return x == floor(x); });
  // Long tails are cut, so that the body can be seen.
  const double spread = quantile(0.75) - quantile(0.25);
  double low = std::max(quantile(0.0005), quantile(0.25) - 3 * spread);
  const double high = std::min(quantile(0.9995), quantile(0.75) + 3 * spread);
  const double width = is_count ? 1 : (high - low) / 40;
  const int bins = is_count ? static_cast<int>(high - low) + 1 : 40;
  low -= is_count ? 1 : 0;

  const auto count_up_to = [&](double x) {
    return std::upper_bound(values.begin(), values.end(), x) - values.begin();
  };
  std::ofstream table = open_table("density_" + label);
  for (int i = 0; i < bins; i++) {
    const double left = low + i * width;
    const double right = left + width;
    table << (is_count ? right : left + width / 2) << ' '
          << (count_up_to(right) - count_up_to(left)) / width / samples << ' '
          << (cdf(right) - (left < values[0] ? 0 : cdf(left))) / width << '\n';
  }
}

/// Rows of: the step, and the value that was drawn or has just been undone.
template <class Calls> void write_mirror(const std::string &label, Calls &calls) {
  const int steps = 50;
  std::ofstream table = open_table("mirror_" + label);
  for (int i = 1; i <= steps; i++)
    table << i << ' ' << cases::scalar(calls.forward()) << '\n';
  table << "\n\n";
  for (int i = 1; i <= steps; i++) {
    calls.reverse();
    const auto restored = calls.engine();
    table << steps + i << ' ' << cases::scalar(calls.plain()) << '\n';
    calls.engine() = restored;
  }
}

template <class Work> double nanoseconds_each(Work work) {
  const std::clock_t start = std::clock();
  for (int i = 0; i < samples; i++)
    work(i);
  return 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / samples;
}

template <class Calls>
void measure(std::ostream &times, const std::string &label, Calls calls, double (*cdf)(double)) {
  std::cout << "sampling " << label << '\n' << std::flush;
  std::vector<double> values(samples);
  double forward = INFINITY;
  double reverse = INFINITY;
  for (int round = 0; round < 5; round++) {
    forward = std::min(
        forward, nanoseconds_each([&](int i) { values[i] = cases::scalar(calls.forward()); }));
    reverse = std::min(reverse, nanoseconds_each([&](int) { calls.reverse(); }));
  }
  times << label << ' ' << forward << ' ' << reverse << '\n';
  write_histogram(label, values, cdf);
  write_mirror(label, calls);
}

} // namespace

int main() try {
  std::ofstream times = open_table("times");
  auto stream = mrg31k3p_api::stream(0);
  auto *rng = &stream;
#define MEASURE(label, name, arguments, off, cdf)                                                  \
  measure(times, #label, UNSTEP_TEST_CALLS(unstep_mrg31k3p_##name, arguments),                     \
          [](double x) -> double { return cdf; });                                                 \
  unstep_mrg31k3p_jump(rng, 10 * samples);
  UNSTEP_TEST_ORDINARY(MEASURE)
} catch (const std::exception &error) {
  std::cerr << "cannot write the pictures' data: " << error.what() << '\n';
  return 1;
}

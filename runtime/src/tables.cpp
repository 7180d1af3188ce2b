// Checks and builds the tables of the discrete, empirical and rejection samplers.
#include <unstep/internal/domains.h>
#include <unstep/tables.h>

#include <algorithm>
#include <memory>
#include <new>

namespace {

const char *const out_of_memory = "out of memory";

template <class T> std::unique_ptr<T[]> allocate(size_t count) {
  return std::unique_ptr<T[]>(new (std::nothrow) T[count]);
}

// Tops up each slot that holds less than 1 from one that holds more. The cursors only move forward:
// a giver that falls below 1 is topped up at once, from the next.
void share_out(unstep_internal_slot *slots, uint32_t count) {
  const auto next_giver = [&](uint32_t i) {
    while (i < count && slots[i].share < 1)
      i++;
    return i;
  };
  uint32_t giver = next_giver(0);
  for (uint32_t i = 0; i < count; i++)
    for (uint32_t taker = i;
         giver < count && slots[taker].share < 1 && slots[taker].outcomes[1] == taker;) {
      slots[taker].outcomes[1] = giver;
      slots[giver].share -= 1 - slots[taker].share;
      if (slots[giver].share < 1) {
        taker = giver;
        giver = next_giver(giver);
      }
    }
}

} // namespace

const char *unstep_discrete_init(unstep_discrete *table, const double *weights, size_t count) {
  if (!table || !weights)
    return "the table and the weights must not be NULL";
  if (count < 1 || count > (1U << 24))
    return "a table must have from 1 to 2^24 outcomes";
  if (!std::all_of(weights, weights + count, [](double w) { return w >= 0 && w <= DBL_MAX; }))
    return "each weight must be finite and not negative";
  const double largest = *std::max_element(weights, weights + count);
  if (largest == 0)
    return "some weight must be positive";
  auto slots = allocate<unstep_internal_slot>(count);
  if (!slots)
    return out_of_memory;

  long double sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += weights[i] / largest;
  for (uint32_t i = 0; i < count; i++)
    slots[i] = {static_cast<double>(weights[i] / largest * count / sum), {i, i}};
  share_out(slots.get(), count);
  *table = {slots.release(), static_cast<uint32_t>(count)};
  return nullptr;
}

void unstep_discrete_destroy(unstep_discrete *table) {
  delete[] table->slots;
  *table = {};
}

const char *unstep_empirical_init(unstep_empirical *table, const double *values,
                                  const double *cumulative, size_t count) {
  if (!table || !values || !cumulative)
    return "the table, the values and the cumulative probabilities must not be NULL";
  if (count < 2)
    return "a table must have at least two points";
  auto weights = allocate<double>(count - 1);
  auto copy = allocate<double>(count);
  if (!weights || !copy)
    return out_of_memory;
  for (size_t i = 0; i + 1 < count; i++) {
    if (unstep_internal_uniform_fault(values[i], values[i + 1]))
      return "the values must be finite, and must not decrease";
    if (unstep_internal_uniform_fault(cumulative[i], cumulative[i + 1]))
      return "the cumulative probabilities must be finite, and must not decrease";
    weights[i] = cumulative[i + 1] - cumulative[i];
  }
  if (cumulative[0] == cumulative[count - 1])
    return "the cumulative probabilities must rise somewhere";
  if (const char *fault = unstep_discrete_init(&table->segments, weights.get(), count - 1))
    return fault;
  std::copy_n(values, count, copy.get());
  table->values = copy.release();
  return nullptr;
}

void unstep_empirical_destroy(unstep_empirical *table) {
  unstep_discrete_destroy(&table->segments);
  delete[] table->values;
  *table = {};
}

const char *unstep_rejection_init(unstep_rejection *table, unstep_density_function density,
                                  const void *context, double low, double high, double bound) {
  if (!table || !density)
    return "the table and the density must not be NULL";
  if (!unstep_internal_positive(high - low))
    return "high - low must be positive and finite";
  if (!(bound >= 1e-250 && bound <= DBL_MAX))
    return "the bound must be finite, and at least 1e-250";

  // Steps of the golden ratio cover the interval evenly, and fall on no round number.
  const int probes = 1 << 14;
  double accepted = 0;
  for (int i = 1; i <= probes; i++) {
    const double value = density(low + (high - low) * fmod(i * 0.6180339887498949, 1), context);
    if (const char *fault = unstep_internal_rejection_fault(value, bound))
      return fault;
    accepted += value / bound;
  }
  if (accepted < probes / 10000.0)
    return "under 1 trial in 10,000 would be accepted: lower the bound, or narrow the interval";
  *table = {{density, context, low, high}, bound};
  return nullptr;
}

// Seeding, and the jumps that are too long for one step.
#include "linear_step.hpp"

#include <unstep/rng.h>

#include <algorithm>
#include <cerrno>

using namespace unstep::internal;

namespace {

using clcg4_repeater = repeater<clcg4_step, unstep_internal_clcg4_multiply>;
constexpr clcg4_repeater clcg4_skip_draws{clcg4_forward};
constexpr clcg4_repeater clcg4_undo_draws{clcg4_backward};
constexpr clcg4_repeater clcg4_skip_streams{clcg4_forward.doubled(72)};

using mrg31k3p_repeater = repeater<mrg31k3p_step, unstep_internal_mrg31k3p_multiply>;
constexpr mrg31k3p_repeater mrg31k3p_skip_draws{mrg31k3p_forward};
constexpr mrg31k3p_repeater mrg31k3p_undo_draws{mrg31k3p_backward};
constexpr mrg31k3p_repeater mrg31k3p_skip_streams{mrg31k3p_forward.doubled(134)};

constexpr unstep_clcg4 clcg4_default{{11111111, 22222222, 33333333, 44444444}, 0};
constexpr unstep_mrg31k3p mrg31k3p_default{{12345, 23456, 34067, 45678, 56789, 67890}, 0};

/// A part that is all zero would stay so for ever.
template <std::size_t Parts, std::size_t Order>
bool is_valid_seed(const std::uint32_t *seed, const linear_step<Parts, Order> &step) {
  for (std::size_t part = 0; part < Parts; part++) {
    const std::uint32_t largest = *std::max_element(seed + part * Order, seed + (part + 1) * Order);
    if (largest == 0 || largest >= step.moduli[part])
      return false;
  }
  return true;
}

} // namespace

constexpr unstep_internal_clcg4_jumps unstep_internal_clcg4_short_jumps =
    short_jumps<unstep_internal_clcg4_jumps>(clcg4_forward, clcg4_backward);
constexpr unstep_internal_mrg31k3p_jumps unstep_internal_mrg31k3p_short_jumps =
    short_jumps<unstep_internal_mrg31k3p_jumps>(mrg31k3p_forward, mrg31k3p_backward);

void unstep_internal_clcg4_long_jump(uint32_t words[4], int64_t n) {
  if (n < 0)
    clcg4_undo_draws(words, -static_cast<std::uint64_t>(n));
  else
    clcg4_skip_draws(words, n);
}

void unstep_internal_mrg31k3p_long_jump(uint32_t words[6], int64_t n) {
  if (n < 0)
    mrg31k3p_undo_draws(words, -static_cast<std::uint64_t>(n));
  else
    mrg31k3p_skip_draws(words, n);
}

int unstep_clcg4_seed(unstep_clcg4 *rng, const uint32_t seed[4], uint64_t stream) {
  unstep_clcg4 seeded = clcg4_default;
  if (seed != nullptr)
    std::copy_n(seed, 4, seeded.words);
  if (!is_valid_seed(seeded.words, clcg4_forward))
    return EINVAL;
  clcg4_skip_streams(seeded.words, stream);
  *rng = seeded;
  return 0;
}

int unstep_mrg31k3p_seed(unstep_mrg31k3p *rng, const uint32_t seed[6], uint64_t stream) {
  unstep_mrg31k3p seeded = mrg31k3p_default;
  if (seed != nullptr)
    std::copy_n(seed, 6, seeded.words);
  if (!is_valid_seed(seeded.words, mrg31k3p_forward))
    return EINVAL;
  mrg31k3p_skip_streams(seeded.words, stream);
  *rng = seeded;
  return 0;
}

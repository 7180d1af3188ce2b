// Seeding, and the jumps that are too long for one step.
#include "linear_step.hpp"

#include <unstep/rng.h>

#include <algorithm>
#include <cerrno>

using namespace unstep::internal;

namespace {

/// What seeding and long jumps need to know of an engine.
template <class Engine, class Step, auto Multiply> class engine_tables {
public:
  constexpr engine_tables(Engine default_seed, Step forward, Step backward, int log2_stream_length)
      : default_(default_seed), moduli_(forward.moduli), skip_draws_(forward),
        undo_draws_(backward), skip_streams_(forward.doubled(log2_stream_length)) {}

  void jump(std::uint32_t *words, std::int64_t n) const {
    if (n < 0)
      undo_draws_(words, -static_cast<std::uint64_t>(n));
    else
      skip_draws_(words, n);
  }

  int seed(Engine &engine, const std::uint32_t *words, std::uint64_t stream) const {
    Engine seeded = default_;
    if (words != nullptr)
      std::copy_n(words, std::size(seeded.words), seeded.words);
    if (!is_valid(seeded))
      return EINVAL;
    skip_streams_(seeded.words, stream);
    engine = seeded;
    return 0;
  }

private:
  /// A part that is all zero would stay so for ever.
  [[nodiscard]] bool is_valid(const Engine &engine) const {
    const std::size_t order = std::size(engine.words) / moduli_.size();
    const std::uint32_t *part = engine.words;
    for (const std::uint32_t modulus : moduli_) {
      const std::uint32_t largest = *std::max_element(part, part + order);
      if (largest == 0 || largest >= modulus)
        return false;
      part += order;
    }
    return true;
  }

  Engine default_;
  decltype(Step::moduli) moduli_;
  repeater<Step, Multiply> skip_draws_, undo_draws_, skip_streams_;
};

constexpr engine_tables<unstep_clcg4, clcg4_step, unstep_internal_clcg4_multiply> clcg4{
    {{11111111, 22222222, 33333333, 44444444}, 0}, clcg4_forward, clcg4_backward, 72};
constexpr engine_tables<unstep_mrg31k3p, mrg31k3p_step, unstep_internal_mrg31k3p_multiply> mrg31k3p{
    {{12345, 23456, 34067, 45678, 56789, 67890}, 0}, mrg31k3p_forward, mrg31k3p_backward, 134};

} // namespace

constexpr unstep_internal_clcg4_jumps unstep_internal_clcg4_short_jumps =
    short_jumps<unstep_internal_clcg4_jumps>(clcg4_forward, clcg4_backward);
constexpr unstep_internal_mrg31k3p_jumps unstep_internal_mrg31k3p_short_jumps =
    short_jumps<unstep_internal_mrg31k3p_jumps>(mrg31k3p_forward, mrg31k3p_backward);

void unstep_internal_clcg4_long_jump(uint32_t words[4], int64_t n) { clcg4.jump(words, n); }

void unstep_internal_mrg31k3p_long_jump(uint32_t words[6], int64_t n) { mrg31k3p.jump(words, n); }

int unstep_clcg4_seed(unstep_clcg4 *rng, const uint32_t seed[4], uint64_t stream) {
  return clcg4.seed(*rng, seed, stream);
}

int unstep_mrg31k3p_seed(unstep_mrg31k3p *rng, const uint32_t seed[6], uint64_t stream) {
  return mrg31k3p.seed(*rng, seed, stream);
}

// Both engines are linear: a move by any number of draws multiplies each part of the state by a
// matrix. This file does that algebra at compile time, to make the tables that jumps use.
#ifndef UNSTEP_SRC_LINEAR_STEP_HPP
#define UNSTEP_SRC_LINEAR_STEP_HPP

#include <unstep/internal/clcg4_core.h>
#include <unstep/internal/modular.h>
#include <unstep/internal/mrg31k3p_core.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace unstep::internal {

/// One Order x Order matrix, by rows, for each of the state's parts.
template <std::size_t Parts, std::size_t Order> struct linear_step {
  static constexpr std::size_t size = Parts * Order * Order;
  using fractions_type = std::array<std::uint64_t, size>;

  std::array<std::uint32_t, Parts> moduli;
  std::array<std::uint32_t, size> entries;

  static constexpr std::size_t index(std::size_t part, std::size_t row, std::size_t column) {
    return (part * Order + row) * Order + column;
  }

  constexpr linear_step operator*(const linear_step &other) const {
    linear_step product{moduli, {}};
    for (std::size_t part = 0; part < Parts; part++)
      for (std::size_t row = 0; row < Order; row++)
        for (std::size_t column = 0; column < Order; column++) {
          std::uint64_t sum = 0;
          for (std::size_t k = 0; k < Order; k++)
            sum +=
                std::uint64_t{entries[index(part, row, k)]} * other.entries[index(part, k, column)];
          product.entries[index(part, row, column)] =
              static_cast<std::uint32_t>(sum % moduli[part]);
        }
    return product;
  }

  /// This step, taken 2^exponent times.
  [[nodiscard]] constexpr linear_step doubled(int exponent) const {
    linear_step step = *this;
    for (int i = 0; i < exponent; i++)
      step = step * step;
    return step;
  }

  [[nodiscard]] constexpr fractions_type fractions() const {
    fractions_type result{};
    for (std::size_t i = 0; i < size; i++)
      result[i] = UNSTEP_INTERNAL_FRACTION(entries[i], moduli[i / (Order * Order)]);
    return result;
  }
};

using clcg4_step = linear_step<4, 1>;
inline constexpr clcg4_step clcg4_forward{{UNSTEP_INTERNAL_CLCG4_M0, UNSTEP_INTERNAL_CLCG4_M1,
                                           UNSTEP_INTERNAL_CLCG4_M2, UNSTEP_INTERNAL_CLCG4_M3},
                                          {UNSTEP_INTERNAL_CLCG4_A0, UNSTEP_INTERNAL_CLCG4_A1,
                                           UNSTEP_INTERNAL_CLCG4_A2, UNSTEP_INTERNAL_CLCG4_A3}};
inline constexpr clcg4_step clcg4_backward{clcg4_forward.moduli,
                                           {UNSTEP_INTERNAL_CLCG4_B0, UNSTEP_INTERNAL_CLCG4_B1,
                                            UNSTEP_INTERNAL_CLCG4_B2, UNSTEP_INTERNAL_CLCG4_B3}};

using mrg31k3p_step = linear_step<2, 3>;
inline constexpr mrg31k3p_step mrg31k3p_forward{
    {UNSTEP_INTERNAL_MRG_XM, UNSTEP_INTERNAL_MRG_YM},
    {0, UNSTEP_INTERNAL_MRG_XA1, UNSTEP_INTERNAL_MRG_XA2, 1, 0, 0, 0, 1, 0, //
     UNSTEP_INTERNAL_MRG_YA0, 0, UNSTEP_INTERNAL_MRG_YA2, 1, 0, 0, 0, 1, 0}};
inline constexpr mrg31k3p_step mrg31k3p_backward{
    mrg31k3p_forward.moduli,
    {0, 1, 0, 0, 0, 1, UNSTEP_INTERNAL_MRG_XB0, 0, UNSTEP_INTERNAL_MRG_XB2, //
     0, 1, 0, 0, 0, 1, UNSTEP_INTERNAL_MRG_YB0, UNSTEP_INTERNAL_MRG_YB1, 0}};

template <class Table, class Step> constexpr Table short_jumps(Step forward, Step backward) {
  Table table{};
  Step step = forward * backward;
  for (int i = 0; i < UNSTEP_INTERNAL_SHORT_JUMP; i++)
    step = step * backward;
  for (auto &row : table.fractions) {
    const auto fractions = step.fractions();
    for (std::size_t i = 0; i < Step::size; i++)
      row[i] = fractions[i];
    step = step * forward;
  }
  return table;
}

/// Takes a step any number of times, with one multiplication for each set bit of the number.
template <class Step, void (*Multiply)(std::uint32_t *, const std::uint64_t *)> class repeater {
public:
  constexpr explicit repeater(Step step) {
    for (auto &fractions : doublings_) {
      fractions = step.fractions();
      step = step * step;
    }
  }

  void operator()(std::uint32_t *words, std::uint64_t times) const {
    for (; times != 0; times &= times - 1)
      Multiply(words, doublings_[__builtin_ctzll(times)].data());
  }

private:
  std::array<typename Step::fractions_type, 64> doublings_{};
};

} // namespace unstep::internal

#endif

// Part of <unstep/distributions.hpp>: the distributions that own a table, and directions.
#ifndef UNSTEP_INTERNAL_TABLE_DISTRIBUTIONS_HPP
#define UNSTEP_INTERNAL_TABLE_DISTRIBUTIONS_HPP

#include <array>
#include <memory>
#include <unstep/distributions.h>
#include <unstep/internal/standard_distribution.hpp>
#include <unstep/random.hpp>
#include <utility>
#include <vector>

// A table never changes once it is built, so copies of a distribution share it.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define UNSTEP_INTERNAL_SAMPLES_TABLE(name, result)                                                \
public:                                                                                            \
  using result_type = result;                                                                      \
  void reset() {}                                                                                  \
  result operator()(clcg4 &engine) const { return unstep_clcg4_##name(&engine.native(), table_); } \
  result operator()(mrg31k3p &engine) const {                                                      \
    return unstep_mrg31k3p_##name(&engine.native(), table_);                                       \
  }                                                                                                \
                                                                                                   \
private:                                                                                           \
  std::shared_ptr<const void> owner_;                                                              \
  UNSTEP_FROZEN const unstep_##name *table_ = nullptr;
// NOLINTEND(bugprone-macro-parentheses)

namespace unstep {
namespace internal {

template <class Table> std::shared_ptr<Table> empty_table(void (*destroy)(Table *)) {
  return {new Table{}, [destroy](Table *table) {
            destroy(table);
            delete table;
          }};
}

/// A table together with the callables that its C function pointers lead to.
template <class Table, class Density, class Derivative> struct density_table {
  Density density;
  Derivative derivative;
  Table table{};

  density_table(Density density, Derivative derivative)
      : density(std::move(density)), derivative(std::move(derivative)) {}
  static double density_at(double x, const void *self) {
    return static_cast<const density_table *>(self)->density(x);
  }
  static double derivative_at(double x, const void *self) {
    return static_cast<const density_table *>(self)->derivative(x);
  }
};

} // namespace internal

class discrete_distribution {
public:
  explicit discrete_distribution(const std::vector<double> &weights) {
    const auto built = internal::empty_table(unstep_discrete_destroy);
    internal::throw_if("discrete",
                       unstep_discrete_init(built.get(), weights.data(), weights.size()));
    owner_ = built;
    table_ = built.get();
  }
  discrete_distribution(std::initializer_list<double> weights)
      : discrete_distribution(std::vector<double>(weights)) {}
  template <class Iterator>
  discrete_distribution(Iterator first, Iterator last)
      : discrete_distribution(std::vector<double>(first, last)) {}
  UNSTEP_INTERNAL_SAMPLES_TABLE(discrete, std::size_t)
};

class empirical_distribution {
public:
  empirical_distribution(const std::vector<double> &values, const std::vector<double> &cumulative) {
    const auto built = internal::empty_table(unstep_empirical_destroy);
    internal::throw_if("empirical", values.size() != cumulative.size()
                                        ? "each value must have one cumulative probability"
                                        : unstep_empirical_init(built.get(), values.data(),
                                                                cumulative.data(), values.size()));
    owner_ = built;
    table_ = built.get();
  }
  UNSTEP_INTERNAL_SAMPLES_TABLE(empirical, double)
};

class rejection_distribution {
public:
  template <class Density>
  rejection_distribution(Density density, double low, double high, double bound) {
    using holder = internal::density_table<unstep_rejection, Density, std::nullptr_t>;
    const auto built = std::make_shared<holder>(std::move(density), nullptr);
    internal::throw_if("rejection", unstep_rejection_init(&built->table, holder::density_at,
                                                          built.get(), low, high, bound));
    owner_ = built;
    table_ = &built->table;
  }
  UNSTEP_INTERNAL_SAMPLES_TABLE(rejection, double)
};

class tdr_distribution {
public:
  template <class Density, class Derivative>
  tdr_distribution(Density density, Derivative derivative, double low, double high, double center) {
    using holder = internal::density_table<unstep_tdr, Density, Derivative>;
    const auto built = std::make_shared<holder>(std::move(density), std::move(derivative));
    internal::throw_if("tdr",
                       unstep_tdr_init(&built->table, holder::density_at, holder::derivative_at,
                                       built.get(), low, high, center));
    owner_ = built;
    table_ = &built->table;
  }
  UNSTEP_INTERNAL_SAMPLES_TABLE(tdr, double)
};

template <std::size_t Dimension> struct direction_distribution {
  static_assert(Dimension >= 1, "a direction has at least one dimension");
  using result_type = std::array<double, Dimension>;

  void reset() {}
  result_type operator()(clcg4 &engine) const {
    result_type vector;
    unstep_clcg4_direction(&engine.native(), vector.data(), Dimension);
    return vector;
  }
  result_type operator()(mrg31k3p &engine) const {
    result_type vector;
    unstep_mrg31k3p_direction(&engine.native(), vector.data(), Dimension);
    return vector;
  }
};

} // namespace unstep

#undef UNSTEP_INTERNAL_SAMPLES_TABLE
#endif

// Internal: the parts of the standard's distribution interface that all distributions share.
#ifndef UNSTEP_INTERNAL_STANDARD_DISTRIBUTION_HPP
#define UNSTEP_INTERNAL_STANDARD_DISTRIBUTION_HPP

#include <cstddef>
#include <istream>
#include <limits>
#include <locale>
#include <ostream>
#include <sstream>
#include <stdexcept>
#include <string>

namespace unstep::internal {

inline void throw_if(const char *name, const char *fault) {
  if (fault)
    throw std::invalid_argument(std::string("unstep: ") + name + " distribution: " + fault);
}

template <class Parameters> class distribution;

/// The base of a param_type, which adds its constructor, accessors, fault() and sample().
template <class Self, class Result, std::size_t Size, class Value = double> class parameters {
public:
  using distribution_type = distribution<Self>;
  using result_type = Result;

  [[nodiscard]] Result min() const { return std::numeric_limits<Result>::lowest(); }
  [[nodiscard]] Result max() const { return std::numeric_limits<Result>::max(); }

  friend bool operator==(const parameters &a, const parameters &b) {
    for (std::size_t i = 0; i < Size; i++)
      if (a.v[i] != b.v[i])
        return false;
    return true;
  }
  friend bool operator!=(const parameters &a, const parameters &b) { return !(a == b); }

protected:
  template <class... Values> explicit parameters(Values... values) : v{values...} {}

  Value v[Size];
};

template <class Parameters> class distribution : public Parameters {
public:
  using param_type = Parameters;
  using typename Parameters::result_type;

  using Parameters::Parameters;
  distribution() = default;
  explicit distribution(const param_type &parameters) : Parameters(parameters) {}

  void reset() {}
  [[nodiscard]] param_type param() const { return *this; }
  void param(const param_type &parameters) { *this = distribution(parameters); }

  template <class Engine> result_type operator()(Engine &engine) const {
    return this->sample(&engine.native());
  }
  template <class Engine> result_type operator()(Engine &engine, const param_type &other) const {
    return distribution(other)(engine);
  }

  /// The text goes through a stream of its own, which the caller's flags and locale do not touch.
  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                      const distribution &written) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<double>::max_digits10);
    for (const auto &value : written.v)
      text << (&value == written.v ? "" : " ") << value;
    out.width(0);
    return out << text.str().c_str();
  }

  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                      distribution &target) {
    const std::locale locale = in.imbue(std::locale::classic());
    const auto flags = in.flags(std::ios_base::dec | std::ios_base::skipws);
    distribution read;
    for (auto &value : read.v)
      in >> value;
    in.flags(flags);
    in.imbue(locale);
    if (in && !read.fault())
      target = read;
    else
      in.setstate(std::ios_base::failbit);
    return in;
  }
};

} // namespace unstep::internal

#endif

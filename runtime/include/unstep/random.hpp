// The engines of <unstep/rng.h> as standard random number engines: see docs/engines.md.
#ifndef UNSTEP_RANDOM_HPP
#define UNSTEP_RANDOM_HPP

#include <array>
#include <cstdint>
#include <stdexcept>
#include <unstep/internal/standard_engine.hpp>
#include <unstep/rng.h>

namespace unstep {

// The tool knows these members by the name of their class, so the two have no common base.

/// A draw is the first 32 bits after the point of unstep_clcg4_next's value.
class clcg4 {
public:
  using result_type = std::uint32_t;
  using native_type = unstep_clcg4;
  using seed_type = std::array<std::uint32_t, 4>;

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT32_MAX; }

  clcg4() { seed(); }
  explicit clcg4(std::uint64_t stream) { seed(stream); }
  explicit clcg4(const seed_type &words, std::uint64_t stream = 0) { seed(words, stream); }
  template <class Sequence, class = internal::if_seed_sequence<Sequence>>
  explicit clcg4(Sequence &sequence) {
    seed(sequence);
  }

  /// Starts the given stream of the default seed.
  void seed(std::uint64_t stream = 0) { unstep_clcg4_seed(&native_, nullptr, stream); }
  /// Throws std::invalid_argument for an invalid seed, and leaves the engine as it was.
  void seed(const seed_type &words, std::uint64_t stream = 0) {
    if (unstep_clcg4_seed(&native_, words.data(), stream) != 0)
      throw std::invalid_argument(
          "unstep::clcg4: each word of a seed must be at least 1 and below its modulus");
  }
  template <class Sequence, class = internal::if_seed_sequence<Sequence>>
  void seed(Sequence &sequence) {
    seed(internal::seed_from<4>(sequence, UNSTEP_INTERNAL_CLCG4_M3));
  }

  result_type operator()() { return to_result(unstep_clcg4_next(&native_)); }
  /// Undoes the newest draw, and returns it.
  result_type prev() { return to_result(unstep_clcg4_prev(&native_)); }
  void jump(std::int64_t n) { unstep_clcg4_jump(&native_, n); }
  void discard(unsigned long long n) { internal::discard(*this, n); }
  [[nodiscard]] std::uint64_t position() const { return unstep_clcg4_position(&native_); }

  native_type &native() { return native_; }
  [[nodiscard]] const native_type &native() const { return native_; }

  friend bool operator==(const clcg4 &a, const clcg4 &b) {
    return internal::same_future(a.native_, b.native_);
  }
  friend bool operator!=(const clcg4 &a, const clcg4 &b) { return !(a == b); }

  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                      const clcg4 &engine) {
    return internal::write_engine(out, engine.native_);
  }
  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                      clcg4 &engine) {
    return internal::read_engine(in, engine.native_, unstep_clcg4_seed);
  }

private:
  static result_type to_result(double value) {
    return static_cast<result_type>(static_cast<std::int64_t>(value * 0x1p32));
  }

  native_type native_{};
};

/// A draw is unstep_mrg31k3p_next's value times 2^31.
class mrg31k3p {
public:
  using result_type = std::uint32_t;
  using native_type = unstep_mrg31k3p;
  using seed_type = std::array<std::uint32_t, 6>;

  static constexpr result_type min() { return 1; }
  static constexpr result_type max() { return INT32_MAX; }

  mrg31k3p() { seed(); }
  explicit mrg31k3p(std::uint64_t stream) { seed(stream); }
  explicit mrg31k3p(const seed_type &words, std::uint64_t stream = 0) { seed(words, stream); }
  template <class Sequence, class = internal::if_seed_sequence<Sequence>>
  explicit mrg31k3p(Sequence &sequence) {
    seed(sequence);
  }

  /// Starts the given stream of the default seed.
  void seed(std::uint64_t stream = 0) { unstep_mrg31k3p_seed(&native_, nullptr, stream); }
  /// Throws std::invalid_argument for an invalid seed, and leaves the engine as it was.
  void seed(const seed_type &words, std::uint64_t stream = 0) {
    if (unstep_mrg31k3p_seed(&native_, words.data(), stream) != 0)
      throw std::invalid_argument(
          "unstep::mrg31k3p: each triple of a seed must be below its modulus and not all zero");
  }
  template <class Sequence, class = internal::if_seed_sequence<Sequence>>
  void seed(Sequence &sequence) {
    seed(internal::seed_from<6>(sequence, UNSTEP_INTERNAL_MRG_YM));
  }

  result_type operator()() { return to_result(unstep_mrg31k3p_next(&native_)); }
  /// Undoes the newest draw, and returns it.
  result_type prev() { return to_result(unstep_mrg31k3p_prev(&native_)); }
  void jump(std::int64_t n) { unstep_mrg31k3p_jump(&native_, n); }
  void discard(unsigned long long n) { internal::discard(*this, n); }
  [[nodiscard]] std::uint64_t position() const { return unstep_mrg31k3p_position(&native_); }

  native_type &native() { return native_; }
  [[nodiscard]] const native_type &native() const { return native_; }

  friend bool operator==(const mrg31k3p &a, const mrg31k3p &b) {
    return internal::same_future(a.native_, b.native_);
  }
  friend bool operator!=(const mrg31k3p &a, const mrg31k3p &b) { return !(a == b); }

  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                      const mrg31k3p &engine) {
    return internal::write_engine(out, engine.native_);
  }
  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                      mrg31k3p &engine) {
    return internal::read_engine(in, engine.native_, unstep_mrg31k3p_seed);
  }

private:
  static result_type to_result(double value) { return static_cast<result_type>(value * 0x1p31); }

  native_type native_{};
};

} // namespace unstep

#endif

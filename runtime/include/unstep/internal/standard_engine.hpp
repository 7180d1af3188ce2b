// Internal: the parts of the standard's engine interface that both engines share.
#ifndef UNSTEP_INTERNAL_STANDARD_ENGINE_HPP
#define UNSTEP_INTERNAL_STANDARD_ENGINE_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <limits>
#include <ostream>
#include <string>
#include <utility>

namespace unstep::internal {

template <class Sequence>
using if_seed_sequence = decltype(std::declval<Sequence &>().generate(
    std::declval<std::uint32_t *>(), std::declval<std::uint32_t *>()));

/// Words from 1 to just below `modulus`, which make a valid seed whatever the sequence gives.
template <std::size_t Size, class Sequence>
std::array<std::uint32_t, Size> seed_from(Sequence &sequence, std::uint32_t modulus) {
  std::array<std::uint32_t, Size> words{};
  sequence.generate(words.data(), words.data() + Size);
  for (std::uint32_t &word : words)
    word = 1 + word % (modulus - 1);
  return words;
}

/// In halves, since n need not fit a signed jump.
template <class Engine> void discard(Engine &engine, unsigned long long n) {
  engine.jump(static_cast<std::int64_t>(n / 2));
  engine.jump(static_cast<std::int64_t>(n / 2));
  engine.jump(static_cast<std::int64_t>(n % 2));
}

/// The standard calls engines equal when they will draw alike, so positions do not count.
template <class Native> bool same_future(const Native &a, const Native &b) {
  for (std::size_t i = 0; i < std::size(a.words); i++)
    if (a.words[i] != b.words[i])
      return false;
  return true;
}

/// Writes bare digits, so that neither the stream's flags nor its locale change the format.
template <class Char, class Traits, class Native>
std::basic_ostream<Char, Traits> &write_engine(std::basic_ostream<Char, Traits> &out,
                                               const Native &engine) {
  std::string text;
  for (const std::uint32_t word : engine.words)
    text += std::to_string(word) + ' ';
  text += std::to_string(engine.position);
  out.width(0);
  return out << text.c_str();
}

/// Reads bare digits. The stream's own `>>` would take a sign, and obey its flags and locale.
template <class Char, class Traits, class Number>
bool read_number(std::basic_istream<Char, Traits> &in, Number &number) {
  bool seen = false;
  number = 0;
  for (in >> std::ws; !Traits::eq_int_type(in.peek(), Traits::eof()); in.ignore()) {
    const auto digit = static_cast<Number>(in.narrow(Traits::to_char_type(in.peek()), ' ') - '0');
    if (digit > 9)
      break;
    if (number > (std::numeric_limits<Number>::max() - digit) / 10)
      return false;
    number = number * 10 + digit;
    seen = true;
  }
  return seen;
}

template <class Char, class Traits, class Native>
std::basic_istream<Char, Traits> &read_engine(std::basic_istream<Char, Traits> &in, Native &engine,
                                              int (*seed)(Native *, const std::uint32_t *,
                                                          std::uint64_t)) {
  Native read{};
  bool valid = true;
  for (std::uint32_t &word : read.words)
    valid = valid && read_number(in, word);
  if (valid && read_number(in, read.position) && seed(&engine, read.words, 0) == 0)
    engine.position = read.position;
  else
    in.setstate(std::ios_base::failbit);
  return in;
}

} // namespace unstep::internal

#endif

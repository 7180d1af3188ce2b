// sscanf: reads the format to learn what each conversion will write, and journals that.
#include "libc.hpp"

#include <unstep/internal/journal.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>

namespace {

struct conversion {
  bool assigns = true;
  std::size_t width = 0;
  std::string_view length;
  char kind = '\0';
  // All but the % and the *.
  std::string_view text;
};

// `at` is just after the %, and is left just after the conversion.
conversion read_conversion(const char *&at) {
  conversion read;
  for (; *at == '*' || *at == '\'' || *at == 'I'; at++)
    read.assigns = read.assigns && *at != '*';
  const char *start = at;
  for (; *at >= '0' && *at <= '9'; at++)
    read.width = read.width * 10 + static_cast<std::size_t>(*at - '0');
  read.length = {at, std::strspn(at, "hlLqjzt")};
  at += read.length.size();
  read.kind = *at;
  if (read.kind == '[') {
    at += at[1] == '^' ? 2 : 1;
    at += *at == ']';
    at += std::strcspn(at, "]");
  }
  at += *at != '\0';
  read.text = {start, static_cast<std::size_t>(at - start)};
  return read;
}

std::size_t integer_size(std::string_view length) {
  if (length.empty())
    return sizeof(int);
  if (length[0] == 'h')
    return length == "hh" ? sizeof(char) : sizeof(short);
  if (length == "z" || length == "t")
    return sizeof(std::size_t);
  return length == "l" ? sizeof(long) : sizeof(long long);
}

std::size_t real_size(std::string_view length) {
  if (length.empty())
    return sizeof(float);
  return length == "l" ? sizeof(double) : sizeof(long double);
}

// A string's object need only hold what is matched, so a scan that assigns nothing measures it.
std::size_t matched_size(const char *text, const std::string &skip_to_it, const conversion &next) {
  const std::string probe =
      skip_to_it + (next.kind == 's' ? " %n%*" : "%n%*") + std::string(next.text) + "%n";
  int begin = 0, end = -1;
  if (std::sscanf(text, probe.c_str(), &begin, &end) == EOF || end < 0)
    return 0;
  return static_cast<std::size_t>(end - begin) + 1;
}

std::size_t written_size(const char *text, const char *format, const std::string &skip_to_it,
                         const conversion &next) {
  const auto is_one_of = [&](std::string_view kinds) {
    return kinds.find(next.kind) != std::string_view::npos;
  };
  if (is_one_of("diouxXn"))
    return integer_size(next.length);
  if (is_one_of("aAeEfFgG"))
    return real_size(next.length);
  if (next.kind == 'p')
    return sizeof(void *);
  if (next.kind == 'c' && next.length.empty())
    return std::max<std::size_t>(next.width, 1);
  if (is_one_of("s[") && next.length.empty())
    return matched_size(text, skip_to_it, next);
  unstep_fail("cannot undo the %%%.*s in the sscanf format \"%s\": wide strings, allocation (%%m) "
              "and numbered arguments are not supported",
              static_cast<int>(next.text.size()), next.text.data(), format);
}

void journal_targets(unstep_tape *tape, const char *text, const char *format, va_list targets) {
  const bool has_strings = std::strpbrk(format, "s[") != nullptr;
  std::string skip;
  for (const char *at = format, *sign = nullptr; (sign = std::strchr(at, '%'));) {
    if (has_strings)
      skip.append(at, sign);
    at = sign + 1;
    const conversion next = read_conversion(at);
    if (next.assigns && next.kind != '%') {
      const std::size_t size = written_size(text, format, skip, next);
      if (const void *target = va_arg(targets, void *))
        unstep_journal(tape, target, size);
    }
    if (has_strings && next.kind != 'n')
      skip.append(next.kind == '%' ? "%" : "%*").append(next.text);
  }
}

int scan(unstep_tape *tape, const char *text, const char *format, va_list arguments) try {
  va_list targets;
  va_copy(targets, arguments);
  journal_targets(tape, text, format, targets);
  va_end(targets);
  return std::vsscanf(text, format, arguments);
} catch (const std::bad_alloc &) {
  unstep_fail("out of memory: cannot read an sscanf format");
}

} // namespace

int unstep_sscanf(unstep_tape *tape, const char *text, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, scan(tape, text, format, arguments));
}

#include "libc.hpp"

#include <unstep/internal/journal.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

using unstep::internal::formatted_text;

namespace {

void refuse_stored_count(const char *format) {
  for (const char *at = format; (at = std::strchr(at, '%')); at++) {
    at += 1 + std::strspn(at + 1, "0123456789$*.#-+ 'IhlLqjzZt");
    if (*at == 'n')
      unstep_fail("cannot undo the %%n in the format \"%s\": use the call's result instead",
                  format);
    if (!*at)
      return;
  }
}

int print_into(unstep_tape *tape, char *to, std::size_t size, std::size_t room, const char *format,
               va_list arguments) {
  formatted_text text(format, arguments);
  const std::size_t written = std::min(size, text.size() + 1);
  if (written > room)
    unstep_fail("buffer overflow: the format \"%s\" gives %zu bytes, for an object of %zu", format,
                written, room);
  if (written)
    text.copy(static_cast<char *>(unstep_journal(tape, to, written)), written - 1);
  return text.result();
}

void journal_separator(unstep_tape *tape, char *token, const char *separators) {
  const char *end = token + std::strcspn(token, separators);
  if (*end)
    unstep_journal(tape, end, 1);
}

} // namespace

formatted_text::formatted_text(const char *format, va_list arguments)
    : format_(format), error_number_(errno) {
  refuse_stored_count(format);
  va_copy(arguments_, arguments);
  result_ = std::vsnprintf(start_, sizeof start_, format, arguments);
}

void formatted_text::copy(char *to, std::size_t size) {
  if (size < sizeof start_) {
    std::memcpy(to, start_, size);
    to[size] = '\0';
  } else {
    errno = error_number_; // for %m
    std::vsnprintf(to, size + 1, format_, arguments_);
  }
}

int unstep_vsnprintf(unstep_tape *tape, char *to, size_t size, const char *format,
                     va_list arguments) {
  return print_into(tape, to, size, SIZE_MAX, format, arguments);
}

int unstep_vsprintf(unstep_tape *tape, char *to, const char *format, va_list arguments) {
  return unstep_vsnprintf(tape, to, SIZE_MAX, format, arguments);
}

int unstep_vasprintf(unstep_tape *tape, char **to, const char *format, va_list arguments) {
  formatted_text text(format, arguments);
  char *made = text.result() < 0 ? nullptr : static_cast<char *>(std::malloc(text.size() + 1));
  if (!made)
    return -1;
  text.copy(made, text.size());
  unstep::internal::free_on_reverse(tape, made);
  UNSTEP_JOURNAL(tape, *to) = made;
  return text.result();
}

int unstep_sprintf(unstep_tape *tape, char *to, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vsprintf(tape, to, format, arguments));
}

int unstep_snprintf(unstep_tape *tape, char *to, size_t size, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vsnprintf(tape, to, size, format, arguments));
}

int unstep_asprintf(unstep_tape *tape, char **to, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vasprintf(tape, to, format, arguments));
}

int unstep_sprintf_chk(unstep_tape *tape, char *to, int, size_t room, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, print_into(tape, to, SIZE_MAX, room, format, arguments));
}

int unstep_snprintf_chk(unstep_tape *tape, char *to, size_t size, int, size_t room,
                        const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, print_into(tape, to, size, room, format, arguments));
}

int unstep_asprintf_chk(unstep_tape *tape, char **to, int, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vasprintf(tape, to, format, arguments));
}

char *unstep_strtok_r(unstep_tape *tape, char *text, const char *separators, char **rest) {
  if (char *start = text ? text : *rest)
    journal_separator(tape, start + std::strspn(start, separators), separators);
  return strtok_r(text, separators, &UNSTEP_JOURNAL(tape, *rest));
}

char *unstep_strsep(unstep_tape *tape, char **rest, const char *separators) {
  if (*rest)
    journal_separator(tape, *rest, separators);
  return strsep(&UNSTEP_JOURNAL(tape, *rest), separators);
}

size_t unstep_bytes_before(const void *bytes, int stop, size_t size) {
  const auto *found = static_cast<const char *>(size ? std::memchr(bytes, stop, size) : nullptr);
  return found ? static_cast<size_t>(found - static_cast<const char *>(bytes)) : size;
}

size_t unstep_bytes_through(const void *bytes, int stop, size_t size) {
  const size_t before = unstep_bytes_before(bytes, stop, size);
  return before < size ? before + 1 : size;
}

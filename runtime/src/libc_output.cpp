#include "libc.hpp"

#include <unstep/internal/defer.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <new>
#include <unistd.h>

using unstep::internal::formatted_text;

namespace {

// The bytes follow this header.
template <class Target> struct output {
  Target target;
  std::size_t size;
};

void send(void *stream, const char *bytes, std::size_t size) {
  std::fwrite(bytes, 1, size, static_cast<std::FILE *>(stream));
}

void send(int descriptor, const char *bytes, std::size_t size) {
  while (size) {
    const ssize_t sent = write(descriptor, bytes, size);
    if (sent < 0 && errno == EINTR)
      continue;
    if (sent <= 0)
      return;
    bytes += sent;
    size -= static_cast<std::size_t>(sent);
  }
}

template <class Target> void send_at_commit(void *data, unstep_fate fate) {
  const auto *waiting = static_cast<output<Target> *>(data);
  if (fate == UNSTEP_COMMITTED)
    send(waiting->target, reinterpret_cast<const char *>(waiting + 1), waiting->size);
}

// Room for `size` bytes of output, and for a terminator that is not written.
template <class Target> char *defer_output(unstep_tape *tape, Target target, std::size_t size) {
  void *room = unstep_defer(tape, send_at_commit<Target>, sizeof(output<Target>) + size + 1);
  return reinterpret_cast<char *>(new (room) output<Target>{target, size} + 1);
}

template <class Target>
void defer_bytes(unstep_tape *tape, Target target, const void *bytes, std::size_t size) {
  if (size)
    std::memcpy(defer_output(tape, target, size), bytes, size);
}

template <class Target>
int defer_formatted(unstep_tape *tape, Target target, const char *format, va_list arguments) {
  formatted_text text(format, arguments);
  if (text.size())
    text.copy(defer_output(tape, target, text.size()), text.size());
  return text.result();
}

void flush_at_commit(void *data, unstep_fate fate) {
  if (fate == UNSTEP_COMMITTED)
    std::fflush(static_cast<std::FILE *>(*static_cast<void **>(data)));
}

} // namespace

int unstep_vfprintf(unstep_tape *tape, void *stream, const char *format, va_list arguments) {
  return defer_formatted(tape, stream, format, arguments);
}

int unstep_vdprintf(unstep_tape *tape, int descriptor, const char *format, va_list arguments) {
  return defer_formatted(tape, descriptor, format, arguments);
}

int unstep_vprintf(unstep_tape *tape, const char *format, va_list arguments) {
  return unstep_vfprintf(tape, stdout, format, arguments);
}

int unstep_printf(unstep_tape *tape, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vprintf(tape, format, arguments));
}

int unstep_fprintf(unstep_tape *tape, void *stream, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vfprintf(tape, stream, format, arguments));
}

int unstep_dprintf(unstep_tape *tape, int descriptor, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vdprintf(tape, descriptor, format, arguments));
}

int unstep_printf_chk(unstep_tape *tape, int, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vprintf(tape, format, arguments));
}

int unstep_fprintf_chk(unstep_tape *tape, void *stream, int, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vfprintf(tape, stream, format, arguments));
}

int unstep_dprintf_chk(unstep_tape *tape, int descriptor, int, const char *format, ...) {
  UNSTEP_RETURN_WITH_ARGUMENTS(format, unstep_vdprintf(tape, descriptor, format, arguments));
}

// For puts and fputs the standard asks only for a result that is not negative; these are glibc's.
int unstep_puts(unstep_tape *tape, const char *text) { return unstep_printf(tape, "%s\n", text); }

int unstep_fputs(unstep_tape *tape, const char *text, void *stream) {
  defer_bytes(tape, stream, text, std::strlen(text));
  return 1;
}

int unstep_fputc(unstep_tape *tape, int character, void *stream) {
  const auto byte = static_cast<unsigned char>(character);
  defer_bytes(tape, stream, &byte, 1);
  return byte;
}

int unstep_putchar(unstep_tape *tape, int character) {
  return unstep_fputc(tape, character, stdout);
}

size_t unstep_fwrite(unstep_tape *tape, const void *items, size_t size, size_t count,
                     void *stream) {
  defer_bytes(tape, stream, items, size * count);
  return size ? count : 0;
}

ptrdiff_t unstep_write(unstep_tape *tape, int descriptor, const void *bytes, size_t size) {
  defer_bytes(tape, descriptor, bytes, size);
  return static_cast<ptrdiff_t>(size);
}

void unstep_perror(unstep_tape *tape, const char *prefix) {
  const bool prefixed = prefix && *prefix;
  unstep_fprintf(tape, stderr, "%s%s%s\n", prefixed ? prefix : "", prefixed ? ": " : "",
                 std::strerror(errno));
}

int unstep_fflush(unstep_tape *tape, void *stream) {
  *static_cast<void **>(unstep_defer(tape, flush_at_commit, sizeof stream)) = stream;
  return 0;
}

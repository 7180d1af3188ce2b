#include <unstep/internal/fail.h>

#include <cstdarg>
#include <cstdio>
#include <cstdlib>

void unstep_fail(const char *format, ...) {
  std::fflush(nullptr);
  std::fputs("unstep: ", stderr);
  va_list arguments;
  va_start(arguments, format);
  std::vfprintf(stderr, format, arguments);
  va_end(arguments);
  std::fputc('\n', stderr);
  std::abort();
}

// What the stand-ins for the C library share.
#ifndef UNSTEP_SRC_LIBC_HPP
#define UNSTEP_SRC_LIBC_HPP

#include <unstep/internal/libc.h>

#include <cstdarg>
#include <cstddef>

// The body of a variadic function that hands `arguments` to its v-form.
#define UNSTEP_RETURN_WITH_ARGUMENTS(last, call)                                                   \
  va_list arguments;                                                                               \
  va_start(arguments, last);                                                                       \
  const int result = call;                                                                         \
  va_end(arguments);                                                                               \
  return result

namespace unstep::internal {

// The text that printf would give. A short one is formatted once; a long one again when copied.
class formatted_text {
public:
  formatted_text(const char *format, va_list arguments);
  formatted_text(const formatted_text &) = delete;
  formatted_text &operator=(const formatted_text &) = delete;
  ~formatted_text() { va_end(arguments_); }

  // What printf would return: negative if formatting failed, and then there is no text.
  int result() const { return result_; }
  std::size_t size() const { return result_ < 0 ? 0 : static_cast<std::size_t>(result_); }

  // Writes the first `size` characters and a terminator. To be called at most once.
  void copy(char *to, std::size_t size);

private:
  const char *format_;
  va_list arguments_;
  int result_, error_number_;
  char start_[512];
};

// Frees the block if the running call is reversed.
void free_on_reverse(unstep_tape *tape, void *block);

} // namespace unstep::internal

#endif

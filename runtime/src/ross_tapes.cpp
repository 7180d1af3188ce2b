#include <unstep/internal/ross_tapes.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>

unstep_ross_table unstep_ross_kps;

namespace {

// Freeing a tape commits its calls. One that ROSS never committed must print and free nothing, so
// its tape stays, with all that it points to.
void free_settled_tapes() {
  bool all = true;
  for (std::size_t kp = 0; kp < unstep_ross_kps.size; kp++) {
    unstep_tape *&tape = unstep_ross_kps.tapes[kp];
    if (tape && tape->newest != tape->committed) {
      all = false;
    } else {
      unstep_tape_free(tape);
      tape = nullptr;
    }
  }
  if (all) {
    std::free(unstep_ross_kps.tapes);
    unstep_ross_kps = {};
  }
}

void grow_table(std::size_t size) {
  if (!unstep_ross_kps.tapes)
    std::atexit(free_settled_tapes);
  auto **tapes =
      static_cast<unstep_tape **>(std::realloc(unstep_ross_kps.tapes, size * sizeof(void *)));
  if (!tapes)
    unstep_fail("out of memory: cannot keep the tapes of %zu KPs", size);
  std::fill(tapes + unstep_ross_kps.size, tapes + size, nullptr);
  unstep_ross_kps = {tapes, size};
}

// The text follows, and then the file's name. Without a reporter it goes to standard output.
struct message {
  unstep_ross_reporter *reporter;
  int line, length;

  char *text() { return reinterpret_cast<char *>(this + 1); }
  char *file() { return text() + length + 1; }
};

void write_message(void *data, unstep_fate fate) {
  auto &waiting = *static_cast<message *>(data);
  if (fate != UNSTEP_COMMITTED)
    return;
  if (waiting.reporter)
    waiting.reporter(waiting.file(), waiting.line, "%s", waiting.text());
  else
    std::fwrite(waiting.text(), 1, waiting.length, stdout);
}

int defer_message(unstep_tape *tape, unstep_ross_reporter *reporter, const char *file, int line,
                  const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  const int length = std::vsnprintf(nullptr, 0, format, again);
  va_end(again);
  if (length < 0)
    return length;
  const std::size_t text_size = std::size_t(length) + 1, file_size = std::strlen(file) + 1;
  auto *waiting = new (unstep_defer(tape, write_message, sizeof(message) + text_size + file_size))
      message{reporter, line, length};
  std::vsnprintf(waiting->text(), text_size, format, arguments);
  std::memcpy(waiting->file(), file, file_size);
  return length;
}

} // namespace

unstep_tape *unstep_ross_add_tape(size_t kp) {
  if (kp >= unstep_ross_kps.size)
    grow_table(std::max(kp + 1, 2 * unstep_ross_kps.size));
  return unstep_ross_kps.tapes[kp] = unstep_tape_new();
}

int unstep_ross_defer_output(unstep_tape *tape, const char *format, va_list arguments) {
  return defer_message(tape, nullptr, "", 0, format, arguments);
}

void unstep_ross_defer_report(unstep_tape *tape, unstep_ross_reporter *reporter, const char *file,
                              int line, const char *format, va_list arguments) {
  defer_message(tape, reporter, file, line, format, arguments);
}

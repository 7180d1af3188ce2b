// Internal: output streams. Text is formatted at once, by the stream itself, and reaches its buffer
// at the commit.
#ifndef UNSTEP_INTERNAL_CXX_STREAMS_HPP
#define UNSTEP_INTERNAL_CXX_STREAMS_HPP

#include <iterator>
#include <ostream>
#include <streambuf>
#include <unstep/internal/cxx/holding.hpp>

namespace unstep {
namespace internal {

class waiting_text final : public std::streambuf {
public:
  waiting_text(unstep_tape *tape, std::streambuf *target) : tape_(tape), target_(target) {}

private:
  // The characters follow. None means a flush.
  struct piece {
    std::streambuf *target;
    std::streamsize size;
  };
  static void send(void *data, unstep_fate fate) {
    const auto *text = static_cast<piece *>(data);
    if (fate == UNSTEP_COMMITTED && text->size)
      text->target->sputn(reinterpret_cast<const char *>(text + 1), text->size);
    else if (fate == UNSTEP_COMMITTED)
      text->target->pubsync();
  }
  void *defer(std::streamsize size) {
    return ::new (unstep_defer(tape_, send, sizeof(piece) + static_cast<size_t>(size)))
               piece{target_, size} +
           1;
  }

  std::streamsize xsputn(const char *text, std::streamsize size) override {
    if (size > 0)
      __builtin_memcpy(defer(size), text, static_cast<size_t>(size));
    return size;
  }
  int_type overflow(int_type next) override {
    if (!traits_type::eq_int_type(next, traits_type::eof()))
      *static_cast<char *>(defer(1)) = traits_type::to_char_type(next);
    return traits_type::not_eof(next);
  }
  int sync() override {
    defer(0);
    return 0;
  }

  unstep_tape *tape_;
  std::streambuf *target_;
};

/// While this lives, the stream's text waits; and a change to its format is recorded.
class output_watch {
public:
  output_watch(unstep_tape *tape, std::ostream &stream)
      : tape_(tape), stream_(stream), before_(format_of(stream)), waiting_(tape, stream.rdbuf()),
        target_(is_transient(tape, stream) ? nullptr : stream.rdbuf()) {
    if (target_)
      redirect(&waiting_);
  }
  output_watch(const output_watch &) = delete;
  output_watch &operator=(const output_watch &) = delete;
  ~output_watch() {
    if (!target_)
      return;
    redirect(target_);
    const format now = format_of(stream_);
    if (now.flags != before_.flags || now.width != before_.width ||
        now.precision != before_.precision || now.fill != before_.fill ||
        now.state != before_.state)
      push_entry(tape_, undo, &stream_, before_);
  }

private:
  struct format {
    std::streamsize width, precision;
    std::ios::fmtflags flags;
    std::ios::iostate state;
    char fill;
  };
  static format format_of(std::ostream &stream) {
    return {stream.width(), stream.precision(), stream.flags(), stream.rdstate(), stream.fill()};
  }
  static void set_state(std::ostream &stream, std::ios::iostate state) {
    // A state that the stream throws for is thrown for by the operation that caused it.
    stream.clear(state & ~stream.exceptions());
  }
  static void undo(unstep_tape *tape) {
    const format old = pop<format>(tape);
    std::ostream &stream = *pop<std::ostream *>(tape);
    stream.width(old.width);
    stream.precision(old.precision);
    stream.flags(old.flags);
    stream.fill(old.fill);
    set_state(stream, old.state);
  }
  void redirect(std::streambuf *buffer) {
    const std::ios::iostate state = stream_.rdstate();
    stream_.rdbuf(buffer);
    set_state(stream_, state);
  }

  unstep_tape *tape_;
  std::ostream &stream_;
  format before_;
  waiting_text waiting_;
  std::streambuf *target_;
};

/// Stands for a stream in one call of the library.
struct printing_to {
  unstep_tape *tape;
  std::ostream &stream;

  template <class Value> std::ostream &operator<<(const Value &value) {
    const output_watch watch(tape, stream);
    return stream << value;
  }
  std::ostream &operator<<(std::ostream &(*manipulator)(std::ostream &)) {
    const output_watch watch(tape, stream);
    return stream << manipulator;
  }

#define UNSTEP_STREAM_MEMBER(name)                                                                 \
  template <class... Arguments>                                                                    \
  auto name(Arguments... arguments) -> decltype(stream.name(arguments...)) {                       \
    const output_watch watch(tape, stream);                                                        \
    return stream.name(arguments...);                                                              \
  }
  UNSTEP_STREAM_MEMBER(put)
  UNSTEP_STREAM_MEMBER(write)
  UNSTEP_STREAM_MEMBER(flush)
  UNSTEP_STREAM_MEMBER(width)
  UNSTEP_STREAM_MEMBER(precision)
  UNSTEP_STREAM_MEMBER(fill)
  UNSTEP_STREAM_MEMBER(flags)
  UNSTEP_STREAM_MEMBER(setf)
  UNSTEP_STREAM_MEMBER(unsetf)
#undef UNSTEP_STREAM_MEMBER
};

/// A local stream must be transient, and is then written at once.
inline printing_to printing(unstep_tape *tape, std::ostream &stream) { return {tape, stream}; }

/// Stands for a std::ostream_iterator.
template <class T> class printing_iterator : public std::ostream_iterator<T> {
public:
  printing_iterator(unstep_tape *tape, std::ostream &stream, const char *delimiter = nullptr)
      : std::ostream_iterator<T>(stream, delimiter), tape_(tape), stream_(&stream) {}

  printing_iterator &operator=(const T &value) {
    const output_watch watch(tape_, *stream_);
    std::ostream_iterator<T>::operator=(value);
    return *this;
  }
  printing_iterator &operator*() { return *this; }
  printing_iterator &operator++() { return *this; }
  printing_iterator &operator++(int) { return *this; }

private:
  unstep_tape *tape_;
  std::ostream *stream_;
};

} // namespace internal
} // namespace unstep

#endif

// Internal: the engines and distributions of <random>.
#ifndef UNSTEP_INTERNAL_CXX_RANDOM_HPP
#define UNSTEP_INTERNAL_CXX_RANDOM_HPP

#include <unstep/internal/cxx/holding.hpp>

namespace unstep {
namespace internal {

/// Journals the words of an object that have changed by the time that this goes. So a Mersenne
/// Twister costs its index, and its table only when that is refilled.
template <class T, class = void> class change_watch {
public:
  change_watch(unstep_tape *tape, T &object)
      : tape_(tape), now_(reinterpret_cast<unsigned char *>(__builtin_addressof(object))) {
    __builtin_memcpy(before_, now_, sizeof before_);
  }
  change_watch(const change_watch &) = delete;
  change_watch &operator=(const change_watch &) = delete;
  ~change_watch() {
    for (size_t at = 0; at < sizeof(T);) {
      if (sizeof(T) - at >= stride && same(at, stride)) {
        at += stride;
        continue;
      }
      size_t end = at;
      while (end < sizeof(T) && !same(end, word))
        end += word;
      if (end > at)
        journal_before(at, end - at);
      at = end + word;
    }
  }

private:
  static constexpr size_t word = sizeof(T) % 8 ? 1 : 8, stride = 64;

  bool same(size_t at, size_t size) const {
    return __builtin_memcmp(before_ + at, now_ + at, size) == 0;
  }
  void trade_bytes(size_t at, size_t size) {
    for (; size; size -= word, at += word)
      unstep_swap(before_ + at, now_ + at, word);
  }
  // The journal reads the old bytes from their place.
  void journal_before(size_t at, size_t size) {
    trade_bytes(at, size);
    unstep_journal(tape_, now_ + at, size);
    trade_bytes(at, size);
  }

  unstep_tape *tape_;
  unsigned char *now_;
  unsigned char before_[sizeof(T)];
};

/// For unstep's own engines, a count of the draws.
template <class Engine> class draw_counter {
public:
  draw_counter(unstep_tape *tape, Engine &engine)
      : tape_(tape), engine_(engine), start_(engine.position()) {
    // Only entries of bytes know that they are needless.
    if (UNSTEP_RARELY(is_transient(tape, engine)))
      tape_ = nullptr;
  }
  draw_counter(const draw_counter &) = delete;
  draw_counter &operator=(const draw_counter &) = delete;
  ~draw_counter() {
    if (tape_ && engine_.position() != start_)
      push_entry(tape_, undo, &engine_, varint{static_cast<size_t>(engine_.position() - start_)});
  }

private:
  static void undo(unstep_tape *tape) {
    const auto draws = static_cast<int64_t>(unstep_pop_count(tape));
    pop<Engine *>(tape)->jump(-draws);
  }

  unstep_tape *tape_;
  Engine &engine_;
  uint64_t start_;
};

template <class Engine>
class change_watch<Engine, if_valid<typename Engine::native_type, decltype(&Engine::jump)>>
    : draw_counter<Engine> {
public:
  change_watch(unstep_tape *tape, Engine &engine) : draw_counter<Engine>(tape, engine) {}
};

/// Stands for an engine or a distribution in a call of it.
template <class Source, bool Lasts> struct drawing_from {
  using plain = typename std::decay<Source>::type;
  using result_type = typename plain::result_type;
  unstep_tape *tape;
  Source &&source;

  result_type operator()() {
    const change_watch<plain> watch(tape, source);
    return source();
  }
  void discard(unsigned long long count) {
    const change_watch<plain> watch(tape, source);
    source.discard(count);
  }
  template <class Engine, class... Parameters>
  result_type operator()(Engine &engine, const Parameters &...parameters) {
    const change_watch<Engine> draws(tape, engine);
    if (!Lasts)
      return source(engine, parameters...);
    const change_watch<plain> cache(tape, const_cast<plain &>(source));
    return source(engine, parameters...);
  }
};

/// An engine or a distribution that may be a local must be transient.
template <class Source> drawing_from<Source, true> drawing(unstep_tape *tape, Source &&source) {
  return {tape, std::forward<Source>(source)};
}
/// For a distribution that is surely a local or a temporary, or keeps nothing.
template <class Source>
drawing_from<Source, false> drawing_locally(unstep_tape *tape, Source &&source) {
  return {tape, std::forward<Source>(source)};
}

/// Stands for an engine that a function of the library draws from.
template <class Engine> struct recording_engine {
  using result_type = typename Engine::result_type;
  unstep_tape *tape;
  Engine *engine;

  static constexpr result_type min() { return Engine::min(); }
  static constexpr result_type max() { return Engine::max(); }
  result_type operator()() { return drawing(tape, *engine)(); }
};
/// The last parameter lasts as long as the call that takes the result.
template <class Engine>
recording_engine<Engine> &recorded_engine(unstep_tape *tape, Engine &engine,
                                          recording_engine<Engine> &&room = {}) {
  return room = {tape, &engine};
}

} // namespace internal
} // namespace unstep

#endif

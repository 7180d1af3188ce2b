// Internal: keeping C++ values on the tape. objects.hpp has the contract.
#ifndef UNSTEP_INTERNAL_CXX_HOLDING_HPP
#define UNSTEP_INTERNAL_CXX_HOLDING_HPP

#include <new>
#include <type_traits>
#include <unstep/internal/cxx/moving.hpp>
#include <unstep/internal/defer.h>
#include <unstep/internal/journal.h>
#include <utility>

namespace unstep {
namespace internal {

template <class T>
struct is_flat : std::integral_constant<bool, std::is_trivially_copy_constructible<T>::value &&
                                                  std::is_trivially_destructible<T>::value> {};
template <class T, size_t Size> struct is_flat<T[Size]> : is_flat<T> {};
template <class T, class Result>
using if_flat = typename std::enable_if<is_flat<T>::value, Result>::type;
template <class T, class Result>
using if_owning = typename std::enable_if<!is_flat<T>::value, Result>::type;

template <class...> struct all_valid {
  using type = void;
};
template <class... Types> using if_valid = typename all_valid<Types...>::type;

template <class T> bool is_transient(unstep_tape *tape, const T &object) {
  const auto address = reinterpret_cast<uintptr_t>(__builtin_addressof(object));
  return address - tape->exempt_begin < tape->exempt_size && unstep_is_transient(tape, address);
}

/// A size or an index, which takes as few bytes as it needs.
struct varint {
  size_t value;
};

template <class T> void push(unstep_tape *tape, const T &value) {
  static_assert(is_flat<T>::value, "unstep cannot record the checked iterators of a debug mode");
  unstep_save(tape, __builtin_addressof(value), sizeof(T));
}
inline void push(unstep_tape *tape, varint count) {
  unstep_queue_push_count(&tape->records, count.value);
}
template <class T> T pop(unstep_tape *tape) {
  alignas(T) unsigned char bytes[sizeof(T)];
  unstep_restore(tape, bytes, sizeof(T));
  return *reinterpret_cast<T *>(+bytes);
}

/// A journal entry. `undo` pops the data, last first.
template <class... Data> void push_entry(unstep_tape *tape, unstep_undo *undo, Data... data) {
  const int in_order[] = {0, (push(tape, data), 0)...};
  (void)in_order;
  unstep_journal_undo(tape, undo);
}

template <class T> T *aligned_in(void *room) {
  const size_t gap = -reinterpret_cast<uintptr_t>(room) % alignof(T);
  return reinterpret_cast<T *>(static_cast<unsigned char *>(room) + gap);
}
template <class T> void destroy_held(void *room, unstep_fate) { aligned_in<T>(room)->T::~T(); }

/// Moves the value to an object that is destroyed when the call is settled, either way.
template <class T> T *hold(unstep_tape *tape, T &value) {
  // Moved before the room is taken, since a move may throw and the room is always destroyed.
  T taken(std::move(value));
  finish_move(taken, value);
  void *room = unstep_defer(tape, destroy_held<T>, sizeof(T) + (alignof(T) > 8 ? alignof(T) : 0));
  T *held = ::new (static_cast<void *>(aligned_in<T>(room))) T(std::move(taken));
  finish_move(*held, taken);
  return held;
}

/// What a reverse call has taken out of the state, newest first. It is destroyed when that call
/// ends, and until then older entries may claim what they had lent to it.
struct discarded {
  discarded *older;
  void *object;
  size_t size;
  bool owning;
};
inline discarded *&discards() {
  static thread_local discarded *newest;
  return newest;
}
inline void forget_discards(void *, unstep_fate) { discards() = nullptr; }

inline void note_discard(unstep_tape *tape, void *object, size_t size, bool owning = false) {
  void *room = unstep_defer(tape, forget_discards, sizeof(discarded));
  discards() = ::new (room) discarded{discards(), object, size, owning};
}

/// For inverses only.
template <class T> if_owning<T, void> discard(unstep_tape *tape, T &value) {
  note_discard(tape, hold(tape, value), sizeof(T), true);
}
template <class T> if_flat<T, void> discard(unstep_tape *, const T &) {}

template <class T> T &newest_discard() {
  if (!discards() || discards()->size != sizeof(T))
    unstep_fail("a value that was moved away cannot be found again");
  return *static_cast<T *>(discards()->object);
}

/// Puts an element that is about to be removed on the tape; `unstash` gives it back.
template <class T> if_flat<T, void> stash(unstep_tape *tape, const T &value) { push(tape, value); }
template <class T> if_owning<T, void> stash(unstep_tape *tape, T &value) {
  push(tape, hold(tape, value));
}
template <class T> if_flat<T, T> unstash(unstep_tape *tape) { return pop<T>(tape); }
template <class T> if_owning<T, T &&> unstash(unstep_tape *tape) {
  return std::move(*pop<T *>(tape));
}

} // namespace internal
} // namespace unstep

#endif

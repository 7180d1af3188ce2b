// Internal: moves that take an object's very buffers along, since the journal knows their
// addresses.
//
// A class with a destructor or a copy constructor of its own is copied where it would be moved. For
// each class that is or holds such a one, the tool adds an overload of `mend_move` to the output.
#ifndef UNSTEP_INTERNAL_CXX_MOVING_HPP
#define UNSTEP_INTERNAL_CXX_MOVING_HPP

#include <array>
#include <new>
#include <type_traits>
#include <utility>
#if __cplusplus >= 201703L
#include <optional>
#endif

namespace unstep {
namespace internal {

/// Lets a template find the overloads that follow it.
struct just_moved {};

template <class T> void mend_move(just_moved, T &, T &) {}

/// After `from` was moved to `to`: what was copied instead changes places with its copy.
template <class To, class From> void finish_move(To &&to, From &&from) {
  mend_move(just_moved(), to, from);
}

template <class First, class Second>
void mend_move(just_moved, std::pair<First, Second> &to, std::pair<First, Second> &from) {
  finish_move(to.first, from.first);
  finish_move(to.second, from.second);
}
template <class T, size_t Size> void mend_move(just_moved, T (&to)[Size], T (&from)[Size]) {
  for (size_t index = 0; index < Size; index++)
    finish_move(to[index], from[index]);
}
template <class T, size_t Size>
void mend_move(just_moved, std::array<T, Size> &to, std::array<T, Size> &from) {
  for (size_t index = 0; index != Size; index++)
    finish_move(to[index], from[index]);
}
#if __cplusplus >= 201703L
template <class T> void mend_move(just_moved, std::optional<T> &to, std::optional<T> &from) {
  if (to)
    finish_move(*to, *from);
}
#endif

template <class T> void rebuild(T &place, T &value) {
  place.~T();
  ::new (static_cast<void *>(__builtin_addressof(place))) T(std::move(value));
}

// The original may never assign to a class that has only a copy constructor of its own.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-copy"
template <class T> void move_into_emptied(T &place, T &value, std::true_type /*assignable*/) {
  place = std::move(value);
}
#pragma GCC diagnostic pop
template <class T> void move_into_emptied(T &place, T &value, std::false_type /*assignable*/) {
  rebuild(place, value);
}

/// Empties `place` first: a string that still had a buffer would copy a short value into that.
template <class T> void put_back(T &place, T &value) {
  const T emptied(std::move(place));
  (void)emptied;
  move_into_emptied(place, value, std::is_move_assignable<T>());
  finish_move(place, value);
}

/// A swap that calls none of the user's.
template <class T> void trade(T &first, T &second) {
  if (__builtin_addressof(first) == __builtin_addressof(second))
    return;
  T held(std::move(first));
  finish_move(held, first);
  put_back(first, second);
  put_back(second, held);
}
template <class T, size_t Size> void trade(T (&first)[Size], T (&second)[Size]) {
  for (size_t index = 0; index < Size; index++)
    trade(first[index], second[index]);
}

} // namespace internal
} // namespace unstep

#endif

// Internal: the iterators that algorithms write through. std::copy(a, b, out) becomes
// unwrapped(std::copy(a, b, writing(tape, out))).
#ifndef UNSTEP_INTERNAL_CXX_OUTPUTS_HPP
#define UNSTEP_INTERNAL_CXX_OUTPUTS_HPP

#include <iterator>
#include <unstep/internal/cxx/bits.hpp>
#include <unstep/internal/cxx/objects.hpp>
#include <vector>

namespace unstep {
namespace internal {

/// The members that the standard gives the insert iterators, but protects.
template <class Inserter> struct inserter_members : Inserter {
  using container_type = typename Inserter::container_type;
  static container_type &target(Inserter &inserter) {
    return *(inserter.*&inserter_members::container);
  }
  template <class Same> static typename container_type::iterator &place(Same &inserter) {
    return inserter.*&inserter_members<Same>::iter;
  }
};

template <class T, class Value>
if_flat<T, void> assign_element(unstep_tape *tape, T &place, Value &&value) {
  UNSTEP_JOURNAL(tape, place) = std::forward<Value>(value);
}
template <class T, class Value>
if_owning<T, void> assign_element(unstep_tape *tape, T &place, Value &&value) {
  if (UNSTEP_RARELY(is_transient(tape, place)))
    place = std::forward<Value>(value);
  else
    recorded(tape, place) = std::forward<Value>(value);
}
template <class T> void assign_element(unstep_tape *tape, T &place, handed_value<T> value) {
  recorded(tape, place) = value;
}

template <class Iterator, class Value>
void write_to(unstep_tape *tape, Iterator &out, Value &&value) {
  assign_element(tape, *out, std::forward<Value>(value));
}
template <class Value>
void write_to(unstep_tape *tape, std::vector<bool>::iterator &out, Value &&value) {
  recorded_bit(tape, *out) = std::forward<Value>(value);
}
template <class Container, class Value>
void write_to(unstep_tape *tape, std::back_insert_iterator<Container> &out, Value &&value) {
  using members = inserter_members<std::back_insert_iterator<Container>>;
  recorded(tape, members::target(out)).push_back(std::forward<Value>(value));
}
template <class Container, class Value>
void write_to(unstep_tape *tape, std::front_insert_iterator<Container> &out, Value &&value) {
  using members = inserter_members<std::front_insert_iterator<Container>>;
  recorded(tape, members::target(out)).push_front(std::forward<Value>(value));
}
template <class Container, class Value>
void write_to(unstep_tape *tape, std::insert_iterator<Container> &out, Value &&value) {
  using members = inserter_members<std::insert_iterator<Container>>;
  auto &at = members::place(out);
  at = std::next(recorded(tape, members::target(out)).insert(at, std::forward<Value>(value)));
}

template <class Iterator> struct writing_iterator {
  using iterator_category = std::output_iterator_tag;
  using value_type = void;
  using difference_type = ptrdiff_t;
  using pointer = void;
  using reference = void;

  unstep_tape *tape;
  Iterator base;

  struct target {
    writing_iterator &out;
    // NOLINTNEXTLINE(misc-unconventional-assign-operator): it stands for the element's own.
    template <class Value> void operator=(Value &&value) const {
      write_to(out.tape, out.base, std::forward<Value>(value));
    }
  };
  target operator*() { return {*this}; }
  writing_iterator &operator++() { return ++base, *this; }
  // An inserter gives itself, and not a copy, since a write steps it on.
  typename std::conditional<std::is_reference<decltype(std::declval<Iterator &>()++)>::value,
                            writing_iterator &, writing_iterator>::type
  operator++(int) {
    return stepped(base++, *this);
  }
  writing_iterator &operator--() { return --base, *this; }

private:
  static writing_iterator &stepped(Iterator &, writing_iterator &out) { return out; }
  static writing_iterator stepped(Iterator &&before, writing_iterator &out) {
    return {out.tape, before};
  }
};

template <class Iterator> writing_iterator<Iterator> writing(unstep_tape *tape, Iterator out) {
  return {tape, out};
}
template <class Iterator> Iterator unwrapped(writing_iterator<Iterator> out) { return out.base; }

/// std::move and std::move_backward, for elements that own memory.
template <class Source, class Iterator>
Iterator recorded_move(unstep_tape *tape, Source first, Source last, Iterator out) {
  for (; first != last; ++first, ++out)
    write_to(tape, out, handed(*first));
  return out;
}
template <class Source, class Iterator>
Iterator recorded_move_backward(unstep_tape *tape, Source first, Source last, Iterator out) {
  while (last != first)
    write_to(tape, --out, handed(*--last));
  return out;
}

} // namespace internal
} // namespace unstep

#endif

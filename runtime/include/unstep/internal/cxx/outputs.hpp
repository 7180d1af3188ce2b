// Internal: the iterators that algorithms write through. std::copy(a, b, out) becomes
// unwrapped(std::copy(a, b, writing(tape, out))).
#ifndef UNSTEP_INTERNAL_CXX_OUTPUTS_HPP
#define UNSTEP_INTERNAL_CXX_OUTPUTS_HPP

#include <iterator>
#include <unstep/internal/cxx/objects.hpp>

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

template <class Iterator, class Value>
void write_to(unstep_tape *tape, Iterator &out, Value &&value) {
  recorded(tape, *out) = std::forward<Value>(value);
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
  writing_iterator &operator--() { return --base, *this; }
};

template <class Iterator> writing_iterator<Iterator> writing(unstep_tape *tape, Iterator out) {
  return {tape, out};
}
template <class Iterator> Iterator unwrapped(writing_iterator<Iterator> out) { return out.base; }

} // namespace internal
} // namespace unstep

#endif

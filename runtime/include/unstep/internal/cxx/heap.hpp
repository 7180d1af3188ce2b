// Internal: the heap of a std::priority_queue.
#ifndef UNSTEP_INTERNAL_CXX_HEAP_HPP
#define UNSTEP_INTERNAL_CXX_HEAP_HPP

#include <algorithm>
#include <iterator>
#include <unstep/internal/cxx/holding.hpp>

namespace unstep {
namespace internal {

/// An owning element in its place, and out of it. Each move between the two is finished.
template <class T> class heap_slot {
public:
  explicit heap_slot(T &element) : element_(element) {}
  heap_slot(const heap_slot &) = default;
  operator T &() const { return element_; }
  heap_slot &operator=(const heap_slot &other) { return *this = other.element_; }
  // NOLINTNEXTLINE(misc-unconventional-assign-operator): it stands for the element's own.
  heap_slot &operator=(T &value) {
    put_back(element_, value);
    return *this;
  }

private:
  T &element_;
};
template <class T> class lifted {
public:
  lifted(heap_slot<T> slot) : lifted(static_cast<T &>(slot), 0) {}
  lifted(lifted &&other) noexcept : lifted(other.value_, 0) {}
  operator T &() { return value_; }

private:
  lifted(T &from, int) : value_(std::move(from)) { finish_move(value_, from); }
  T value_;
};
template <class T, class Order> struct heap_order {
  Order &order;
  bool operator()(T &first, T &second) const { return order(first, second); }
};

/// A pointer that notes where it was last used. A heap operation shifts the elements of one path,
/// and ends by filling the hole: so that one position is all that undoing it needs.
template <class Base> struct noting_iterator {
  using traits = std::iterator_traits<Base>;
  using iterator_category = std::random_access_iterator_tag;
  using element = typename traits::value_type;
  using value_type =
      typename std::conditional<is_flat<element>::value, element, lifted<element>>::type;
  using difference_type = typename traits::difference_type;
  using pointer = typename traits::pointer;
  using reference =
      typename std::conditional<is_flat<element>::value, element &, heap_slot<element>>::type;

  Base first;
  difference_type index;
  size_t *last_used;

  reference operator*() const {
    *last_used = static_cast<size_t>(index);
    return reference(first[index]);
  }
  noting_iterator operator+(difference_type by) const { return {first, index + by, last_used}; }
  noting_iterator operator-(difference_type by) const { return *this + -by; }
  difference_type operator-(const noting_iterator &other) const { return index - other.index; }
  noting_iterator &operator++() { return *this = *this + 1; }
  noting_iterator &operator--() { return *this = *this - 1; }
  bool operator==(const noting_iterator &other) const { return index == other.index; }
  bool operator!=(const noting_iterator &other) const { return index != other.index; }
};

/// The standard's heap operations on a whole container.
template <class Container> struct heap_steps {
  using noting = noting_iterator<typename Container::iterator>;

  // The new element rose from `low` to `hole`, and those on the way sank by one.
  static void sink(Container &heap, size_t hole, size_t low) {
    if (low == hole)
      return;
    sink(heap, hole, (low - 1) / 2);
    trade(heap[(low - 1) / 2], heap[low]);
  }
  static void undo_push(unstep_tape *tape) {
    const size_t hole = unstep_pop_count(tape);
    Container &heap = *pop<Container *>(tape);
    sink(heap, hole, heap.size() - 1);
  }
  // The top went to the end, the last element to `hole`, and those above the hole rose by one.
  static void undo_pop(unstep_tape *tape) {
    size_t hole = unstep_pop_count(tape);
    Container &heap = *pop<Container *>(tape);
    trade(heap[hole], heap.back());
    for (; hole; hole = (hole - 1) / 2)
      trade(heap[hole], heap[(hole - 1) / 2]);
  }

  template <bool Push, class Order>
  static void run(unstep_tape *tape, Container &heap, Order &order) {
    if (heap.size() < 2)
      return;
    size_t hole = 0;
    const noting first{heap.begin(), 0, &hole}, last = first + (heap.end() - heap.begin());
    const heap_order<typename Container::value_type, Order> compare{order};
    if (Push)
      std::push_heap(first, last, compare);
    else
      std::pop_heap(first, last, compare);
    push_entry(tape, Push ? undo_push : undo_pop, &heap, varint{hole});
  }
};

} // namespace internal
} // namespace unstep

#endif

// Internal: std::queue, std::stack and std::priority_queue.
#ifndef UNSTEP_INTERNAL_CXX_ADAPTORS_HPP
#define UNSTEP_INTERNAL_CXX_ADAPTORS_HPP

#include <algorithm>
#include <iterator>
#include <unstep/internal/cxx/deque.hpp>
#include <unstep/internal/cxx/vector.hpp>

namespace unstep {
namespace internal {

/// The members that the standard gives every adaptor, but protects.
template <class Adaptor> struct adaptor_members : Adaptor {
  static typename Adaptor::container_type &container(Adaptor &adaptor) {
    return adaptor.*&adaptor_members::c;
  }
  template <class Heap> static typename Heap::value_compare &order(Heap &heap) {
    return heap.*&adaptor_members<Heap>::comp;
  }
};

/// A pointer that notes where it was last used. A heap operation shifts the elements of one path,
/// and ends by filling the hole: so that one position is all that undoing it needs.
template <class Base> struct noting_iterator {
  using traits = std::iterator_traits<Base>;
  using iterator_category = std::random_access_iterator_tag;
  using value_type = typename traits::value_type;
  using difference_type = typename traits::difference_type;
  using pointer = typename traits::pointer;
  using reference = typename traits::reference;

  Base first;
  difference_type index;
  size_t *last_used;

  reference operator*() const {
    *last_used = static_cast<size_t>(index);
    return first[index];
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
    if (Push)
      std::push_heap(first, last, order);
    else
      std::pop_heap(first, last, order);
    push_entry(tape, Push ? undo_push : undo_pop, &heap, varint{hole});
  }
};

template <class Adaptor>
struct recorder<Adaptor, if_valid<typename Adaptor::container_type>> : object_recorder<Adaptor> {
  using T = typename Adaptor::value_type;
  using container_type = typename Adaptor::container_type;
  recorder(recording<Adaptor> what) : object_recorder<Adaptor>(what) {}
  using object_recorder<Adaptor>::operator=;

  void push(const T &value) { emplace(value); }
  void push(T &&value) { emplace(std::move(value)); }
  void push(handed_value<T> value) { emplace(value); }
  template <class... Arguments> T &emplace(Arguments &&...arguments) {
    T &added =
        recorded(this->tape_, container()).emplace_back(std::forward<Arguments>(arguments)...);
    reorder<true>(this->object_, 0);
    return added;
  }
  void pop() {
    reorder<false>(this->object_, 0);
    remove(this->object_, 0);
  }

private:
  using members = adaptor_members<Adaptor>;
  container_type &container() { return members::container(this->object_); }

  template <bool Push, class Heap, class = typename Heap::value_compare>
  void reorder(Heap &heap, int) {
    heap_steps<container_type>::template run<Push>(this->tape_, container(), members::order(heap));
  }
  template <bool Push> void reorder(Adaptor &, long) {}

  template <class Queue> auto remove(Queue &queue, int) -> decltype(queue.front(), void()) {
    recorded(this->tape_, container()).pop_front();
  }
  void remove(Adaptor &, long) { recorded(this->tape_, container()).pop_back(); }
};

} // namespace internal
} // namespace unstep

#endif

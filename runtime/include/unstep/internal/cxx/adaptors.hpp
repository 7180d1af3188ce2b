// Internal: std::queue, std::stack and std::priority_queue.
#ifndef UNSTEP_INTERNAL_CXX_ADAPTORS_HPP
#define UNSTEP_INTERNAL_CXX_ADAPTORS_HPP

#include <unstep/internal/cxx/deque.hpp>
#include <unstep/internal/cxx/heap.hpp>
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

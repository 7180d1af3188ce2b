// Internal: std::deque.
//
// A deque frees a block as soon as it is empty, and undoing that must bring back the same block.
// Only its allocator can see to that. So while it shrinks, and while that is undone, the deque is
// taken for one with another empty allocator, which has the same layout.
#ifndef UNSTEP_INTERNAL_CXX_DEQUE_HPP
#define UNSTEP_INTERNAL_CXX_DEQUE_HPP

#include <deque>
#include <unstep/internal/cxx/sequence.hpp>

// libc++ keeps spare blocks, and moves them from one end to the other.
#ifndef __GLIBCXX__
#error "unstep can undo changes to a std::deque, queue, stack or priority_queue only with libstdc++"
#endif

namespace unstep {
namespace internal {

template <class T, class Element> struct block_allocator {
  using value_type = T;
  static constexpr bool for_elements = std::is_same<T, Element>::value;

  block_allocator() = default;
  template <class Other> block_allocator(const block_allocator<Other, Element> &) {}
  template <class Other> struct rebind {
    using other = block_allocator<Other, Element>;
  };
  friend bool operator==(block_allocator, block_allocator) { return true; }
  friend bool operator!=(block_allocator, block_allocator) { return false; }

  struct block {
    T *elements;
    size_t count;
  };
  /// The block of elements that a deque has just freed, or is about to ask for.
  static block &in_passing() {
    static thread_local block passing;
    return passing;
  }
  T *allocate(size_t count) {
    if (!for_elements)
      return std::allocator<T>().allocate(count);
    T *elements = in_passing().elements;
    if (!elements)
      unstep_fail("a std::deque cannot be given back the memory that it had");
    in_passing().elements = nullptr;
    return elements;
  }
  void deallocate(T *elements, size_t count) {
    if (for_elements)
      in_passing() = {elements, count};
    else
      std::allocator<T>().deallocate(elements, count);
  }
};

template <class T> struct deque_ends {
  using deque = std::deque<T>;
  static constexpr bool has_front = true;

  static T &back(deque &values) { return values.back(); }
  static void make_room(unstep_tape *, deque &, size_t) {}
  template <class... Arguments>
  static void add_back(unstep_tape *, deque &values, Arguments &&...arguments) {
    values.emplace_back(std::forward<Arguments>(arguments)...);
  }
  template <class... Arguments>
  static void add_front(unstep_tape *tape, deque &values, Arguments &&...arguments) {
    values.emplace_front(std::forward<Arguments>(arguments)...);
    push_entry(tape, undo_adding_first, &values);
  }
  static void remove_back(unstep_tape *tape, deque &values, size_t count) {
    for (; count; count--)
      remove<false>(tape, values);
  }
  static void remove_front(unstep_tape *tape, deque &values, size_t count) {
    for (; count; count--)
      remove<true>(tape, values);
  }

private:
  using allocator = block_allocator<T, T>;
  using block = typename allocator::block;
  using lookalike = std::deque<T, allocator>;
  static_assert(sizeof(lookalike) == sizeof(deque), "a deque's layout depends on its allocator");

  // Keeps the optimiser from moving an access of one type across an access of the other.
  static lookalike &barrier(deque &values) {
    void *address = &values;
    __asm__ __volatile__("" : "+r"(address) : : "memory");
    return *static_cast<lookalike *>(address);
  }

  static void undo_adding_first(unstep_tape *tape) {
    deque &values = *pop<deque *>(tape);
    discard(tape, values.front());
    values.pop_front();
  }

  static void free_if_committed(void *data, unstep_fate fate) {
    const block &freed = *static_cast<block *>(data);
    if (fate == UNSTEP_COMMITTED)
      std::allocator<T>().deallocate(freed.elements, freed.count);
  }
  static void offer_block(unstep_tape *tape) { allocator::in_passing().elements = pop<T *>(tape); }

  template <bool Front> static void undo_removal(unstep_tape *tape) {
    deque &values = *pop<deque *>(tape);
    T &&value = unstash<T>(tape);
    if (Front)
      barrier(values).push_front(std::move(value));
    else
      barrier(values).push_back(std::move(value));
    barrier(values);
    finish_move(Front ? values.front() : values.back(), value);
    if (allocator::in_passing().elements)
      unstep_fail("a std::deque did not take back the memory that it had");
  }
  template <bool Front> static void remove(unstep_tape *tape, deque &values) {
    stash(tape, Front ? values.front() : values.back());
    if (Front)
      barrier(values).pop_front();
    else
      barrier(values).pop_back();
    barrier(values);
    push_entry(tape, undo_removal<Front>, &values);

    block &freed = allocator::in_passing();
    if (UNSTEP_RARELY(freed.elements)) {
      ::new (unstep_defer(tape, free_if_committed, sizeof freed)) block(freed);
      push_entry(tape, offer_block, freed.elements);
      freed.elements = nullptr;
    }
  }
};

template <class T>
struct recorder<std::deque<T>> : sequence_recorder<std::deque<T>, deque_ends<T>> {
  using base = sequence_recorder<std::deque<T>, deque_ends<T>>;
  recorder(recording<std::deque<T>> what) : base(what) {}
  using base::operator=;

  void push_front(const T &value) { emplace_front(value); }
  void push_front(T &&value) { emplace_front(std::move(value)); }
  void push_front(handed_value<T> value) { emplace_front(value); }
  T &emplace_front(handed_value<T> value) { return emplace_front(receive(this->tape_, value)); }
  template <class... Arguments> T &emplace_front(Arguments &&...arguments) {
    deque_ends<T>::add_front(this->tape_, this->object_, std::forward<Arguments>(arguments)...);
    return this->object_.front();
  }
  void pop_front() { deque_ends<T>::remove_front(this->tape_, this->object_, 1); }
  // The standard lets this do nothing.
  void shrink_to_fit() {}
};

} // namespace internal
} // namespace unstep

#endif

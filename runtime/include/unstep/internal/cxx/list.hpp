// Internal: std::list. Nodes are spliced to the tape and back, so iterators outlast a rollback.
#ifndef UNSTEP_INTERNAL_CXX_LIST_HPP
#define UNSTEP_INTERNAL_CXX_LIST_HPP

#include <initializer_list>
#include <iterator>
#include <list>
#include <unstep/internal/cxx/objects.hpp>

namespace unstep {
namespace internal {

template <class T> struct recorder<std::list<T>> : object_recorder<std::list<T>> {
  using list = std::list<T>;
  using iterator = typename list::iterator;
  using place = typename list::const_iterator;
  recorder(recording<list> what) : object_recorder<list>(what) {}
  using object_recorder<list>::operator=;

  void push_back(const T &value) { emplace_back(value); }
  void push_back(T &&value) { emplace_back(std::move(value)); }
  void push_back(handed_value<T> value) { emplace_back(value); }
  void push_front(const T &value) { emplace_front(value); }
  void push_front(T &&value) { emplace_front(std::move(value)); }
  void push_front(handed_value<T> value) { emplace_front(value); }
  template <class... Arguments> T &emplace_back(Arguments &&...arguments) {
    return *emplace(object_.end(), std::forward<Arguments>(arguments)...);
  }
  template <class... Arguments> T &emplace_front(Arguments &&...arguments) {
    return *emplace(object_.begin(), std::forward<Arguments>(arguments)...);
  }
  iterator emplace(place at, handed_value<T> value) { return emplace(at, receive(tape_, value)); }
  template <class... Arguments> iterator emplace(place at, Arguments &&...arguments) {
    return added(object_.emplace(at, std::forward<Arguments>(arguments)...), at);
  }
  iterator insert(place at, const T &value) { return emplace(at, value); }
  iterator insert(place at, T &&value) { return emplace(at, std::move(value)); }
  iterator insert(place at, std::initializer_list<T> values) {
    return added(object_.insert(at, values), at);
  }
  iterator insert(place at, size_t count, const T &value) {
    return added(object_.insert(at, count, value), at);
  }
  template <class Source, class = decltype(*std::declval<Source>())>
  iterator insert(place at, Source first, Source last) {
    return added(object_.insert(at, first, last), at);
  }
  template <class Source>
  iterator insert(place at, handing_iterator<Source> first, handing_iterator<Source> last) {
    iterator front = object_.erase(at, at);
    while (last.base != first.base)
      front = emplace(front, handed(*--last.base));
    return front;
  }

  void pop_back() { erase(std::prev(object_.end())); }
  void pop_front() { erase(object_.begin()); }
  void clear() { erase(object_.begin(), object_.end()); }
  iterator erase(place at) { return erase(at, std::next(at)); }
  iterator erase(place first, place last) {
    if (first != last) {
      list removed;
      list &held = *hold(tape_, removed);
      transfer(held, held.end(), object_, first, last);
    }
    return object_.erase(last, last);
  }

  void assign(std::initializer_list<T> values) { *this = list(values); }
  void assign(size_t count, const T &value) { *this = list(count, value); }
  template <class Source, class = decltype(*std::declval<Source>())>
  void assign(Source first, Source last) {
    *this = list(first, last);
  }
  void resize(size_t size) {
    truncate(size);
    while (object_.size() < size)
      emplace_back();
  }
  void resize(size_t size, const T &value) {
    truncate(size);
    insert(object_.end(), size - object_.size(), value);
  }

  template <class Other> void splice(place at, Other &&other) {
    transfer(object_, at, other, other.begin(), other.end());
  }
  template <class Other> void splice(place at, Other &&other, place one) {
    if (at != one)
      transfer(object_, at, other, one, std::next(one));
  }
  template <class Other> void splice(place at, Other &&other, place first, place last) {
    transfer(object_, at, other, first, last);
  }

  size_t remove(const T &value) {
    return remove_if([&](const T &element) { return element == value; });
  }
  template <class Test> size_t remove_if(Test test) {
    const size_t size = object_.size();
    for (iterator at = object_.begin(); at != object_.end();)
      at = test(*at) ? erase(at) : std::next(at);
    return size - object_.size();
  }
  size_t unique() {
    return unique([](const T &first, const T &second) { return first == second; });
  }
  template <class Same> size_t unique(Same same) {
    const size_t size = object_.size();
    for (iterator at = object_.begin(); at != object_.end(); ++at)
      while (std::next(at) != object_.end() && same(*at, *std::next(at)))
        erase(std::next(at));
    return size - object_.size();
  }

  void reverse() {
    object_.reverse();
    push_entry(tape_, undo_reversal, &object_);
  }
  template <class... Order> void sort(Order... order) {
    save_order(object_);
    object_.sort(order...);
  }
  template <class Other, class... Order> void merge(Other &&other, Order... order) {
    if (&other == &object_)
      return;
    // Recorded as a splice to the end and a reordering, which leave the same nodes here.
    const place first = other.begin();
    const bool some = !other.empty();
    splice(object_.end(), other);
    save_order(object_);
    if (some)
      other.splice(other.end(), object_, first, object_.end());
    object_.merge(other, order...);
  }

private:
  using object_recorder<list>::tape_;
  using object_recorder<list>::object_;

  static void undo_adding(unstep_tape *tape) {
    const iterator at = pop<iterator>(tape);
    discard(tape, *at);
    pop<list *>(tape)->erase(at);
  }
  iterator added(iterator first, place last) {
    for (iterator at = first; at != last; ++at)
      push_entry(tape_, undo_adding, &object_, at);
    return first;
  }
  void truncate(size_t size) {
    place first = object_.end();
    for (size_t left = object_.size(); left > size; left--)
      --first;
    erase(first, object_.end());
  }

  static void undo_transfer(unstep_tape *tape) {
    const place last = pop<place>(tape), first = pop<place>(tape);
    list &from = *pop<list *>(tape);
    const place at = pop<place>(tape);
    from.splice(last, *pop<list *>(tape), first, at);
  }
  void transfer(list &to, place at, list &from, place first, place last) {
    if (first == last || at == last)
      return;
    to.splice(at, from, first, last);
    push_entry(tape_, undo_transfer, &to, at, &from, first, last);
  }

  static void undo_reversal(unstep_tape *tape) { pop<list *>(tape)->reverse(); }
  static void undo_reordering(unstep_tape *tape) {
    list &values = *pop<list *>(tape);
    for (size_t left = values.size(); left; left--)
      values.splice(values.begin(), values, pop<place>(tape));
  }
  void save_order(list &values) {
    for (place at = values.begin(); at != values.end(); ++at)
      push(tape_, at);
    push_entry(tape_, undo_reordering, &values);
  }
};

} // namespace internal
} // namespace unstep

#endif

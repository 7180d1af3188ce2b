// Internal: what std::vector and std::deque share. All is made of three steps that can be undone in
// place: adding at an end, removing at an end, and rotating.
#ifndef UNSTEP_INTERNAL_CXX_SEQUENCE_HPP
#define UNSTEP_INTERNAL_CXX_SEQUENCE_HPP

#include <initializer_list>
#include <iterator>
#include <unstep/internal/cxx/objects.hpp>
#include <vector>

namespace unstep {
namespace internal {

template <class Iterator> void trade_at(Iterator first, Iterator second) { trade(*first, *second); }
inline void trade_at(std::vector<bool>::iterator first, std::vector<bool>::iterator second) {
  std::vector<bool>::swap(*first, *second);
}

template <class Iterator> void flip(Iterator first, Iterator last) {
  for (auto pairs = (last - first) / 2; pairs; pairs--)
    trade_at(first++, --last);
}

template <class Sequence> typename Sequence::iterator position(Sequence &sequence, size_t index) {
  return sequence.begin() + static_cast<typename Sequence::difference_type>(index);
}

template <class Sequence>
void rotate_in_place(Sequence &sequence, size_t first, size_t middle, size_t last) {
  flip(position(sequence, first), position(sequence, middle));
  flip(position(sequence, middle), position(sequence, last));
  flip(position(sequence, first), position(sequence, last));
}

/// `Ends` adds and removes at the ends, unrecorded but for the memory that this moves or frees.
template <class Sequence, class Ends> class sequence_recorder : public object_recorder<Sequence> {
protected:
  using T = typename Sequence::value_type;
  using iterator = typename Sequence::iterator;
  using place = typename Sequence::const_iterator;
  using reference = typename Sequence::reference;
  using object_recorder<Sequence>::tape_;
  using object_recorder<Sequence>::object_;

public:
  sequence_recorder(recording<Sequence> what) : object_recorder<Sequence>(what) {}
  using object_recorder<Sequence>::operator=;

  void push_back(const T &value) { emplace_back(value); }
  void push_back(T &&value) { emplace_back(std::move(value)); }
  void push_back(handed_value<T> value) { emplace_back(value); }
  reference emplace_back(handed_value<T> value) {
    T taken(receive(tape_, value));
    Ends::add_back(tape_, object_, std::move(taken));
    return added_one();
  }
  template <class... Arguments> reference emplace_back(Arguments &&...arguments) {
    Ends::add_back(tape_, object_, std::forward<Arguments>(arguments)...);
    return added_one();
  }
  void pop_back() { truncate(object_.size() - 1); }
  void clear() { truncate(0); }

  void resize(size_t size) {
    truncate(size);
    append(Sequence(size - object_.size()));
  }
  void resize(size_t size, const T &value) {
    Sequence added(size > object_.size() ? size - object_.size() : 0, value);
    truncate(size);
    append(std::move(added));
  }

  void assign(std::initializer_list<T> values) { assign(values.begin(), values.end()); }
  void assign(size_t count, const T &value) { refill(Sequence(count, value)); }
  template <class Source, class = decltype(*std::declval<Source>())>
  void assign(Source first, Source last) {
    refill(Sequence(first, last));
  }

  iterator insert(place at, const T &value) { return emplace(at, value); }
  iterator insert(place at, T &&value) { return emplace(at, std::move(value)); }
  iterator insert(place at, std::initializer_list<T> values) {
    return insert_all(at, Sequence(values));
  }
  iterator insert(place at, size_t count, const T &value) {
    return insert_all(at, Sequence(count, value));
  }
  template <class Source, class = decltype(*std::declval<Source>())>
  iterator insert(place at, Source first, Source last) {
    return insert_all(at, Sequence(first, last));
  }
  template <class Source>
  iterator insert(place at, handing_iterator<Source> first, handing_iterator<Source> last) {
    const size_t index = index_of(at), size = object_.size();
    const auto count = static_cast<size_t>(std::distance(first.base, last.base));
    if (Ends::has_front && index == 0) {
      while (last.base != first.base)
        Ends::add_front(tape_, object_, receive(tape_, handed(*--last.base)));
      return object_.begin();
    }
    Ends::make_room(tape_, object_, count);
    for (; first.base != last.base; ++first.base)
      emplace_back(handed(*first.base));
    rotate(index, size, size + count);
    return position(object_, index);
  }
  template <class... Arguments> iterator emplace(place at, Arguments &&...arguments) {
    const size_t index = index_of(at), size = object_.size();
    if (Ends::has_front && index == 0 && size) {
      Ends::add_front(tape_, object_, std::forward<Arguments>(arguments)...);
    } else {
      emplace_back(std::forward<Arguments>(arguments)...);
      rotate(index, size, size + 1);
    }
    return position(object_, index);
  }

  iterator erase(place at) { return erase(at, at + 1); }
  iterator erase(place first, place last) {
    const size_t from = index_of(first), to = index_of(last), size = object_.size();
    if (Ends::has_front && from < size - to) {
      rotate(0, from, to);
      Ends::remove_front(tape_, object_, to - from);
    } else {
      rotate(from, to, size);
      truncate(size - (to - from));
    }
    return position(object_, from);
  }

private:
  size_t index_of(place at) const { return static_cast<size_t>(at - object_.cbegin()); }

  reference added_one() {
    push_entry(tape_, undo_adding_one, &object_);
    return object_.back();
  }
  static void drop_back(unstep_tape *tape, Sequence &sequence) {
    discard<T>(tape, Ends::back(sequence));
    sequence.pop_back();
  }
  static void undo_adding_one(unstep_tape *tape) { drop_back(tape, *pop<Sequence *>(tape)); }
  static void undo_adding(unstep_tape *tape) {
    size_t count = unstep_pop_count(tape);
    for (Sequence &sequence = *pop<Sequence *>(tape); count; count--)
      drop_back(tape, sequence);
  }
  void append(Sequence &&added) {
    if (added.empty())
      return;
    Ends::make_room(tape_, object_, added.size());
    for (auto &&value : added)
      object_.push_back(std::move(value));
    push_entry(tape_, undo_adding, &object_, varint{added.size()});
  }
  void truncate(size_t size) {
    if (size < object_.size())
      Ends::remove_back(tape_, object_, object_.size() - size);
  }
  void refill(Sequence values) {
    clear();
    append(std::move(values));
  }
  iterator insert_all(place at, Sequence values) {
    const size_t index = index_of(at), size = object_.size();
    if (Ends::has_front && index == 0) {
      for (size_t left = values.size(); left--;)
        Ends::add_front(tape_, object_, std::move(values[left]));
    } else {
      append(std::move(values));
      rotate(index, size, object_.size());
    }
    return position(object_, index);
  }

  static void undo_rotation(unstep_tape *tape) {
    const size_t last = unstep_pop_count(tape), middle = unstep_pop_count(tape),
                 first = unstep_pop_count(tape);
    rotate_in_place(*pop<Sequence *>(tape), first, first + (last - middle), last);
  }
  void rotate(size_t first, size_t middle, size_t last) {
    if (first == middle || middle == last)
      return;
    rotate_in_place(object_, first, middle, last);
    push_entry(tape_, undo_rotation, &object_, varint{first}, varint{middle}, varint{last});
  }
};

} // namespace internal
} // namespace unstep

#endif

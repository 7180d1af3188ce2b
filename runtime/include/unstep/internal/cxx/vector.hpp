// Internal: std::vector. One that grows leaves its old buffer with the tape, and gets it back.
#ifndef UNSTEP_INTERNAL_CXX_VECTOR_HPP
#define UNSTEP_INTERNAL_CXX_VECTOR_HPP

#include <unstep/internal/cxx/sequence.hpp>

namespace unstep {
namespace internal {

template <class T> struct vector_ends {
  using vector = std::vector<T>;
  static constexpr bool has_front = false;

  /// A vector<bool> has no element to refer to.
  using element = typename std::conditional<std::is_same<T, bool>::value, bool, T &>::type;
  static element back(vector &values) { return values.back(); }

  static void move_back(vector &, vector &, std::true_type /*flat*/) {}
  static void move_back(vector &old, vector &grown, std::false_type /*flat*/) {
    // Growth asks for no assignment, and Clang warns of some that the compiler writes.
    for (size_t index = 0; index < old.size(); index++) {
      rebuild(old[index], grown[index]);
      finish_move(old[index], grown[index]);
    }
  }
  static void undo_regrowth(unstep_tape *tape) {
    vector &old = *pop<vector *>(tape), &grown = *pop<vector *>(tape);
    move_back(old, grown, is_flat<T>());
    grown.swap(old);
  }
  static void regrow(unstep_tape *tape, vector &values, size_t capacity) {
    vector other;
    other.reserve(capacity);
    for (auto &&value : values)
      other.push_back(std::move(value));
    for (size_t index = 0; index < values.size(); index++)
      finish_move(other[index], values[index]);
    other.swap(values);
    push_entry(tape, undo_regrowth, &values, hold(tape, other));
  }
  static void make_room(unstep_tape *tape, vector &values, size_t added) {
    const size_t size = values.size();
    if (values.capacity() - size < added)
      regrow(tape, values, size + (added > size ? added : size));
  }

  template <class... Arguments>
  static void add_back(unstep_tape *tape, vector &values, Arguments &&...arguments) {
    if (UNSTEP_RARELY(values.size() == values.capacity())) {
      // Made first, since the arguments may be elements.
      vector added;
      added.emplace_back(std::forward<Arguments>(arguments)...);
      make_room(tape, values, 1);
      values.push_back(std::move(added.back()));
    } else {
      values.emplace_back(std::forward<Arguments>(arguments)...);
    }
  }

  static void undo_removal(unstep_tape *tape) {
    vector &values = *pop<vector *>(tape);
    for (size_t count = unstep_pop_count(tape); count; count--) {
      T &&value = unstash<T>(tape);
      values.push_back(std::move(value));
      finish_move(back(values), value);
    }
  }
  static void remove_back(unstep_tape *tape, vector &values, size_t count) {
    for (size_t done = 0; done < count; done++) {
      stash<T>(tape, back(values));
      values.pop_back();
    }
    push_entry(tape, undo_removal, varint{count}, &values);
  }

  template <class... Arguments> static void add_front(unstep_tape *, vector &, Arguments &&...) {}
  static void remove_front(unstep_tape *, vector &, size_t) {}
};

template <class T>
struct recorder<std::vector<T>> : sequence_recorder<std::vector<T>, vector_ends<T>> {
  using base = sequence_recorder<std::vector<T>, vector_ends<T>>;
  recorder(recording<std::vector<T>> what) : base(what) {}
  using base::operator=;

  // A copy leaves the room that was reserved, and so what is added later moves nothing.
  // NOLINTNEXTLINE(misc-unconventional-assign-operator): it stands for the vector's own.
  template <class Same, class = typename std::enable_if<
                            std::is_same<const Same, const std::vector<T>>::value>::type>
  std::vector<T> &operator=(Same &values) {
    std::vector<T> copy;
    copy.reserve(this->object_.capacity() > values.size() ? this->object_.capacity()
                                                          : values.size());
    for (const auto &value : values)
      copy.push_back(value);
    return &values == &this->object_ ? this->object_ : this->replace_value(copy);
  }

  void reserve(size_t capacity) {
    if (capacity > this->object_.capacity())
      vector_ends<T>::regrow(this->tape_, this->object_, capacity);
  }
  void shrink_to_fit() {
    if (this->object_.size() < this->object_.capacity())
      vector_ends<T>::regrow(this->tape_, this->object_, this->object_.size());
  }
};

} // namespace internal
} // namespace unstep

#endif

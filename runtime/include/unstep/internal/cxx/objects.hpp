// Internal: how generated C++ records what happens to objects that own memory.
//
// The journal knows writes by address. So the inverse of every operation in this folder puts each
// element back at the address that it had, and what is given up is held until its call is settled.
//
// A type is *flat* if copying and destroying it are trivial, and *owning* otherwise. Flat objects
// need only UNSTEP_JOURNAL and UNSTEP_LOCAL. For owning ones the tool keeps this contract, inside a
// journal region and outside any delta:
//
// 1. Whatever is recorded lasts until the call is settled. An owning local or parameter that a
//    record could reach, itself or its heap, moves onto the tape, and a temporary likewise:
//        T unstep_x(...); auto &x = kept(tape, unstep_x);        kept(tape, T(...)).f()
//    Other locals are left alone, and so is all that is done to them.
// 2. A mutating call of the library, or an implicit assignment, goes through a recorder:
//        recorded(tape, v).push_back(x)        recorded(tape, job) = other
// 3. A move from a lasting object, `return x` included, is std::move(moved(tape, x)). Where a
//    recorder or `kept` takes the whole value at once, handed(x) replaces std::move(x), and saves a
//    copy.
// 4. `new T(...)` is created(tape, new T(...)), and `delete p` is delete_at_commit(tape, p); see
//    ownership.hpp.
// 5. Constructors, destructors, comparisons and hashes that run in here are the originals, and run
//    at other times and more often than in the source. They must write nothing outside their own
//    object. An object that is moved in here copies and moves member by member, and its destructor
//    at most empties members; see moving.hpp. A local whose destructor does more stays where it is.
//
// A class of numbers with a destructor of its own is owning here, though the tool keeps no local of
// it. So what writes to elements first asks whether they are transient.
#ifndef UNSTEP_INTERNAL_CXX_OBJECTS_HPP
#define UNSTEP_INTERNAL_CXX_OBJECTS_HPP

#include <unstep/internal/cxx/holding.hpp>

namespace unstep {
namespace internal {

template <class T> void undo_keeping(unstep_tape *tape) { discard(tape, *pop<T *>(tape)); }

/// Moves a local or a temporary to where it lasts until the call is settled.
template <class T> T &keep(unstep_tape *tape, T &object) {
  T *lasting = hold(tape, object);
  push_entry(tape, undo_keeping<T>, lasting);
  return *lasting;
}
template <class T> T &&kept(unstep_tape *tape, T &&object) {
  using plain = typename std::remove_cv<typename std::remove_reference<T>::type>::type;
  return static_cast<T &&>(keep(tape, const_cast<plain &>(object)));
}

template <class T> T &&kept_value(unstep_tape *tape, T value) {
  return std::move(keep(tape, value));
}

/// A lasting object whose value is about to be moved away, and must come back.
template <class T> struct handed_value {
  explicit handed_value(T &from) : source(__builtin_addressof(from)) {}
  T *source;
};
template <class T> handed_value<T> handed(T &source) { return handed_value<T>(source); }

/// These stand for std::make_move_iterator; the second where a move is a copy.
template <class Iterator> struct handing_iterator {
  Iterator base;
};
template <class Iterator> handing_iterator<Iterator> handing(unstep_tape *, Iterator at) {
  return {at};
}
template <class Iterator> Iterator copying(unstep_tape *, Iterator at) { return at; }

template <class T> void undo_handing(unstep_tape *tape) {
  put_back(*pop<T *>(tape), newest_discard<T>());
}

/// The inverse of the next entry must discard the value.
template <class T> T &&receive(unstep_tape *tape, handed_value<T> value) {
  push_entry(tape, undo_handing<T>, value.source);
  return std::move(*value.source);
}
template <class T> T &kept(unstep_tape *tape, handed_value<T> value) {
  T &&source = receive(tape, value);
  return keep(tape, source);
}

template <class T> void undo_retiring(unstep_tape *tape) {
  T *old = pop<T *>(tape), *object = pop<T *>(tape);
  discard(tape, *object);
  put_back(*object, *old);
}

/// Takes the object's value away until the call is settled, and leaves it moved from.
template <class T> T &retire(unstep_tape *tape, T &object) {
  T *old = hold(tape, object);
  push_entry(tape, undo_retiring<T>, __builtin_addressof(object), old);
  return *old;
}

/// After this, anything may be done to the object unrecorded: it holds a copy of its value, and
/// the tape the original.
template <class T> if_flat<T, T &> saved(unstep_tape *tape, T &object) {
  return UNSTEP_JOURNAL(tape, object);
}
template <class T> if_owning<T, T &> saved(unstep_tape *tape, T &object) {
  if (UNSTEP_RARELY(is_transient(tape, object)))
    return object;
  T copy(static_cast<const T &>(object));
  retire(tape, object);
  put_back(object, copy);
  return object;
}

/// For a number that the library stores through a pointer, unless that is null.
template <class T> T *pointee_saved(unstep_tape *tape, T *place) {
  return place ? &saved(tape, *place) : place;
}

/// Specialised for what cannot be copied.
template <class T> struct mover {
  static void prepare(unstep_tape *tape, T &object) { saved(tape, object); }
};
template <class T> if_flat<T, T &> moved(unstep_tape *, T &object) { return object; }
template <class T> if_owning<T, T &> moved(unstep_tape *tape, T &object) {
  mover<T>::prepare(tape, object);
  return object;
}

/// For an object that cannot be copied: `each_part` calls `moved` for its members.
template <class T, class Parts> T &moved(unstep_tape *tape, T &object, Parts each_part) {
  each_part(tape, object);
  return object;
}

template <class T> void undo_swap(unstep_tape *tape) {
  T *second = pop<T *>(tape), *first = pop<T *>(tape);
  trade(*first, *second);
}

template <class T> if_flat<T, void> swap_objects(unstep_tape *tape, T &first, T &second) {
  std::swap(UNSTEP_JOURNAL(tape, first), UNSTEP_JOURNAL(tape, second));
}
/// Only what owns no memory can be transient, and for that a move is a copy.
template <class T> void save_beside_transient(unstep_tape *tape, T &object) {
  if (!is_transient(tape, object)) {
    T &old = retire(tape, object);
    T again(std::move(old));
    put_back(object, again);
  }
}
template <class T> if_owning<T, void> swap_objects(unstep_tape *tape, T &first, T &second) {
  if (UNSTEP_RARELY(is_transient(tape, first) || is_transient(tape, second))) {
    save_beside_transient(tape, first);
    save_beside_transient(tape, second);
    return trade(first, second);
  }
  trade(first, second);
  push_entry(tape, undo_swap<T>, __builtin_addressof(first), __builtin_addressof(second));
}

/// A recorder's one argument, so that no braced list of the user's can be taken for a recorder.
template <class T> struct recording {
  explicit recording(unstep_tape *on, T &changed) : tape(on), object(changed) {}
  unstep_tape *tape;
  T &object;
};

/// What every owning object can do. Each family of the library derives its recorder from this.
template <class T> class object_recorder {
public:
  object_recorder(recording<T> what) : tape_(what.tape), object_(what.object) {
    if (UNSTEP_RARELY(is_transient(tape_, object_)))
      unstep_fail("an object that owns memory is changed in a place that will not last");
  }

  // NOLINTBEGIN(misc-unconventional-assign-operator): these stand for the object's own.
  T &operator=(T value) { return replace_value(value); }
  T &operator=(handed_value<T> value) {
    if (value.source == __builtin_addressof(object_))
      return object_;
    // Moved out first, since the object may own the source.
    T taken(receive(tape_, value));
    return replace_value(taken);
  }
  // NOLINTEND(misc-unconventional-assign-operator)
  void swap(T &other) { swap_objects(tape_, object_, other); }

protected:
  T &replace_value(T &value) {
    retire(tape_, object_);
    put_back(object_, value);
    return object_;
  }

  unstep_tape *tape_;
  T &object_;
};

template <class T, class = void> struct recorder : object_recorder<T> {
  recorder(recording<T> what) : object_recorder<T>(what) {}
  using object_recorder<T>::operator=;
};

template <class T> if_flat<T, T &> recorded(unstep_tape *tape, T &object) {
  return UNSTEP_JOURNAL(tape, object);
}
template <class T> if_owning<T, recorder<T>> recorded(unstep_tape *tape, T &object) {
  return {recording<T>(tape, object)};
}

/// For a temporary that was kept.
template <class T>
if_owning<typename std::enable_if<!std::is_reference<T>::value, T>::type, recorder<T>>
recorded(unstep_tape *tape, T &&object) {
  return recorded(tape, object);
}

/// std::exchange.
template <class T, class Value = T> T exchange_value(unstep_tape *tape, T &object, Value &&value) {
  T old(std::move(moved(tape, object)));
  recorded(tape, object) = std::forward<Value>(value);
  return old;
}

} // namespace internal
} // namespace unstep

#endif

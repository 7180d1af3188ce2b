// Internal: new, delete, std::unique_ptr and std::shared_ptr.
//
// A unique_ptr cannot be saved by copying, so its object is *lent*: it goes wherever the forward
// call takes it, and the reverse claims it from the discarded value that ended up holding it. That
// value must hold the unique_ptr in its own bytes, and not behind a further pointer.
#ifndef UNSTEP_INTERNAL_CXX_OWNERSHIP_HPP
#define UNSTEP_INTERNAL_CXX_OWNERSHIP_HPP

#include <memory>
#include <unstep/internal/cxx/objects.hpp>
#include <vector>

namespace unstep {
namespace internal {

/// Nulls every pointer to `object` in the discarded values, and says whether there was one.
inline bool claim(const void *object) {
  static_assert(sizeof(std::unique_ptr<int>) == sizeof object, "a unique_ptr is just its pointer");
  bool found = false;
  for (const discarded *value = discards(); value; value = value->older) {
    auto *bytes = static_cast<unsigned char *>(value->object);
    for (size_t at = 0; at + sizeof object <= value->size; at += alignof(void *))
      if (__builtin_memcmp(bytes + at, static_cast<const void *>(&object), sizeof object) == 0) {
        __builtin_memset(bytes + at, 0, sizeof object);
        found = true;
      }
    // An owning value that is nothing but this pointer was its one owner.
    if (found && value->owning && value->size == sizeof object)
      break;
  }
  return found;
}

template <class T> void *bytes_of(T *object) {
  return const_cast<void *>(static_cast<const volatile void *>(object));
}

template <class Owner> void undo_creating(unstep_tape *tape) {
  Owner owner(pop<typename Owner::pointer>(tape));
  for (const discarded *value = discards(); value; value = value->older)
    if (value->object == owner.get())
      return void(owner.release());
  claim(owner.get());
  note_discard(tape, bytes_of(owner.get()), sizeof *owner.get());
  hold(tape, owner);
}

/// The reverse deletes the object, once it is again as its constructor left it.
template <class T> T *created(unstep_tape *tape, T *object) {
  if (object)
    push_entry(tape, undo_creating<std::unique_ptr<T>>, object);
  return object;
}
template <class T> void undo_creating_array(unstep_tape *tape) {
  std::unique_ptr<T[]> owner(pop<T *>(tape));
  claim(owner.get());
  hold(tape, owner);
}
template <class T> T *created_array(unstep_tape *tape, T *first) {
  if (first)
    push_entry(tape, undo_creating_array<T>, first);
  return first;
}

template <class Owner> void delete_if_committed(void *data, unstep_fate fate) {
  if (fate == UNSTEP_COMMITTED)
    typename Owner::deleter_type()(*static_cast<typename Owner::pointer *>(data));
}
template <class Owner> void defer_delete(unstep_tape *tape, typename Owner::pointer object) {
  if (object)
    *static_cast<typename Owner::pointer *>(
        unstep_defer(tape, delete_if_committed<Owner>, sizeof(void *))) = object;
}
template <class T> void delete_at_commit(unstep_tape *tape, T *object) {
  defer_delete<std::unique_ptr<T>>(tape, object);
}
template <class T> void delete_array_at_commit(unstep_tape *tape, T *first) {
  defer_delete<std::unique_ptr<T[]>>(tape, first);
}

/// For the result of std::make_unique, whose arguments may have lent it objects.
template <class T> std::unique_ptr<T> created(unstep_tape *tape, std::unique_ptr<T> owner) {
  created(tape, owner.get());
  return owner;
}

template <class T> std::unique_ptr<T[]> created(unstep_tape *tape, std::unique_ptr<T[]> owner) {
  created_array(tape, owner.get());
  return owner;
}

template <class T> void undo_sharing(unstep_tape *tape) {
  note_discard(tape, bytes_of(pop<T *>(tape)), sizeof(T));
}
/// For a new object that a shared_ptr is about to own, and will delete in the reverse's stead.
template <class T> T *sharing(unstep_tape *tape, T *object) {
  push_entry(tape, undo_sharing<T>, object);
  return object;
}
/// For the result of std::make_shared: the object lasts, whichever of its owners go.
template <class T> std::shared_ptr<T> created(unstep_tape *tape, std::shared_ptr<T> owner) {
  std::shared_ptr<T> another(owner);
  hold(tape, another);
  push_entry(tape, undo_sharing<T>, owner.get());
  return owner;
}

inline void claim_lent(const void *object) {
  if (!claim(object))
    unstep_fail("an object that a std::unique_ptr gave away cannot be found again");
}
inline void undo_adoption(unstep_tape *tape) { claim_lent(pop<const void *>(tape)); }

/// For a plain pointer that a unique_ptr is about to own.
template <class T> T *adopted(unstep_tape *tape, T *object) {
  if (object)
    push_entry(tape, undo_adoption, static_cast<const void *>(object));
  return object;
}

template <class T> struct mover<std::unique_ptr<T>> {
  using owner = std::unique_ptr<T>;
  static void undo(unstep_tape *tape) {
    const auto object = pop<typename owner::pointer>(tape);
    owner &source = *pop<owner *>(tape);
    // std::move alone moves nothing.
    if (source.get() == object)
      return;
    claim_lent(object);
    source.reset(object);
  }
  static void prepare(unstep_tape *tape, owner &source) {
    if (source)
      push_entry(tape, undo, &source, source.get());
  }
};

/// A vector of them lends its buffer. The vector that ends up with it has the same bytes.
template <class T> struct mover<std::vector<std::unique_ptr<T>>> {
  using owners = std::vector<std::unique_ptr<T>>;
  static void undo(unstep_tape *tape) {
    unsigned char lent[sizeof(owners)];
    owners &source = *pop<owners *>(tape);
    unstep_restore(tape, lent, sizeof lent);
    if (__builtin_memcmp(bytes_of(&source), lent, sizeof lent) == 0)
      return;
    for (const discarded *value = discards(); value; value = value->older) {
      auto *bytes = static_cast<unsigned char *>(value->object);
      for (size_t at = 0; at + sizeof lent <= value->size; at += alignof(owners))
        if (__builtin_memcmp(bytes + at, lent, sizeof lent) == 0)
          return source.swap(*reinterpret_cast<owners *>(bytes + at));
    }
    unstep_fail("a std::vector that was moved away cannot be found again");
  }
  static void prepare(unstep_tape *tape, owners &source) {
    if (!source.capacity())
      return;
    unstep_save(tape, &source, sizeof source);
    push_entry(tape, undo, &source);
  }
};

template <class T> struct recorder<std::unique_ptr<T>> : object_recorder<std::unique_ptr<T>> {
  using owner = std::unique_ptr<T>;
  using pointer = typename owner::pointer;
  recorder(recording<owner> what) : object_recorder<owner>(what) {}
  using object_recorder<owner>::operator=;

  void reset(pointer object = pointer()) { *this = owner(object); }
  pointer release() {
    push_entry(this->tape_, undo_release, &this->object_, this->object_.get());
    return this->object_.release();
  }

private:
  static void undo_release(unstep_tape *tape) {
    const auto object = pop<pointer>(tape);
    pop<owner *>(tape)->reset(object);
  }
};

template <class T> struct recorder<std::shared_ptr<T>> : object_recorder<std::shared_ptr<T>> {
  recorder(recording<std::shared_ptr<T>> what) : object_recorder<std::shared_ptr<T>>(what) {}
  using object_recorder<std::shared_ptr<T>>::operator=;

  template <class... Arguments> void reset(Arguments &&...arguments) {
    *this = std::shared_ptr<T>(std::forward<Arguments>(arguments)...);
  }
};

} // namespace internal
} // namespace unstep

#endif

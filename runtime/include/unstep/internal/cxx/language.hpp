// Internal: what copies of C++ functions need, apart from the standard library's recorders.
#ifndef UNSTEP_INTERNAL_CXX_LANGUAGE_HPP
#define UNSTEP_INTERNAL_CXX_LANGUAGE_HPP

#include <new>
#include <type_traits>
#include <typeinfo>
#include <unstep/internal/journal.h>

namespace unstep {
namespace internal {

/// A member function may be called on a temporary.
template <class T> T &as_lvalue(T &&object) { return object; }

/// UNSTEP_LOCAL, for a temporary.
template <class T> T &&temporary(unstep_tape *tape, T &&object) {
  return static_cast<T &&>(unstep_local_object(tape, object));
}

template <class T> const void *target_of(T &object, std::false_type) {
  return __builtin_addressof(object);
}
template <class T> const void *target_of(T *pointer, std::true_type) { return pointer; }

/// Journals a part of what a pointer or a reference leads to, for a constructor or a destructor.
template <class Handle>
Handle journal_part(unstep_tape *tape, Handle handle, size_t offset, size_t size) {
  if (const void *whole = target_of(handle, std::is_pointer<Handle>()))
    unstep_journal(tape, static_cast<const char *>(whole) + offset, size);
  return static_cast<Handle>(handle);
}

/// Storage for the copy of a constructor to fill.
template <class T> struct blank {
  explicit blank(unstep_tape *tape) { unstep_local_object(tape, object); }
  blank(const blank &) = delete;
  blank &operator=(const blank &) = delete;
  ~blank() {} // NOLINT(modernize-use-equals-default): the default is deleted
  void *place() { return __builtin_addressof(object); }

  union {
    T object;
  };
};

/// Holds a local, and ends it with the copy of its destructor if it is given one.
template <class T> class holder : public blank<T> {
public:
  explicit holder(unstep_tape *tape, void (*end)(unstep_tape *, T &) = nullptr)
      : blank<T>(tape), tape_(tape), end_(end) {}
  holder(const holder &) = delete;
  holder &operator=(const holder &) = delete;
  ~holder() {
    if (has_begun_ && end_)
      end_(tape_, this->object);
    else if (has_begun_)
      this->object.~T();
  }
  /// Its constructor has returned.
  void begin() { has_begun_ = true; }

private:
  unstep_tape *tape_;
  void (*end_)(unstep_tape *, T &);
  bool has_begun_ = false;
};

template <class T> void end_member(T &member) { member.~T(); }

template <class T> void *byte_of(T &object, size_t offset) {
  return reinterpret_cast<char *>(__builtin_addressof(object)) + offset;
}

/// A reference member cannot be bound but by a constructor. In memory it is a pointer.
template <class T> struct reference_member {
  explicit reference_member(T &target) {
    T *const address = __builtin_addressof(target);
    __builtin_memcpy(bytes, static_cast<const void *>(&address), sizeof bytes);
  }
  unsigned char bytes[sizeof(T *)];
};

/// What the copy of a constructor makes in the place of a member of this type.
template <class T>
using member =
    typename std::conditional<std::is_reference<T>::value,
                              reference_member<typename std::remove_reference<T>::type>, T>::type;

/// Runs an action if an exception leaves its scope, which is all that can skip `dismiss`.
template <class Action> class unwinding {
public:
  explicit unwinding(Action &action) : action_(&action) {}
  unwinding(const unwinding &) = delete;
  unwinding &operator=(const unwinding &) = delete;
  ~unwinding() {
    if (action_)
      (*action_)();
  }
  void dismiss() { action_ = nullptr; }

private:
  Action *action_;
};

} // namespace internal
} // namespace unstep

#endif

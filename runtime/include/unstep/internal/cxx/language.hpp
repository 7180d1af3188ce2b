// Internal: what copies of C++ functions need, apart from the standard library's recorders.
#ifndef UNSTEP_INTERNAL_CXX_LANGUAGE_HPP
#define UNSTEP_INTERNAL_CXX_LANGUAGE_HPP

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

// Internal: a function or a function object with effects, for an algorithm to call. `clone` is its
// copy that records them.
#ifndef UNSTEP_INTERNAL_CXX_CALLBACKS_HPP
#define UNSTEP_INTERNAL_CXX_CALLBACKS_HPP

#include <unstep/internal/cxx/holding.hpp>

namespace unstep {
namespace internal {

template <class Result, class... Parameters> struct taped_function {
  unstep_tape *tape;
  Result (*clone)(unstep_tape *, Parameters...);

  Result operator()(Parameters... arguments) const {
    return clone(tape, std::forward<Parameters>(arguments)...);
  }
};
template <class Result, class... Parameters>
taped_function<Result, Parameters...> taped(unstep_tape *tape,
                                            Result (*clone)(unstep_tape *, Parameters...)) {
  return {tape, clone};
}

/// Derives from the object, which std::for_each returns.
template <class Object, class Result, class Self, class... Parameters>
class taped_object : public Object {
public:
  using clone = Result (*)(unstep_tape *, Self &, Parameters...);
  taped_object(unstep_tape *tape, clone run, const Object &object)
      : Object(object), unstep_tape_(tape), unstep_run_(run) {}

  Result operator()(Parameters... arguments) {
    // An algorithm works on a copy of its own.
    return unstep_run_(unstep_tape_, UNSTEP_LOCAL(unstep_tape_, *this),
                       std::forward<Parameters>(arguments)...);
  }

private:
  // Named so as to hide no member of the object's.
  unstep_tape *unstep_tape_;
  clone unstep_run_;
};
template <class Object, class Result, class Self, class... Parameters>
taped_object<Object, Result, Self, Parameters...>
taped(unstep_tape *tape, Result (*clone)(unstep_tape *, Self &, Parameters...),
      const Object &object) {
  return {tape, clone, object};
}

/// A visitor, with one of its call operators replaced by one that is as const as it.
template <class Object, class Result, class Self, class... Parameters>
struct taped_visitor : Object {
  taped_visitor(const Object &object, taped_function<Result, Self &, Parameters...> run)
      : Object(object), unstep_run_(run) {}
  using Object::operator();
  Result operator()(Parameters... arguments) {
    return unstep_run_(UNSTEP_LOCAL(unstep_run_.tape, *this),
                       std::forward<Parameters>(arguments)...);
  }
  taped_function<Result, Self &, Parameters...> unstep_run_;
};
template <class Object, class Result, class Self, class... Parameters>
struct taped_visitor<Object, Result, const Self, Parameters...> : Object {
  taped_visitor(const Object &object, taped_function<Result, const Self &, Parameters...> run)
      : Object(object), unstep_run_(run) {}
  using Object::operator();
  Result operator()(Parameters... arguments) const {
    return unstep_run_(UNSTEP_LOCAL(unstep_run_.tape, *this),
                       std::forward<Parameters>(arguments)...);
  }
  taped_function<Result, const Self &, Parameters...> unstep_run_;
};
template <class Object, class Result, class Self, class... Parameters>
taped_visitor<Object, Result, Self, Parameters...>
taped_case(unstep_tape *tape, Result (*clone)(unstep_tape *, Self &, Parameters...),
           const Object &object) {
  return {object, {tape, clone}};
}
/// Keeps the visitor from being taken for the class that it derives from.
template <class Named, class Object, class Result, class Self, class... Parameters>
taped_visitor<Object, Result, Self, Parameters...> &&
temporary(unstep_tape *tape, taped_visitor<Object, Result, Self, Parameters...> &&visitor) {
  return std::move(UNSTEP_LOCAL(tape, visitor));
}

} // namespace internal
} // namespace unstep

#endif

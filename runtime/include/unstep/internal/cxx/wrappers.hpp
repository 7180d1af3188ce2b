// Internal: std::optional, and the tuples of references that std::tie makes.
#ifndef UNSTEP_INTERNAL_CXX_WRAPPERS_HPP
#define UNSTEP_INTERNAL_CXX_WRAPPERS_HPP

#include <tuple>
#include <unstep/internal/cxx/objects.hpp>

namespace unstep {
namespace internal {

template <class Optional>
struct recorder<Optional, if_valid<decltype(std::declval<Optional &>().has_value()),
                                   typename Optional::value_type>> : object_recorder<Optional> {
  using object_recorder<Optional>::object_recorder;
  using object_recorder<Optional>::operator=;

  void reset() { *this = Optional(); }
  template <class... Arguments> typename Optional::value_type &emplace(Arguments &&...arguments) {
    Optional made;
    made.emplace(std::forward<Arguments>(arguments)...);
    return *this->replace_value(made);
  }
};

template <class T> void save_tied(unstep_tape *tape, T &object) { saved(tape, object); }
// std::ignore.
template <class T> void save_tied(unstep_tape *, const T &) {}

/// std::tie, for an assignment.
template <class... Types> std::tuple<Types &...> saved_tie(unstep_tape *tape, Types &...objects) {
  const int in_order[] = {0, (save_tied(tape, objects), 0)...};
  (void)in_order;
  return std::tie(objects...);
}

} // namespace internal
} // namespace unstep

#endif

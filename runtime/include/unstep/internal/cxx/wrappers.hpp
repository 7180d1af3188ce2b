// Internal: std::optional.
#ifndef UNSTEP_INTERNAL_CXX_WRAPPERS_HPP
#define UNSTEP_INTERNAL_CXX_WRAPPERS_HPP

#include <unstep/internal/cxx/objects.hpp>

namespace unstep {
namespace internal {

template <class Optional>
struct recorder<Optional, if_valid<decltype(std::declval<Optional &>().has_value()),
                                   typename Optional::value_type>> : object_recorder<Optional> {
  recorder(recording<Optional> what) : object_recorder<Optional>(what) {}
  using object_recorder<Optional>::operator=;

  void reset() { *this = Optional(); }
  template <class... Arguments> typename Optional::value_type &emplace(Arguments &&...arguments) {
    Optional made;
    made.emplace(std::forward<Arguments>(arguments)...);
    return *this->replace_value(made);
  }
};

} // namespace internal
} // namespace unstep

#endif

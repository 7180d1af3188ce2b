// Observes a value of the standard library: its contents, and that each element is restored in place.
#include "roundtrip.h"

#include <memory>
#include <string>
#include <type_traits>
#include <utility>

template <class T> typename std::enable_if<std::is_arithmetic<T>::value>::type see(const T &value) {
  OBSERVE(value);
}
inline void see(const std::string &text) { observe_bytes(text.c_str(), text.size() + 1); }
template <class T> auto see(const T &range) -> decltype(range.begin(), void());
template <class First, class Second> void see(const std::pair<First, Second> &pair);
template <class T> void see(const std::unique_ptr<T> &owner);

template <class T> void see_at(const T *place) {
  OBSERVE_RESTORED(place);
  see(place != nullptr);
  if (place)
    see(*place);
}
template <class T> void see(const std::unique_ptr<T> &owner) { see_at(owner.get()); }
template <class T> void see(const std::shared_ptr<T> &owner) { see_at(owner.get()); }
template <class First, class Second> void see(const std::pair<First, Second> &pair) {
  see(pair.first);
  see(pair.second);
}
template <class T> auto see(const T &range) -> decltype(range.begin(), void()) {
  for (const auto &element : range)
    see_at(&element);
}

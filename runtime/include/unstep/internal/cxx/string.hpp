// Internal: std::basic_string. Every change replaces one stretch of characters, and records those.
#ifndef UNSTEP_INTERNAL_CXX_STRING_HPP
#define UNSTEP_INTERNAL_CXX_STRING_HPP

#include <initializer_list>
#include <string>
#include <unstep/internal/cxx/objects.hpp>

namespace unstep {
namespace internal {

template <class Char>
struct recorder<std::basic_string<Char>> : object_recorder<std::basic_string<Char>> {
  using string = std::basic_string<Char>;
  using iterator = typename string::iterator;
  using place = typename string::const_iterator;
  using characters = std::initializer_list<Char>;
  recorder(recording<string> what) : object_recorder<string>(what) {}

  // The library itself turns each overload's arguments into text, by applying them to no text.
  // NOLINTBEGIN(misc-unconventional-assign-operator): these stand for the string's own.
  string &operator=(handed_value<string> value) {
    return object_recorder<string>::operator=(value);
  }
  string &operator=(string &&text) { return object_recorder<string>::operator=(std::move(text)); }
  string &operator=(const string &text) { return change(0, string::npos, text); }
  template <class Text> string &operator=(const Text &text) {
    return change(0, string::npos, string() = text);
  }
  // NOLINTEND(misc-unconventional-assign-operator)
  template <class Text = characters> string &operator+=(const Text &text) {
    return change(size(), 0, string() += text);
  }
  string &operator+=(const string &text) { return change(size(), 0, text); }
  template <class... Text> string &append(const Text &...text) {
    return change(size(), 0, string().append(text...));
  }
  template <class... Text> string &assign(const Text &...text) {
    return change(0, string::npos, string().assign(text...));
  }
  void push_back(Char character) { change(size(), 0, string(1, character)); }
  void pop_back() { erase(size() - 1); }
  void clear() { erase(); }
  void resize(size_t length, Char filler = Char()) {
    if (length < size())
      erase(length);
    else
      append(length - size(), filler);
  }
  void reserve(size_t capacity) {
    if (capacity > this->object_.capacity())
      regrow(capacity);
  }
  // The standard lets this do nothing.
  void shrink_to_fit() {}

  template <class... Text> string &insert(size_t at, const Text &...text) {
    return change(at, 0, string().insert(0, text...));
  }
  template <class... Text> iterator insert(place at, const Text &...text) {
    string added;
    added.insert(added.cbegin(), text...);
    return change_at(at, at, added);
  }
  string &erase(size_t at = 0, size_t length = string::npos) {
    return change(at, length, string());
  }
  iterator erase(place at) { return erase(at, at + 1); }
  iterator erase(place first, place last) { return change_at(first, last, string()); }
  template <class... Text> string &replace(size_t at, size_t length, const Text &...text) {
    return change(at, length, string().replace(0, 0, text...));
  }
  template <class... Text> string &replace(place first, place last, const Text &...text) {
    string added;
    change_at(first, last, added.replace(added.cbegin(), added.cend(), text...));
    return this->object_;
  }

private:
  size_t size() const { return this->object_.size(); }

  void regrow(size_t needed) {
    const size_t doubled = 2 * this->object_.capacity();
    string grown;
    grown.reserve(needed > doubled ? needed : doubled);
    grown.append(this->object_);
    this->replace_value(grown);
  }

  static void undo_change(unstep_tape *tape) {
    const size_t removed = unstep_pop_count(tape), added = unstep_pop_count(tape),
                 at = unstep_pop_count(tape);
    string &text = *pop<string *>(tape);
    text.replace(at, added, removed, Char());
    unstep_restore(tape, &text[at], removed * sizeof(Char));
  }
  string &change(size_t at, size_t length, const string &added) {
    string &text = this->object_;
    if (&added == &text)
      return change(at, length, string(added));
    // Beyond the end, this throws what the original would.
    if (at > size())
      return text.replace(at, length, added);
    const size_t removed = length < size() - at ? length : size() - at;
    if (size() - removed + added.size() > text.capacity())
      regrow(size() - removed + added.size());
    unstep_save(this->tape_, text.data() + at, removed * sizeof(Char));
    push_entry(this->tape_, undo_change, &text, varint{at}, varint{added.size()}, varint{removed});
    return text.replace(at, removed, added);
  }
  iterator change_at(place first, place last, const string &added) {
    const auto at = first - this->object_.cbegin();
    return change(static_cast<size_t>(at), static_cast<size_t>(last - first), added).begin() + at;
  }
};

} // namespace internal
} // namespace unstep

#endif

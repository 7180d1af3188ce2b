// Internal: the algorithms of <algorithm> and <numeric> that write. Each stand-in takes the tape
// and then the original's arguments.
#ifndef UNSTEP_INTERNAL_CXX_ALGORITHMS_HPP
#define UNSTEP_INTERNAL_CXX_ALGORITHMS_HPP

#include <algorithm>
#include <iterator>
#include <numeric>
#include <unstep/internal/cxx/outputs.hpp>
#include <unstep/internal/cxx/random.hpp>
#include <unstep/internal/cxx/sequence.hpp>

namespace unstep {
namespace internal {

template <class Iterator> using element_of = typename std::iterator_traits<Iterator>::value_type;

/// For flat elements.
template <class Iterator> void save_range(unstep_tape *tape, Iterator first, Iterator last) {
  // One entry for each stretch of neighbours.
  while (first != last) {
    const element_of<Iterator> *begin = __builtin_addressof(*first), *end = begin;
    for (; first != last && __builtin_addressof(*first) == end; ++first)
      ++end;
    unstep_journal(tape, begin, static_cast<size_t>(end - begin) * sizeof *begin);
  }
}
inline void save_range(unstep_tape *tape, std::vector<bool>::iterator first,
                       std::vector<bool>::iterator last) {
  for (; first != last; ++first)
    recorded_bit(tape, *first);
}

/// Owning elements are not copied. The algorithm rearranges these in their stead, and so compares
/// and draws just as it would have.
template <class T> struct element_handle {
  T *element;
  size_t index;
  friend bool operator<(element_handle a, element_handle b) { return *a.element < *b.element; }
  friend bool operator==(element_handle a, element_handle b) { return *a.element == *b.element; }
};

template <class Callable> struct through_handles {
  Callable &callable;
  template <class... Handles> bool operator()(Handles... handles) const {
    return static_cast<bool>(callable(*handles.element...));
  }
};

template <class Iterator> class rearrangement {
  using T = element_of<Iterator>;
  using handles = std::vector<element_handle<T>>;
  using handle_iterator = typename handles::iterator;

public:
  rearrangement(unstep_tape *tape, Iterator first, Iterator last) : tape_(tape), first_(first) {
    for (; first != last; ++first)
      handles_.push_back({__builtin_addressof(*first), handles_.size()});
    places_ = handles_;
  }

  handle_iterator begin() { return handles_.begin(); }
  handle_iterator end() { return handles_.end(); }

  // An argument is a position, an engine or else a callback.
  handle_iterator translated(Iterator &at, int) {
    return handles_.begin() + std::distance(first_, at);
  }
  template <class Engine, class = decltype(Engine::max())> Engine &translated(Engine &engine, int) {
    return engine;
  }
  template <class Callable> through_handles<Callable> translated(Callable &callable, long) {
    return {callable};
  }

  Iterator original(handle_iterator at) { return std::next(first_, at - handles_.begin()); }
  static bool original(bool answer) { return answer; }

  /// Swaps each element into the place of its handle. What was removed ends up in the tail.
  void finish() {
    std::vector<size_t> whereabouts(places_.size());
    std::iota(whereabouts.begin(), whereabouts.end(), size_t(0));
    for (size_t at = 0; at < handles_.size(); at++) {
      const size_t from = whereabouts[handles_[at].index];
      if (from <= at)
        continue;
      swap_objects(tape_, *places_[at].element, *places_[from].element);
      std::swap(places_[at].index, places_[from].index);
      whereabouts[places_[at].index] = at;
      whereabouts[places_[from].index] = from;
    }
  }

private:
  unstep_tape *tape_;
  Iterator first_;
  // `places_` has each place's address, and which element is there now.
  handles handles_, places_;
};

/// Calls `Algorithm`, which rearranges [first, last) and no more.
template <class Algorithm, class Iterator, class... Arguments>
auto rearrange(std::true_type /*flat*/, unstep_tape *tape, Iterator first, Iterator last,
               Arguments &...arguments) -> decltype(Algorithm()(arguments...)) {
  save_range(tape, first, last);
  return Algorithm()(arguments...);
}

/// Lets a call that returns nothing be followed by a comma, like one that returns an iterator.
struct any_result {};
template <class Result> Result operator,(Result result, any_result) { return result; }
template <class Iterator> void finish(rearrangement<Iterator> &work, any_result) { work.finish(); }
template <class Iterator, class Result>
auto finish(rearrangement<Iterator> &work, Result result) -> decltype(work.original(result)) {
  work.finish();
  return work.original(result);
}

template <class Algorithm, class Iterator, class... Arguments>
auto rearrange(std::false_type /*flat*/, unstep_tape *tape, Iterator first, Iterator last,
               Arguments &...arguments) -> decltype(Algorithm()(arguments...)) {
  rearrangement<Iterator> work(tape, first, last);
  return finish(work, (Algorithm()(work.translated(arguments, 0)...), any_result()));
}

#define UNSTEP_ALGORITHM(name)                                                                     \
  struct call_##name {                                                                             \
    template <class... Arguments>                                                                  \
    auto operator()(Arguments &&...arguments) const -> decltype(std::name(arguments...)) {         \
      return std::name(arguments...);                                                              \
    }                                                                                              \
  };

// Takes (first, last, ...).
#define UNSTEP_REARRANGES(name)                                                                    \
  UNSTEP_ALGORITHM(name)                                                                           \
  template <class Iterator, class... Rest>                                                         \
  auto recorded_##name(unstep_tape *tape, Iterator first, Iterator last, Rest... rest)             \
      ->decltype(std::name(first, last, rest...)) {                                                \
    return rearrange<call_##name>(is_flat<element_of<Iterator>>(), tape, first, last, first, last, \
                                  rest...);                                                        \
  }
// Takes (first, middle, last, ...).
#define UNSTEP_REARRANGES_AROUND(name)                                                             \
  UNSTEP_ALGORITHM(name)                                                                           \
  template <class Iterator, class... Rest>                                                         \
  auto recorded_##name(unstep_tape *tape, Iterator first, Iterator middle, Iterator last,          \
                       Rest... rest)                                                               \
      ->decltype(std::name(first, middle, last, rest...)) {                                        \
    return rearrange<call_##name>(is_flat<element_of<Iterator>>(), tape, first, last, first,       \
                                  middle, last, rest...);                                          \
  }

UNSTEP_REARRANGES(sort)
UNSTEP_REARRANGES(stable_sort)
UNSTEP_REARRANGES(reverse)
UNSTEP_REARRANGES(partition)
UNSTEP_REARRANGES(stable_partition)
UNSTEP_REARRANGES(remove_if)
UNSTEP_REARRANGES(unique)
UNSTEP_REARRANGES(make_heap)
UNSTEP_REARRANGES(push_heap)
UNSTEP_REARRANGES(pop_heap)
UNSTEP_REARRANGES(sort_heap)
UNSTEP_REARRANGES(next_permutation)
UNSTEP_REARRANGES(prev_permutation)
UNSTEP_REARRANGES_AROUND(rotate)
UNSTEP_REARRANGES_AROUND(partial_sort)
UNSTEP_REARRANGES_AROUND(nth_element)
UNSTEP_REARRANGES_AROUND(inplace_merge)
UNSTEP_ALGORITHM(shuffle)
#undef UNSTEP_ALGORITHM
#undef UNSTEP_REARRANGES
#undef UNSTEP_REARRANGES_AROUND

template <class Value> struct equal_to_value {
  const Value &value;
  // As in the library's own header, an element and a literal may differ in sign.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-compare"
  template <class Element> bool operator()(Element &&element) const { return element == value; }
#pragma GCC diagnostic pop
};

/// Flat elements are saved at once, and others as each is written.
template <class Iterator, bool = is_flat<element_of<Iterator>>::value> struct overwriter {
  overwriter(unstep_tape *tape, Iterator first, Iterator last) { save_range(tape, first, last); }
  template <class Value> void write(Iterator &at, Value &&value) const {
    *at = std::forward<Value>(value);
  }
};
template <class Iterator> struct overwriter<Iterator, false> {
  overwriter(unstep_tape *on, Iterator, Iterator) : tape(on) {}
  template <class Value> void write(Iterator &at, Value &&value) const {
    write_to(tape, at, std::forward<Value>(value));
  }
  unstep_tape *tape;
};

template <class Iterator, class Generator>
void recorded_generate(unstep_tape *tape, Iterator first, Iterator last, Generator next) {
  for (const overwriter<Iterator> range(tape, first, last); first != last; ++first)
    range.write(first, next());
}
template <class Iterator, class Value>
void recorded_fill(unstep_tape *tape, Iterator first, Iterator last, const Value &value) {
  recorded_generate(tape, first, last, [&]() -> const Value & { return value; });
}
template <class Iterator, class Value>
void recorded_iota(unstep_tape *tape, Iterator first, Iterator last, Value value) {
  for (const overwriter<Iterator> range(tape, first, last); first != last; ++first, ++value)
    range.write(first, value);
}
template <class Iterator, class Test, class Value>
void recorded_replace_if(unstep_tape *tape, Iterator first, Iterator last, Test test,
                         const Value &value) {
  for (const overwriter<Iterator> range(tape, first, last); first != last; ++first)
    if (test(*first))
      range.write(first, value);
}
template <class Iterator, class Value>
void recorded_replace(unstep_tape *tape, Iterator first, Iterator last, const Value &old,
                      const Value &value) {
  recorded_replace_if(tape, first, last, equal_to_value<Value>{old}, value);
}

template <class Iterator, class Value>
Iterator recorded_remove(unstep_tape *tape, Iterator first, Iterator last, const Value &value) {
  return recorded_remove_if(tape, first, last, equal_to_value<Value>{value});
}
template <class Iterator, class Engine>
void recorded_shuffle(unstep_tape *tape, Iterator first, Iterator last, Engine &engine) {
  const change_watch<Engine> draws(tape, engine);
  rearrange<call_shuffle>(is_flat<element_of<Iterator>>(), tape, first, last, first, last, engine);
}
template <class First, class Second>
void recorded_iter_swap(unstep_tape *tape, First first, Second second) {
  swap_objects(tape, *first, *second);
}
template <class First, class Second>
Second recorded_swap_ranges(unstep_tape *tape, First first, First last, Second other) {
  for (; first != last; ++first, ++other)
    swap_objects(tape, *first, *other);
  return other;
}

/// std::erase_if and std::erase of C++20.
template <class Container, class Test>
auto erase_where(unstep_tape *tape, Container &values, Test &test, int)
    -> decltype(values.begin() + 1, void()) {
  recorded(tape, values)
      .erase(recorded_remove_if(tape, values.begin(), values.end(), test), values.end());
}
template <class Container, class Test>
void erase_where(unstep_tape *tape, Container &values, Test &test, long) {
  for (auto at = values.begin(); at != values.end();)
    at = test(*at) ? recorded(tape, values).erase(at) : std::next(at);
}
template <class Container, class Test>
size_t recorded_erase_if(unstep_tape *tape, Container &values, Test test) {
  const size_t size = values.size();
  erase_where(tape, values, test, 0);
  return size - values.size();
}
template <class Container, class Value>
size_t recorded_erase(unstep_tape *tape, Container &values, const Value &value) {
  return recorded_erase_if(tape, values, equal_to_value<Value>{value});
}

} // namespace internal
} // namespace unstep

#endif

// Internal: the algorithms of std::ranges that write. std::ranges::sort(v) becomes
// ranged_ordering(tape, std::ranges::sort)(v).
#ifndef UNSTEP_INTERNAL_CXX_RANGES_HPP
#define UNSTEP_INTERNAL_CXX_RANGES_HPP

#include <functional>
#include <unstep/internal/cxx/algorithms.hpp>

namespace unstep {
namespace internal {

/// `run` gets the range to rearrange, and a function that leads from its elements to the originals.
template <class Iterator, class Run>
auto rearrange_with(unstep_tape *tape, Iterator first, Iterator last, Run run) {
  if constexpr (is_flat<element_of<Iterator>>::value) {
    save_range(tape, first, last);
    return run(first, last, std::identity());
  } else {
    rearrangement<Iterator> work(tape, first, last);
    const auto result =
        run(work.begin(), work.end(), [](auto handle) -> auto & { return *handle.element; });
    work.finish();
    if constexpr (std::ranges::range<decltype(result)>)
      return std::ranges::subrange(work.original(result.begin()), work.original(result.end()));
    else
      return work.original(result);
  }
}

/// For an algorithm that takes a comparison, a test or a value, and then a projection.
template <class Algorithm, class Default> struct projecting_algorithm {
  unstep_tape *tape;
  const Algorithm &algorithm;

  template <std::input_iterator Iterator, class Test = Default, class Projection = std::identity>
  auto operator()(Iterator first, Iterator last, Test &&test = {},
                  Projection projection = {}) const {
    return rearrange_with(tape, first, last, [&](auto begin, auto end, auto original) {
      return algorithm(begin, end, test, [&, original](auto &&each) -> decltype(auto) {
        return std::invoke(projection, original(each));
      });
    });
  }
  template <std::ranges::range Range, class Test = Default, class Projection = std::identity>
  auto operator()(Range &range, Test &&test = {}, Projection projection = {}) const {
    return (*this)(std::ranges::begin(range), std::ranges::end(range), test, projection);
  }
};
template <class Algorithm> auto ranged_ordering(unstep_tape *tape, const Algorithm &algorithm) {
  return projecting_algorithm<Algorithm, std::ranges::less>{tape, algorithm};
}
template <class Algorithm> auto ranged_matching(unstep_tape *tape, const Algorithm &algorithm) {
  return projecting_algorithm<Algorithm, std::ranges::equal_to>{tape, algorithm};
}

/// Lets `run` take a range in place of its first two arguments.
template <class Run> auto taking_range(Run run) {
  return [run]<class First>(First &&first, auto &&...rest) {
    if constexpr (std::ranges::range<First>)
      return run(std::ranges::begin(first), std::ranges::end(first), rest...);
    else
      return run(first, rest...);
  };
}

template <class Algorithm> auto ranged_reverse(unstep_tape *tape, const Algorithm &) {
  return taking_range(
      [tape](auto first, auto last) { return recorded_reverse(tape, first, last), last; });
}
template <class Algorithm> auto ranged_fill(unstep_tape *tape, const Algorithm &) {
  return taking_range([tape](auto first, auto last, const auto &value) {
    return recorded_fill(tape, first, last, value), last;
  });
}
template <class Algorithm> auto ranged_generate(unstep_tape *tape, const Algorithm &) {
  return taking_range([tape](auto first, auto last, auto next) {
    return recorded_generate(tape, first, last, next), last;
  });
}
template <class Algorithm> auto ranged_rotate(unstep_tape *tape, const Algorithm &) {
  return [tape]<class First>(First &&first, auto middle, auto... last) {
    if constexpr (std::ranges::range<First>)
      return std::ranges::subrange(
          recorded_rotate(tape, std::ranges::begin(first), middle, std::ranges::end(first)),
          std::ranges::end(first));
    else
      return std::ranges::subrange(recorded_rotate(tape, first, middle, last...), last...);
  };
}
template <class Algorithm> auto ranged_shuffle(unstep_tape *tape, const Algorithm &shuffle) {
  return taking_range([tape, &shuffle]<class Engine>(auto first, auto last, Engine &engine) {
    const change_watch<Engine> draws(tape, engine);
    return rearrange_with(tape, first, last,
                          [&](auto begin, auto end, auto) { return shuffle(begin, end, engine); });
  });
}

template <class In, class Iterator>
auto unwrapped(std::ranges::in_out_result<In, writing_iterator<Iterator>> result) {
  return std::ranges::in_out_result<In, Iterator>{result.in, result.out.base};
}

} // namespace internal
} // namespace unstep

#endif

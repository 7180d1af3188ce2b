// Each engine's C interface under common names, so that one test or benchmark serves both.
#ifndef UNSTEP_TEST_ENGINES_HPP
#define UNSTEP_TEST_ENGINES_HPP

#include <unstep/rng.h>

#include <cstring>

#define UNSTEP_TEST_ENGINE(name)                                                                   \
  struct name##_api {                                                                              \
    using type = unstep_##name;                                                                    \
    static constexpr auto seed = unstep_##name##_seed;                                             \
    static constexpr auto next = unstep_##name##_next;                                             \
    static constexpr auto prev = unstep_##name##_prev;                                             \
    static constexpr auto jump = unstep_##name##_jump;                                             \
    static constexpr auto fill = unstep_##name##_fill;                                             \
    static constexpr auto position = unstep_##name##_position;                                     \
    static type stream(uint64_t number) {                                                          \
      type rng;                                                                                    \
      seed(&rng, nullptr, number);                                                                 \
      return rng;                                                                                  \
    }                                                                                              \
  };                                                                                               \
  inline bool operator==(const unstep_##name &a, const unstep_##name &b) {                         \
    return std::memcmp(&a, &b, sizeof a) == 0;                                                     \
  }

UNSTEP_TEST_ENGINE(clcg4)
UNSTEP_TEST_ENGINE(mrg31k3p)

#endif

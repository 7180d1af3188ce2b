// The draws that generated code makes in ROSS's place give ROSS's values, and leave its streams.
// Beside a ROSS whose values differ, they are not used.

// REQUIRES: ross
// RUN: %cc -O2 %cflags %ross_cflags %s %libs %ross_libs -o %t && %t
// RUN: %cc -O2 -march=native -ffast-math %cflags %ross_cflags %s %libs %ross_libs -o %t && %t
// RUN: %cc -O2 -DOTHER -Wl,--wrap=rng_gen_val %cflags %ross_cflags %s %libs %ross_libs -o %t && %t
// RUN: %clangxx -x c++ -O2 -DOMPI_SKIP_MPICXX %cflags %ross_cflags -fsyntax-only %s

#include <limits.h>
#include <unstep/internal/ross_draws.h>

#define CHECK(condition) ((condition) ? (void)0 : unstep_fail("line %d: %s", __LINE__, #condition))
// Parentheses keep a name from being a macro's.
#define SAME(draw, ...) CHECK(draw(&ours __VA_ARGS__) == (draw)(&theirs __VA_ARGS__))

#ifdef OTHER
double __real_rng_gen_val(tw_rng_stream *stream);
double __wrap_rng_gen_val(tw_rng_stream *stream) { return nextafter(__real_rng_gen_val(stream), 1); }
enum { USES_OWN = 0 };
#else
enum { USES_OWN = 1 };
#endif

int main(void) {
  static tw_rng_stream ours, theirs;
  tw_rand_initial_seed(&ours, 5, tw_rand_init(31, 41));
  memcpy(&theirs, &ours, sizeof ours);
  for (long round = 0; round < 200000; round++) {
    SAME(rng_gen_val, );
    SAME(tw_rand_exponential, , 0.37 * (double)round);
    SAME(tw_rand_integer, , -round, round % 3 ? round : 0x3fffffff);
    SAME(tw_rand_integer, , 2, round % 4);
    SAME(tw_rand_integer, , round, LONG_MAX);
  }
  CHECK(memcmp(&ours, &theirs, sizeof ours) == 0);
  CHECK(unstep_ross_uses_own_draws() == USES_OWN);
  return 0;
}

// Each of ROSS's samplers moves its stream as tool/library/ross.h says, and the glue puts every
// byte of the stream back.

// REQUIRES: ross
// RUN: %cc -O2 %cflags %ross_cflags %s %libs %ross_libs -o %t && %t
// RUN: %clangxx -x c++ -O2 -DOMPI_SKIP_MPICXX %cflags %ross_cflags -fsyntax-only %s

#include <unstep/internal/ross.h>

#define CHECK(condition) ((condition) ? (void)0 : unstep_fail("line %d: %s", __LINE__, #condition))

enum { CACHE_SIZE = 2 * sizeof(double) + sizeof(int) };

static tw_rng_stream stream, before;

static int same(void) { return memcmp(&stream, &before, sizeof stream) == 0; }
static void remember(void) { memcpy(&before, &stream, sizeof stream); }

static int64_t rewind_stream(void) {
  const int64_t draws = (int64_t)(unstep_ross_position(&stream) - unstep_ross_position(&before));
  unstep_ross_jump(&stream, -draws);
  return draws;
}

// Each leaves the stream after the call, so that the next starts elsewhere.
#define ONE_DRAW(call)                                                                             \
  (remember(), (void)(call), unstep_ross_step_back(&stream), CHECK(same()), (void)(call))
#define ANY_DRAWS(call) (remember(), (void)(call), rewind_stream(), CHECK(same()), (void)(call))

static void samplers(void) {
  tw_rng_stream *g = &stream;
  ONE_DRAW(tw_rand_unif(g));
  ONE_DRAW(tw_rand_exponential(g, 2));
  ONE_DRAW(tw_rand_pareto(g, 2, 3));
  ONE_DRAW(tw_rand_weibull(g, 2, 3));
  ANY_DRAWS(tw_rand_integer(g, 0, 9));
  ANY_DRAWS(tw_rand_ulong(g, 0, 9));
  ANY_DRAWS(tw_rand_binomial(g, 300, 0.5));
  ANY_DRAWS(tw_rand_gamma(g, 0.5, 1));
  ANY_DRAWS(tw_rand_gamma(g, 3, 1));
  ANY_DRAWS(tw_rand_geometric(g, 0.1));
  ANY_DRAWS(tw_rand_poisson(g, 20));
}

static void empty_ranges_draw_nothing(void) {
  remember();
  tw_rand_integer(&stream, 5, 4);
  tw_rand_ulong(&stream, 5, 3);
  CHECK(same());
}

static void normal_keeps_a_pair(void) {
  unsigned draws = 0;
  remember();
  const double value = tw_rand_normal01(&stream, &draws);
  CHECK(rewind_stream() == draws && !same());
  memcpy(&stream.tw_normal_u1, &before.tw_normal_u1, CACHE_SIZE);
  CHECK(same() && tw_rand_normal_sd(&stream, 0, 1, &draws) == value);
}

static void jump_equals_draws(int draws) {
  remember();
  unstep_ross_jump(&before, draws);
  for (int i = 0; i < draws; i++)
    tw_rand_unif(&stream);
  CHECK(same());
}

int main(void) {
  tw_rand_initial_seed(&stream, 5, tw_rand_init(31, 41));
  for (int round = 0; round < 500; round++) {
    samplers();
    empty_ranges_draw_nothing();
    normal_keeps_a_pair();
    jump_equals_draws(round);
  }
  return 0;
}

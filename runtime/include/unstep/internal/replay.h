/* Internal: replay-and-test for rejection loops.
 *
 * A loop that begins where it last ended, with the same test, continues a run and stores nothing:
 * its reverse steps back until it meets an accepted trial. Any other leaves a fence, which holds
 * its number of rejected trials. */
#ifndef UNSTEP_INTERNAL_REPLAY_H
#define UNSTEP_INTERNAL_REPLAY_H

#include <unstep/internal/save.h>

/* Forward and reverse must decide alike to the last bit, so they share one compiled trial. */
#ifdef __clang__
#define UNSTEP_TRIAL __attribute__((noinline, aligned(16)))
#else
#define UNSTEP_TRIAL __attribute__((noipa))
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* What the tape remembers of one loop on one stream. */
typedef struct unstep_run {
  unstep_function trial;
  const void *stream;
  uint64_t call, epoch;
  /* The engine when the loop last ended, then the inputs of its test. */
  unsigned char *key;
} unstep_run;

typedef struct unstep_loop {
  unstep_run *run;
  unsigned char *key;
  int continues;
  uint64_t rejected;
} unstep_loop;

unstep_run *unstep_find_run(unstep_tape *tape, unstep_function trial, const void *stream,
                            size_t key_size);
void unstep_push_fence(unstep_tape *tape, uint64_t rejected);
int unstep_pop_fence(unstep_tape *tape, uint64_t *rejected);

UNSTEP_INLINE uint64_t unstep_run_hash(unstep_function trial, const void *stream) {
  return (uint64_t)((uintptr_t)trial ^ (uintptr_t)stream) * 0x9e3779b97f4a7c15u;
}

UNSTEP_INLINE size_t unstep_run_slot(unstep_function trial, const void *stream) {
  return (size_t)(unstep_run_hash(trial, stream) >> 60);
}

/* An engine is read word by word: a wide load of words that were just stored would wait for the
 * whole trial to retire. `volatile` keeps a compiler from joining the loads. */
typedef uint32_t __attribute__((may_alias, aligned(1))) unstep_engine_word;

UNSTEP_INLINE int unstep_same_engine(const unsigned char *key, const void *engine, size_t size) {
  const volatile unstep_engine_word *is = (const volatile unstep_engine_word *)engine;
  size_t at;
  if (size % 4 || size > 64)
    return !__builtin_memcmp(key, engine, size);
#pragma GCC unroll 16
  for (at = 0; at < size / 4; at++)
    if (UNSTEP_RARELY(((const unstep_engine_word *)key)[at] != is[at]))
      return 0;
  return 1;
}

UNSTEP_INLINE void unstep_copy_engine(unsigned char *key, const void *engine, size_t size) {
  const volatile unstep_engine_word *is = (const volatile unstep_engine_word *)engine;
  size_t at;
  if (size % 4 || size > 64) {
    __builtin_memcpy(key, engine, size);
    return;
  }
#pragma GCC unroll 16
  for (at = 0; at < size / 4; at++)
    ((volatile unstep_engine_word *)key)[at] = is[at];
}

UNSTEP_INLINE unstep_loop unstep_begin_loop(unstep_tape *tape, unstep_function trial,
                                            const void *stream, size_t engine_size,
                                            size_t inputs_size) {
  unstep_loop loop;
  unstep_run *run = tape->runs[unstep_run_slot(trial, stream)];
  if (UNSTEP_RARELY(!run || run->trial != trial || run->stream != stream))
    run = unstep_find_run(tape, trial, stream, engine_size + inputs_size);
  loop.run = run;
  loop.key = run->key + engine_size;
  /* Once the last call of a run is committed or reversed, a frozen table may have changed. */
  loop.continues = run->epoch == tape->epoch && run->call > tape->committed &&
                   unstep_same_engine(run->key, stream, engine_size);
  loop.rejected = 0;
  return loop;
}

UNSTEP_INLINE void unstep_loop_input(unstep_loop *loop, const void *input, size_t size) {
  if (UNSTEP_RARELY(__builtin_memcmp(loop->key, input, size))) {
    __builtin_memcpy(loop->key, input, size);
    loop->continues = 0;
  }
  loop->key += size;
}
#define UNSTEP_LOOP_INPUT(loop, ...)                                                               \
  unstep_loop_input(&(loop), (const void *)&(__VA_ARGS__), sizeof(__VA_ARGS__))

UNSTEP_INLINE void unstep_end_loop(unstep_tape *tape, const unstep_loop *loop, const void *stream,
                                   size_t engine_size) {
  unstep_copy_engine(loop->run->key, stream, engine_size);
  loop->run->call = tape->newest;
  tape->loops++;
  if (UNSTEP_RARELY(!loop->continues)) {
    loop->run->epoch = tape->epoch;
    unstep_push_fence(tape, loop->rejected);
  }
}

/* Begins the reverse of the newest loop. Tells whether it left a fence, and what that held. */
UNSTEP_INLINE int unstep_loop_was_fenced(unstep_tape *tape, uint64_t *rejected) {
  int fenced = tape->newest == tape->newest_side && unstep_pop_fence(tape, rejected);
  tape->loops--;
  tape->epoch++;
  return fenced;
}

#ifdef __cplusplus
}
#endif
#endif

/* BPHOLD (LaPre, Gonsiorowski, Carothers, Jenkins, Carns and Ross, 2015): a large state, of which
 * each event overwrites a random part with random values. Nothing can be computed backward. */
#ifndef BPHOLD_H
#define BPHOLD_H

#include <stdint.h>

enum { BPHOLD_WORDS = 4090, BPHOLD_MOST_CHANGES = 1022 };

typedef struct {
  long word[BPHOLD_WORDS];
} Bphold;

/* Overwrites `changes` distinct words, which it picks by Floyd's method. */
static inline void bphold_rewrite(Bphold *state, unsigned changes, uint64_t seed) {
  uint64_t taken[(BPHOLD_WORDS + 63) / 64] = {0};
  for (unsigned last = BPHOLD_WORDS - changes; last < BPHOLD_WORDS; last++) {
    seed = (seed ^ seed >> 31) * 6364136223846793005u + 1;
    unsigned at = (unsigned)((seed >> 32) * (last + 1) >> 32);
    if (taken[at / 64] >> at % 64 & 1)
      at = last;
    taken[at / 64] |= (uint64_t)1 << at % 64;
    state->word[at] = (long)(seed * 0x9e3779b97f4a7c15u);
  }
}

#endif

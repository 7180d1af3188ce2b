/* The state that every handler from handler_generator.py works on. */
#include "../roundtrip.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unstep/rng.h>

typedef struct {
  unsigned key;
  unsigned short count;
  unsigned char tag[2];
} Item;

enum { BIG = 48 };

typedef struct {
  unsigned a, b, c;
  int n;
  unsigned char byte;
  _Bool flag;
  short half;
  float y;
  double x;
  uint64_t wide;
  unsigned v[4], grid[3][4], big[BIG];
  Item item, items[3];
  union {
    unsigned word;
    unsigned short halves[2];
    unsigned char bytes[4];
  } u;
  struct {
    unsigned low : 3;
    int middle : 7;
    unsigned high : 12;
  } bits;
  unstep_clcg4 rng, rngs[2];
  unstep_mrg31k3p mrg;

  /* Pointers come last. `heap` owns BIG words, and nothing else points into them. */
  unsigned *p, *heap;
  /* `maybe` may be null. */
  Item *link, *maybe;
  unstep_clcg4 *stream;
} State;

unsigned g, gv[4];

#define BUMP(place) ((place)++)
#define SET(place, value) place = (value)
#define RAISE(place, value)                                                                        \
  do {                                                                                             \
    if ((unsigned)(place) < (value))                                                               \
      (place) = (value);                                                                           \
  } while (0)
#define SWAP(first, second)                                                                        \
  do {                                                                                             \
    unsigned held = (first);                                                                       \
    (first) = (second);                                                                            \
    (second) = held;                                                                               \
  } while (0)
#define LEAST(first, second) ((first) < (second) ? (first) : (second))
#define EACH(index, count) for (unsigned index = 0; index < (count); index++)

static inline unsigned *slot(State *s, unsigned in) { return in % 3 ? &s->v[in % 4] : &s->a; }
static inline Item *as_item(void *state) { return &((State *)state)->items[1]; }

static inline unsigned blend(double first, double second) {
  return (unsigned)(first * 9 + second * 90);
}

static inline void set_up_random_state(State *s) {
  for (size_t at = 0; at < offsetof(State, rng); at++)
    ((unsigned char *)s)[at] = (unsigned char)(at * at * 2654435761u >> 24);
  s->n = s->flag = 0;
  s->x = s->y = 0.25f;
  unstep_clcg4_seed(&s->rng, NULL, 0);
  unstep_clcg4_seed(&s->rngs[0], NULL, 1);
  unstep_clcg4_seed(&s->rngs[1], NULL, 2);
  unstep_mrg31k3p_seed(&s->mrg, NULL, 0);
  s->p = &s->a;
  s->heap = calloc(BIG, sizeof *s->heap);
  s->link = &s->item;
  s->stream = &s->rng;
}

static inline void observe_random_state(State *s) {
  observe_bytes(s, offsetof(State, p));
  OBSERVE_RESTORED(*s);
  OBSERVE(*s->p);
  OBSERVE(g);
  OBSERVE(gv);
  observe_bytes(s->heap, BIG * sizeof *s->heap);
}

// REQUIRES: tool
// RUN: %roundtrip %s
#define _GNU_SOURCE
#include "roundtrip.h"
#include <search.h>
#include <stdlib.h>

typedef struct Link {
  struct Link *next, *previous;
  int is_listed;
} Link;

typedef struct {
  struct drand48_data stream;
  double value;
  Link head, links[4];
} State;

static void observe(State *s) {
  OBSERVE(s->stream);
  OBSERVE(s->value);
  OBSERVE_RESTORED(s->head);
  OBSERVE_RESTORED(s->links);
}

void step(State *s, unsigned in) {
  drand48_r(&s->stream, &s->value);
  Link *link = &s->links[in % 4];
  if ((link->is_listed ^= 1))
    insque(link, &s->head);
  else
    remque(link);
}

// A record must not end a compound literal's life early, or write back a constant.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --function literal_in_statement literal_in_declaration \
// RUN:   maybe_constant
#include <unstep/rng.h>

typedef struct {
  unsigned sum, which, limit;
  unstep_clcg4 streams[2];
} State;

static void setup(State *s) {
  unstep_clcg4_seed(&s->streams[0], 0, 1);
  unstep_clcg4_seed(&s->streams[1], 0, 2);
}

static unsigned *count_heads(unsigned *heads, unstep_clcg4 *stream) {
  while (unstep_clcg4_next(stream) < 0.5)
    ++*heads;
  return heads;
}

void literal_in_statement(State *s, unsigned in) {
  unsigned *heads;
  s->which = in % 2;
  heads = count_heads((unsigned[]){in, 1}, &s->streams[s->which]);
  s->sum += heads[0] + heads[1];
}

void literal_in_declaration(State *s, unsigned in) {
  s->which = in % 2;
  const unsigned *heads = count_heads(&(unsigned){in}, &s->streams[s->which]);
  s->sum += *heads;
}

static const unsigned default_limit = 5;

static void clamp(unsigned *limit) {
  if (*limit > 100)
    *limit = 100;
}

void maybe_constant(State *s, unsigned in) {
  s->limit += in % 50;
  clamp(in % 2 ? (unsigned *)&default_limit : &s->limit);
}

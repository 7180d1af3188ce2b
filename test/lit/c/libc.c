// The C library's functions that write through a pointer or call back.
// REQUIRES: tool
// DEFINE: %{all} = --function bytes strings formats numbers sorting tokens
// RUN: %roundtrip %s %{all} --strategy auto journal delta
// RUN: %roundtrip %s %{all} --strategy auto --compiler gcc clang --flags -O2 -D_FORTIFY_SOURCE=2 \
// RUN:   -Wno-stringop-truncation -Wno-unknown-warning-option
#include "roundtrip.h"
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char text[48], word[16];
  unsigned keys[8], seed;
  int exponent, parsed;
  double whole;
  char *end;
} State;

void bytes(State *s, unsigned in) {
  memmove(s->keys + 1, s->keys, in % 7 * sizeof *s->keys);
  memcpy(&s->keys[in % 8], &in, sizeof in);
  *(char *)memset(s->word + in % 4, 'a' + in % 26, in % 9) = '-';
}

void strings(State *s, unsigned in) {
  strcpy(s->text, in % 2 ? "north" : "south-west");
  strncpy(s->word, in % 3 ? "gate" : "bridge", sizeof s->word - 1);
  strncat(strcat(s->text, "/"), "harbour", in % 5);
  char *slash = strchr(s->text, '/');
  slash[-1] = (char)toupper((unsigned char)slash[-1]);
}

void formats(State *s, unsigned in) {
  char local[32];
  sprintf(local, "%u %x", in % 1000, in);
  s->parsed += snprintf(s->text, 1 + in % 40, "[%s]", local);
  s->parsed += sscanf(local, "%d %15s", &s->exponent, s->word);
}

void numbers(State *s, unsigned in) {
  int exponent;
  char *end;
  errno = 0;
  strcpy(s->word, in % 2 ? "12ab" : "7");
  s->parsed = (int)strtol(s->word, &s->end, 10) + (int)strtol(s->word, NULL, 16);
  s->whole += strtod(s->word, &end) + frexp(in, &exponent);
  s->keys[0] = (unsigned)(modf(in / 7.0, &s->whole) * 7) + *end;
  s->keys[1] += frexp(in, &s->exponent) > 0.7 ? exponent : rand_r(&s->seed);
}

static int compare(const void *a, const void *b) {
  const unsigned first = *(const unsigned *)a, second = *(const unsigned *)b;
  return (first > second) - (first < second);
}

void sorting(State *s, unsigned in) {
  const unsigned sought = s->keys[in % 8] = in % 50;
  qsort(s->keys, 8, sizeof *s->keys, compare);
  ++*(unsigned *)bsearch(&sought, s->keys, 8, sizeof *s->keys, compare);
}

void tokens(State *s, unsigned in) {
  strcpy(s->text, "a,b c,,d");
  s->text[in % 8] = ' ';
  for (char *token = strtok_r(s->text, ", ", &s->end); token; token = strtok_r(NULL, ",", &s->end))
    s->parsed += ++*token;
}

void observe(State *s) {
  observe_bytes(s, offsetof(State, end));
  OBSERVE_RESTORED(s->end);
}

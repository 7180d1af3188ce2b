// No leak and no early free, under any order of rollback and commit.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta --function list vector text aligned temporary
#include "roundtrip.h"
#include <stdlib.h>
#include <string.h>

typedef struct Node {
  struct Node *next;
  unsigned count;
  unsigned item[];
} Node;

typedef struct {
  Node *head;
  unsigned *items, size, sum, *block;
  char *name;
} State;

void list(State *s, unsigned in) {
  if (in % 2) {
    Node *node = malloc(sizeof *node + in % 5 * sizeof *node->item);
    node->count = in % 5;
    for (unsigned i = 0; i < node->count; i++)
      node->item[i] = in + i;
    node->next = s->head;
    s->head = node;
    return;
  }
  for (Node **link = &s->head; *link;) {
    Node *node = *link;
    if (node->count && node->item[node->count - 1]++ % 3) {
      link = &node->next;
    } else {
      *link = node->next;
      node->count = 0;
      free(node);
    }
  }
}

void vector(State *s, unsigned in) {
  const unsigned size = in % 8 ? s->size + in % 3 : s->size / 2;
  s->items = realloc(s->items, (size + 1) * sizeof *s->items);
  while (s->size < size)
    s->items[s->size++] = in;
  s->size = size;
  if (size)
    s->items[in % size] = ~in;
}

void text(State *s, unsigned in) {
  char *name = in % 4 && s->name ? strndup(s->name, 5) : strdup("station");
  name[in % 5] = (char)('a' + in % 26);
  free(s->name);
  s->name = name;
}

void aligned(State *s, unsigned in) {
  free(s->block);
  s->block = NULL;
  if (in % 3 == 0)
    s->block = aligned_alloc(64, 64);
  else if (in % 3 == 1 && posix_memalign((void **)&s->block, 64, 64) != 0)
    abort();
  if (s->block)
    *s->block = in;
}

void temporary(State *s, unsigned in) {
  unsigned *counts = calloc(100, sizeof *counts);
  for (unsigned i = 0; i < 200; i++)
    counts[in * i % 100]++;
  s->sum += counts[0];
  free(counts);
}

void observe(State *s) {
  OBSERVE_RESTORED(*s);
  for (Node *node = s->head; node; node = node->next) {
    OBSERVE_RESTORED(node->next);
    observe_bytes(node->item, node->count * sizeof *node->item);
  }
  observe_bytes(s->items, s->size * sizeof *s->items);
  observe_bytes(s->name, s->name ? strlen(s->name) : 0);
  observe_bytes(s->block, s->block ? sizeof *s->block : 0);
  OBSERVE(s->sum);
}

void teardown(State *s) {
  for (Node *next; s->head; s->head = next) {
    next = s->head->next;
    free(s->head);
  }
  free(s->items);
  free(s->name);
  free(s->block);
}

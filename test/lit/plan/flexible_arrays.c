// A record of a whole struct does not take in the flexible array at its end.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto delta --flags -fno-sanitize=bounds -Wno-array-bounds \
// RUN:   --function in_loop of_one_element in_helper beside_large_array
#include "roundtrip.h"

#include <stdlib.h>

enum { CELLS = 32, ROOM = CELLS * sizeof(unsigned) };

typedef struct {
  unsigned count, cells[];
} Packet;

typedef struct {
  unsigned count, cells[1];
} OldPacket;

typedef struct {
  unsigned header[60], cells[];
} Frame;

typedef struct {
  Packet *packet;
  OldPacket *old;
  Frame *frame;
} State;

static void setup(State *s) {
  s->packet = calloc(1, sizeof(Packet) + ROOM);
  s->old = calloc(1, sizeof(OldPacket) + ROOM);
  s->frame = calloc(1, sizeof(Frame) + ROOM);
}

static void observe(State *s) {
  observe_bytes(s->packet, sizeof(Packet) + ROOM);
  observe_bytes(s->old, sizeof(OldPacket) + ROOM);
  observe_bytes(s->frame, sizeof(Frame) + ROOM);
}

static void teardown(State *s) {
  free(s->packet);
  free(s->old);
  free(s->frame);
}

void in_loop(State *s, unsigned in) {
  Packet *packet = s->packet;
  packet->count++;
  for (unsigned i = 0; i < 8; i++)
    packet->cells[i] = in + i;
}

void of_one_element(State *s, unsigned in) {
  OldPacket *packet = s->old;
  packet->count++;
  for (unsigned i = 0; i < 8; i++)
    packet->cells[i] = in + i;
}

static void fill(Packet *packet, unsigned in) {
  for (unsigned i = 0; i < in % CELLS; i++)
    packet->cells[i] = in + i;
}

void in_helper(State *s, unsigned in) {
  s->packet->count++;
  fill(s->packet, in);
}

void beside_large_array(State *s, unsigned in) {
  Frame *frame = s->frame;
  frame->header[0]++;
  for (unsigned i = 0; i < in % CELLS; i++)
    frame->header[i] = frame->cells[i] = in + i;
}

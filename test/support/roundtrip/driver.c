/* usage: PROGRAM HANDLER CALLS TRACE
 *
 * Linked with the untouched source, it writes a hash of the state after each call to TRACE. Linked
 * with the tool's output, it checks each forward call against TRACE and each reverse call against a
 * snapshot, and appends the mean bytes per call to TRACE. The handler "*" mixes all on one tape. */
#include "../roundtrip.h"
#include "subject.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_MISTAKE = 5, LONGEST_ROLLBACK = 10, LONGEST_COMMIT = 16 };

typedef struct {
  unsigned char *bytes;
  size_t size, capacity;
  uint64_t hash;
} Snapshot;

typedef struct {
  const roundtrip_handler *handler;
  unsigned input;
  Snapshot before;
} Call;

static const roundtrip_handler *handlers;
static size_t handler_count;
static void *state;
static unstep_tape *tape;
static Snapshot now;
/* The calls made and not reversed; and the original's hash after each of its own. */
static Call *calls;
static size_t made, committed;
static uint64_t *expected;

static void fail(const char *message) {
  fprintf(stderr, "%s\n", message);
  _Exit(1);
}

static void *resize(void *memory, size_t size) {
  void *resized = realloc(memory, size + 1);
  if (!resized)
    fail("the driver is out of memory");
  return resized;
}

static uint64_t scramble(uint64_t bits) {
  for (int round = 0; round < 3; round++)
    bits = (bits ^ bits >> 32) * 0xd6e8feb86659fd93u + 1;
  return bits ^ bits >> 32;
}

static unsigned roll(unsigned sides) {
  static uint64_t rolls;
  return (unsigned)(scramble(--rolls) % sides);
}

void observe_restored_bytes(const void *bytes, size_t size) {
  if (now.size + size > now.capacity)
    now.bytes = resize(now.bytes, now.capacity = 2 * (now.size + size));
  if (size)
    memcpy(now.bytes + now.size, bytes, size);
  now.size += size;
}

void observe_bytes(const void *bytes, size_t size) {
  observe_restored_bytes(bytes, size);
  for (size_t at = 0; at < size; at += 8) {
    uint64_t word = 0;
    memcpy(&word, (const char *)bytes + at, size - at < 8 ? size - at : 8);
    now.hash = (now.hash ^ now.hash >> 29 ^ word) * 0xd6e8feb86659fd93u + 1;
  }
}

static void look(void) {
  now.size = 0;
  now.hash = 0;
  roundtrip_observe(state);
}

static Call *choose_call(uint64_t seed) {
  Call *call = &calls[made++];
  call->handler = &handlers[(scramble(seed) >> 32) % handler_count];
  call->input = (unsigned)scramble(seed);
  return call;
}

static void blame(size_t index, const char *suffix) {
  fprintf(stderr, "call %zu, %s_%s with input %u: ", index, calls[index].handler->name, suffix,
          calls[index].input);
}

static void forward(uint64_t seed) {
  Call *call = choose_call(seed);
  look();
  const Snapshot spare = call->before;
  call->before = now;
  now = spare;
  call->handler->forward(tape, state, call->input);
}

static void advance(void) {
  forward(made);
  look();
  if (now.hash != expected[made - 1]) {
    blame(made - 1, "forward");
    fail("the state differs from the original's");
  }
}

static void reverse(void) {
  const Call *call = &calls[--made];
  const Snapshot *was = &call->before;
  call->handler->reverse(tape, state, call->input);
  look();
  if (now.size == was->size && (!now.size || !memcmp(now.bytes, was->bytes, now.size)))
    return;
  size_t at = 0;
  while (at < now.size && at < was->size && now.bytes[at] == was->bytes[at])
    at++;
  blame(made, "reverse");
  fprintf(stderr, "byte %zu of the %zu observed ", at, was->size);
  fail("was not restored");
}

static void commit(void) { calls[committed++].handler->commit(tape); }

static void expect_empty_tape(void) {
  if (unstep_tape_bytes(tape))
    fail("the tape holds bytes, but no call");
}

static double run_out_and_back(size_t count) {
  while (made < count)
    advance();
  const double bytes_per_call = (double)unstep_tape_bytes(tape) / (double)count;
  while (made)
    reverse();
  expect_empty_tape();
  return bytes_per_call;
}

/* Calls that the original never makes, and so must leave no trace. */
static void make_mistakes(void) {
  const size_t right = made;
  for (unsigned left = 1 + roll(DEEPEST_MISTAKE); left; left--)
    forward(~(uint64_t)roll(1u << 30));
  while (made > right)
    reverse();
}

static void run_optimistically(size_t count) {
  while (made < count) {
    const unsigned choice = roll(16);
    if (choice == 0)
      make_mistakes();
    else if (choice == 1)
      for (unsigned left = roll(LONGEST_ROLLBACK); left && made > committed; left--)
        reverse();
    else if (choice == 2)
      for (unsigned left = roll(LONGEST_COMMIT); left && made > committed; left--)
        commit();
    else
      advance();
  }
  while (committed < made)
    commit();
  expect_empty_tape();
}

static void trace_original(size_t count, FILE *trace) {
  while (made < count) {
    const Call *call = choose_call(made);
    call->handler->original(state, call->input);
    look();
    fwrite(&now.hash, sizeof now.hash, 1, trace);
  }
}

static void check_generated(size_t count, FILE *trace) {
  expected = resize(NULL, count * sizeof *expected);
  if (fread(expected, sizeof *expected, count, trace) != count)
    fail("the original's trace is short");
  tape = unstep_tape_new();
  const double bytes_per_call = run_out_and_back(count);
  run_optimistically(count);
  unstep_tape_free(tape);
  tape = NULL;
  fseek(trace, 0, SEEK_END);
  fprintf(trace, "\n%f", bytes_per_call);
}

static void select_handlers(const char *name) {
  handlers = roundtrip_handlers(&handler_count);
  if (!strcmp(name, "*"))
    return;
  for (; strcmp(handlers->name, name) != 0; handlers++)
    if (!--handler_count)
      fail("no such handler");
  handler_count = 1;
}

int main(int argc, char **argv) {
  if (argc != 4)
    fail("usage: PROGRAM HANDLER CALLS TRACE");
  select_handlers(argv[1]);
  const size_t count = strtoul(argv[2], NULL, 10);
  FILE *trace = fopen(argv[3], handlers->original ? "wb" : "r+b");
  calls = calloc(count + DEEPEST_MISTAKE, sizeof *calls);
  if (!trace || !calls)
    fail("cannot open the trace, or keep so many calls");
  state = roundtrip_new_state();
  (handlers->original ? trace_original : check_generated)(count, trace);
  roundtrip_delete_state(state);
  state = NULL;
  return fclose(trace) != 0;
}

#include "tape.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

using namespace unstep::internal;

namespace {

std::size_t side_bytes(const tape &tape) {
  return unstep_queue_bytes(&tape.long_lengths) + unstep_queue_bytes(&tape.deferred.queue) +
         unstep_queue_bytes(&tape.fences.queue);
}

void set_alarm(tape &tape) {
  const std::size_t unremarkable = std::min(tape.high_water, tape.limit), side = side_bytes(tape);
  tape.alarm = unremarkable >= side ? unremarkable - side + 1 : 0;
}

} // namespace

void unstep::internal::note_side_change(tape &tape) {
  const std::uint64_t action = tape.deferred.oldest_call, fence = tape.fences.oldest_call;
  tape.oldest_side = action && fence ? std::min(action, fence) : action + fence;
  tape.newest_side =
      std::max(action ? tape.deferred.newest_call : 0, fence ? tape.fences.newest_call : 0);
  set_alarm(tape);
}

unstep_tape *unstep_tape_new(void) {
  auto *made = new (allocate(sizeof(tape), "a tape")) tape();
  for (unstep_queue *queue :
       {&made->records, &made->long_lengths, &made->deferred.queue, &made->fences.queue})
    open_queue(*queue, made->pool);
  set_alarm(*made);
  return made;
}

void unstep_tape_free(unstep_tape *tape) {
  if (!tape)
    return;
  auto &self = whole(tape);
  commit_deferred(self, self.newest);
  for (unstep_queue *queue :
       {&self.records, &self.long_lengths, &self.deferred.queue, &self.fences.queue})
    close_queue(*queue);
  self.~tape();
  std::free(&self);
}

size_t unstep_tape_bytes(const unstep_tape *tape) {
  return unstep_queue_bytes(&tape->records) + side_bytes(whole(tape));
}

size_t unstep_tape_high_water(const unstep_tape *tape) { return whole(tape).high_water; }

void unstep_tape_set_limit(unstep_tape *tape, size_t bytes, unstep_limit_handler *handler,
                           void *context) {
  auto &self = whole(tape);
  self.limit = bytes;
  self.limit_handler = handler;
  self.limit_context = context;
  set_alarm(self);
}

size_t unstep_tape_headroom(const unstep_tape *tape) {
  return whole(tape).limit - std::min(whole(tape).limit, unstep_tape_bytes(tape));
}

void unstep_note_growth(unstep_tape *tape) {
  auto &self = whole(tape);
  const std::size_t bytes = unstep_tape_bytes(tape);
  self.high_water = std::max(self.high_water, bytes);
  set_alarm(self);
  if (bytes <= self.limit)
    return;
  if (!self.limit_handler)
    unstep_fail("the tape passed its limit of %zu bytes: %zu bytes are in use, for %llu "
                "uncommitted calls",
                self.limit, bytes, static_cast<unsigned long long>(self.newest - self.committed));
  self.limit_handler(tape, self.limit_context);
}

void unstep_reverse_side(unstep_tape *tape) {
  auto &self = whole(tape);
  reverse_deferred(self);
  note_side_change(self);
}

void unstep_commit_side(unstep_tape *tape) {
  auto &self = whole(tape);
  commit_deferred(self, self.committed);
  drop_fences(self, self.committed);
  note_side_change(self);
}

void unstep_push_long_length(unstep_tape *tape, size_t length) {
  whole(tape).pool.expect_records_of(length);
  unstep_queue_push_count(&whole(tape).long_lengths, length);
  set_alarm(whole(tape));
}

void unstep_pop_long_length(unstep_tape *tape) {
  unstep_queue_pop_count(&whole(tape).long_lengths);
  set_alarm(whole(tape));
}

size_t unstep_drop_long_length(unstep_tape *tape) {
  unstep_queue &lengths = whole(tape).long_lengths;
  std::uint64_t length = 0;
  unstep_queue_drop(&lengths, unstep_read_count(unstep_queue_front(&lengths), &length));
  set_alarm(whole(tape));
  return length;
}

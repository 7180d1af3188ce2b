#include "tape.hpp"

#include <unstep/delta.h>

#include <algorithm>
#include <new>

using namespace unstep::internal;

namespace {

// A logged word costs about as much as this many bytes of snapshot and comparison.
constexpr std::size_t bytes_per_logged_word = 96;
constexpr std::size_t cache_line = 64;

word_span span_of(const void *object, std::size_t size) {
  return {static_cast<unsigned char *>(const_cast<void *>(object)), object ? size : 0};
}

// The part of `range` that lies in the object, as offsets into it. It may be empty.
address_range offsets_in(word_span object, address_range range) {
  return {std::clamp(range.begin, object.begin(), object.end()) - object.begin(),
          std::clamp(range.end, object.begin(), object.end()) - object.begin()};
}

void take_snapshot(unstep_open_delta &delta) {
  if (delta.snapshot)
    return;
  const word_span object = delta.object;
  // Copying is fastest between addresses that are aligned alike.
  auto *memory = delta.snapshot_memory.reserve<unsigned char>(
      std::min(object.size, SIZE_MAX - cache_line) + cache_line);
  delta.snapshot =
      memory + (object.begin() - reinterpret_cast<std::uintptr_t>(memory)) % cache_line;
  if (object.size)
    std::memcpy(delta.snapshot, object.bytes, object.size);
  const word_span snapshot{delta.snapshot, object.size};
  while (delta.next != delta.first) {
    const old_word word = *--delta.next;
    snapshot.store(word.index, word.value);
  }
  delta.limit = delta.next;
}

// An outer delta is undone first. Where the two overlap, the inner one must then put back the very
// same bytes, not those from when it was opened.
void share_old_bytes(unstep_open_delta &inner, unstep_open_delta &outer) {
  const address_range shared = offsets_in(inner.object, {outer.object.begin(), outer.object.end()});
  if (shared.begin == shared.end)
    return;
  take_snapshot(outer);
  take_snapshot(inner);
  std::memcpy(inner.snapshot + shared.begin,
              outer.snapshot + (inner.object.begin() + shared.begin - outer.object.begin()),
              shared.end - shared.begin);
  inner.exclusive = false;
  if (shared.end - shared.begin == inner.object.size)
    inner.object.size = 0;
}

void hide_transients(const tape &tape, unstep_open_delta &delta) {
  for (const address_range transient : tape.transients)
    if (const address_range part = offsets_in(delta.object, transient); part.begin != part.end) {
      take_snapshot(delta);
      std::memcpy(delta.snapshot + part.begin, delta.object.bytes + part.begin,
                  part.end - part.begin);
    }
}

unstep_open_delta &open_delta(tape &tape, word_span object) {
  std::unique_ptr<unstep_open_delta> &slot =
      tape.innermost_delta ? tape.innermost_delta->inner : tape.outermost_delta;
  if (!slot)
    slot.reset(new (std::nothrow) unstep_open_delta());
  if (!slot)
    unstep_fail("out of memory: cannot open a delta");
  unstep_open_delta &delta = *slot;
  delta.object = object;
  delta.snapshot = nullptr;
  delta.first = delta.next = delta.limit = nullptr;
  delta.exclusive = true;
  delta.outer = tape.innermost_delta;
  for (unstep_open_delta *outer = delta.outer; outer; outer = outer->outer)
    share_old_bytes(delta, *outer);
  tape.innermost_delta = &delta;
  note_exempt_change(tape);
  return delta;
}

void expect_no_open_call(const tape &tape, const char *function) {
  if (tape.delta_by_hand.call)
    unstep_fail("%s: the last unstep_delta_begin has had no unstep_delta_end", function);
}

} // namespace

std::uint64_t word_span::load_short_word() const {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes + size - size % word_size, size % word_size);
  return word;
}

void word_span::store_short_word(std::uint64_t word) const {
  std::memcpy(bytes + size - size % word_size, &word, size % word_size);
}

void scratch::grow(std::size_t count, std::size_t size) {
  count = std::max(count, size_ / size * 2);
  memory_.reset();
  memory_.reset(std::calloc(count, size));
  if (!memory_)
    unstep_fail("out of memory: cannot allocate %zu bytes for a delta", count * size);
  size_ = count * size;
}

unstep_delta unstep_open_eager_delta(unstep_tape *tape, const void *object, size_t size) {
  take_snapshot(open_delta(whole(tape), span_of(object, size)));
  return {tape, nullptr};
}

unstep_delta unstep_open_lazy_delta(unstep_tape *tape, const void *object, size_t size) {
  unstep_open_delta &delta = open_delta(whole(tape), span_of(object, size));
  if (delta.snapshot)
    return {tape, nullptr};
  const std::size_t room = delta.object.size / bytes_per_logged_word;
  delta.bytes = delta.object.bytes;
  delta.whole_words = delta.object.size / word_size;
  delta.first = delta.next = delta.log_memory.reserve<old_word>(room);
  delta.limit = delta.first + room;
  return {tape, &delta};
}

unstep_write_log *unstep_log_write(unstep_write_log *log, const void *place, size_t size) {
  auto *delta = static_cast<unstep_open_delta *>(log);
  if (delta->snapshot)
    return nullptr;
  const auto address = reinterpret_cast<std::uintptr_t>(place);
  const address_range part = offsets_in(delta->object, {address, address + size});
  if (part.begin == part.end)
    return delta;
  const std::size_t first = part.begin / word_size, end = (part.end - 1) / word_size + 1;
  if (end - first > static_cast<std::size_t>(delta->limit - delta->next)) {
    take_snapshot(*delta);
    return nullptr;
  }
  for (std::size_t index = first; index < end; index++)
    *delta->next++ = {index, delta->object.load(index)};
  return delta;
}

void unstep_push_delta(unstep_tape *tape) {
  auto &self = whole(tape);
  unstep_open_delta &delta = *self.innermost_delta;
  hide_transients(self, delta);
  if (delta.snapshot)
    self.codec.push_changes(self.records, {delta.snapshot, delta.object.size}, delta.object,
                            delta.exclusive);
  else
    self.codec.push_log(self.records, delta.first,
                        static_cast<std::size_t>(delta.next - delta.first), delta.object);
  self.innermost_delta = delta.outer;
  note_exempt_change(self);
}

void unstep_undo_delta(unstep_tape *tape, void *object, size_t size) {
  whole(tape).codec.undo(tape->records, span_of(object, size));
}

void unstep_use_portable_delta(unstep_tape *tape) {
  whole(tape).codec.compare = compare_blocks_portably;
}

void unstep_delta_begin(unstep_tape *tape, const void *object, size_t size) {
  expect_no_open_call(whole(tape), __func__);
  unstep_begin_forward(tape);
  whole(tape).delta_by_hand = {tape->newest, unstep_open_record(tape)};
  unstep_open_eager_delta(tape, object, size);
}

void unstep_delta_end(unstep_tape *tape) {
  auto &self = whole(tape);
  if (!self.delta_by_hand.call)
    unstep_fail("%s: there was no unstep_delta_begin", __func__);
  if (self.delta_by_hand.call != self.newest)
    unstep_fail("%s: another call used the tape since unstep_delta_begin", __func__);
  self.delta_by_hand.call = 0;
  const std::size_t size = self.innermost_delta->object.size;
  unstep_push_delta(tape);
  unstep_queue_push_count(&self.records, size);
  unstep_close_record(tape, self.delta_by_hand.record);
  unstep_end_forward(tape);
}

void unstep_delta_reverse(unstep_tape *tape, void *object, size_t size) {
  expect_no_open_call(whole(tape), __func__);
  unstep_begin_reverse(tape, __func__);
  const std::size_t recorded = unstep_pop_count(tape), given = span_of(object, size).size;
  if (recorded != given)
    unstep_fail("%s: the object has %zu bytes, but the newest call's had %zu", __func__, given,
                recorded);
  unstep_undo_delta(tape, object, size);
  unstep_pop_record(tape);
  unstep_end_reverse(tape);
}

void unstep_delta_commit(unstep_tape *tape) {
  expect_no_open_call(whole(tape), __func__);
  unstep_begin_commit(tape, __func__);
  unstep_drop_record(tape);
  unstep_end_commit(tape);
}

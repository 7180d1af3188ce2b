#include "tape.hpp"

#include <unstep/internal/journal.h>

#include <algorithm>
#include <climits>
#include <cstring>

using namespace unstep::internal;

namespace {

template <class T> T pop(unstep_tape *tape) {
  T value;
  unstep_restore(tape, static_cast<void *>(&value), sizeof value);
  return value;
}

void push_tag(unstep_tape *tape, std::size_t tag) {
  *unstep_queue_push(&tape->records, 1) = static_cast<unsigned char>(tag);
}

void push_entry(unstep_tape *tape, const unsigned char *place, std::size_t size) {
  if (size <= UNSTEP_LONGEST_SHORT_ENTRY) {
    unstep_write_short_entry(unstep_queue_push(&tape->records, size + UNSTEP_ENTRY_END_SIZE), place,
                             size);
    return;
  }
  unstep_save(tape, place, size);
  UNSTEP_SAVE(tape, place);
  unstep_queue_push_count(&tape->records, size);
  push_tag(tape, UNSTEP_LONG_ENTRY);
}

std::vector<address_range>::iterator first_ending_after(tape &tape, std::uintptr_t address) {
  return std::partition_point(tape.transients.begin(), tape.transients.end(),
                              [&](const address_range &range) { return range.end <= address; });
}

template <class Record>
void for_lasting_parts(tape &tape, const unsigned char *place, std::size_t size, Record record) {
  const auto begin = reinterpret_cast<std::uintptr_t>(place), end = begin + size;
  std::uintptr_t at = begin;
  for (auto range = first_ending_after(tape, begin);
       range != tape.transients.end() && range->begin < end; ++range) {
    if (range->begin > at)
      record(place + (at - begin), range->begin - at);
    at = range->end;
  }
  if (at < end)
    record(place + (at - begin), end - at);
}

// Calls `record` for each part of the bytes at `place` that is neither transient nor left to
// `delta` or one outside it.
template <class Record>
void for_recorded_parts(tape &tape, unstep_open_delta *delta, const unsigned char *place,
                        std::size_t size, Record record) {
  const auto begin = reinterpret_cast<std::uintptr_t>(place), end = begin + size;
  while (delta && std::max(begin, delta->object.begin()) >= std::min(end, delta->object.end()))
    delta = delta->outer;
  if (!delta) {
    for_lasting_parts(tape, place, size, record);
    return;
  }
  if (!delta->snapshot)
    unstep_log_write(delta, place, size);
  const word_span object = delta->object;
  if (begin < object.begin())
    for_recorded_parts(tape, delta->outer, place, object.begin() - begin, record);
  if (end > object.end())
    for_recorded_parts(tape, delta->outer, place + (object.end() - begin), end - object.end(),
                       record);
}

void undo_short_entry(unstep_queue &records, std::size_t size) {
  const unsigned char *entry = records.top -= size + UNSTEP_ENTRY_END_SIZE - 1;
  std::uintptr_t address = 0;
  std::memcpy(&address, entry + size, sizeof address);
  if (UNSTEP_ENTRY_END_SIZE == sizeof address)
    address &= UINTPTR_MAX >> CHAR_BIT;
  auto *place = reinterpret_cast<void *>(address);
  if (size == 8)
    std::memcpy(place, entry, 8);
  else if (size == 4)
    std::memcpy(place, entry, 4);
  else
    std::memcpy(place, entry, size);
}

} // namespace

unsigned char *unstep_journal_slowly(unstep_tape *tape, const void *place, size_t size) {
  for_recorded_parts(
      whole(tape), whole(tape).innermost_delta, static_cast<const unsigned char *>(place), size,
      [&](const unsigned char *part, std::size_t length) { push_entry(tape, part, length); });
  return tape->records.top;
}

void *unstep_journal_bits(unstep_tape *tape, const void *base, size_t first_bit, size_t width) {
  // Byte by byte under a mask, so that a neighbouring field is never put back.
  while (width) {
    const std::size_t shift = first_bit % CHAR_BIT, bits = std::min(width, CHAR_BIT - shift);
    constexpr bool little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    const auto mask = static_cast<unsigned char>(
        ((1U << bits) - 1) << (little_endian ? shift : CHAR_BIT - shift - bits));
    for_recorded_parts(whole(tape), whole(tape).innermost_delta,
                       static_cast<const unsigned char *>(base) + first_bit / CHAR_BIT, 1,
                       [&](const unsigned char *byte, std::size_t) {
                         unstep_save(tape, byte, 1);
                         UNSTEP_SAVE(tape, mask);
                         UNSTEP_SAVE(tape, byte);
                         push_tag(tape, UNSTEP_BITS_ENTRY);
                       });
    first_bit += bits;
    width -= bits;
  }
  return const_cast<void *>(base);
}

void unstep_journal_undo_slowly(unstep_tape *tape, unstep_undo *undo) {
  const std::size_t slot = unstep_undo_slot(undo);
  if (tape->undo_slots[slot]) {
    UNSTEP_SAVE(tape, undo);
    push_tag(tape, UNSTEP_FAR_UNDO);
  } else {
    tape->undo_slots[slot] = undo;
    push_tag(tape, UNSTEP_FIRST_UNDO_SLOT + slot);
  }
}

void unstep_undo_journal(unstep_tape *tape) {
  while (const std::size_t tag = *unstep_queue_pop(&tape->records, 1)) {
    if (tag <= UNSTEP_LONGEST_SHORT_ENTRY) {
      undo_short_entry(tape->records, tag);
    } else if (tag == UNSTEP_LONG_ENTRY) {
      const std::size_t size = unstep_pop_count(tape);
      unstep_restore(tape, pop<void *>(tape), size);
    } else if (tag == UNSTEP_BITS_ENTRY) {
      auto *byte = pop<unsigned char *>(tape);
      const unsigned mask = pop<unsigned char>(tape), old = pop<unsigned char>(tape);
      *byte = static_cast<unsigned char>((*byte & ~mask) | (old & mask));
    } else if (tag == UNSTEP_FAR_UNDO) {
      pop<unstep_undo *>(tape)(tape);
    } else {
      tape->undo_slots[tag % UNSTEP_UNDO_SLOTS](tape);
    }
  }
}

uintptr_t unstep_transient(unstep_tape *tape, uintptr_t address, size_t size) try {
  if (!address || !size)
    return address;
  auto &self = whole(tape);
  address_range added{address, address + size};
  auto first = first_ending_after(self, address), last = first;
  for (; last != self.transients.end() && last->begin < added.end; ++last)
    added = {std::min(added.begin, last->begin), std::max(added.end, last->end)};
  if (first == last) {
    self.transients.insert(first, added);
  } else {
    *first = added;
    self.transients.erase(first + 1, last);
  }
  note_exempt_change(self);
  return address;
} catch (const std::bad_alloc &) {
  unstep_fail("out of memory: cannot track a local variable");
}

int unstep_is_transient(unstep_tape *tape, uintptr_t address) {
  const auto range = first_ending_after(whole(tape), address);
  return range != whole(tape).transients.end() && range->begin <= address;
}

void unstep_forget_transients(unstep_tape *tape) {
  whole(tape).transients.clear();
  note_exempt_change(whole(tape));
}

void unstep::internal::note_exempt_change(tape &tape) {
  address_range bounds{UINTPTR_MAX, 0};
  if (!tape.transients.empty())
    bounds = {tape.transients.front().begin, tape.transients.back().end};
  for (const unstep_open_delta *delta = tape.innermost_delta; delta; delta = delta->outer)
    if (delta->object.size)
      bounds = {std::min(bounds.begin, delta->object.begin()),
                std::max(bounds.end, delta->object.end())};
  tape.exempt_begin = bounds.end ? bounds.begin - (UNSTEP_LONGEST_SHORT_ENTRY - 1) : 0;
  tape.exempt_size = bounds.end - tape.exempt_begin;
}

#include <unstep/internal/shared.h>

#include <cstdint>
#include <cstring>

namespace {

// The low bytes of `value`, where an integer of that size lies.
unsigned char *low_bytes(std::uint64_t &value, std::size_t size) {
  constexpr bool little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
  return reinterpret_cast<unsigned char *>(&value) + (little_endian ? 0 : sizeof value - size);
}

std::uint64_t read(const void *place, std::size_t size) {
  std::uint64_t value = 0;
  std::memcpy(low_bytes(value, size), place, size);
  return value;
}

template <bool is_xor> void take_back(unstep_tape *tape) {
  const std::size_t size = unstep_pop_count(tape);
  void *place = nullptr;
  UNSTEP_RESTORE(tape, place);
  const std::uint64_t amount = unstep_pop_count(tape);
  std::uint64_t value = is_xor ? read(place, size) ^ amount : read(place, size) - amount;
  std::memcpy(place, low_bytes(value, size), size);
}

} // namespace

void *unstep_watch_update(unstep_update *update, void *place, size_t size) {
  update->place = place;
  update->size = size;
  update->before = read(place, size);
  return place;
}

void unstep_journal_update(unstep_update *update) {
  unstep_tape *tape = update->tape;
  const std::uint64_t after = read(update->place, update->size);
  unstep_queue_push_count(&tape->records,
                          update->is_xor ? after ^ update->before : after - update->before);
  UNSTEP_SAVE(tape, update->place);
  unstep_queue_push_count(&tape->records, update->size);
  unstep_journal_undo(tape, update->is_xor ? take_back<true> : take_back<false>);
}

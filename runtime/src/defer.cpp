#include "tape.hpp"

#include <cstdio>
#include <cstring>
#include <new>

using namespace unstep::internal;

namespace {

// An action's data follows its header. Sizes are in words, so that they fit 32 bits.
struct action {
  unstep_settle *settle;
  std::uint64_t call;
  std::uint32_t size, previous_size;
};
constexpr std::size_t word = 8;

action &oldest(deferred_actions &actions) {
  return *reinterpret_cast<action *>(unstep_queue_front(&actions.queue));
}

} // namespace

void *unstep_defer(unstep_tape *tape, unstep_settle *settle, size_t size) {
  auto &self = whole(tape);
  deferred_actions &actions = self.deferred;
  if (size / word > UINT32_MAX - sizeof(action))
    unstep_fail("out of memory: cannot keep %zu bytes until the commit", size);
  const auto words = static_cast<std::uint32_t>((sizeof(action) + size + word - 1) / word);
  auto *made = new (unstep_queue_push(&actions.queue, words * word))
      action{settle, self.newest, words, actions.newest_size};
  actions.newest_size = words;
  actions.newest_call = self.newest;
  if (!actions.oldest_call)
    actions.oldest_call = self.newest;
  note_side_change(self);
  return made + 1;
}

void unstep::internal::commit_deferred(tape &tape, std::uint64_t call) {
  deferred_actions &actions = tape.deferred;
  while (actions.oldest_call && actions.oldest_call <= call) {
    action &next = oldest(actions);
    next.settle(&next + 1, UNSTEP_COMMITTED);
    unstep_queue_drop(&actions.queue, next.size * word);
    actions.oldest_call = unstep_queue_bytes(&actions.queue) ? oldest(actions).call : 0;
  }
}

void unstep::internal::reverse_deferred(tape &tape) {
  deferred_actions &actions = tape.deferred;
  while (unstep_queue_bytes(&actions.queue)) {
    const std::size_t size = actions.newest_size * word;
    auto *last = reinterpret_cast<action *>(unstep_queue_pop(&actions.queue, size));
    if (last->call != tape.newest) {
      actions.queue.top += size;
      actions.newest_call = last->call;
      return;
    }
    actions.newest_size = last->previous_size;
    last->settle(last + 1, UNSTEP_REVERSED);
  }
  actions.oldest_call = 0;
}

void unstep_flush(unstep_tape *tape) {
  commit_deferred(whole(tape), tape->newest);
  note_side_change(whole(tape));
  std::fflush(nullptr);
}

size_t unstep_string_size(const char *string) { return string ? std::strlen(string) + 1 : 0; }

void *unstep_copy_into(unsigned char **room, const void *bytes, size_t size) {
  if (!bytes)
    return nullptr;
  unsigned char *copy = unstep_align_copy(*room);
  *room = copy + size;
  return std::memcpy(copy, bytes, size);
}

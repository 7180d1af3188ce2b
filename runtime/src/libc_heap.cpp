#include "libc.hpp"

#include <unstep/internal/defer.h>
#include <unstep/internal/journal.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <malloc.h>

namespace {

template <unstep_fate When> void free_if(void *data, unstep_fate fate) {
  if (fate == When)
    std::free(*static_cast<void **>(data));
}

template <unstep_fate When> void defer_free(unstep_tape *tape, void *block) {
  if (block)
    *static_cast<void **>(unstep_defer(tape, free_if<When>, sizeof block)) = block;
}

} // namespace

void unstep::internal::free_on_reverse(unstep_tape *tape, void *block) {
  defer_free<UNSTEP_REVERSED>(tape, block);
}

void unstep_release_block(void *block) { std::free(block); }

void unstep_free(unstep_tape *tape, void *block) { defer_free<UNSTEP_COMMITTED>(tape, block); }

void *unstep_realloc(unstep_tape *tape, void *block, size_t size) {
  if (block && !size) {
    unstep_free(tape, block);
    return nullptr;
  }
  constexpr std::size_t worth_returning = 4096;
  const std::size_t room = block ? malloc_usable_size(block) : 0;
  const bool fits = block && size <= room;
  if (fits && (room - size < worth_returning || size >= room / 4))
    return block;

  // Every move keeps a block until the commit, so an array that grows by steps gets slack.
  const std::size_t ample = room + room / 2;
  void *moved = !fits && size < ample ? std::malloc(ample) : nullptr;
  if (!moved)
    moved = std::malloc(size);
  if (!moved)
    return fits ? block : nullptr;
  if (block)
    std::memcpy(moved, block, std::min(room, size));
  unstep_free(tape, block);
  unstep::internal::free_on_reverse(tape, moved);
  return moved;
}

void *unstep_reallocarray(unstep_tape *tape, void *block, size_t count, size_t size) {
  std::size_t bytes = 0;
  if (!__builtin_mul_overflow(count, size, &bytes))
    return unstep_realloc(tape, block, bytes);
  errno = ENOMEM;
  return nullptr;
}

int unstep_posix_memalign(unstep_tape *tape, void **block, size_t alignment, size_t size) {
  void *made = nullptr;
  if (const int error = posix_memalign(&made, alignment, size))
    return error;
  unstep::internal::free_on_reverse(tape, made);
  UNSTEP_JOURNAL(tape, *block) = made;
  return 0;
}

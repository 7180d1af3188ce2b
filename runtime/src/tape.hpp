// The parts of a tape that no inline code touches.
#ifndef UNSTEP_SRC_TAPE_HPP
#define UNSTEP_SRC_TAPE_HPP

#include "chunk_pool.hpp"
#include "delta.hpp"

#include <unstep/internal/defer.h>
#include <unstep/internal/replay.h>

#include <cstdint>
#include <vector>

namespace unstep::internal {

struct deferred_actions {
  unstep_queue queue{};
  std::uint64_t oldest_call = 0, newest_call = 0;
  std::uint32_t newest_size = 0;
};

// A fence holds its distance from the one before, so only the ends are known outright.
struct fence_list {
  unstep_queue queue{};
  std::uint64_t oldest_call = 0, newest_call = 0, newest_loop = 0;
};

struct remembered_run : unstep_run {
  std::vector<unsigned char> key_bytes;
  remembered_run *next;
};

// A hash table that recycles the entries of runs that have ended.
struct run_table {
  std::vector<remembered_run> runs;
  std::vector<remembered_run *> buckets;
  remembered_run *spare = nullptr;
};

struct address_range {
  std::uintptr_t begin, end;
};

struct tape : unstep_tape {
  unstep_chunk_pool pool;
  unstep_queue long_lengths{};
  deferred_actions deferred;
  fence_list fences;

  run_table known_runs;

  // Sorted and apart.
  std::vector<address_range> transients;

  delta_codec codec;
  std::unique_ptr<unstep_open_delta> outermost_delta;
  // Null when none is open.
  unstep_open_delta *innermost_delta = nullptr;
  // Between unstep_delta_begin and unstep_delta_end; otherwise `call` is 0.
  struct {
    std::uint64_t call;
    unstep_record record;
  } delta_by_hand{};

  std::size_t high_water = 0, limit = SIZE_MAX;
  unstep_limit_handler *limit_handler = nullptr;
  void *limit_context = nullptr;
};

inline tape &whole(unstep_tape *part) { return *static_cast<tape *>(part); }
inline const tape &whole(const unstep_tape *part) { return *static_cast<const tape *>(part); }

// To be called after every change to a side queue.
void note_side_change(tape &tape);

// To be called after every change to the transients or the open deltas.
void note_exempt_change(tape &tape);

// Settles the actions of the calls up to `call`, and those of the newest call.
void commit_deferred(tape &tape, std::uint64_t call);
void reverse_deferred(tape &tape);

void drop_fences(tape &tape, std::uint64_t call);

} // namespace unstep::internal

#endif

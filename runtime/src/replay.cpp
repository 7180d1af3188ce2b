// A fence is one count, rejected * 2 + 1, when it belongs to the next loop of the next call after
// the fence before it. Otherwise it is rejected * 2, the two distances, and rejected * 2 again.
#include "tape.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

using namespace unstep::internal;

namespace {

std::uint64_t drop_count(unstep_queue &queue) {
  std::uint64_t count = 0;
  unstep_queue_drop(&queue, unstep_read_count(unstep_queue_front(&queue), &count));
  return count;
}

std::uint64_t pop_newest(fence_list &fences) {
  const std::uint64_t tagged = unstep_queue_pop_count(&fences.queue);
  const bool adjacent = tagged % 2 != 0;
  fences.newest_loop -= adjacent ? 1 : unstep_queue_pop_count(&fences.queue);
  fences.newest_call -= adjacent ? 1 : unstep_queue_pop_count(&fences.queue);
  if (!adjacent)
    unstep_queue_pop_count(&fences.queue);
  if (!unstep_queue_bytes(&fences.queue))
    fences.oldest_call = 0;
  return tagged / 2;
}

remembered_run *&bucket_of(run_table &table, unstep_function trial, const void *stream) {
  return table.buckets[(unstep_run_hash(trial, stream) >> 32) * table.buckets.size() >> 32];
}

// Leaves at least half of the table spare. Its entries may move.
void recycle_ended_runs(tape &tape) {
  run_table &table = tape.known_runs;
  const auto is_live = [&](const unstep_run &run) {
    return run.epoch == tape.epoch && run.call > tape.committed;
  };
  const auto live =
      static_cast<std::size_t>(std::count_if(table.runs.begin(), table.runs.end(), is_live));
  table.runs.resize(std::max(table.runs.size(), 2 * live + UNSTEP_CACHED_RUNS));
  table.buckets.assign(table.runs.size(), nullptr);
  for (remembered_run &run : table.runs) {
    remembered_run *&list = is_live(run) ? bucket_of(table, run.trial, run.stream) : table.spare;
    run.next = std::exchange(list, &run);
  }
  std::fill(std::begin(tape.runs), std::end(tape.runs), nullptr);
}

remembered_run &find_or_add(tape &tape, unstep_function trial, const void *stream) {
  run_table &table = tape.known_runs;
  if (!table.spare)
    recycle_ended_runs(tape);
  remembered_run *&bucket = bucket_of(table, trial, stream);
  for (remembered_run *run = bucket; run; run = run->next)
    if (run->trial == trial && run->stream == stream)
      return *run;
  remembered_run &run = *std::exchange(table.spare, table.spare->next);
  run.trial = trial;
  run.stream = stream;
  run.next = std::exchange(bucket, &run);
  return run;
}

} // namespace

unstep_run *unstep_find_run(unstep_tape *tape, unstep_function trial, const void *stream,
                            size_t key_size) try {
  remembered_run &run = find_or_add(whole(tape), trial, stream);
  run.key_bytes.resize(key_size);
  run.key = run.key_bytes.data();
  return tape->runs[unstep_run_slot(trial, stream)] = &run;
} catch (const std::bad_alloc &) {
  unstep_fail("out of memory: cannot remember a rejection loop's run");
}

void unstep_push_fence(unstep_tape *tape, uint64_t rejected) {
  auto &self = whole(tape);
  fence_list &fences = self.fences;
  const std::uint64_t calls = self.newest - fences.newest_call;
  const std::uint64_t loops = self.loops - fences.newest_loop;
  if (calls == 1 && loops == 1) {
    unstep_queue_push_count(&fences.queue, rejected * 2 + 1);
  } else {
    // In one chunk, so that the commit can read ahead to the distance in calls.
    unstep_queue_reserve(&fences.queue, 40);
    for (const std::uint64_t count : {rejected * 2, calls, loops, rejected * 2})
      unstep_queue_push_count(&fences.queue, count);
  }
  fences.newest_call = self.newest;
  fences.newest_loop = self.loops;
  if (!fences.oldest_call)
    fences.oldest_call = self.newest;
  note_side_change(self);
}

int unstep_pop_fence(unstep_tape *tape, uint64_t *rejected) {
  auto &self = whole(tape);
  if (!self.fences.oldest_call || self.fences.newest_loop != self.loops)
    return 0;
  *rejected = pop_newest(self.fences);
  note_side_change(self);
  return 1;
}

void unstep::internal::drop_fences(tape &tape, std::uint64_t call) {
  fence_list &fences = tape.fences;
  while (fences.oldest_call && fences.oldest_call <= call) {
    if (drop_count(fences.queue) % 2 == 0)
      for (int rest = 3; rest > 0; rest--)
        drop_count(fences.queue);
    if (!unstep_queue_bytes(&fences.queue)) {
      fences.oldest_call = 0;
      return;
    }
    const unsigned char *next = unstep_queue_front(&fences.queue);
    std::uint64_t tagged = 0, calls = 1;
    next += unstep_read_count(next, &tagged);
    if (tagged % 2 == 0)
      unstep_read_count(next, &calls);
    fences.oldest_call += calls;
  }
}

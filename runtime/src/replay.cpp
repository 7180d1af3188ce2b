// A fence is one count, rejected * 2 + 1, when it belongs to the next loop of the next call after
// the fence before it. Otherwise it is rejected * 2, the two distances, and rejected * 2 again.
#include "tape.hpp"

#include <algorithm>
#include <iterator>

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

void forget_stale_runs(tape &tape) {
  for (auto run = tape.known_runs.begin(); run != tape.known_runs.end();) {
    const bool live = run->second.epoch == tape.epoch && run->second.call > tape.committed;
    run = live ? std::next(run) : tape.known_runs.erase(run);
  }
  std::fill(std::begin(tape.runs), std::end(tape.runs), nullptr);
  tape.runs_before_purge = 2 * tape.known_runs.size() + 1024;
}

} // namespace

unstep_run *unstep_find_run(unstep_tape *part, unstep_function trial, const void *stream,
                            size_t key_size) try {
  tape &self = whole(part);
  if (self.known_runs.size() >= self.runs_before_purge)
    forget_stale_runs(self);
  remembered_run &run = self.known_runs[{reinterpret_cast<std::uintptr_t>(trial),
                                         reinterpret_cast<std::uintptr_t>(stream)}];
  run.key_bytes.resize(key_size);
  run.key = run.key_bytes.data();
  run.trial = trial;
  run.stream = stream;
  return self.runs[unstep_run_slot(trial, stream)] = &run;
} catch (const std::bad_alloc &) {
  unstep_fail("out of memory: cannot remember a rejection loop's run");
}

void unstep_push_fence(unstep_tape *part, uint64_t rejected) {
  tape &self = whole(part);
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

int unstep_pop_fence(unstep_tape *part, uint64_t *rejected) {
  tape &self = whole(part);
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

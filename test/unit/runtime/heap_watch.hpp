#ifndef UNSTEP_TEST_HEAP_WATCH_HPP
#define UNSTEP_TEST_HEAP_WATCH_HPP

#include <cstddef>

/// What this thread has asked of the heap.
struct heap_watch {
  std::size_t allocations = 0;
  /// Of malloc and calloc, less what was freed.
  std::ptrdiff_t bytes = 0;
  const void *last_freed = nullptr;
  /// Set this to make every allocation fail.
  bool exhausted = false;
};

heap_watch &heap();

#endif

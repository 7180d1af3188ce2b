#include "heap_watch.hpp"

#include <malloc.h>
#include <new>

heap_watch &heap() {
  static thread_local heap_watch watch;
  return watch;
}

namespace {
void *count(void *block) {
  heap().allocations++;
  heap().bytes += static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  return block;
}
} // namespace

extern "C" {
void *__real_malloc(std::size_t size);
void *__real_calloc(std::size_t items, std::size_t size);
void __real_free(void *block);
void *__real__Znwm(std::size_t size);

void *__wrap_malloc(std::size_t size) {
  return heap().exhausted ? nullptr : count(__real_malloc(size));
}

void *__wrap_calloc(std::size_t items, std::size_t size) {
  return heap().exhausted ? nullptr : count(__real_calloc(items, size));
}

void __wrap_free(void *block) {
  heap().bytes -= static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  heap().last_freed = block;
  __real_free(block);
}

void *__wrap__Znwm(std::size_t size) {
  if (heap().exhausted)
    throw std::bad_alloc();
  heap().allocations++;
  return __real__Znwm(size);
}
}

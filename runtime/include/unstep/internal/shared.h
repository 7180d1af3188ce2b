/* Internal: journal entries for integers that others update too. An entry holds the amount of the
 * change, which can be taken back whatever has been added since. */
#ifndef UNSTEP_INTERNAL_SHARED_H
#define UNSTEP_INTERNAL_SHARED_H

#include <unstep/internal/journal.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct unstep_update {
  unstep_tape *tape;
  int is_xor;
  void *place;
  size_t size;
  uint64_t before;
} unstep_update;

void *unstep_watch_update(unstep_update *update, void *place, size_t size);
void unstep_journal_update(unstep_update *update);

#ifdef __cplusplus
}
#endif

/* The last argument is the update, with UNSTEP_WATCH around its place. */
#define UNSTEP_SHARED(tape, is_xor, ...)                                                           \
  __extension__({                                                                                  \
    unstep_update unstep_watched UNSTEP_ON_EXIT(unstep_journal_update) = {tape, is_xor, 0, 0, 0};  \
    (void)(__VA_ARGS__);                                                                           \
  })
#define UNSTEP_WATCH(...)                                                                          \
  (*(__typeof__(__VA_ARGS__) *)unstep_watch_update(&unstep_watched, (void *)&(__VA_ARGS__),        \
                                                   sizeof(__VA_ARGS__)))

#endif

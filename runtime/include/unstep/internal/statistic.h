/* Internal: updates that wait for the commit, of memory that no handler reads.
 *
 * Each macro stands for the place on the left of an update. The update is made to a blank instead,
 * which the commit folds into the place and a reverse drops. */
#ifndef UNSTEP_INTERNAL_STATISTIC_H
#define UNSTEP_INTERNAL_STATISTIC_H

#include <unstep/internal/defer.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum unstep_fold {
  UNSTEP_SUM,
  UNSTEP_PRODUCT,
  UNSTEP_ANY_BITS,
  UNSTEP_ALL_BITS,
  UNSTEP_ODD_BITS,
  UNSTEP_GREATEST,
  UNSTEP_LEAST
} unstep_fold;

typedef enum unstep_number { UNSTEP_UNSIGNED, UNSTEP_SIGNED, UNSTEP_REAL } unstep_number;

/* Each returns the blank, which is aligned to UNSTEP_COPY_ALIGNMENT. */
void *unstep_fold_later(unstep_tape *tape, void *place, size_t size, unstep_number number,
                        unstep_fold fold);
void *unstep_assign_later(unstep_tape *tape, void *place, size_t size);

/* For an integer maximum or minimum that is `compared` in another type than its own. The blank is a
 * 64-bit number of that kind. A value that wraps makes the result depend on the order of the
 * commits, so its commit stops the program. */
void *unstep_fold_wide_later(unstep_tape *tape, void *place, size_t size, unstep_number number,
                             unstep_fold fold, unstep_number compared, const char *name);

#ifdef __cplusplus
}
#endif

#define UNSTEP_NUMBER_OF(type)                                                                     \
  ((type)0.5 > (type)0 ? UNSTEP_REAL : (type)(-1) < (type)1 ? UNSTEP_SIGNED : UNSTEP_UNSIGNED)

#define UNSTEP_FOLD_LATER(tape, fold, ...)                                                         \
  (*(__typeof__(__VA_ARGS__) *)unstep_fold_later(tape, (void *)&(__VA_ARGS__),                     \
                                                 sizeof(__VA_ARGS__),                              \
                                                 UNSTEP_NUMBER_OF(__typeof__(__VA_ARGS__)), fold))
#define UNSTEP_FOLD_WIDE_LATER(tape, fold, wide, ...)                                              \
  (*(wide *)unstep_fold_wide_later(tape, (void *)&(__VA_ARGS__), sizeof(__VA_ARGS__),              \
                                   UNSTEP_NUMBER_OF(__typeof__(__VA_ARGS__)), fold,                \
                                   UNSTEP_NUMBER_OF(wide), #__VA_ARGS__))
#define UNSTEP_ASSIGN_LATER(tape, ...)                                                             \
  (*(__typeof__(__VA_ARGS__) *)unstep_assign_later(tape, (void *)&(__VA_ARGS__),                   \
                                                   sizeof(__VA_ARGS__)))

#endif

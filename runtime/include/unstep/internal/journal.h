/* Internal: the journal, whose entries describe themselves, and so undo any control flow.
 *
 * An entry ends in a tag: 1 to 64 is that many old bytes and their address; 128 and up is the slot
 * of a function that pops its own data. */
#ifndef UNSTEP_INTERNAL_JOURNAL_H
#define UNSTEP_INTERNAL_JOURNAL_H

#include <unstep/internal/save.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  UNSTEP_JOURNAL_START = 0,
  UNSTEP_LONGEST_SHORT_ENTRY = 64,
  UNSTEP_LONG_ENTRY,
  UNSTEP_BITS_ENTRY,
  UNSTEP_FAR_UNDO,
  UNSTEP_FIRST_UNDO_SLOT = 128
};

/* Returns the top of the records. */
unsigned char *unstep_journal_slowly(unstep_tape *tape, const void *place, size_t size);
void unstep_journal_undo_slowly(unstep_tape *tape, unstep_undo *undo);
void *unstep_journal_bits(unstep_tape *tape, const void *base, size_t first_bit, size_t width);

/* Undoes the entries since the matching unstep_begin_journal. */
void unstep_undo_journal(unstep_tape *tape);

/* Until this forward call ends, writes to these bytes are not journalled: they are a local's, which
 * will be gone, or a new event's, which must keep them. */
uintptr_t unstep_transient(unstep_tape *tape, uintptr_t address, size_t size);
int unstep_is_transient(unstep_tape *tape, uintptr_t address);

UNSTEP_INLINE void unstep_begin_journal(unstep_tape *tape) {
  *unstep_queue_push(&tape->records, 1) = UNSTEP_JOURNAL_START;
}

/* The bytes of a short entry's address and tag. On x86-64 the top byte of an address is 0, so the
 * tag goes there, which saves a store. */
#if defined(__x86_64__) && defined(__LP64__)
#define UNSTEP_ENTRY_END_SIZE sizeof(uintptr_t)
#else
#define UNSTEP_ENTRY_END_SIZE (sizeof(uintptr_t) + 1)
#endif

/* Returns the entry's end. */
UNSTEP_INLINE unsigned char *unstep_write_short_entry(unsigned char *entry, const void *place,
                                                      size_t size) {
  uintptr_t address = (uintptr_t)place;
  __builtin_memcpy(entry, place, size);
  if (UNSTEP_ENTRY_END_SIZE == sizeof address)
    address |= (uintptr_t)size << 8 * (sizeof address - 1);
  else
    entry[size + sizeof address] = (unsigned char)size;
  __builtin_memcpy(entry + size, &address, sizeof address);
  return entry + size + UNSTEP_ENTRY_END_SIZE;
}

/* Records the bytes that are about to be overwritten, and returns `place`. */
UNSTEP_INLINE void *unstep_journal(unstep_tape *tape, const void *place, size_t size) {
  unsigned char *top = tape->records.top;
  if (size - 1 >= UNSTEP_LONGEST_SHORT_ENTRY ||
      UNSTEP_RARELY((uintptr_t)place - tape->exempt_begin < tape->exempt_size) ||
      UNSTEP_RARELY((uintptr_t)top + size + UNSTEP_ENTRY_END_SIZE >
                    (uintptr_t)tape->records.top_end))
    top = unstep_journal_slowly(tape, place, size);
  else
    top = unstep_write_short_entry(top, place, size);
  /* One store for both ways lets a compiler keep the top in a register through a loop. */
  tape->records.top = top;
  return (void *)place;
}

UNSTEP_INLINE size_t unstep_undo_slot(unstep_undo *undo) {
  return (size_t)((uint64_t)(uintptr_t)undo * 0x9e3779b97f4a7c15u >> 57);
}

/* Ends an entry whose data was just saved; undoing it calls `undo`, which restores that data. */
UNSTEP_INLINE void unstep_journal_undo(unstep_tape *tape, unstep_undo *undo) {
  size_t slot = unstep_undo_slot(undo);
  if (UNSTEP_RARELY(tape->undo_slots[slot] != undo))
    unstep_journal_undo_slowly(tape, undo);
  else
    *unstep_queue_push(&tape->records, 1) = (unsigned char)(UNSTEP_FIRST_UNDO_SLOT + slot);
}

#ifdef __cplusplus
}
#endif

/* Each of these evaluates its last argument once, and stands for it. */
#ifdef __cplusplus
template <class T> UNSTEP_INLINE T &unstep_journal_object(unstep_tape *tape, T &place) {
  unstep_journal(tape, (const void *)__builtin_addressof(place), sizeof place);
  return place;
}
template <class T> UNSTEP_INLINE T &unstep_local_object(unstep_tape *tape, T &local) {
  unstep_transient(tape, (uintptr_t)__builtin_addressof(local), sizeof local);
  return local;
}
#define UNSTEP_JOURNAL(tape, ...) unstep_journal_object(tape, __VA_ARGS__)
#define UNSTEP_LOCAL(tape, ...) unstep_local_object(tape, __VA_ARGS__)
#else
#define UNSTEP_JOURNAL(tape, ...)                                                                  \
  (*(__typeof__(__VA_ARGS__) *)unstep_journal(tape, (const void *)&(__VA_ARGS__),                  \
                                              sizeof(__VA_ARGS__)))
#define UNSTEP_LOCAL(tape, ...)                                                                    \
  (*(__typeof__(__VA_ARGS__) *)unstep_transient(tape, (uintptr_t)&(__VA_ARGS__),                   \
                                                sizeof(__VA_ARGS__)))
#endif

#define UNSTEP_ALLOCA(tape, ...)                                                                   \
  __extension__({                                                                                  \
    const size_t unstep_size = (__VA_ARGS__);                                                      \
    (void *)unstep_transient(tape, (uintptr_t)__builtin_alloca(unstep_size), unstep_size);         \
  })

#define UNSTEP_JOURNAL_PACKED(tape, ...)                                                           \
  (*__extension__({                                                                                \
    typedef __typeof__(__VA_ARGS__) __attribute__((aligned(1))) unstep_packed;                     \
    (unstep_packed *)unstep_journal(tape, (const void *)&(__VA_ARGS__), sizeof(unstep_packed));    \
  }))

/* The last argument points to the struct that holds the bit-field. */
#define UNSTEP_JOURNAL_BITS(tape, first_bit, width, ...)                                           \
  ((__typeof__(*(__VA_ARGS__)) *)unstep_journal_bits(tape, (const void *)(__VA_ARGS__), first_bit, \
                                                     width))

#endif

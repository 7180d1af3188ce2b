/* Internal: what generated code calls in place of C library functions. Each takes the tape and then
 * the original's arguments, and returns what the original would.
 *
 * No header of the C library is included, since that would fix its feature macros and claim its
 * names before the model's source is read. So a FILE * is a void * here. */
#ifndef UNSTEP_INTERNAL_LIBC_H
#define UNSTEP_INTERNAL_LIBC_H

#include <unstep/internal/tape.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The heap. unstep_release_block is free itself. */
void unstep_release_block(void *block);
void unstep_free(unstep_tape *tape, void *block);
void *unstep_realloc(unstep_tape *tape, void *block, size_t size);
void *unstep_reallocarray(unstep_tape *tape, void *block, size_t count, size_t size);
int unstep_posix_memalign(unstep_tape *tape, void **block, size_t alignment, size_t size);

/* Output, which is formatted at once and written at the commit. */
int unstep_printf(unstep_tape *tape, const char *format, ...);
int unstep_fprintf(unstep_tape *tape, void *stream, const char *format, ...);
int unstep_dprintf(unstep_tape *tape, int descriptor, const char *format, ...);
int unstep_vprintf(unstep_tape *tape, const char *format, __builtin_va_list arguments);
int unstep_vfprintf(unstep_tape *tape, void *stream, const char *format,
                    __builtin_va_list arguments);
int unstep_vdprintf(unstep_tape *tape, int descriptor, const char *format,
                    __builtin_va_list arguments);
int unstep_puts(unstep_tape *tape, const char *text);
int unstep_fputs(unstep_tape *tape, const char *text, void *stream);
int unstep_putchar(unstep_tape *tape, int character);
int unstep_fputc(unstep_tape *tape, int character, void *stream);
size_t unstep_fwrite(unstep_tape *tape, const void *items, size_t size, size_t count, void *stream);
ptrdiff_t unstep_write(unstep_tape *tape, int descriptor, const void *bytes, size_t size);
void unstep_perror(unstep_tape *tape, const char *prefix);
int unstep_fflush(unstep_tape *tape, void *stream);

/* Text in memory. These journal just the bytes that they write. */
int unstep_sprintf(unstep_tape *tape, char *to, const char *format, ...);
int unstep_snprintf(unstep_tape *tape, char *to, size_t size, const char *format, ...);
int unstep_asprintf(unstep_tape *tape, char **to, const char *format, ...);
int unstep_vsprintf(unstep_tape *tape, char *to, const char *format, __builtin_va_list arguments);
int unstep_vsnprintf(unstep_tape *tape, char *to, size_t size, const char *format,
                     __builtin_va_list arguments);
int unstep_vasprintf(unstep_tape *tape, char **to, const char *format, __builtin_va_list arguments);
int unstep_sscanf(unstep_tape *tape, const char *text, const char *format, ...);
char *unstep_strtok_r(unstep_tape *tape, char *text, const char *separators, char **rest);
char *unstep_strsep(unstep_tape *tape, char **rest, const char *separators);

/* What glibc's macros call under _FORTIFY_SOURCE. `room` is the size of the object at `to`. */
int unstep_printf_chk(unstep_tape *tape, int level, const char *format, ...);
int unstep_fprintf_chk(unstep_tape *tape, void *stream, int level, const char *format, ...);
int unstep_dprintf_chk(unstep_tape *tape, int descriptor, int level, const char *format, ...);
int unstep_sprintf_chk(unstep_tape *tape, char *to, int level, size_t room, const char *format,
                       ...);
int unstep_snprintf_chk(unstep_tape *tape, char *to, size_t size, int level, size_t room,
                        const char *format, ...);
int unstep_asprintf_chk(unstep_tape *tape, char **to, int level, const char *format, ...);

/* For the extents of writes: the bytes before the first `stop`, or up to and with it; at most
 * `size`. */
size_t unstep_bytes_before(const void *bytes, int stop, size_t size);
size_t unstep_bytes_through(const void *bytes, int stop, size_t size);

#ifdef __cplusplus
}
#endif
#endif

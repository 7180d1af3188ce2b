/* What unstep knows of the C library, in the language of docs/annotations.md.
 *
 * This file is read, not compiled: parameters match by position and types are ignored, so functions
 * that differ only in their types may share a declaration. __builtin_f is described by f. */
#include <unstep/internal/libc.h>

/* clang-format off */

/* <string.h> and <strings.h> */

UNSTEP_PURE size_t strlen(const char *text), strnlen(const char *text, size_t size),
    strspn(const char *text, const char *set), strcspn(const char *text, const char *set);
UNSTEP_PURE int strcmp(const char *a, const char *b), strcoll(const char *a, const char *b),
    strcasecmp(const char *a, const char *b), strverscmp(const char *a, const char *b),
    strncmp(const char *a, const char *b, size_t size),
    strncasecmp(const char *a, const char *b, size_t size),
    memcmp(const void *a, const void *b, size_t size),
    bcmp(const void *a, const void *b, size_t size), ffs(int x), ffsl(long x), ffsll(long long x);
UNSTEP_PURE UNSTEP_RETURNS(text) char *strchr(const char *text, int c),
    *strrchr(const char *text, int c), *strchrnul(const char *text, int c),
    *index(const char *text, int c), *rindex(const char *text, int c),
    *strstr(const char *text, const char *sought),
    *strcasestr(const char *text, const char *sought),
    *strpbrk(const char *text, const char *sought);
UNSTEP_PURE UNSTEP_RETURNS(bytes) void *memchr(const void *bytes, int c, size_t size),
    *memrchr(const void *bytes, int c, size_t size), *rawmemchr(const void *bytes, int c),
    *memmem(const void *bytes, size_t size, const void *sought, size_t sought_size);
UNSTEP_WRITES(to, size) UNSTEP_RETURNS(to)
void *memcpy(void *to, const void *from, size_t size),
    *memmove(void *to, const void *from, size_t size),
    *mempcpy(void *to, const void *from, size_t size), *memset(void *to, int c, size_t size),
    *__memcpy_chk(void *to, const void *from, size_t size, size_t room),
    *__memmove_chk(void *to, const void *from, size_t size, size_t room),
    *__mempcpy_chk(void *to, const void *from, size_t size, size_t room),
    *__memset_chk(void *to, int c, size_t size, size_t room);
UNSTEP_WRITES(to, size) UNSTEP_RETURNS(to)
char *strncpy(char *to, const char *from, size_t size),
    *stpncpy(char *to, const char *from, size_t size),
    *__strncpy_chk(char *to, const char *from, size_t size, size_t room),
    *__stpncpy_chk(char *to, const char *from, size_t size, size_t room);
UNSTEP_WRITES(to, size) void bzero(void *to, size_t size), explicit_bzero(void *to, size_t size),
    bcopy(const void *from, void *to, size_t size),
    __builtin_memcpy_inline(void *to, const void *from, size_t size);
UNSTEP_WRITES(to, size) size_t strxfrm(char *to, const char *from, size_t size),
    strlcpy(char *to, const char *from, size_t size),
    strlcat(char *to, const char *from, size_t size);
UNSTEP_WRITES(to, unstep_bytes_through(from, stop, size)) UNSTEP_RETURNS(to)
void *memccpy(void *to, const void *from, int stop, size_t size);
UNSTEP_WRITES(to, __builtin_strlen(from) + 1) UNSTEP_RETURNS(to)
char *strcpy(char *to, const char *from), *stpcpy(char *to, const char *from),
    *__strcpy_chk(char *to, const char *from, size_t room),
    *__stpcpy_chk(char *to, const char *from, size_t room);
UNSTEP_WRITES(to, __builtin_strlen(to) + __builtin_strlen(from) + 1) UNSTEP_RETURNS(to)
char *strcat(char *to, const char *from), *__strcat_chk(char *to, const char *from, size_t room);
UNSTEP_WRITES(to, __builtin_strlen(to) + unstep_bytes_before(from, 0, size) + 1) UNSTEP_RETURNS(to)
char *strncat(char *to, const char *from, size_t size),
    *__strncat_chk(char *to, const char *from, size_t size, size_t room);
UNSTEP_ALLOCATES(unstep_release_block) char *strdup(const char *text),
    *strndup(const char *text, size_t size);
UNSTEP_NO_EFFECT char *strerror(int error), *strsignal(int signal);
UNSTEP_WRITES(to, size) int strerror_r(int error, char *to, size_t size),
    __xpg_strerror_r(int error, char *to, size_t size);
UNSTEP_RECORDED_BY(unstep_strtok_r)
UNSTEP_WRITES(text, any)
UNSTEP_WRITES(rest, any)
UNSTEP_WRITES(*rest, any)
char *strtok_r(char *text, const char *separators, char **rest);
UNSTEP_RECORDED_BY(unstep_strsep) UNSTEP_WRITES(rest, any) UNSTEP_WRITES(*rest, any)
char *strsep(char **rest, const char *separators);
UNSTEP_REFUSED("it keeps its place in hidden state: use strtok_r")
char *strtok(char *text, const char *separators);

/* <ctype.h>, <wctype.h> and <wchar.h> */

UNSTEP_PURE int isalnum(int c), isalpha(int c), isblank(int c), iscntrl(int c), isdigit(int c),
    isgraph(int c), islower(int c), isprint(int c), ispunct(int c), isspace(int c), isupper(int c),
    isxdigit(int c), isascii(int c), toascii(int c), tolower(int c), toupper(int c),
    iswalnum(wint_t c), iswalpha(wint_t c), iswblank(wint_t c), iswcntrl(wint_t c),
    iswdigit(wint_t c), iswgraph(wint_t c), iswlower(wint_t c), iswprint(wint_t c),
    iswpunct(wint_t c), iswspace(wint_t c), iswupper(wint_t c), iswxdigit(wint_t c),
    towlower(wint_t c), towupper(wint_t c);
UNSTEP_PURE void *__ctype_b_loc(void), *__ctype_tolower_loc(void), *__ctype_toupper_loc(void),
    *__errno_location(void);
UNSTEP_PURE size_t __ctype_get_mb_cur_max(void), wcslen(const wchar_t *text);
UNSTEP_PURE int wcscmp(const wchar_t *a, const wchar_t *b),
    wcsncmp(const wchar_t *a, const wchar_t *b, size_t count),
    wmemcmp(const wchar_t *a, const wchar_t *b, size_t count);
UNSTEP_WRITES(to, (count) * sizeof(wchar_t)) UNSTEP_RETURNS(to)
wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count),
    *wmemmove(wchar_t *to, const wchar_t *from, size_t count),
    *wcsncpy(wchar_t *to, const wchar_t *from, size_t count),
    *wmemset(wchar_t *to, wchar_t c, size_t count);

/* <stdlib.h>: the heap */

UNSTEP_ALLOCATES(unstep_release_block) void *malloc(size_t size), *valloc(size_t size),
    *calloc(size_t count, size_t size), *aligned_alloc(size_t alignment, size_t size),
    *memalign(size_t alignment, size_t size);
UNSTEP_RECORDED_BY(unstep_free) UNSTEP_AT_COMMIT
void free(void *block);
UNSTEP_RECORDED_BY(unstep_realloc) UNSTEP_AT_COMMIT
void *realloc(void *block, size_t size);
UNSTEP_RECORDED_BY(unstep_reallocarray) UNSTEP_AT_COMMIT
void *reallocarray(void *block, size_t count, size_t size);
UNSTEP_RECORDED_BY(unstep_posix_memalign) UNSTEP_WRITES(block, any)
int posix_memalign(void **block, size_t alignment, size_t size);
UNSTEP_NO_EFFECT size_t malloc_usable_size(void *block);

/* <stdlib.h> and <inttypes.h>: numbers, sorting and searching */

UNSTEP_PURE int abs(int x), atoi(const char *text);
UNSTEP_PURE div_t div(int x, int y);
UNSTEP_PURE long labs(long x), atol(const char *text);
UNSTEP_PURE ldiv_t ldiv(long x, long y);
UNSTEP_PURE long long llabs(long long x), atoll(const char *text);
UNSTEP_PURE lldiv_t lldiv(long long x, long long y);
UNSTEP_PURE intmax_t imaxabs(intmax_t x);
UNSTEP_PURE imaxdiv_t imaxdiv(intmax_t x, intmax_t y);
UNSTEP_PURE double atof(const char *text);
UNSTEP_WRITES(end, sizeof(char *)) long strtol(const char *text, char **end, int base),
    strtoll(const char *text, char **end, int base),
    strtoul(const char *text, char **end, int base),
    strtoull(const char *text, char **end, int base),
    strtoimax(const char *text, char **end, int base),
    strtoumax(const char *text, char **end, int base);
UNSTEP_WRITES(end, sizeof(char *)) double strtod(const char *text, char **end),
    strtof(const char *text, char **end), strtold(const char *text, char **end);
UNSTEP_WRITES(items, (size_t)(count) * (size)) UNSTEP_CALLS(compare)
void qsort(void *items, size_t count, size_t size, comparison *compare),
    qsort_r(void *items, size_t count, size_t size, comparison *compare, void *context);
UNSTEP_NO_EFFECT UNSTEP_CALLS(compare) UNSTEP_RETURNS(items)
void *bsearch(const void *key, const void *items, size_t count, size_t size, comparison *compare);
UNSTEP_WRITES(to, (count) * sizeof(wchar_t))
size_t mbstowcs(wchar_t *to, const char *from, size_t count);
UNSTEP_WRITES(to, size) size_t wcstombs(char *to, const wchar_t *from, size_t size);
UNSTEP_REFUSED("it keeps a hidden shift state: use mbstowcs or wcstombs")
int mblen(const char *text, size_t size), mbtowc(wchar_t *to, const char *from, size_t size),
    wctomb(char *to, wchar_t c);

/* <stdlib.h>: random numbers */

UNSTEP_WRITES(seed, sizeof(unsigned)) int rand_r(unsigned *seed);
UNSTEP_WRITES(seed, 3 * sizeof(unsigned short))
double erand48(unsigned short *seed), nrand48(unsigned short *seed), jrand48(unsigned short *seed);
UNSTEP_WRITES(state, sizeof *(state)) UNSTEP_WRITES(value, sizeof *(value))
int drand48_r(struct drand48_data *state, double *value),
    lrand48_r(struct drand48_data *state, long *value),
    mrand48_r(struct drand48_data *state, long *value);
UNSTEP_WRITES(state, sizeof *(state)) int srand48_r(long seed, struct drand48_data *state);
UNSTEP_REFUSED("its state is hidden: draw from an unstep_clcg4 of <unstep/rng.h>, or use rand_r")
long rand(void), random(void), drand48(void), lrand48(void), mrand48(void), arc4random(void),
    arc4random_uniform(uint32_t bound);
UNSTEP_REFUSED("it sets hidden state: seed an unstep_clcg4 of <unstep/rng.h> instead")
void srand(unsigned seed), srandom(unsigned seed), srand48(unsigned seed),
    seed48(unsigned short *seed), lcong48(unsigned short *seed),
    initstate(unsigned seed, char *state, size_t size), setstate(char *state);

/* <search.h>: an element begins with its two links. */

UNSTEP_WRITES(element, 2 * sizeof(void *)) UNSTEP_WRITES(before, 2 * sizeof(void *))
UNSTEP_WRITES(before ? ((void **)before)[0] : 0, 2 * sizeof(void *))
void insque(void *element, void *before);
UNSTEP_WRITES(((void **)element)[0], 2 * sizeof(void *))
UNSTEP_WRITES(((void **)element)[1], 2 * sizeof(void *))
void remque(void *element);

/* Calls that do not return */

UNSTEP_NO_EFFECT void abort(void), __builtin_trap(void), __builtin_unreachable(void),
    __stack_chk_fail(void), exit(int status), _Exit(int status), _exit(int status),
    quick_exit(int status), err(int status, const char *format, ...),
    errx(int status, const char *format, ...),
    __assert_fail(const char *test, const char *file, unsigned line, const char *function),
    __assert_perror_fail(int error, const char *file, unsigned line, const char *function),
    __assert(const char *test, const char *file, int line);

/* The process and the clock */

UNSTEP_NO_EFFECT char *getenv(const char *name), *secure_getenv(const char *name);
UNSTEP_NO_EFFECT long clock(void), getpid(void), getppid(void), getuid(void), getpagesize(void),
    sched_yield(void), localeconv(void), sysconf(int name), isatty(int descriptor),
    sleep(unsigned time), usleep(unsigned time);
UNSTEP_PURE double difftime(time_t end, time_t start);
UNSTEP_WRITES(now, sizeof(time_t)) time_t time(time_t *now);
UNSTEP_WRITES(now, sizeof(struct timespec))
int clock_gettime(clockid_t clock, struct timespec *now),
    clock_getres(clockid_t clock, struct timespec *now),
    timespec_get(struct timespec *now, int base);
UNSTEP_WRITES(now, sizeof(struct timeval)) UNSTEP_WRITES(zone, 2 * sizeof(int))
int gettimeofday(struct timeval *now, void *zone);
UNSTEP_WRITES(left, sizeof(struct timespec))
int nanosleep(const struct timespec *time, struct timespec *left);
UNSTEP_WRITES(date, sizeof(struct tm)) UNSTEP_RETURNS(date)
struct tm *localtime_r(const time_t *time, struct tm *date),
    *gmtime_r(const time_t *time, struct tm *date);
UNSTEP_WRITES(date, sizeof(struct tm)) time_t mktime(struct tm *date), timegm(struct tm *date);
UNSTEP_WRITES(to, size)
size_t strftime(char *to, size_t size, const char *format, const struct tm *date);
UNSTEP_WRITES(to, 26) UNSTEP_RETURNS(to) char *asctime_r(const struct tm *date, char *to),
    *ctime_r(const time_t *time, char *to);
UNSTEP_REFUSED("it overwrites a hidden buffer: use its _r form, with a buffer of your own")
void *localtime(const time_t *time), *gmtime(const time_t *time), *ctime(const time_t *time),
    *asctime(const struct tm *date);
UNSTEP_REFUSED("it changes the whole process: call it before the simulation starts")
int atexit(handler *run), at_quick_exit(handler *run), signal(int signal, handler *run),
    sigaction(int signal, const struct sigaction *action, struct sigaction *old),
    setenv(const char *name, const char *value, int overwrite), unsetenv(const char *name),
    putenv(const char *name), chdir(const char *name), setlocale(int category, const char *locale),
    fesetround(int mode), fork(void);
UNSTEP_REFUSED("it acts outside the program: call it from a function marked UNSTEP_AT_COMMIT")
int system(const char *command), raise(int signal), kill(pid_t process, int signal);
UNSTEP_REFUSED("a jump out of a call skips its record: return a status instead")
int setjmp(jmp_buf place), _setjmp(jmp_buf place), longjmp(jmp_buf place, int value),
    _longjmp(jmp_buf place, int value), siglongjmp(jmp_buf place, int value),
    __longjmp_chk(jmp_buf place, int value), sigsetjmp(jmp_buf place, int value),
    __sigsetjmp(jmp_buf place, int value);
UNSTEP_PURE uint32_t htonl(uint32_t x), ntohl(uint32_t x), __bswap_32(uint32_t x),
    htons(uint16_t x), ntohs(uint16_t x), __bswap_16(uint16_t x), __bswap_64(uint64_t x);

/* <stdio.h>: output */

UNSTEP_RECORDED_BY(unstep_printf) UNSTEP_AT_COMMIT
int printf(const char *format, ...);
UNSTEP_RECORDED_BY(unstep_fprintf) UNSTEP_AT_COMMIT
int fprintf(FILE *stream, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_dprintf) UNSTEP_AT_COMMIT
int dprintf(int descriptor, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_vprintf) UNSTEP_AT_COMMIT
int vprintf(const char *format, va_list arguments);
UNSTEP_RECORDED_BY(unstep_vfprintf) UNSTEP_AT_COMMIT
int vfprintf(FILE *stream, const char *format, va_list arguments);
UNSTEP_RECORDED_BY(unstep_vdprintf) UNSTEP_AT_COMMIT
int vdprintf(int descriptor, const char *format, va_list arguments);
UNSTEP_RECORDED_BY(unstep_puts) UNSTEP_AT_COMMIT
int puts(const char *text);
UNSTEP_RECORDED_BY(unstep_fputs) UNSTEP_AT_COMMIT
int fputs(const char *text, FILE *stream), fputs_unlocked(const char *text, FILE *stream);
UNSTEP_RECORDED_BY(unstep_putchar) UNSTEP_AT_COMMIT
int putchar(int c), putchar_unlocked(int c);
UNSTEP_RECORDED_BY(unstep_fputc) UNSTEP_AT_COMMIT
int fputc(int c, FILE *stream), putc(int c, FILE *stream), fputc_unlocked(int c, FILE *stream),
    putc_unlocked(int c, FILE *stream);
UNSTEP_RECORDED_BY(unstep_fwrite) UNSTEP_AT_COMMIT
size_t fwrite(const void *items, size_t size, size_t count, FILE *stream),
    fwrite_unlocked(const void *items, size_t size, size_t count, FILE *stream);
UNSTEP_RECORDED_BY(unstep_write) UNSTEP_AT_COMMIT
ssize_t write(int descriptor, const void *bytes, size_t size);
UNSTEP_RECORDED_BY(unstep_perror) UNSTEP_AT_COMMIT
void perror(const char *prefix);
UNSTEP_RECORDED_BY(unstep_fflush) UNSTEP_AT_COMMIT
int fflush(FILE *stream), fflush_unlocked(FILE *stream);
UNSTEP_RECORDED_BY(unstep_printf_chk) UNSTEP_AT_COMMIT
int __printf_chk(int level, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_fprintf_chk) UNSTEP_AT_COMMIT
int __fprintf_chk(FILE *stream, int level, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_dprintf_chk) UNSTEP_AT_COMMIT
int __dprintf_chk(int descriptor, int level, const char *format, ...);
UNSTEP_AT_COMMIT int fclose(FILE *stream), close(int descriptor), fsync(int descriptor),
    remove(const char *path), unlink(const char *path), rename(const char *from, const char *to);
UNSTEP_AT_COMMIT void warnx(const char *format, ...), syslog(int level, const char *format, ...);
UNSTEP_NO_EFFECT int fileno(FILE *stream), ferror(FILE *stream), feof(FILE *stream);

/* <stdio.h>: text in memory */

UNSTEP_RECORDED_BY(unstep_sprintf) UNSTEP_WRITES(to, any)
int sprintf(char *to, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_snprintf) UNSTEP_WRITES(to, any)
int snprintf(char *to, size_t size, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_asprintf) UNSTEP_WRITES(to, any)
int asprintf(char **to, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_vsprintf) UNSTEP_WRITES(to, any)
int vsprintf(char *to, const char *format, va_list arguments);
UNSTEP_RECORDED_BY(unstep_vsnprintf) UNSTEP_WRITES(to, any)
int vsnprintf(char *to, size_t size, const char *format, va_list arguments);
UNSTEP_RECORDED_BY(unstep_vasprintf) UNSTEP_WRITES(to, any)
int vasprintf(char **to, const char *format, va_list arguments);
UNSTEP_RECORDED_BY(unstep_sprintf_chk) UNSTEP_WRITES(to, any)
int __sprintf_chk(char *to, int level, size_t room, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_snprintf_chk) UNSTEP_WRITES(to, any)
int __snprintf_chk(char *to, size_t size, int level, size_t room, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_asprintf_chk) UNSTEP_WRITES(to, any)
int __asprintf_chk(char **to, int level, const char *format, ...);
UNSTEP_RECORDED_BY(unstep_sscanf) UNSTEP_WRITES(..., any)
int sscanf(const char *text, const char *format, ...),
    __isoc99_sscanf(const char *text, const char *format, ...);
UNSTEP_REFUSED("its targets cannot be seen: call sscanf directly")
int vsscanf(const char *text, const char *format, va_list arguments),
    __isoc99_vsscanf(const char *text, const char *format, va_list arguments);

/* <stdio.h>: input and files */

UNSTEP_REFUSED("input cannot be unread: read it before the simulation starts")
int getchar(void), getchar_unlocked(void), getc(FILE *stream), fgetc(FILE *stream),
    getc_unlocked(FILE *stream), fgetc_unlocked(FILE *stream), ungetc(int c, FILE *stream),
    gets(char *to), fgets(char *to, int size, FILE *stream),
    fread(void *to, size_t size, size_t count, FILE *stream),
    getline(char **line, size_t *size, FILE *stream),
    getdelim(char **line, size_t *size, int stop, FILE *stream), scanf(const char *format, ...),
    __isoc99_scanf(const char *format, ...), fscanf(FILE *stream, const char *format, ...),
    __isoc99_fscanf(FILE *stream, const char *format, ...),
    vscanf(const char *format, va_list arguments),
    vfscanf(FILE *stream, const char *format, va_list arguments),
    read(int descriptor, void *to, size_t size);
UNSTEP_REFUSED("open files at the start, or in a function marked UNSTEP_AT_COMMIT")
FILE *fopen(const char *name, const char *mode), *fopen64(const char *name, const char *mode),
    *popen(const char *name, const char *mode),
    *freopen(const char *name, const char *mode, FILE *stream),
    *fdopen(int descriptor, const char *mode),
    *fmemopen(void *bytes, size_t size, const char *mode),
    *open_memstream(char **text, size_t *size), *tmpfile(void), *tmpnam(char *name),
    *mkstemp(char *name), *mkdtemp(char *name), *open(const char *name, int flags, ...),
    *creat(const char *name, int flags, ...);
UNSTEP_REFUSED("output waits for the commit: do this in a function marked UNSTEP_AT_COMMIT")
int ftell(FILE *stream), ftello(FILE *stream), rewind(FILE *stream), clearerr(FILE *stream),
    pclose(FILE *stream), fseek(FILE *stream, long offset, int origin),
    fseeko(FILE *stream, long offset, int origin), fgetpos(FILE *stream, fpos_t *position),
    fsetpos(FILE *stream, fpos_t *position), setbuf(FILE *stream, char *buffer),
    setvbuf(FILE *stream, char *buffer, int mode, size_t size),
    lseek(int descriptor, off_t offset, int origin);

/* <math.h>. Like errno, the signgam that lgamma sets is not state. */

UNSTEP_PURE double acos(double x), asin(double x), atan(double x), cos(double x), sin(double x),
    tan(double x), acosh(double x), asinh(double x), atanh(double x), cosh(double x),
    sinh(double x), tanh(double x), exp(double x), exp2(double x), exp10(double x), expm1(double x),
    log(double x), log10(double x), log1p(double x), log2(double x), logb(double x), cbrt(double x),
    fabs(double x), sqrt(double x), erf(double x), erfc(double x), lgamma(double x),
    tgamma(double x), ceil(double x), floor(double x), nearbyint(double x), rint(double x),
    round(double x), roundeven(double x), trunc(double x), significand(double x), j0(double x),
    j1(double x), y0(double x), y1(double x);
UNSTEP_PURE float acosf(float x), asinf(float x), atanf(float x), cosf(float x), sinf(float x),
    tanf(float x), acoshf(float x), asinhf(float x), atanhf(float x), coshf(float x),
    sinhf(float x), tanhf(float x), expf(float x), exp2f(float x), exp10f(float x), expm1f(float x),
    logf(float x), log10f(float x), log1pf(float x), log2f(float x), logbf(float x), cbrtf(float x),
    fabsf(float x), sqrtf(float x), erff(float x), erfcf(float x), lgammaf(float x),
    tgammaf(float x), ceilf(float x), floorf(float x), nearbyintf(float x), rintf(float x),
    roundf(float x), roundevenf(float x), truncf(float x), significandf(float x), j0f(float x),
    j1f(float x), y0f(float x), y1f(float x);
UNSTEP_PURE long double acosl(long double x), asinl(long double x), atanl(long double x),
    cosl(long double x), sinl(long double x), tanl(long double x), acoshl(long double x),
    asinhl(long double x), atanhl(long double x), coshl(long double x), sinhl(long double x),
    tanhl(long double x), expl(long double x), exp2l(long double x), exp10l(long double x),
    expm1l(long double x), logl(long double x), log10l(long double x), log1pl(long double x),
    log2l(long double x), logbl(long double x), cbrtl(long double x), fabsl(long double x),
    sqrtl(long double x), erfl(long double x), erfcl(long double x), lgammal(long double x),
    tgammal(long double x), ceill(long double x), floorl(long double x), nearbyintl(long double x),
    rintl(long double x), roundl(long double x), roundevenl(long double x), truncl(long double x),
    significandl(long double x), j0l(long double x), j1l(long double x), y0l(long double x),
    y1l(long double x);
UNSTEP_PURE double atan2(double x, double y), hypot(double x, double y), pow(double x, double y),
    fmod(double x, double y), remainder(double x, double y), drem(double x, double y),
    copysign(double x, double y), nextafter(double x, double y), nexttoward(double x, double y),
    fdim(double x, double y), fmax(double x, double y), fmin(double x, double y);
UNSTEP_PURE float atan2f(float x, float y), hypotf(float x, float y), powf(float x, float y),
    fmodf(float x, float y), remainderf(float x, float y), dremf(float x, float y),
    copysignf(float x, float y), nextafterf(float x, float y), nexttowardf(float x, float y),
    fdimf(float x, float y), fmaxf(float x, float y), fminf(float x, float y);
UNSTEP_PURE long double atan2l(long double x, long double y), hypotl(long double x, long double y),
    powl(long double x, long double y), fmodl(long double x, long double y),
    remainderl(long double x, long double y), dreml(long double x, long double y),
    copysignl(long double x, long double y), nextafterl(long double x, long double y),
    nexttowardl(long double x, long double y), fdiml(long double x, long double y),
    fmaxl(long double x, long double y), fminl(long double x, long double y);
UNSTEP_PURE double ldexp(double x, long n), scalbn(double x, long n), scalbln(double x, long n);
UNSTEP_PURE float ldexpf(float x, long n), scalbnf(float x, long n), scalblnf(float x, long n);
UNSTEP_PURE long double ldexpl(long double x, long n), scalbnl(long double x, long n),
    scalblnl(long double x, long n);
UNSTEP_PURE double jn(int n, double x), yn(int n, double x);
UNSTEP_PURE float jnf(int n, float x), ynf(int n, float x);
UNSTEP_PURE long double jnl(int n, long double x), ynl(int n, long double x);
UNSTEP_PURE double fma(double x, double y, double z);
UNSTEP_PURE float fmaf(float x, float y, float z);
UNSTEP_PURE long double fmal(long double x, long double y, long double z);
UNSTEP_PURE double nan(const char *tag);
UNSTEP_PURE float nanf(const char *tag);
UNSTEP_PURE long double nanl(const char *tag);
UNSTEP_PURE long ilogb(double x), lrint(double x), llrint(double x), lround(double x),
    llround(double x), isnan(double x), isinf(double x), finite(double x), __isnan(double x),
    __isinf(double x), __finite(double x), __signbit(double x), __fpclassify(double x);
UNSTEP_PURE long ilogbf(float x), lrintf(float x), llrintf(float x), lroundf(float x),
    llroundf(float x), isnanf(float x), isinff(float x), finitef(float x), __isnanf(float x),
    __isinff(float x), __finitef(float x), __signbitf(float x), __fpclassifyf(float x);
UNSTEP_PURE long ilogbl(long double x), lrintl(long double x), llrintl(long double x),
    lroundl(long double x), llroundl(long double x), isnanl(long double x), isinfl(long double x),
    finitel(long double x), __isnanl(long double x), __isinfl(long double x),
    __finitel(long double x), __signbitl(long double x), __fpclassifyl(long double x);
UNSTEP_WRITES(whole, sizeof *(whole))
double frexp(double x, int *whole), frexpf(double x, int *whole),
    frexpl(double x, int *whole), lgamma_r(double x, int *whole), lgammaf_r(double x, int *whole),
    lgammal_r(double x, int *whole);
UNSTEP_WRITES(quotient, sizeof(int)) double remquo(double x, double y, int *quotient);
UNSTEP_WRITES(quotient, sizeof(int)) float remquof(float x, float y, int *quotient);
UNSTEP_WRITES(quotient, sizeof(int))
long double remquol(long double x, long double y, int *quotient);
UNSTEP_WRITES(whole, sizeof *(whole)) double modf(double x, double *whole);
UNSTEP_WRITES(whole, sizeof(float)) float modff(float x, float *whole);
UNSTEP_WRITES(whole, sizeof(long double))
long double modfl(long double x, long double *whole);
UNSTEP_WRITES(sine, sizeof(double)) UNSTEP_WRITES(cosine, sizeof(double))
void sincos(double x, double *sine, double *cosine);
UNSTEP_WRITES(sine, sizeof(float)) UNSTEP_WRITES(cosine, sizeof(float))
void sincosf(float x, float *sine, float *cosine);
UNSTEP_WRITES(sine, sizeof(long double)) UNSTEP_WRITES(cosine, sizeof(long double))
void sincosl(long double x, long double *sine, long double *cosine);
UNSTEP_PURE int isfinite(double x), isnormal(double x), signbit(double x), fpclassify(double x),
    __builtin_isinf_sign(double x), isgreater(double x, double y),
    isgreaterequal(double x, double y), isless(double x, double y), islessequal(double x, double y),
    islessgreater(double x, double y), isunordered(double x, double y),
    __builtin_fpclassify(int nan, int infinite, int normal, int subnormal, int zero, double x);
UNSTEP_PURE double __builtin_inf(void), __builtin_inff(void), __builtin_infl(void),
    __builtin_huge_val(void), __builtin_huge_valf(void), __builtin_huge_vall(void),
    __builtin_powi(double x, int n), __builtin_powif(double x, int n),
    __builtin_powil(double x, int n);
UNSTEP_NO_EFFECT int fegetround(void);

/* <complex.h> */

UNSTEP_PURE complex cabs(complex z), cabsf(complex z), cabsl(complex z), carg(complex z),
    cargf(complex z), cargl(complex z), creal(complex z), crealf(complex z), creall(complex z),
    cimag(complex z), cimagf(complex z), cimagl(complex z), conj(complex z), conjf(complex z),
    conjl(complex z), cproj(complex z), cprojf(complex z), cprojl(complex z), cexp(complex z),
    cexpf(complex z), cexpl(complex z), clog(complex z), clogf(complex z), clogl(complex z),
    csqrt(complex z), csqrtf(complex z), csqrtl(complex z), csin(complex z), csinf(complex z),
    csinl(complex z), ccos(complex z), ccosf(complex z), ccosl(complex z), ctan(complex z),
    ctanf(complex z), ctanl(complex z), casin(complex z), casinf(complex z), casinl(complex z),
    cacos(complex z), cacosf(complex z), cacosl(complex z), catan(complex z), catanf(complex z),
    catanl(complex z), csinh(complex z), csinhf(complex z), csinhl(complex z), ccosh(complex z),
    ccoshf(complex z), ccoshl(complex z), ctanh(complex z), ctanhf(complex z), ctanhl(complex z),
    casinh(complex z), casinhf(complex z), casinhl(complex z), cacosh(complex z),
    cacoshf(complex z), cacoshl(complex z), catanh(complex z), catanhf(complex z),
    catanhl(complex z), cpow(complex x, complex y), cpowf(complex x, complex y),
    cpowl(complex x, complex y), __builtin_complex(complex x, complex y);

/* The compilers' own functions */

UNSTEP_PURE long __builtin_expect(long x, long likely),
    __builtin_expect_with_probability(long x, long likely, double probability),
    __builtin_constant_p(long x), __builtin_unpredictable(long x), __builtin_classify_type(long x),
    __builtin_object_size(const void *object, int kind),
    __builtin_dynamic_object_size(const void *object, int kind);
UNSTEP_PURE int __builtin_clz(unsigned x), __builtin_clzl(unsigned x), __builtin_clzll(unsigned x),
    __builtin_ctz(unsigned x), __builtin_ctzl(unsigned x), __builtin_ctzll(unsigned x),
    __builtin_clrsb(unsigned x), __builtin_clrsbl(unsigned x), __builtin_clrsbll(unsigned x),
    __builtin_popcount(unsigned x), __builtin_popcountl(unsigned x),
    __builtin_popcountll(unsigned x), __builtin_parity(unsigned x), __builtin_parityl(unsigned x),
    __builtin_parityll(unsigned x), __builtin_bswap16(unsigned x), __builtin_bswap32(unsigned x),
    __builtin_bswap64(unsigned x), __builtin_bitreverse32(unsigned x),
    __builtin_bitreverse64(unsigned x), __builtin_rotateleft32(unsigned x, unsigned n),
    __builtin_rotateleft64(unsigned x, unsigned n), __builtin_rotateright32(unsigned x, unsigned n),
    __builtin_rotateright64(unsigned x, unsigned n);
UNSTEP_PURE UNSTEP_RETURNS(pointer)
void *__builtin_assume_aligned(const void *pointer, size_t alignment, ...);
UNSTEP_WRITES(result, sizeof *(result)) bool __builtin_add_overflow(T a, T b, T *result),
    __builtin_sadd_overflow(T a, T b, T *result), __builtin_saddl_overflow(T a, T b, T *result),
    __builtin_saddll_overflow(T a, T b, T *result), __builtin_uadd_overflow(T a, T b, T *result),
    __builtin_uaddl_overflow(T a, T b, T *result), __builtin_uaddll_overflow(T a, T b, T *result),
    __builtin_sub_overflow(T a, T b, T *result), __builtin_ssub_overflow(T a, T b, T *result),
    __builtin_ssubl_overflow(T a, T b, T *result), __builtin_ssubll_overflow(T a, T b, T *result),
    __builtin_usub_overflow(T a, T b, T *result), __builtin_usubl_overflow(T a, T b, T *result),
    __builtin_usubll_overflow(T a, T b, T *result), __builtin_mul_overflow(T a, T b, T *result),
    __builtin_smul_overflow(T a, T b, T *result), __builtin_smull_overflow(T a, T b, T *result),
    __builtin_smulll_overflow(T a, T b, T *result), __builtin_umul_overflow(T a, T b, T *result),
    __builtin_umull_overflow(T a, T b, T *result), __builtin_umulll_overflow(T a, T b, T *result);
UNSTEP_NO_EFFECT void __builtin_va_start(va_list arguments, ...),
    __builtin_c23_va_start(va_list arguments, ...), __builtin_va_end(va_list arguments),
    __builtin_va_copy(va_list to, va_list from), __builtin_prefetch(const void *place, ...),
    __builtin_assume(bool truth);

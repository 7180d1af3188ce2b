// Output appears at the commit, once and in order; and before a call that does not return.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto journal delta
// RUN: %cc %cflags -DWITH_MAIN %t.auto/%basename_t %libs -o %t
// RUN: not %t | FileCheck %s --match-full-lines
// CHECK:      made
// CHECK-NEXT: 1: a
// CHECK-NEXT: committed
// CHECK-NEXT: 2: c
// CHECK-NEXT: giving up
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  unsigned lines, letters;
  char word[4];
} State;

static void complain(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
}

void step(State *s, unsigned in) {
  if (in == ~0u) {
    puts("giving up");
    exit(1);
  }
  s->word[0] = (char)('a' + in % 26);
  s->letters += (unsigned)printf("%u: ", ++s->lines);
  fputs(s->word, stdout);
  putchar('\n');
  if (in % 8 == 7) {
    complain("odd input %u\n", in);
    fwrite(s->word, 1, 1, stderr);
    fflush(stderr);
  }
}

#ifdef WITH_MAIN
#include <unstep/unstep.h>

void step_forward(unstep_tape *, State *, unsigned);
void step_reverse(unstep_tape *, State *, unsigned);
void step_commit(unstep_tape *);

int main(void) {
  State state = {0};
  unstep_tape *tape = unstep_tape_new();
  step_forward(tape, &state, 0);
  step_forward(tape, &state, 1);
  step_reverse(tape, &state, 1);
  puts("made");
  step_commit(tape);
  puts("committed");
  step_forward(tape, &state, 2);
  step_forward(tape, &state, ~0u);
}
#endif

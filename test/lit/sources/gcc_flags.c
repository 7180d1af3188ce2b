// Flags that were meant for GCC are ignored, and those among them that matter still count.
// REQUIRES: tool
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %unstep %s --function step -o plain.c -- -DAMOUNT=2 -O2 -funsigned-char
// RUN: %unstep %s --function step -o odd.c -- -fno-tree-pre -fconserve-stack -Wlogical-op -Werror \
// RUN:   -DAMOUNT=2 -fsanitize=bounds-strict -mtune=intel -mindirect-branch=thunk -flto=4 -O2 \
// RUN:   --param max-inline-insns-auto=9 -fdump-tree-all -std=c++17 -pedantic-errors -MMD -MP \
// RUN:   -Wp,-MD,deps.d -save-temps -funsigned-char -c %s -o model.o -lm -Wl,--as-needed 2>&1 | count 0
// RUN: diff plain.c odd.c
// RUN: ls | count 2
// RUN: %roundtrip %s --flags -DAMOUNT=2 -O2 -funsigned-char -fno-tree-pre -D_FORTIFY_SOURCE=2
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#if !defined(__OPTIMIZE__) || !defined(__CHAR_UNSIGNED__)
#error "a flag was lost"
#endif

typedef struct {
  unsigned sum;
  char text[16];
} State;

void step(State *s, unsigned in) {
  s->sum += AMOUNT * tolower('A' + in % 26);
  snprintf(s->text, sizeof s->text, "%u", in);
  memset(s->text, 'x', in % 3);
  if (in % 100 == 0)
    printf("%u\n", s->sum);
}

// The engines are inline, so they meet the user's flags. None may change a bit of a value.
// DEFINE: %{flags} = %cflags -I%support -std=c99 -pedantic
// RUN: %cc %{flags} -O0 %s %libs -o %t && %t
// RUN: %cc %{flags} -O3 -march=native -ffp-contract=fast %s %libs -o %t && %t
// RUN: %cc %{flags} -O3 -march=native -ffast-math %s %libs -o %t && %t
// RUN: %clang %{flags} -O3 -march=native -ffp-contract=fast %s %libs -o %t && %t
// RUN: %clang %{flags} -O3 -march=native -ffast-math %s %libs -o %t && %t
// RUN: %clang %{flags} -O2 -U__SIZEOF_INT128__ %s %libs -o %t && %t
//
// So may the library be built with them.
// DEFINE: %{engines} = %root/runtime/src/engines.cpp %root/runtime/src/engine_fill.cpp
// DEFINE: %{native} = %cflags -I%support -O3 -march=native -ffp-contract=fast
// RUN: %cxx %{native} -x c++ %s %{engines} -o %t && %t
// RUN: %clangxx %{native} -x c++ %s %{engines} -o %t && %t
#include "known_draws.h"

#include <stdio.h>
#include <unstep/rng.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

enum { RUN_LENGTH = 10000 };

static int failures;
static double filled[RUN_LENGTH];

static void expect(const char *what, double got, double wanted) {
  if (got != wanted && failures++ < 10)
    printf("%s gave %a, not %a\n", what, got, wanted);
}

int main(void) {
  unstep_clcg4 clcg4;
  unstep_mrg31k3p mrg;
  for (size_t i = 0; i < LENGTH(known_clcg4_draws); i++) {
    unstep_clcg4_seed(&clcg4, known_clcg4_seeds[known_clcg4_draws[i].seed],
                      known_clcg4_draws[i].stream);
    unstep_clcg4_jump(&clcg4, known_clcg4_draws[i].draw - 1);
    expect("clcg4_next", unstep_clcg4_next(&clcg4), known_clcg4_draws[i].value);
    expect("clcg4_prev", unstep_clcg4_prev(&clcg4), known_clcg4_draws[i].value);
    unstep_clcg4_fill(&clcg4, filled, RUN_LENGTH);
    expect("clcg4_fill", filled[0], known_clcg4_draws[i].value);
    for (int k = RUN_LENGTH; k--;)
      expect("clcg4_prev after a fill", unstep_clcg4_prev(&clcg4), filled[k]);
  }
  for (size_t i = 0; i < LENGTH(known_mrg31k3p_draws); i++) {
    unstep_mrg31k3p_seed(&mrg, NULL, 0);
    unstep_mrg31k3p_jump(&mrg, known_mrg31k3p_draws[i].draw - 1);
    expect("mrg31k3p_next", unstep_mrg31k3p_next(&mrg), known_mrg31k3p_draws[i].value);
    expect("mrg31k3p_prev", unstep_mrg31k3p_prev(&mrg), known_mrg31k3p_draws[i].value);
    unstep_mrg31k3p_fill(&mrg, filled, RUN_LENGTH);
    expect("mrg31k3p_fill", filled[0], known_mrg31k3p_draws[i].value);
    for (int k = RUN_LENGTH; k--;)
      expect("mrg31k3p_prev after a fill", unstep_mrg31k3p_prev(&mrg), filled[k]);
  }
  return failures != 0;
}

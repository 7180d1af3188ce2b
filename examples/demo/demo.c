/* Draws many samples from each example sampler, undoes them all, and checks the engine. */
#include "fpt.h"
#include "tdr.h"

#include <samplers.h> /* generated: the prototypes of the _forward and _reverse functions */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unstep/unstep.h>

typedef struct {
  unstep_clcg4 fpt;
  unstep_mrg31k3p tdr;
} engines;

/* With no hat, these two run the first-passage sampler. */
static void forward(unstep_tape *tape, engines *rng, const tdr_hat *hat, long samples) {
  for (long i = 0; i < samples; i++)
    if (hat)
      tdr_sample_forward(tape, &rng->tdr, hat);
    else
      fpt_sample_forward(tape, &rng->fpt);
}

static void reverse(unstep_tape *tape, engines *rng, const tdr_hat *hat, long samples) {
  for (long i = 0; i < samples; i++)
    if (hat)
      tdr_sample_reverse(tape, &rng->tdr, hat);
    else
      fpt_sample_reverse(tape, &rng->fpt);
}

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static int there_and_back(const char *name, const tdr_hat *hat, long samples) {
  engines rng;
  unstep_clcg4_seed(&rng.fpt, NULL, 0);
  unstep_mrg31k3p_seed(&rng.tdr, NULL, 0);
  const engines before = rng;
  unstep_tape *tape = unstep_tape_new();
  printf("%-18s", name);
  fflush(stdout);

  const double start = seconds();
  forward(tape, &rng, hat, samples);
  const double turn = seconds();
  const size_t bytes = unstep_tape_bytes(tape);
  const uint64_t draws = unstep_clcg4_position(&rng.fpt) + unstep_mrg31k3p_position(&rng.tdr);
  reverse(tape, &rng, hat, samples);
  const double end = seconds();

  const int restored = memcmp(&rng, &before, sizeof rng) == 0;
  printf("%10ld %10ld %10zu %9.3f s %9.3f s  %s\n", samples, (long)(draws / 2) - samples, bytes,
         turn - start, end - turn, restored ? "restored" : "NOT RESTORED");
  unstep_tape_free(tape);
  return restored;
}

int main(int argc, char **argv) {
  static const char *const names[] = {"TDR, normal", "TDR, Cauchy", "TDR, exponential",
                                      "TDR, 1 - x^2"};
  char *rest = NULL;
  const long samples = argc > 1 ? strtol(argv[1], &rest, 10) : 10000000;
  if (argc > 2 || samples <= 0 || (rest && *rest)) {
    fprintf(stderr, "usage: %s [SAMPLES]\n", argv[0]);
    return 2;
  }

  printf("%-18s%10s %10s %10s %11s %11s  %s\n", "sampler", "samples", "rejections", "tape bytes",
         "forward", "reverse", "engine");
  int restored = there_and_back("first passage", NULL, samples);
  for (tdr_density density = TDR_NORMAL; density <= TDR_PARABOLA; density++) {
    tdr_hat hat;
    tdr_build(&hat, density);
    restored &= there_and_back(names[density], &hat, samples);
  }
  return restored ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* BPHOLD for ROSS, with forward code only. Every scheduler prints the same sum for each LP. */
#include "bphold.h"

#include <ross.h>
#include <stdio.h>

enum { LPS = 32, EVENTS_EACH = 4 };
static const double lookahead = 0.01;

static void send_on(tw_lp *lp) {
  const tw_lpid to = tw_rand_integer(lp->rng, 0, LPS - 1);
  tw_event_send(tw_event_new(to, lookahead + tw_rand_exponential(lp->rng, 1), lp));
}

static void handle(Bphold *state, tw_bf *bits, void *message, tw_lp *lp) {
  (void)bits, (void)message;
  const unsigned changes = tw_rand_integer(lp->rng, 1, BPHOLD_MOST_CHANGES);
  bphold_rewrite(state, changes, tw_rand_integer(lp->rng, 0, INT32_MAX));
  send_on(lp);
}

static void start(Bphold *state, tw_lp *lp) {
  bphold_rewrite(state, BPHOLD_WORDS, lp->gid);
  for (int event = 0; event < EVENTS_EACH; event++)
    send_on(lp);
}

static void report(Bphold *state, tw_lp *lp) {
  unsigned long sum = 0;
  for (int at = 0; at < BPHOLD_WORDS; at++)
    sum = sum * 31 + (unsigned long)state->word[at];
  printf("state of LP %2d: %016lx\n", (int)lp->gid, sum);
  /* Whole lines, so that those of several ranks do not mix. */
  fflush(stdout);
}

static tw_peid rank_of(tw_lpid lp) { return lp / g_tw_nlp; }

static tw_lptype bphold_type = {
    .init = (init_f)start,
    .event = (event_f)handle,
    .final = (final_f)report,
    .map = rank_of,
    .state_sz = sizeof(Bphold),
};

int main(int argc, char **argv) {
  g_tw_ts_end = 500;
  tw_init(&argc, &argv);
  if (LPS % tw_nnodes() != 0)
    tw_error(TW_LOC, "the number of ranks must divide %d", LPS);
  g_tw_lookahead = lookahead / 2;
  g_tw_events_per_pe = 20000;
  tw_define_lps(LPS / tw_nnodes(), sizeof(int));
  for (tw_lpid id = 0; id < g_tw_nlp; id++)
    tw_lp_settype(id, &bphold_type);
  tw_run();
  tw_end();
  return 0;
}

// LPs share globals and roll back in no common order. Updates that commute are inverted, and a
// statistic that no handler reads waits for the commit.

// REQUIRES: tool
// RUN: %compare %s

#include <ross.h>

typedef struct {
  int level, waiting[4];
} State;

static long events, histogram[10];
static unsigned checksum;
static double weight, heaviest;
static struct {
  int lowest;
  double halves[2];
} totals = {1000, {0, 0}};

static double durations, *bins = (double[4]){0};
static int has_failed;
static signed char product = 1, mixed;
static unsigned long seen, unseen = ~0UL;
static long double peak;
static float count;
static double highest = NAN, least = NAN;
static int longest, shortest;
static double own[64];

static void tally(int level) {
  histogram[level % 10]++;
  totals.halves[level % 2] += level / 2.0;
}

typedef struct {
  int words[4];
  double saved;
} Message;

static double slowest;

// The notes for a hand-written reverse do not count as reads.
static void clock_in(tw_bf *bits, Message *message) {
  if (message->words[0] > slowest) {
    bits->c2 = 1;
    message->saved = slowest;
    slowest = message->words[0];
  }
  message->saved = 0;
}

static void handle(State *state, tw_bf *bits, Message *received, tw_lp *lp) {
  const int *message = received->words;
  clock_in(bits, received);
  events++;
  state->level = (state->level + message[0]) % 977;
  checksum ^= (unsigned)tw_rand_integer(lp->rng, 0, 1000);
  // Quarters, so that the order of the sum does not show.
  weight += state->level / 4.0;
  if (heaviest < state->level + message[1] / 4.0) {
    bits->c1 = 1;
    heaviest = state->level + message[1] / 4.0;
  }
  totals.lowest = state->level < totals.lowest ? state->level : totals.lowest;
  durations = durations - (unsigned)message[3];
  bins[message[3] % 4] += 0.5;
  product *= (signed char)(message[0] | 1);
  mixed ^= (signed char)(message[1] & 63);
  mixed |= 64;
  seen |= 1UL << message[0] % 50;
  unseen &= ~(1UL << message[1] % 40);
  peak = fmaxl(peak, state->level);
  highest = fmax(highest, state->level);
  least = fmin(least, state->level);
  count++;
  const int port = message[1] & 3;
  if (++state->waiting[port] > longest)
    longest = state->waiting[port];
  if ((state->waiting[0] -= port) < shortest)
    shortest = state->waiting[0];
  if (message[0] == 7)
    has_failed = 1;
  // An element that only this LP uses is part of its state.
  own[lp->id] = own[lp->id] / 3 + message[1];
  state->level += (int)own[lp->id];
  for (int trip = 0; trip < message[2] % 3; trip++)
    tally(state->level++);
}

tw_lptype types[] = {{.event = (event_f)handle, .state_sz = sizeof(State)}, {0}};

void report(void) {
  printf("%ld %u %a %a %a\n", events, checksum, weight, heaviest, slowest);
  printf("%d %a %a\n", totals.lowest, totals.halves[0], totals.halves[1]);
  printf("%a %a %d %a\n", durations, bins[1], has_failed, own[2]);
  printf("%a %a\n", highest, least);
  printf("%d %d %lx %lx %La %a\n", product, mixed, seen, unseen, peak, count);
  printf("%d %d\n", longest, shortest);
  for (int bin = 0; bin < 10; bin++)
    printf("bin %d: %ld\n", bin, histogram[bin]);
}

/* A closed network of queues for ROSS, with forward code only.
 *
 * Jobs wait at a station, are served in turn, and travel to a station chosen at random. A station
 * with a full queue turns a job away to its neighbour. The handler table has no reverse: unstep
 * fills it in. Every scheduler, on any number of ranks, prints the same line for each station. */
#include <math.h>
#include <ross.h>
#include <stdio.h>

enum { STATIONS = 64, JOBS_EACH = 4, ROOM = 8 };
static const double shortest_delay = 0.1;

typedef enum { ARRIVAL, DEPARTURE } Kind;

typedef struct {
  Kind kind;
} Message;

typedef struct {
  double arrived[ROOM];
  unsigned first, waiting;
  long served, turned_away;
  double time_spent, longest_stay;
} Station;

static void post(tw_lp *lp, tw_lpid station, Kind kind, double delay) {
  tw_event *event = tw_event_new(station, shortest_delay + delay, lp);
  Message *message = tw_event_data(event);
  message->kind = kind;
  tw_event_send(event);
}

static void begin_service(tw_lp *lp) {
  unsigned draws;
  post(lp, lp->gid, DEPARTURE, exp(tw_rand_normal_sd(lp->rng, 0, 0.5, &draws)));
}

static void arrive(Station *station, tw_lp *lp) {
  if (station->waiting == ROOM) {
    station->turned_away++;
    post(lp, (lp->gid + 1) % STATIONS, ARRIVAL, tw_rand_unif(lp->rng));
    return;
  }
  station->arrived[(station->first + station->waiting) % ROOM] = tw_now(lp);
  if (++station->waiting == 1)
    begin_service(lp);
}

static void depart(Station *station, tw_lp *lp) {
  const double stay = tw_now(lp) - station->arrived[station->first];
  station->first = (station->first + 1) % ROOM;
  station->served++;
  station->time_spent += stay;
  if (stay > station->longest_stay)
    station->longest_stay = stay;

  const tw_lpid next = tw_rand_integer(lp->rng, 0, STATIONS - 1);
  post(lp, next, ARRIVAL, tw_rand_exponential(lp->rng, 0.5));
  if (--station->waiting > 0)
    begin_service(lp);
}

static void handle(Station *station, tw_bf *bits, Message *message, tw_lp *lp) {
  (void)bits;
  if (message->kind == ARRIVAL)
    arrive(station, lp);
  else
    depart(station, lp);
}

static void start(Station *station, tw_lp *lp) {
  (void)station;
  for (int job = 0; job < JOBS_EACH; job++)
    post(lp, lp->gid, ARRIVAL, tw_rand_unif(lp->rng));
}

static void report(Station *station, tw_lp *lp) {
  printf("station %2d: served %ld, turned away %ld, time spent %.17g, longest stay %.17g\n",
         (int)lp->gid, station->served, station->turned_away, station->time_spent,
         station->longest_stay);
  /* Whole lines, so that those of several ranks do not mix. */
  fflush(stdout);
}

static tw_peid rank_of(tw_lpid station) { return station / g_tw_nlp; }

static tw_lptype station_type = {
    .init = (init_f)start,
    .event = (event_f)handle,
    .final = (final_f)report,
    .map = rank_of,
    .state_sz = sizeof(Station),
};

int main(int argc, char **argv) {
  g_tw_ts_end = 2000;
  tw_init(&argc, &argv);
  if (STATIONS % tw_nnodes() != 0)
    tw_error(TW_LOC, "the number of ranks must divide %d", STATIONS);
  g_tw_lookahead = shortest_delay / 2;
  g_tw_events_per_pe = 20000;
  tw_define_lps(STATIONS / tw_nnodes(), sizeof(Message));
  for (tw_lpid id = 0; id < g_tw_nlp; id++)
    tw_lp_settype(id, &station_type);
  tw_run();
  tw_end();
  return 0;
}

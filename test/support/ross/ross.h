/* A few declarations in ROSS's place, so that models can be tested where it is not installed.
 * There is no scheduler: a test calls each event's handlers itself. Link stand_in.c. */
#ifndef UNSTEP_TEST_ROSS_H
#define UNSTEP_TEST_ROSS_H

#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef double tw_stime;
typedef uint64_t tw_lpid;
typedef unsigned long tw_peid;
typedef unsigned long tw_kpid;
typedef struct tw_lp tw_lp;

typedef enum {
  SEQUENTIAL = 1,
  CONSERVATIVE,
  OPTIMISTIC,
  OPTIMISTIC_DEBUG,
  OPTIMISTIC_REALTIME,
  SEQUENTIAL_ROLLBACK_CHECK
} tw_synch;

typedef struct tw_bf {
  unsigned c0 : 1, c1 : 1, c2 : 1, c3 : 1, c4 : 1, c5 : 1, c6 : 1, c7 : 1, others : 23, c31 : 1;
} tw_bf;

typedef struct tw_rng_stream {
  unsigned long count;
  int32_t Cg[4];
  double tw_normal_u1, tw_normal_u2;
  int tw_normal_flipflop;
} tw_rng_stream;

typedef void (*init_f)(void *, tw_lp *);
typedef init_f pre_run_f, final_f;
typedef void (*event_f)(void *, tw_bf *, void *, tw_lp *);
typedef event_f revent_f, commit_f;
typedef tw_peid (*map_f)(tw_lpid);

typedef struct tw_lptype {
  init_f init;
  pre_run_f pre_run;
  event_f event;
  revent_f revent;
  commit_f commit;
  final_f final;
  map_f map;
  size_t state_sz;
} tw_lptype;

typedef void (*ev_trace_f)(void *message, tw_lp *, char *buffer, int *wanted);
typedef void (*model_stat_f)(void *state, tw_lp *, char *buffer);
typedef void (*sample_event_f)(void *state, tw_bf *, tw_lp *, void *sample);
typedef sample_event_f sample_revent_f;

typedef struct st_model_types {
  ev_trace_f ev_trace;
  model_stat_f model_stat_fn;
  sample_event_f sample_event_fn;
  sample_revent_f sample_revent_fn;
} st_model_types;

/* g_tw_msg_sz bytes of data follow. */
typedef struct tw_event {
  tw_lp *dest_lp;
  tw_stime recv_ts;
  tw_bf cv;
  /* What its latest forward call sent, in order. A reverse leaves these as they are. */
  struct tw_event *first_sent, *next_sent;
} tw_event;

typedef struct tw_pe {
  tw_event *cur_event, *abort_event;
} tw_pe;

typedef struct tw_kp {
  tw_kpid id;
  tw_stime now;
} tw_kp;

struct tw_lp {
  tw_lpid id, gid;
  tw_pe *pe;
  tw_kp *kp;
  tw_lptype *type;
  void *cur_state;
  tw_rng_stream *rng;
  tw_event *suspend_event;
  unsigned suspend_flag, suspend_do_orig_event_rc, triggered_gvt_hook;
};

extern tw_synch g_tw_synchronization_protocol;
extern unsigned g_tw_sim_started, g_tw_nRNG_per_lp;
extern size_t g_tw_msg_sz;
extern tw_lpid g_tw_nlp;
extern tw_stime g_tw_lookahead;

#define TW_LOC __FILE__, __LINE__
#define tw_rand_unif(stream) rng_gen_val(stream)
#define tw_rand_reverse_unif(stream) rng_gen_reverse_val(stream)

double rng_gen_val(tw_rng_stream *stream);
double rng_gen_reverse_val(tw_rng_stream *stream);
long tw_rand_integer(tw_rng_stream *stream, long low, long high);
double tw_rand_exponential(tw_rng_stream *stream, double mean);
long tw_rand_geometric(tw_rng_stream *stream, double p);
double tw_rand_normal01(tw_rng_stream *stream, unsigned *draws);
double tw_rand_normal_sd(tw_rng_stream *stream, double mean, double sd, unsigned *draws);

tw_event *tw_event_new(tw_lpid destination, tw_stime offset, tw_lp *sender);
void tw_event_send(tw_event *event);
static inline void *tw_event_data(tw_event *event) { return event + 1; }
static inline tw_stime tw_now(const tw_lp *lp) { return lp->kp->now; }
unsigned tw_nnodes(void);

void tw_lp_suspend(tw_lp *lp, int reverse, int error);
void tw_trigger_gvt_hook_now(tw_lp *lp);
void tw_trigger_gvt_hook_now_rev(tw_lp *lp);

int tw_output(tw_lp *lp, const char *format, ...);
void tw_printf(const char *file, int line, const char *format, ...);
void tw_warning(const char *file, int line, const char *format, ...);
__attribute__((noreturn)) void tw_error(const char *file, int line, const char *format, ...);

/* What a test calls. The scheduler is OPTIMISTIC, an LP has three streams and a message has 256
 * bytes, unless it first sets the globals above. Everything made here lasts until the exit. */

/* Adds the next LP, with a zeroed state, and runs its init function. */
tw_lp *stand_in_lp(tw_lptype *type, tw_kpid kp);
tw_event *stand_in_event(tw_lp *lp, tw_stime time, const void *message, size_t size);

/* Each treats the event's bits, the clock and a suspended LP as the optimistic scheduler does. */
void stand_in_forward(tw_event *event);
void stand_in_reverse(tw_event *event);
void stand_in_commit(tw_event *event);

#ifdef __cplusplus
}
#endif
#endif

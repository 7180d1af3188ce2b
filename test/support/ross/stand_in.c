#include "ross.h"

#include <stdarg.h>
#include <unstep/internal/clcg4_core.h>

tw_synch g_tw_synchronization_protocol = OPTIMISTIC;
unsigned g_tw_sim_started, g_tw_nRNG_per_lp = 3;
size_t g_tw_msg_sz = 256;
tw_lpid g_tw_nlp;
tw_stime g_tw_lookahead = 0.125;

enum { MOST_LPS = 64 };
static tw_lp lps[MOST_LPS];
static tw_kp kps[MOST_LPS];
static tw_event initialisation;
static tw_pe pe = {NULL, &initialisation};

/* Blocks are chained, so that a leak checker finds only the model's and the tape's leaks. */
static void *keep(size_t size) {
  static void *volatile newest;
  void **block = (void **)calloc(1, 2 * sizeof(void *) + size);
  if (!block)
    tw_error(TW_LOC, "out of memory");
  block[0] = newest;
  newest = (void *)block;
  return (void *)(block + 2);
}

double rng_gen_val(tw_rng_stream *stream) {
  stream->count++;
  unstep_internal_clcg4_step((uint32_t *)stream->Cg);
  return unstep_internal_clcg4_value((uint32_t *)stream->Cg);
}

double rng_gen_reverse_val(tw_rng_stream *stream) {
  stream->count--;
  unstep_internal_clcg4_step_back((uint32_t *)stream->Cg);
  return unstep_internal_clcg4_value((uint32_t *)stream->Cg);
}

long tw_rand_integer(tw_rng_stream *stream, long low, long high) {
  return high < low ? 0 : low + (long)(rng_gen_val(stream) * ((double)(high - low) + 1));
}

double tw_rand_exponential(tw_rng_stream *stream, double mean) {
  return mean * -log(rng_gen_val(stream));
}

long tw_rand_geometric(tw_rng_stream *stream, double p) {
  return rng_gen_val(stream) <= p ? 1 : 1 + tw_rand_geometric(stream, p);
}

double tw_rand_normal01(tw_rng_stream *stream, unsigned *draws) {
  const int fresh = stream->tw_normal_flipflop ^= 1;
  *draws = fresh ? 2 : 0;
  if (fresh) {
    stream->tw_normal_u1 = sqrt(tw_rand_exponential(stream, 2));
    stream->tw_normal_u2 = 2 * acos(-1) * rng_gen_val(stream);
  }
  return stream->tw_normal_u1 * (fresh ? sin(stream->tw_normal_u2) : cos(stream->tw_normal_u2));
}

double tw_rand_normal_sd(tw_rng_stream *stream, double mean, double sd, unsigned *draws) {
  return mean + sd * tw_rand_normal01(stream, draws);
}

tw_event *tw_event_new(tw_lpid destination, tw_stime offset, tw_lp *sender) {
  if (destination >= MOST_LPS || offset < 0)
    tw_error(TW_LOC, "no such LP or time");
  return stand_in_event(&lps[destination], tw_now(sender) + offset, "", 0);
}

void tw_event_send(tw_event *event) {
  tw_event **last = &pe.cur_event->first_sent;
  while (*last)
    last = &(*last)->next_sent;
  *last = event;
}

unsigned tw_nnodes(void) { return 1; }

void tw_lp_suspend(tw_lp *lp, int reverse, int error) {
  (void)error;
  lp->suspend_flag = 1;
  lp->suspend_event = pe.cur_event;
  lp->suspend_do_orig_event_rc = reverse;
}

void tw_trigger_gvt_hook_now(tw_lp *lp) { lp->triggered_gvt_hook++; }
void tw_trigger_gvt_hook_now_rev(tw_lp *lp) { lp->triggered_gvt_hook--; }

#define PRINT_ARGUMENTS(format)                                                                    \
  do {                                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vprintf(format, arguments);                                                                    \
    va_end(arguments);                                                                             \
  } while (0)

int tw_output(tw_lp *lp, const char *format, ...) {
  (void)lp;
  PRINT_ARGUMENTS(format);
  return 0;
}

void tw_printf(const char *file, int line, const char *format, ...) {
  printf("%s:%d: ", file, line);
  PRINT_ARGUMENTS(format);
  putchar('\n');
}

void tw_warning(const char *file, int line, const char *format, ...) {
  printf("warning: %s:%d: ", file, line);
  PRINT_ARGUMENTS(format);
  putchar('\n');
}

void tw_error(const char *file, int line, const char *format, ...) {
  printf("error: %s:%d: ", file, line);
  PRINT_ARGUMENTS(format);
  putchar('\n');
  exit(1);
}

tw_lp *stand_in_lp(tw_lptype *type, tw_kpid kp) {
  if (g_tw_nlp == MOST_LPS || kp >= MOST_LPS)
    tw_error(TW_LOC, "too many LPs or KPs");
  tw_lp *lp = &lps[g_tw_nlp];
  lp->id = lp->gid = g_tw_nlp++;
  lp->pe = &pe;
  lp->kp = &kps[kp];
  lp->kp->id = kp;
  lp->type = type;
  lp->cur_state = keep(type->state_sz);
  lp->rng = (tw_rng_stream *)keep(g_tw_nRNG_per_lp * sizeof *lp->rng);
  for (unsigned word = 0; word < 4 * g_tw_nRNG_per_lp; word++)
    lp->rng[word / 4].Cg[word % 4] = (int32_t)(1234567 * (lp->gid + 1) + 7654321 * word);
  pe.cur_event = &initialisation;
  if (type->init)
    type->init(lp->cur_state, lp);
  return lp;
}

tw_event *stand_in_event(tw_lp *lp, tw_stime time, const void *message, size_t size) {
  if (size > g_tw_msg_sz)
    tw_error(TW_LOC, "the message is larger than g_tw_msg_sz");
  tw_event *event = (tw_event *)keep(sizeof *event + g_tw_msg_sz);
  event->dest_lp = lp;
  event->recv_ts = time;
  memcpy(tw_event_data(event), message, size);
  return event;
}

static void call(event_f handler, tw_event *event) {
  handler(event->dest_lp->cur_state, &event->cv, tw_event_data(event), event->dest_lp);
}

static tw_lp *enter(tw_event *event) {
  g_tw_sim_started = 1;
  pe.cur_event = event;
  event->dest_lp->kp->now = event->recv_ts;
  return event->dest_lp;
}

void stand_in_forward(tw_event *event) {
  const tw_lp *lp = enter(event);
  memset(&event->cv, 0, sizeof event->cv);
  event->first_sent = NULL;
  if (!lp->suspend_flag)
    call(lp->type->event, event);
}

void stand_in_reverse(tw_event *event) {
  tw_lp *lp = enter(event);
  const int suspends = lp->suspend_flag && lp->suspend_event == event;
  const int runs = suspends ? lp->suspend_do_orig_event_rc != 0 : !lp->suspend_flag;
  if (suspends) {
    lp->suspend_flag = 0;
    lp->suspend_event = NULL;
  }
  if (runs)
    call(lp->type->revent, event);
}

void stand_in_commit(tw_event *event) {
  if (event->dest_lp->type->commit)
    call(event->dest_lp->type->commit, event);
}

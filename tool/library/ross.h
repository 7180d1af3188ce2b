/* What ROSS's functions do when an event handler calls them. Read by unstep, never compiled. */
#pragma unstep override
#include <unstep/internal/ross.h>

/* Streams. */
UNSTEP_STEPS_BACK(tw_rng_stream) void unstep_ross_step_back(tw_rng_stream *stream);
UNSTEP_JUMPS(tw_rng_stream) void unstep_ross_jump(tw_rng_stream *stream, int64_t draws);
UNSTEP_POSITION(tw_rng_stream) uint64_t unstep_ross_position(const tw_rng_stream *stream);

/* tw_rand_unif is a macro for this. */
UNSTEP_DRAWS(tw_rng_stream, g, 1) double rng_gen_val(tw_rng_stream *g);
UNSTEP_DRAWS(tw_rng_stream, g, 1) double tw_rand_exponential(tw_rng_stream *g, double mean);
UNSTEP_DRAWS(tw_rng_stream, g, 1)
double tw_rand_pareto(tw_rng_stream *g, double shape, double scale);
UNSTEP_DRAWS(tw_rng_stream, g, 1)
double tw_rand_weibull(tw_rng_stream *g, double mean, double shape);

/* These two draw nothing when their range is empty. */
UNSTEP_DRAWS(tw_rng_stream, g, any) long tw_rand_integer(tw_rng_stream *g, long low, long high);
UNSTEP_DRAWS(tw_rng_stream, g, any)
unsigned long tw_rand_ulong(tw_rng_stream *g, unsigned long low, unsigned long high);

UNSTEP_DRAWS(tw_rng_stream, g, any) long tw_rand_binomial(tw_rng_stream *g, long trials, double p);
UNSTEP_DRAWS(tw_rng_stream, g, any)
double tw_rand_gamma(tw_rng_stream *g, double shape, double scale);
UNSTEP_DRAWS(tw_rng_stream, g, any) long tw_rand_geometric(tw_rng_stream *g, double p);
UNSTEP_DRAWS(tw_rng_stream, g, any) long tw_rand_poisson(tw_rng_stream *g, double mean);

/* The stream keeps a pair of draws, and after them a flag for which half is next. */
UNSTEP_DRAWS(tw_rng_stream, g, any)
UNSTEP_WRITES(&g->tw_normal_u1, 2 * sizeof(double) + sizeof(int))
UNSTEP_WRITES(rng_calls, sizeof(unsigned int))
double tw_rand_normal01(tw_rng_stream *g, unsigned int *rng_calls);

UNSTEP_DRAWS(tw_rng_stream, g, any)
UNSTEP_WRITES(&g->tw_normal_u1, 2 * sizeof(double) + sizeof(int))
UNSTEP_WRITES(rng_calls, sizeof(unsigned int))
double tw_rand_normal_sd(tw_rng_stream *g, double mean, double sd, unsigned int *rng_calls);

UNSTEP_DRAWS(tw_rng_stream, g, any)
UNSTEP_WRITES(&g->tw_normal_u1, 2 * sizeof(double) + sizeof(int))
UNSTEP_WRITES(rng_calls, sizeof(unsigned int))
double tw_rand_lognormal(tw_rng_stream *g, double mean, double sd, unsigned int *rng_calls);

UNSTEP_WRITES(words, 4 * sizeof(uint32_t)) void rng_get_state(tw_rng_stream *g, uint32_t *words);

/* tw_rand_reverse_unif is a macro for this. */
UNSTEP_REFUSED("step a stream back only in a reverse handler")
double rng_gen_reverse_val(tw_rng_stream *g);
UNSTEP_REFUSED("seed streams in the LP's init function")
void tw_rand_initial_seed(tw_rng_stream *g, tw_lpid id, tw_rng *generator);
UNSTEP_REFUSED("seed streams in the LP's init function")
void rng_set_seed(tw_rng_stream *g, uint32_t *seed, tw_rng *generator);
UNSTEP_REFUSED("seed streams in the LP's init function")
void rng_init_generator(tw_rng_stream *g, SeedType where, tw_rng *generator);

/* Events. ROSS cancels what a reversed event sent, but only afterwards: the receiver's reverse
 * still reads the new event's data. */
UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
tw_event *tw_event_new(tw_lpid destination, tw_stime offset, tw_lp *sender);
UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
tw_event *tw_event_new_user_prio(tw_lpid destination, tw_stime offset, tw_lp *sender,
                                 tw_stime priority);
UNSTEP_PURE UNSTEP_RETURNS(event) void *tw_event_data(tw_event *event);
UNSTEP_NO_EFFECT void tw_event_send(tw_event *event);

/* Time and place. ROSS sets a KP's clock to the event's time before its reverse too. */
UNSTEP_PURE tw_stime tw_now(const tw_lp *lp);
UNSTEP_NO_EFFECT tw_event_sig tw_now_sig(const tw_lp *lp);
UNSTEP_PURE unsigned int tw_nnodes(void);
UNSTEP_PURE int tw_ismaster(void);

UNSTEP_REFUSED("another LP rolls back on its own: send it an event") tw_lp *tw_getlp(tw_lpid id);
UNSTEP_REFUSED("another LP rolls back on its own: send it an event")
tw_lp *tw_getlocal_lp(tw_lpid gid);

/* The scheduler. */
UNSTEP_RECORDED_BY(unstep_ross_suspend) void tw_lp_suspend(tw_lp *lp, int reverse, int error);
UNSTEP_NO_EFFECT void tw_gvt_force_update(void);
UNSTEP_NO_EFFECT void tw_gvt_force_update_realtime(void);
void tw_trigger_gvt_hook_now(tw_lp *lp);
UNSTEP_INVERSE_OF(tw_trigger_gvt_hook_now) void unstep_ross_untrigger_gvt_hook(tw_lp *lp);

/* Output. */
UNSTEP_AT_COMMIT UNSTEP_RECORDED_BY(unstep_ross_output)
int tw_output(tw_lp *lp, const char *format, ...);
UNSTEP_AT_COMMIT UNSTEP_RECORDED_BY(unstep_ross_printf) void tw_printf(const char *file, int line,
                                                                       const char *format, ...);
UNSTEP_AT_COMMIT UNSTEP_RECORDED_BY(unstep_ross_warning) void tw_warning(const char *file, int line,
                                                                         const char *format, ...);
UNSTEP_AT_COMMIT UNSTEP_READS(array,
                              size) void tw_fprint_binary_array(FILE *output, const char *prefix,
                                                                const void *array, size_t size);
UNSTEP_AT_COMMIT UNSTEP_READS(g, sizeof(tw_rng_stream)) void rng_write_state(tw_rng_stream *g,
                                                                             FILE *output);
UNSTEP_NO_EFFECT void tw_error(const char *file, int line, const char *format, ...);
UNSTEP_NO_EFFECT void tw_net_abort(void);

/* ROSS's pool takes nothing back, so a reversed call's block stays in it, unused. */
UNSTEP_NO_EFFECT
void *tw_calloc(const char *file, int line, const char *purpose, size_t size, size_t count);

/* Snapshots serve a hand-written reverse. ROSS frees them with their event. */
UNSTEP_NO_EFFECT void tw_snapshot(tw_lp *lp, size_t size);
UNSTEP_NO_EFFECT long tw_snapshot_delta(tw_lp *lp, size_t size);
UNSTEP_REFUSED("restore a snapshot only in a reverse handler")
void tw_snapshot_restore(tw_lp *lp, size_t size);

/* Wall clocks. */
UNSTEP_NO_EFFECT tw_clock tw_clock_read(void);
UNSTEP_NO_EFFECT tw_clock tw_clock_now(tw_pe *pe);
UNSTEP_WRITES(now, sizeof(tw_wtime)) void tw_wall_now(tw_wtime *now);
UNSTEP_WRITES(difference, sizeof(tw_wtime))
void tw_wall_sub(tw_wtime *difference, tw_wtime *later, tw_wtime *earlier);
UNSTEP_NO_EFFECT double tw_wall_to_double(tw_wtime *time);

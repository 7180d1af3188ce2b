/* What CODES's functions do when an event handler calls them. Read by unstep, never compiled.
 *
 * CODES keeps each LP's last stream for itself. Its own reverse functions step that one back, so a
 * handler must not draw from it directly. */
#pragma unstep override
#include <unstep/internal/codes.h>

tw_stime codes_local_latency(tw_lp *lp);
UNSTEP_INVERSE_OF(codes_local_latency) void codes_local_latency_reverse(tw_lp *lp);

UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
tw_event *codes_event_new(tw_lpid destination, tw_stime offset, tw_lp *sender);
UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
tw_event *tw_event_new_bounded(tw_lpid destination, tw_stime offset, tw_lp *sender);
UNSTEP_WRITES(header, sizeof(msg_header))
void msg_set_header(int magic, int event_type, tw_lpid source, msg_header *header);

/* Sending through a network. The result is the number of draws. */
int model_net_event(int network, const char *category, tw_lpid destination, uint64_t size,
                    tw_stime offset, int remote_size, const void *remote_event, int self_size,
                    const void *self_event, tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_event)
void unstep_codes_undo_event(tw_lp *sender, int result);

int model_net_event_annotated(int network, const char *annotation, const char *category,
                              tw_lpid destination, uint64_t size, tw_stime offset, int remote_size,
                              const void *remote_event, int self_size, const void *self_event,
                              tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_event_annotated)
void unstep_codes_undo_event_annotated(tw_lp *sender, int result);

int model_net_event_mctx(int network, const struct codes_mctx *from, const struct codes_mctx *to,
                         const char *category, tw_lpid destination, uint64_t size, tw_stime offset,
                         int remote_size, const void *remote_event, int self_size,
                         const void *self_event, tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_event_mctx)
void unstep_codes_undo_event_mctx(tw_lp *sender, int result);

int model_net_pull_event(int network, const char *category, tw_lpid destination, uint64_t size,
                         tw_stime offset, int self_size, const void *self_event, tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_pull_event)
void unstep_codes_undo_pull(tw_lp *sender, int result);

int model_net_pull_event_annotated(int network, const char *annotation, const char *category,
                                   tw_lpid destination, uint64_t size, tw_stime offset,
                                   int self_size, const void *self_event, tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_pull_event_annotated)
void unstep_codes_undo_pull_annotated(tw_lp *sender, int result);

int model_net_pull_event_mctx(int network, const struct codes_mctx *from,
                              const struct codes_mctx *to, const char *category,
                              tw_lpid destination, uint64_t size, tw_stime offset, int self_size,
                              const void *self_event, tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_pull_event_mctx)
void unstep_codes_undo_pull_mctx(tw_lp *sender, int result);

void model_net_event_collective(int network, const char *category, int size, int remote_size,
                                const void *remote_event, tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_event_collective)
void model_net_event_collective_rc(int network, int size, tw_lp *sender);

/* The setting lasts only until the handler's next send. */
UNSTEP_NO_EFFECT void model_net_set_msg_param(enum msg_param_type type, int kind,
                                              const void *value);

UNSTEP_NO_EFFECT int model_net_get_id(char *name);
UNSTEP_PURE int model_net_get_msg_sz(int network);
UNSTEP_PURE uint64_t model_net_get_packet_size(int network);
UNSTEP_PURE int model_net_sampling_enabled(void);
UNSTEP_NO_EFFECT tw_lpid model_net_find_local_device(int network, const char *annotation,
                                                     int ignore_annotations, tw_lpid sender);
UNSTEP_NO_EFFECT tw_lpid model_net_find_local_device_mctx(int network,
                                                          const struct codes_mctx *context,
                                                          tw_lpid sender);

/* Inside a network model. `*message` and `*extra` point into the new event, in that order. */
UNSTEP_WRITES(message, sizeof(void *))
UNSTEP_WRITES(extra, sizeof(void *))
UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
UNSTEP_HANDS_OVER(*message, (char *)(result + 1) + g_tw_msg_sz - (char *)*message)
tw_event *model_net_method_event_new(tw_lpid destination, tw_stime offset, tw_lp *sender,
                                     int network, void **message, void **extra);

UNSTEP_WRITES(message, sizeof(void *))
UNSTEP_WRITES(extra, sizeof(void *))
UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
UNSTEP_HANDS_OVER(*message, (char *)(result + 1) + g_tw_msg_sz - (char *)*message)
tw_event *model_net_method_event_new_user_prio(tw_lpid destination, tw_stime offset, tw_lp *sender,
                                               int network, void **message, void **extra,
                                               tw_stime priority);

UNSTEP_WRITES(message, sizeof(void *))
UNSTEP_WRITES(extra, sizeof(void *))
UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
UNSTEP_HANDS_OVER(*message, (char *)(result + 1) + g_tw_msg_sz - (char *)*message)
tw_event *model_net_method_congestion_event(tw_lpid destination, tw_stime offset, tw_lp *sender,
                                            void **message, void **extra);

UNSTEP_HANDS_OVER(result, sizeof(tw_event) + g_tw_msg_sz)
tw_event *model_net_method_end_sim_notification(tw_lpid destination, tw_stime offset,
                                                tw_lp *sender);
UNSTEP_NO_EFFECT int model_net_method_end_sim_broadcast(tw_stime offset, tw_lp *sender);
UNSTEP_NO_EFFECT void model_net_method_idle_event(tw_stime offset, int receiving, tw_lp *lp);
UNSTEP_NO_EFFECT void model_net_method_idle_event2(tw_stime offset, int receiving, int queue,
                                                   tw_lp *lp);
UNSTEP_PURE UNSTEP_RETURNS(message) void *model_net_method_get_edata(int network, void *message);

void model_net_method_send_msg_recv_event(tw_lpid destination, tw_lpid destination_device,
                                          tw_lpid source, uint64_t size, int is_pull,
                                          uint64_t pull_size, int remote_size,
                                          const mn_sched_params *parameters, const char *category,
                                          int network, void *message, tw_stime offset,
                                          tw_lp *sender);
UNSTEP_INVERSE_OF(model_net_method_send_msg_recv_event)
void model_net_method_send_msg_recv_event_rc(tw_lp *sender);

UNSTEP_RECORDED_BY(unstep_codes_find_stats)
UNSTEP_WRITES(table, any)
UNSTEP_RETURNS(table)
mn_stats *model_net_find_stats(const char *category, mn_stats *table);

/* The stack that serves hand-written reverses. Only committed calls put anything on it. */
UNSTEP_AT_COMMIT UNSTEP_RECORDED_BY(unstep_codes_push) void rc_stack_push(const tw_lp *lp,
                                                                          void *data,
                                                                          void (*release)(void *),
                                                                          struct rc_stack *stack);
UNSTEP_NO_EFFECT void rc_stack_gc(const tw_lp *lp, struct rc_stack *stack);
UNSTEP_REFUSED("what the stack holds depends on the scheduler: keep the block in the LP's state")
void *rc_stack_pop(struct rc_stack *stack);
UNSTEP_REFUSED("what the stack holds depends on the scheduler: keep a count in the LP's state")
int rc_stack_count(const struct rc_stack *stack);

/* Output. */
UNSTEP_AT_COMMIT UNSTEP_RECORDED_BY(unstep_codes_write)
int lp_io_write(tw_lpid gid, char *identifier, int size, void *buffer);
UNSTEP_AT_COMMIT UNSTEP_READS(row, sizeof(mn_stats)) void model_net_write_stats(tw_lpid gid,
                                                                                mn_stats *row);
UNSTEP_AT_COMMIT UNSTEP_READS(table, CATEGORY_MAX * sizeof(mn_stats)) void model_net_print_stats(
    tw_lpid gid, mn_stats *table);

/* Workloads. */
UNSTEP_RECORDED_BY(unstep_codes_next_operation)
UNSTEP_WRITES(operation, any)
void codes_workload_get_next(int workload, int application, int rank,
                             struct codes_workload_op *operation);

/* Storage and resources. */
void lsm_io_event(const char *category, uint64_t object, int64_t offset, uint64_t size, int type,
                  tw_stime delay, tw_lp *sender, const struct codes_mctx *context, int tag,
                  const msg_header *header, const struct codes_cb_info *callback);
UNSTEP_INVERSE_OF(lsm_io_event) void lsm_io_event_rc(tw_lp *sender);
UNSTEP_NO_EFFECT void lsm_set_event_priority(int priority);
UNSTEP_NO_EFFECT tw_lpid lsm_find_local_device(const struct codes_mctx *context, tw_lpid sender);
UNSTEP_NO_EFFECT int lsm_get_num_priorities(const struct codes_mctx *context, tw_lpid sender);

void resource_lp_get(uint64_t amount, int block, tw_lp *sender, const struct codes_mctx *context,
                     int tag, const msg_header *header, const struct codes_cb_info *callback);
UNSTEP_INVERSE_OF(resource_lp_get) void resource_lp_get_rc(tw_lp *sender);
void resource_lp_reserve(uint64_t amount, int block, tw_lp *sender,
                         const struct codes_mctx *context, int tag, const msg_header *header,
                         const struct codes_cb_info *callback);
UNSTEP_INVERSE_OF(resource_lp_reserve) void resource_lp_reserve_rc(tw_lp *sender);
void resource_lp_get_reserved(uint64_t amount, resource_token_t token, int block, tw_lp *sender,
                              const struct codes_mctx *context, int tag, const msg_header *header,
                              const struct codes_cb_info *callback);
UNSTEP_INVERSE_OF(resource_lp_get_reserved) void resource_lp_get_reserved_rc(tw_lp *sender);
void resource_lp_free(uint64_t amount, tw_lp *sender, const struct codes_mctx *context);
UNSTEP_INVERSE_OF(resource_lp_free) void resource_lp_free_rc(tw_lp *sender);
void resource_lp_free_reserved(uint64_t amount, resource_token_t token, tw_lp *sender,
                               const struct codes_mctx *context);
UNSTEP_INVERSE_OF(resource_lp_free_reserved) void resource_lp_free_reserved_rc(tw_lp *sender);

/* Mapping. CODES asks for buffers of MAX_NAME_LENGTH. */
UNSTEP_WRITES(group, MAX_NAME_LENGTH)
UNSTEP_WRITES(group_index, sizeof(int))
UNSTEP_WRITES(type, MAX_NAME_LENGTH)
UNSTEP_WRITES(type_index, sizeof(int))
UNSTEP_WRITES(annotation, MAX_NAME_LENGTH)
UNSTEP_WRITES(repetition, sizeof(int))
UNSTEP_WRITES(offset, sizeof(int))
void codes_mapping_get_lp_info(tw_lpid gid, char *group, int *group_index, char *type,
                               int *type_index, char *annotation, int *repetition, int *offset);

UNSTEP_WRITES(group, sizeof(char *))
UNSTEP_WRITES(type, sizeof(char *))
UNSTEP_WRITES(annotation, sizeof(char *))
UNSTEP_WRITES(repetition, sizeof(int))
UNSTEP_WRITES(offset, sizeof(int))
void codes_mapping_get_lp_info2(tw_lpid gid, const char **group, const char **type,
                                const char **annotation, int *repetition, int *offset);

UNSTEP_WRITES(gid, sizeof(tw_lpid))
void codes_mapping_get_lp_id(const char *group, const char *type, const char *annotation,
                             int ignore_annotations, int repetition, int offset, tw_lpid *gid);

/* Look-ups search the configuration: saving a result is cheaper than asking again. */
UNSTEP_NO_EFFECT tw_peid codes_mapping(tw_lpid gid);
UNSTEP_NO_EFFECT int codes_mapping_get_lps_for_pe(void);
UNSTEP_NO_EFFECT tw_lpid codes_mapping_count_lps_of_type(const char *type);
UNSTEP_NO_EFFECT int codes_mapping_get_group_reps(const char *group);
UNSTEP_NO_EFFECT int codes_mapping_get_lp_count(const char *group, int ignore_repetitions,
                                                const char *type, const char *annotation,
                                                int ignore_annotations);
UNSTEP_NO_EFFECT int codes_mapping_get_lp_relative_id(tw_lpid gid, int by_group, int by_annotation);
UNSTEP_NO_EFFECT tw_lpid codes_mapping_get_lpid_from_relative(int id, const char *group,
                                                              const char *type,
                                                              const char *annotation,
                                                              int by_annotation);
UNSTEP_NO_EFFECT const char *codes_mapping_get_annotation_by_name(const char *group,
                                                                  const char *type);
UNSTEP_NO_EFFECT const char *codes_mapping_get_annotation_by_lpid(tw_lpid gid);
UNSTEP_NO_EFFECT const config_anno_map_t *codes_mapping_get_lp_anno_map(const char *type);
UNSTEP_NO_EFFECT int codes_mapping_get_group_cid_by_name(const char *name);
UNSTEP_NO_EFFECT int codes_mapping_get_group_cid_by_lpid(tw_lpid gid);
UNSTEP_NO_EFFECT const char *codes_mapping_get_group_name_by_cid(int id);
UNSTEP_NO_EFFECT int codes_mapping_get_lp_cid_by_name(const char *name);
UNSTEP_NO_EFFECT int codes_mapping_get_lp_cid_by_lpid(tw_lpid gid);
UNSTEP_NO_EFFECT const char *codes_mapping_get_lp_name_by_cid(int id);
UNSTEP_NO_EFFECT int codes_mapping_get_anno_cid_by_name(const char *name);
UNSTEP_NO_EFFECT int codes_mapping_get_anno_cid_by_lpid(tw_lpid gid);
UNSTEP_NO_EFFECT const char *codes_mapping_get_anno_name_by_cid(int id);

UNSTEP_NO_EFFECT struct codes_mctx codes_mctx_set_global_direct(tw_lpid gid);
UNSTEP_NO_EFFECT struct codes_mctx codes_mctx_set_group_ratio(const char *annotation,
                                                              bool ignore_annotations);
UNSTEP_NO_EFFECT struct codes_mctx codes_mctx_set_group_ratio_reverse(const char *annotation,
                                                                      bool ignore_annotations);
UNSTEP_NO_EFFECT struct codes_mctx codes_mctx_set_group_modulo(const char *annotation,
                                                               bool ignore_annotations);
UNSTEP_NO_EFFECT struct codes_mctx codes_mctx_set_group_modulo_reverse(const char *annotation,
                                                                       bool ignore_annotations);
UNSTEP_NO_EFFECT struct codes_mctx codes_mctx_set_group_direct(int offset, const char *annotation,
                                                               bool ignore_annotations);
UNSTEP_NO_EFFECT tw_lpid codes_mctx_to_lpid(const struct codes_mctx *context, const char *type,
                                            tw_lpid sender);
UNSTEP_NO_EFFECT const char *codes_mctx_get_annotation(const struct codes_mctx *context,
                                                       const char *type, tw_lpid sender);

UNSTEP_NO_EFFECT struct codes_jobmap_id
codes_jobmap_to_local_id(int id, const struct codes_jobmap_ctx *jobs);
UNSTEP_NO_EFFECT int codes_jobmap_to_global_id(struct codes_jobmap_id id,
                                               const struct codes_jobmap_ctx *jobs);
UNSTEP_NO_EFFECT int codes_jobmap_get_num_jobs(const struct codes_jobmap_ctx *jobs);
UNSTEP_NO_EFFECT int codes_jobmap_get_num_ranks(int job, const struct codes_jobmap_ctx *jobs);

/* Configuration. */
UNSTEP_WRITES(value, length)
int configuration_get_value(ConfigHandle *handle, const char *section, const char *key,
                            const char *annotation, char *value, size_t length);
UNSTEP_WRITES(value, length)
int configuration_get_value_relpath(ConfigHandle *handle, const char *section, const char *key,
                                    const char *annotation, char *value, size_t length);
UNSTEP_WRITES(value, sizeof(int))
int configuration_get_value_int(ConfigHandle *handle, const char *section, const char *key,
                                const char *annotation, int *value);
UNSTEP_WRITES(value, sizeof(unsigned int))
int configuration_get_value_uint(ConfigHandle *handle, const char *section, const char *key,
                                 const char *annotation, unsigned int *value);
UNSTEP_WRITES(value, sizeof(long))
int configuration_get_value_longint(ConfigHandle *handle, const char *section, const char *key,
                                    const char *annotation, long *value);
UNSTEP_WRITES(value, sizeof(double))
int configuration_get_value_double(ConfigHandle *handle, const char *section, const char *key,
                                   const char *annotation, double *value);
UNSTEP_REFUSED("it allocates: read the list in the LP's init function")
int configuration_get_multivalue(ConfigHandle *handle, const char *section, const char *key,
                                 const char *annotation, char ***values, size_t *length);
UNSTEP_NO_EFFECT int configuration_get_annotation_index(const char *annotation,
                                                        const config_anno_map_t *map);

UNSTEP_WRITES(first, sizeof(uint32_t))
UNSTEP_WRITES(second, sizeof(uint32_t))
void bj_hashlittle2(const void *key, size_t length, uint32_t *first, uint32_t *second);

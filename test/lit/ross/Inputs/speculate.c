/* A main for models on the stand-in. Each LP has a KP of its own and a fixed list of events, whose
 * messages are seeded ints below 100. With no argument the events run once, in order. With one they
 * are also run ahead, rolled back and committed, in no common order. Both print what the model
 * prints, and a digest of each LP: its state, its streams, and all that its events held and sent.
 *
 * The model defines `types`, which ends in an empty entry, and `report`. */
#include <ross.h>

enum { LPS = 4, EVENTS = 300, WORDS = 4 };

extern tw_lptype types[];
void report(void);

typedef struct {
  tw_lp *lp;
  tw_event *events[EVENTS];
  int messages[EVENTS][WORDS];
  int done, committed;
  uint64_t digest;
} Process;

static Process processes[LPS];

static int below(int limit) {
  static uint64_t seed = 1;
  seed = seed * 6364136223846793005u + 1442695040888963407u;
  return (int)((seed >> 33) % (uint64_t)limit);
}

static uint64_t mix(uint64_t digest, const void *bytes, size_t size) {
  for (size_t index = 0; index < size; index++)
    digest = (digest ^ ((const unsigned char *)bytes)[index]) * 1099511628211u;
  return digest;
}

static uint64_t mix_sent(uint64_t digest, const tw_event *event) {
  for (tw_event *sent = event->first_sent; sent; sent = sent->next_sent) {
    digest = mix(digest, &sent->recv_ts, sizeof sent->recv_ts);
    digest = mix(digest, &sent->dest_lp->gid, sizeof sent->dest_lp->gid);
    digest = mix(digest, tw_event_data(sent), g_tw_msg_sz);
  }
  return digest;
}

static void reverse(Process *process) {
  tw_event *event = process->events[--process->done];
  const uint64_t sent = mix_sent(0, event);
  stand_in_reverse(event);
  if (mix_sent(0, event) != sent)
    tw_error(TW_LOC, "the reverse changed an event that was sent");
  if (memcmp(tw_event_data(event), process->messages[process->done], sizeof(int[WORDS])) != 0)
    tw_error(TW_LOC, "the incoming message was not restored");
}

static void commit(Process *process) {
  tw_event *event = process->events[process->committed++];
  stand_in_commit(event);
  process->digest = mix(mix_sent(process->digest, event), tw_event_data(event), g_tw_msg_sz);
}

static void speculate(void) {
  for (int step = 0; step < 2 * LPS * EVENTS; step++) {
    Process *process = &processes[below(LPS)];
    for (int count = below(6); count > 0 && process->done < EVENTS; count--)
      stand_in_forward(process->events[process->done++]);
    if (below(2) && process->committed < process->done)
      commit(process);
    for (int count = below(6); count > 0 && process->done > process->committed; count--)
      reverse(process);
  }
}

static void add_process(Process *process, tw_lptype *type) {
  process->lp = stand_in_lp(type, g_tw_nlp);
  for (int index = 0; index < EVENTS; index++) {
    int *message = process->messages[index];
    for (int word = 0; word < WORDS; word++)
      message[word] = below(100);
    process->events[index] = stand_in_event(process->lp, index + 1, message, sizeof(int[WORDS]));
  }
}

int main(int argc, char **argv) {
  (void)argv;
  g_tw_synchronization_protocol = argc > 1 ? OPTIMISTIC : SEQUENTIAL;
  tw_lptype *type = types;
  for (int lp = 0; lp < LPS; lp++) {
    add_process(&processes[lp], type);
    type = type[1].state_sz ? type + 1 : types;
  }
  if (argc > 1)
    speculate();

  for (Process *process = processes; process < processes + LPS; process++) {
    while (process->committed < EVENTS) {
      if (process->done == process->committed)
        stand_in_forward(process->events[process->done++]);
      commit(process);
    }
    const tw_lp *lp = process->lp;
    const uint64_t state = mix(0, lp->cur_state, lp->type->state_sz);
    const uint64_t streams = mix(0, lp->rng, g_tw_nRNG_per_lp * sizeof *lp->rng);
    printf("LP %d: state %llx, streams %llx, events %llx\n", (int)lp->gid,
           (unsigned long long)state, (unsigned long long)streams,
           (unsigned long long)process->digest);
  }
  report();
  return 0;
}

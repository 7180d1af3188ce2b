typedef struct {
  unsigned next, item[4];
} Ring;

static inline unsigned *ring_pushes(void) {
  static unsigned pushes;
  return &pushes;
}

static inline void ring_push(Ring *ring, unsigned item) {
  ring->item[ring->next++ % 4] = item;
  ++*ring_pushes();
}

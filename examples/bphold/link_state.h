/* A router in the manner of OLSR: after each message it rebuilds its tables from its map of the
 * network. That is thousands of writes, of which few change anything. */
#ifndef LINK_STATE_H
#define LINK_STATE_H

#include <stdint.h>

enum { ROUTER_NODES = 768, ROUTER_LINKS = 4, ROUTER_UNREACHABLE = ROUTER_NODES };

typedef struct {
  uint32_t next_hop, hops;
} Route;

/* The router is node 0. */
typedef struct {
  uint32_t links[ROUTER_NODES][ROUTER_LINKS];
  uint32_t sequence[ROUTER_NODES];
  Route routes[ROUTER_NODES];
} Router;

static inline void router_rebuild(Router *router) {
  uint32_t waiting[ROUTER_NODES] = {0}, count = 1;
  for (unsigned node = 0; node < ROUTER_NODES; node++)
    router->routes[node] = (Route){0, ROUTER_UNREACHABLE};
  router->routes[0].hops = 0;
  for (unsigned next = 0; next < count; next++) {
    const uint32_t from = waiting[next];
    for (unsigned link = 0; link < ROUTER_LINKS; link++) {
      const uint32_t to = router->links[from][link];
      if (router->routes[to].hops != ROUTER_UNREACHABLE)
        continue;
      router->routes[to].hops = router->routes[from].hops + 1;
      router->routes[to].next_hop = from ? router->routes[from].next_hop : to;
      waiting[count++] = to;
    }
  }
}

static inline void router_start(Router *router) {
  for (unsigned node = 0; node < ROUTER_NODES; node++)
    for (unsigned link = 0; link < ROUTER_LINKS; link++)
      router->links[node][link] = (node * (2 * link + 1) + link + 1) % ROUTER_NODES;
  router_rebuild(router);
}

/* A node advertises its links. One time in four, one of them has moved. */
static inline void router_receive(Router *router, uint32_t message) {
  const uint32_t origin = message % ROUTER_NODES, news = message / ROUTER_NODES;
  router->sequence[origin]++;
  if (news % 4 == 0)
    router->links[origin][news / 4 % ROUTER_LINKS] = news / 16 % ROUTER_NODES;
  router_rebuild(router);
}

#endif

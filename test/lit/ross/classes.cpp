// Handlers that are static members in a namespace, and that build their messages in place.

// REQUIRES: tool
// RUN: %compare %s

#include <new>
#include <ross.h>

namespace model {
namespace {
struct Message {
  Message(int kind, int value) : kind(kind), value(value), hops(1), spare(0) {}
  void age() { hops = hops / 2 + value; }
  int kind, value, hops, spare;
};

class Server {
public:
  static void handle(Server *server, tw_bf *, Message *message, tw_lp *lp) {
    server->serve(*message, *lp);
  }
  static void commit(Server *server, tw_bf *, Message *, tw_lp *) { server->commits_++; }

private:
  void serve(Message &message, tw_lp &lp) {
    jobs_++;
    message.age();
    const auto send = [&](int kind) {
      tw_event *event = tw_event_new(lp.gid, 1 + tw_rand_exponential(lp.rng, 2), &lp);
      Message *next = new (tw_event_data(event)) Message(kind, jobs_);
      next->age();
      tw_event_send(event);
    };
    if (message.kind < 50)
      send(message.hops);
    busy_ = busy_ / 2 + tw_rand_unif(lp.rng);
  }

  double busy_;
  int jobs_, commits_;
};
} // namespace
} // namespace model

extern "C" {
tw_lptype types[2] = {{nullptr, nullptr, (event_f)model::Server::handle, nullptr,
                       (commit_f)model::Server::commit, nullptr, nullptr, sizeof(model::Server)}};
void report(void) {}
}

// A repair shop as an open queueing network, in ordinary C++. Nothing here knows of rollback.
#ifndef NETWORK_HPP
#define NETWORK_HPP

#include <array>
#include <cstddef>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <unstep/distributions.hpp>

enum Stage { Inspection, Machining, Welding, Testing, Stages };

struct Job {
  unsigned number;
  double arrived;
  std::string route;
};

struct Station {
  /// The first is being served.
  std::deque<std::unique_ptr<Job>> line;
  unstep::mrg31k3p engine;
  double busy = 0;
};

class Network {
public:
  Network();

  /// Goes on to the next arrival or end of service.
  void advance();
  /// All that a run has come to, to the last bit.
  std::string report() const;

private:
  void arrive();
  void finish(Stage stage);
  void join(Stage stage, std::unique_ptr<Job> job);
  void start(Stage stage);
  double service_time(Stage stage);

  double now_ = 0, next_arrival_ = 0;
  unstep::mrg31k3p outside_;
  std::array<Station, Stages> stations_;
  std::multimap<double, Stage> ends_of_service_;
  std::map<std::size_t, unsigned> jobs_by_visits_;
  unsigned arrivals_ = 0;
  double time_in_shop_ = 0;
};

#endif

#include "network.hpp"

#include <iostream>
#include <sstream>
#include <utility>

Network::Network() {
  for (std::size_t stage = 0; stage < Stages; stage++)
    stations_[stage].engine.seed(stage + 1);
}

void Network::advance() {
  const auto next = ends_of_service_.begin();
  if (next == ends_of_service_.end() || next_arrival_ <= next->first) {
    now_ = next_arrival_;
    arrive();
    return;
  }
  const Stage stage = next->second;
  now_ = next->first;
  ends_of_service_.erase(next);
  finish(stage);
}

void Network::arrive() {
  next_arrival_ = now_ + unstep::exponential_distribution(0.5)(outside_);
  join(Inspection, std::make_unique<Job>(Job{++arrivals_, now_, ""}));
}

void Network::finish(Stage stage) {
  Station &station = stations_[stage];
  std::unique_ptr<Job> job = std::move(station.line.front());
  station.line.pop_front();
  if (!station.line.empty())
    start(stage);

  const bool usual = unstep::bernoulli_distribution(0.7)(station.engine);
  if (stage == Inspection) {
    join(usual ? Machining : Welding, std::move(job));
  } else if (stage != Testing) {
    join(Testing, std::move(job));
  } else if (!usual) {
    join(Inspection, std::move(job));
  } else {
    time_in_shop_ += now_ - job->arrived;
    jobs_by_visits_[job->route.size()]++;
    if (job->route.size() > 18)
      std::cout << "job " << job->number << " took the route " << job->route << '\n';
  }
}

void Network::join(Stage stage, std::unique_ptr<Job> job) {
  job->route += "IMWT"[stage];
  stations_[stage].line.push_back(std::move(job));
  if (stations_[stage].line.size() == 1)
    start(stage);
}

void Network::start(Stage stage) {
  const double time = service_time(stage);
  stations_[stage].busy += time;
  ends_of_service_.emplace(now_ + time, stage);
}

double Network::service_time(Stage stage) {
  unstep::mrg31k3p &engine = stations_[stage].engine;
  if (stage == Inspection)
    return unstep::johnson_sb_distribution(0.5, 1.2, 0.2, 2)(engine);
  if (stage == Machining)
    return unstep::gamma_distribution(3, 0.5)(engine);
  if (stage == Welding) {
    const double setup = unstep::weibull_distribution(1.5, 1)(engine);
    return setup + unstep::lognormal_distribution(0.5, 0.4)(engine);
  }
  return 2.5 * unstep::beta_distribution(2, 3)(engine);
}

std::string Network::report() const {
  std::ostringstream text;
  text.precision(17);
  text << arrivals_ << " arrivals by time " << now_ << "; time in the shop " << time_in_shop_
       << '\n';
  for (const Station &station : stations_)
    text << "utilisation " << station.busy / now_ << ", " << station.line.size() << " in line\n";
  for (const auto &[visits, jobs] : jobs_by_visits_)
    text << jobs << " jobs made " << visits << " visits\n";
  return text.str();
}

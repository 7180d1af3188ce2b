// REQUIRES: tool
// RUN: %roundtrip %s --calls 400
#include "Inputs/see.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <vector>

struct Job {
  explicit Job(unsigned size) : size(size), steps(3, size) {}
  virtual ~Job() = default;
  unsigned size;
  std::vector<unsigned> steps;
};
static void see(const Job &job) {
  see(job.size);
  see(job.steps);
}

struct Retry : Job {
  explicit Retry(std::unique_ptr<Job> failed) : Job(1), failed(std::move(failed)) {}
  std::unique_ptr<Job> failed;
};

struct Slot {
  unsigned time;
  std::unique_ptr<Job> job;
};

struct State {
  std::queue<Slot> line;
  std::vector<std::unique_ptr<Job>> pool;
  std::map<unsigned, std::unique_ptr<Job>> parked;
  std::unique_ptr<Job> running;
  std::shared_ptr<Job> shared, witness;
  Job *raw = nullptr;
  std::vector<std::shared_ptr<Job>> watched{std::make_shared<Job>(1), std::make_shared<Job>(2)};
  std::map<unsigned, std::shared_ptr<Job>> by_size;
  unsigned looks = 0;
};

static Slot next(State *s) {
  Slot slot = std::move(s->line.front());
  s->line.pop();
  return slot;
}

static void drop(std::unique_ptr<Job>) {}

static void park(State *s, unsigned key, std::unique_ptr<Job> job) {
  job->steps.push_back(key);
  s->parked.emplace(key, std::move(job));
}

void step(State *s, unsigned in) {
  auto job = std::make_unique<Job>(in % 50);
  job->steps[1] = in;
  s->line.push({in, std::move(job)});
  if (s->running) {
    s->running->steps[0]++;
    switch (in % 6) {
    case 0: s->line.push(Slot{0, std::make_unique<Retry>(std::move(s->running))}); break;
    case 1: park(s, in % 7, std::move(s->running)); break;
    case 2: drop(std::move(s->running)); break;
    case 3: delete s->raw; s->raw = s->running.release(); break;
    case 4: s->pool.push_back(std::move(s->running)); break;
    default: s->running.reset(new Job(2));
    }
  }
  if (in % 5 == 0 && s->raw) {
    if (in % 2)
      s->pool.push_back(std::unique_ptr<Job>(s->raw));
    else
      s->pool.emplace_back(s->raw);
    s->raw = nullptr;
  }
  while (s->line.size() > 4)
    s->running = next(s).job;
  if (in % 17 == 0)
    next(s);
  s->parked.erase(in % 13);

  std::sort(s->pool.begin(), s->pool.end(), [](const std::unique_ptr<Job> &a, const std::unique_ptr<Job> &b) {
    return a->size / 8 < b->size / 8;
  });
  s->pool.erase(std::remove_if(s->pool.begin(), s->pool.end(),
                               [in](const std::unique_ptr<Job> &each) { return each->size % 30 == in % 30; }),
                s->pool.end());

  s->watched.emplace_back(new Job(3));
  s->watched.erase(s->watched.begin());
  s->by_size.emplace(in % 9, std::shared_ptr<Job>(new Job(4)));
  s->by_size.erase(in % 7);
  for (auto each : s->watched)
    s->looks += each ? 1 : 2;
  if (auto copy = s->shared)
    s->looks++;
  std::shared_ptr<Job> old = s->witness;
  s->witness = s->shared;
  if (old)
    old->size++;
  if (in % 4 == 0)
    s->shared = std::make_shared<Job>(in);
  else if (in % 4 == 1)
    s->shared.reset(new Job(in));
}

static void observe(State *s) {
  see(s->line.size());
  if (!s->line.empty()) {
    see(s->line.front().job);
    see(s->line.back().job);
  }
  see(s->pool);
  see(s->parked);
  see(s->running);
  see(s->shared);
  see(s->witness);
  see_at(s->raw);
  see(s->looks);
  see(s->watched);
  see(s->by_size);
}

static void teardown(State *s) { delete s->raw; }

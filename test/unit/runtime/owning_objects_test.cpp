#include "tape_fixture.hpp"

#include <unstep/internal/cxx/algorithms.hpp>
#include <unstep/internal/cxx/bits.hpp>
#include <unstep/internal/cxx/ownership.hpp>
#include <unstep/internal/cxx/streams.hpp>
#include <unstep/internal/cxx/string.hpp>
#include <unstep/internal/cxx/vector.hpp>
#include <unstep/internal/cxx/wrappers.hpp>
#include <unstep/random.hpp>

#include <iomanip>
#include <optional>
#include <sstream>

using namespace unstep::internal;

namespace {

struct job {
  static inline int alive = 0;
  job() { alive++; }
  ~job() { alive--; }
  int size = 0;
};
using owner = std::unique_ptr<job>;
struct entry {
  double time;
  owner work;
};

using owning_objects = tape_fixture;

TEST_F(owning_objects, what_is_given_up_lives_until_the_commit) {
  owner running = std::make_unique<job>();
  const job *first = running.get();
  const auto replace = [&] { recorded(tape, running) = created(tape, std::make_unique<job>()); };
  forward(replace);
  EXPECT_EQ(job::alive, 2);
  reverse();
  EXPECT_EQ(job::alive, 1);
  EXPECT_EQ(running.get(), first);
  forward(replace);
  commit();
  EXPECT_EQ(job::alive, 1);
}

TEST_F(owning_objects, a_lent_object_is_claimed_from_the_struct_that_took_it) {
  owner waiting = std::make_unique<job>();
  const job *lent = waiting.get();
  std::vector<entry> line;
  forward([&] {
    recorded(tape, line).push_back({1.5, std::move(moved(tape, waiting))});
    entry &local = kept(tape, handed(line.back()));
    recorded(tape, line).pop_back();
    UNSTEP_JOURNAL(tape, local.work->size) = 7;
  });
  EXPECT_EQ(waiting, nullptr);
  reverse();
  ASSERT_EQ(waiting.get(), lent);
  EXPECT_EQ(waiting->size, 0);
  EXPECT_EQ(job::alive, 1);
}

TEST_F(owning_objects, remove_if_destroys_nothing_before_the_commit) {
  std::vector<owner> jobs(4);
  std::vector<job *> addresses;
  for (owner &each : jobs) {
    each = std::make_unique<job>();
    each->size = static_cast<int>(addresses.size());
    addresses.push_back(each.get());
  }
  forward([&] {
    recorded_erase_if(tape, jobs, [](const owner &each) { return each->size % 2 == 0; });
  });
  ASSERT_EQ(jobs.size(), 2U);
  EXPECT_EQ(jobs[1].get(), addresses[3]);
  reverse();
  for (std::size_t at = 0; at < addresses.size(); at++)
    EXPECT_EQ(jobs.at(at).get(), addresses[at]);
}

TEST_F(owning_objects, a_write_to_a_local_s_heap_outlives_the_local) {
  std::string name(40, 'x');
  const char *buffer = name.data();
  std::optional<std::string> note;
  forward([&] {
    std::string declared(std::move(moved(tape, name)));
    std::string &local = kept(tape, declared);
    UNSTEP_JOURNAL(tape, local[3]) = 'y';
    recorded(tape, note).emplace(local);
  });
  EXPECT_EQ(note->at(3), 'y');
  reverse();
  EXPECT_EQ(name, std::string(40, 'x'));
  EXPECT_EQ(name.data(), buffer);
  EXPECT_FALSE(note);
}

TEST_F(owning_objects, bits_come_back) {
  std::vector<bool> bits{true, false, true};
  forward([&] {
    recorded_bit(tape, bits[1]) = true;
    recorded(tape, bits).erase(bits.begin());
    recorded(tape, bits).resize(200, true);
  });
  reverse();
  EXPECT_EQ(bits, (std::vector<bool>{true, false, true}));
}

TEST_F(owning_objects, a_twister_costs_its_table_only_when_that_is_refilled) {
  std::mt19937 twister;
  unstep::mrg31k3p engine;
  std::normal_distribution<double> noise;
  constexpr std::size_t calls = 3000;
  for (std::size_t call = 0; call < calls; call++)
    forward([&] {
      drawing(tape, twister)();
      drawing(tape, noise)(engine);
    });
  EXPECT_LT(held() / calls, 80U);
  for (std::size_t call = 0; call < calls; call++)
    reverse();
  EXPECT_EQ(twister, std::mt19937());
  EXPECT_EQ(engine.position(), 0U);
  EXPECT_EQ(noise, std::normal_distribution<double>());
}

TEST_F(owning_objects, text_waits_for_the_commit_and_a_format_is_undone) {
  std::ostringstream out;
  forward([&] { printing(tape, printing(tape, out) << 255) << std::flush; });
  forward([&] { printing(tape, printing(tape, out) << std::hex) << std::setw(9); });
  reverse();
  forward([&] { printing(tape, out) << 16; });
  EXPECT_EQ(out.str(), "");
  commit();
  commit();
  EXPECT_EQ(out.str(), "25516");
}

} // namespace

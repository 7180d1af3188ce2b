// The tool's own speed. Each iteration runs both commands of a pair, and the counters are ratios.
#include <benchmark/benchmark.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <spawn.h>
#include <sstream>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

using command = std::vector<std::string>;

struct usage {
  double seconds = 0, kilobytes = 0;
};

bool run(command words, usage &total) {
  std::vector<char *> pointers;
  for (std::string &word : words)
    pointers.push_back(word.data());
  pointers.push_back(nullptr);

  const auto start = std::chrono::steady_clock::now();
  pid_t child = 0;
  int status = 0;
  rusage used{};
  if (posix_spawn(&child, pointers.front(), nullptr, nullptr, pointers.data(), environ) != 0 ||
      wait4(child, &status, 0, &used) != child)
    return false;
  total.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  total.kilobytes += static_cast<double>(used.ru_maxrss);
  return status == 0;
}

void compare(benchmark::State &state, const command &subject, const command &peer) {
  usage ours, theirs;
  for ([[maybe_unused]] auto _ : state) {
    const double before = ours.seconds;
    if (!run(subject, ours) || !run(peer, theirs))
      return state.SkipWithError("a command failed");
    state.SetIterationTime(ours.seconds - before);
  }
  state.counters["time_ratio"] = ours.seconds / theirs.seconds;
  state.counters["memory_ratio"] = ours.kilobytes / theirs.kilobytes;
}

/// A model whose one entry point chooses among `events` handlers, which share a helper.
class model_file {
public:
  explicit model_file(int64_t events)
      : path_(std::filesystem::temp_directory_path() /
              ("unstep-" + std::to_string(getpid()) + "-" + std::to_string(events) + ".c")) {
    std::ofstream out(path_);
    out << "#include <unstep/rng.h>\n"
           "typedef struct { unstep_clcg4 rng; int jobs[64], most; double busy; } State;\n"
           "static void raise_to(int *most, int n) { if (n > *most) *most = n; }\n";
    for (int64_t event = 0; event < events; event++)
      out << "static void on_" << event << "(State *s, int size) {\n"
          << "  int *jobs = &s->jobs[" << event % 64 << "];\n"
          << "  for (int i = 0; i < size; i++)\n"
             "    s->jobs[i] += i;\n"
             "  if (unstep_clcg4_next(&s->rng) < 0.5)\n"
             "    s->busy += size;\n"
             "  else\n"
             "    *jobs = 0;\n"
             "  raise_to(&s->most, *jobs);\n"
             "}\n";
    out << "void step(State *s, int event, int size) {\n  switch (event) {\n";
    for (int64_t event = 0; event < events; event++)
      out << "  case " << event << ": on_" << event << "(s, size); break;\n";
    out << "  }\n}\n";
  }
  model_file(const model_file &) = delete;
  model_file &operator=(const model_file &) = delete;
  ~model_file() { unlink(path_.c_str()); }

  [[nodiscard]] command translation() const {
    return {UNSTEP_TOOL, path_, "--function", "step", "-o", "/dev/null"};
  }

private:
  std::string path_;
};

void ten_times_the_source(benchmark::State &state) {
  const model_file small(state.range()), large(10 * state.range());
  compare(state, large.translation(), small.translation());
}
BENCHMARK(ten_times_the_source)
    ->Name("tool/ten_times_the_source")
    ->Arg(100)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);

#ifdef UNSTEP_ROSS_PATH
void beside_clang(benchmark::State &state) {
  command tool{UNSTEP_TOOL, UNSTEP_MODEL, "-o", "/dev/null", "--"};
  command clang{UNSTEP_CLANG, "-fsyntax-only", UNSTEP_MODEL};
  std::istringstream folders(UNSTEP_ROSS_PATH);
  for (std::string folder; std::getline(folders, folder, ':');)
    for (command *words : {&tool, &clang})
      words->push_back("-isystem" + folder);
  compare(state, tool, clang);
}
BENCHMARK(beside_clang)->Name("tool/beside_clang")->UseManualTime()->Unit(benchmark::kMillisecond);
#endif

} // namespace

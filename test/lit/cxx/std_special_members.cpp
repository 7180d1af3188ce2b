// Elements whose destructor, copy or move is written out. Most are copied where they would be moved.
// REQUIRES: tool
// RUN: %roundtrip %s --calls 300 --strategy auto --compiler clang
#include "Inputs/see.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <optional>
#include <queue>
#include <vector>

struct Base {
  virtual ~Base() {}
  std::vector<unsigned> path;
};
struct Job : Base {
  explicit Job(unsigned id = 0) : id(id), hops(2, id) { path.push_back(id); }
  ~Job() override { hops.clear(); }
  bool operator<(const Job &other) const { return id % 16 < other.id % 16; }
  unsigned id;
  std::vector<unsigned> hops;
  std::vector<unsigned> ends[2];
};
static void see(const Job &job) {
  see(job.id);
  see(job.hops);
  see(job.path);
  see(job.ends[1]);
}

struct Slot {
  std::vector<unsigned> moved;
  Job copied;
};
static void see(const Slot &slot) {
  see(slot.moved);
  see(slot.copied);
}

class Note {
public:
  explicit Note(unsigned size) : size(size), marks(1, size) {}
  Note(const Note &other) : size(other.size) { marks = other.marks; }
  Note &operator=(const Note &other) {
    if (this != &other) {
      size = other.size;
      marks = other.marks;
    }
    return *this;
  }
  unsigned size;
  std::vector<unsigned> marks;
};
static void see(const Note &note) { see(note.marks); }

struct Parcel {
  explicit Parcel(unsigned size) : items(2, size) {}
  Parcel(Parcel &&other) noexcept : items(std::move(other.items)) {}
  Parcel &operator=(Parcel &&other) noexcept {
    items = std::move(other.items);
    return *this;
  }
  ~Parcel();
  std::vector<unsigned> items;
};
Parcel::~Parcel() {}
static void see(const Parcel &parcel) { see(parcel.items); }

struct Plain {
  ~Plain() {}
  unsigned value;
};
static void see(const Plain &plain) { see(plain.value); }

// Clang warns of any use of its assignment.
struct Point {
  explicit Point(unsigned x) : x(x) {}
  Point(const Point &other) : x(other.x) {}
  unsigned x;
};
static void see(const Point &point) { see(point.x); }

struct Heap : std::priority_queue<Job> {
  static const std::vector<Job> &of(const std::priority_queue<Job> &heap) { return heap.*&Heap::c; }
};

struct State {
  std::vector<Job> jobs;
  std::deque<Slot> slots;
  std::priority_queue<Job> urgent;
  std::map<unsigned, Job> parked;
  std::optional<Job> last;
  Job current;
  std::vector<Note> notes;
  std::vector<Parcel> parcels;
  std::vector<Point> trail;
  std::array<Plain, 3> plain{};
};

static Job take(State *s) {
  Job job = std::move(s->jobs.back());
  s->jobs.back().hops[0]++;
  job.hops[1] += s->jobs.back().hops[0];
  s->jobs.pop_back();
  return job;
}

void step(State *s, unsigned in) {
  s->jobs.emplace_back(in);
  s->jobs.insert(s->jobs.begin(), Job(in / 3));
  for (Job &job : s->jobs)
    job.hops[0] += in, job.path[0]++;
  std::sort(s->jobs.begin(), s->jobs.end());
  s->current.hops[1]++;
  s->jobs[0].ends[1].assign(1, in);
  s->current = take(s);
  s->slots.push_back({{in}, s->current});
  s->slots.front().copied.hops[0]++;
  s->urgent.push(s->current);
  s->parked[in % 5].hops[0]++;
  s->parked.erase(in % 7);
  if (s->last)
    s->last->path[0]++;
  s->last = s->urgent.top();
  s->notes.push_back(Note(in));
  s->notes[0].marks[0]++;
  s->trail.emplace_back(in);
  s->trail[0].x++;
  s->parcels.emplace_back(in);
  s->parcels[0].items[1]++;
  if (s->jobs.size() > 9) {
    std::swap(s->current, s->jobs[2]);
    s->jobs.erase(s->jobs.begin() + in % 4);
    Slot slot = std::move(s->slots.front());
    s->slots.pop_front();
    s->current.id += slot.moved[0] + slot.copied.hops[0];
    s->urgent.pop();
    s->notes.erase(s->notes.begin());
    s->parcels.erase(s->parcels.begin());
  }

  std::array<Plain, 3> own{};
  std::fill(own.begin(), own.end(), Plain{in});
  own[1].value /= 2;
  std::reverse(own.begin(), own.begin() + 2);
  std::swap_ranges(own.begin(), own.begin() + 2, s->plain.begin());
  s->plain[2].value += own[0].value;
}

static void observe(State *s) {
  see(s->jobs);
  see(s->slots);
  see(Heap::of(s->urgent));
  see(s->parked);
  see_at(s->last ? &*s->last : nullptr);
  see(s->current);
  see(s->notes);
  see(s->parcels);
  see(s->trail);
  see(s->plain);
}

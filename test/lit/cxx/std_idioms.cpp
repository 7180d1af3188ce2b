// Ways of spelling a call that a recorder must take as the container itself does.
// REQUIRES: tool
// RUN: %roundtrip %s --strategy auto --calls 200 --flags -std=c++20
#include "Inputs/see.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <deque>
#include <list>
#include <map>
#include <optional>
#include <queue>
#include <set>
#include <string_view>
#include <unordered_set>
#include <variant>
#include <vector>

struct Point {
  int x, y;
  bool operator<(const Point &other) const { return std::tie(x, y) < std::tie(other.x, other.y); }
  bool operator==(const Point &other) const { return x == other.x && y == other.y; }
};
template <> struct std::hash<Point> {
  size_t operator()(const Point &point) const { return std::hash<int>()(point.x * 31 + point.y); }
};
static void see(const Point &point) { OBSERVE(point); }

static bool later(unsigned a, unsigned b) { return a > b; }

struct State {
  std::vector<std::vector<int>> grid{2};
  std::vector<char> bytes;
  std::vector<Point *> chosen;
  std::map<Point, std::set<int>> visits;
  std::map<int, std::pair<int, std::string>> labels;
  std::unordered_set<Point> marked;
  std::priority_queue<unsigned, std::vector<unsigned>, bool (*)(unsigned, unsigned)> heap{later};
  std::vector<unsigned> own_heap;
  std::list<int> left, right;
  std::queue<int> line;
  std::variant<int, std::string> either;
  std::optional<int> maybe;
  std::string text;
  Point home{0, 0};
};

void step(State *s, unsigned in) {
  const int n = in % 7;
  s->grid.at(in % 2).insert(s->grid[in % 2].begin(), 3, n);
  s->grid.back().resize(n + 1, -1);
  s->grid.push_back({});
  s->grid.emplace_back(2, 5);
  s->grid[0] = s->grid.back();
  s->grid.erase(s->grid.begin() + 2, s->grid.end());
  s->grid[1].insert(s->grid[1].end(), s->grid[0].begin(), s->grid[0].end());
  s->bytes.assign(8, 0);
  std::memcpy(s->bytes.data() + n % 4, &in, sizeof in);
  s->chosen.push_back(n ? &s->home : NULL);
  s->chosen.push_back(0);
  if (n == 3)
    s->chosen = {};

  s->visits[{n, 1}].insert(in % 5);
  s->visits.insert({{n, 2}, {1, 2}});
  s->visits.erase({int(in % 5), 2});
  s->labels.insert(std::make_pair(n, std::make_pair(1, "one")));
  s->labels.emplace(std::piecewise_construct, std::forward_as_tuple(n + 1), std::forward_as_tuple(2, "two"));
  s->labels[n + 2] = {3, "three"};
  for (auto it = s->labels.begin(); it != s->labels.end();)
    if (++it->second.first > 6)
      s->labels.erase(it++);
    else
      (it++)->second.second.push_back('+');
  for (auto &[point, times] : s->visits)
    times.erase(point.x);
  if (auto [at, added] = s->marked.insert({n, int(in % 4)}); !added)
    s->marked.erase(at);

  s->heap.push(in % 50);
  s->own_heap.push_back(s->heap.top());
  std::push_heap(s->own_heap.begin(), s->own_heap.end(), std::greater<>());
  if (s->heap.size() > 9) {
    s->heap.pop();
    std::pop_heap(s->own_heap.begin(), s->own_heap.end(), std::greater<>());
    s->own_heap.pop_back();
  }
  s->left.push_back(n);
  s->left.sort();
  if (n == 1)
    s->right.merge(s->left);
  s->right.unique();
  s->line.emplace(std::abs(n - 3) + std::max(n, 2) + int(std::sqrt(float(n))));
  if (n == 2)
    std::queue<int>().swap(s->line);

  if (n % 2)
    s->either = std::string(20, 'e');
  else if (auto *text = std::get_if<std::string>(&s->either))
    text->erase(0, 1);
  else
    std::get<int>(s->either)++;
  if (n == 4)
    s->either.emplace<0>(1);
  s->maybe = n ? std::optional<int>(s->maybe.value_or(0) + 1) : std::nullopt;
  s->text = 'c';
  s->text += std::string_view("view");
  s->text.insert(s->text.begin() + 1, 2, '-');
  s->text.append(s->text, 1, n).replace(0, 1, "a longer beginning").erase(3, 1);
  s->text = s->text.substr(n) + std::to_string(n);
}

static void observe(State *s) {
  see(s->grid);
  see(s->bytes);
  see(s->chosen.size());
  see(s->visits);
  see(s->labels);
  see(s->marked);
  see(s->heap.empty() ? 0 : s->heap.top());
  see(s->own_heap);
  see(s->left);
  see(s->right);
  see(s->line.empty() ? 0 : s->line.back());
  see_at(std::get_if<0>(&s->either));
  see_at(std::get_if<1>(&s->either));
  see(s->maybe.value_or(-1));
  see(s->text);
}
